"""The catalogue as a tree of families, with a field to search it."""

from __future__ import annotations

import re
from typing import Callable

from freecad.clutchcad.gui.qt import Qt, QtWidgets, column, fit_columns, line_edit, table
from freecad.clutchcad.properties import Json


class Browser(QtWidgets.QWidget):
    def __init__(self, choose: Callable[[str], None]) -> None:
        """`choose` is called with a type code, with other text that may be an order line, or with "" for no choice."""
        super().__init__()
        self._choose = choose
        self._rows: list[tuple[QtWidgets.QTreeWidgetItem, str]] = []
        self.search = line_edit("Search, or paste an order line")
        self.search.setClearButtonEnabled(True)
        self.search.textChanged.connect(lambda _: self._filter())
        self.tree = table("Code", "Torque", "Description")
        self.tree.setRootIsDecorated(True)
        self.tree.currentItemChanged.connect(lambda item, _: self._picked(item))
        self.tree.itemClicked.connect(lambda item, _: self._picked(item))
        self.setLayout(column(self.search, self.tree))

    def fill(self, families: list[Json]) -> None:
        for family in families:
            branch = QtWidgets.QTreeWidgetItem(self.tree, [family["name"], family["torque"], family["title"]])
            branch.setFlags(Qt.ItemFlag.ItemIsEnabled)
            for each in family["codes"]:
                cells = [each["code"], each["torque"], each["title"]]
                description = each["title"][len(family["title"]) :].lstrip(", ")
                item = QtWidgets.QTreeWidgetItem(branch, [*cells[:2], description])
                self._rows.append((item, " ".join(cells).casefold()))
        self.tree.expandAll()
        fit_columns(self.tree)
        self._filter()

    def _filter(self) -> None:
        text = self.search.text().strip()
        words = re.findall(r"[0-9.]+ nm\b|\S+", re.sub(r"(?<=[0-9]) ?nm\b", " nm", text.casefold()))
        found = []
        for item, row in self._rows:
            item.setHidden(not all(_occurs(word, row) for word in words))
            found += [] if item.isHidden() else [item]
        for branch in map(self.tree.topLevelItem, range(self.tree.topLevelItemCount())):
            branch.setHidden(not any(item.parent() is branch for item in found))
            branch.setExpanded(bool(words))
        # A code with more after it is an order line, even if all its words occur in one row.
        begun = [item for item in found if f"{text} ".casefold().startswith(f"{item.text(0)} ".casefold())]
        only = begun or found[:1] * (len(found) == 1)
        self.tree.blockSignals(True)
        self.tree.setCurrentItem(only[0] if only else None)
        self.tree.blockSignals(False)
        self._choose(text if begun or not found else only[0].text(0) if only else "")

    def _picked(self, item: QtWidgets.QTreeWidgetItem | None) -> None:
        if item and item.parent():
            self._choose(item.text(0))


def _occurs(word: str, row: str) -> bool:
    """Return whether a search word is in a row. A torque must match the whole number: 5 Nm is not 7.5 Nm."""
    return f" {word} " in row if word.endswith(" nm") else word in row
