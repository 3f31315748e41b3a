"""The catalogue as a tree of families, with a field to search it."""

from __future__ import annotations

from typing import Callable

from freecad.clutchcad.gui.qt import Qt, QtWidgets, column, fit_columns, line_edit, table
from freecad.clutchcad.properties import Json


class Browser(QtWidgets.QWidget):
    def __init__(self, find: Callable[[str, Callable[[Json], None]], None], choose: Callable[[str], None]) -> None:
        """`choose` is called with a type code, with other text that may be an order line, or with "" for no choice."""
        super().__init__()
        self._find, self._choose = find, choose
        self._items: dict[str, QtWidgets.QTreeWidgetItem] = {}
        self.search = line_edit("Search, or paste an order line")
        self.search.setClearButtonEnabled(True)
        self.search.textChanged.connect(lambda _: self.refresh())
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
                description = each["title"][len(family["title"]) :].lstrip(", ") or each["title"]
                self._items[each["code"]] = QtWidgets.QTreeWidgetItem(
                    branch, [each["code"], each["torque"], description]
                )
        self.tree.expandAll()
        fit_columns(self.tree)
        self.refresh()

    def refresh(self) -> None:
        """Search for the field's text. The worker does that, as it does for `clutchcad list`."""
        text = self.search.text().strip()
        if text and self._items:
            self._find(text, lambda found: self._show(text, found["codes"], is_line=found["order_line"]))
        else:
            self._show("", list(self._items), is_line=False)

    def _show(self, text: str, codes: list[str], *, is_line: bool) -> None:
        shown = set(codes)
        for code, item in self._items.items():
            item.setHidden(code not in shown)
        found = [item for item in self._items.values() if not item.isHidden()]
        for branch in map(self.tree.topLevelItem, range(self.tree.topLevelItemCount())):
            branch.setHidden(not any(item.parent() is branch for item in found))
            branch.setExpanded(bool(text))
        only = found[0] if len(found) == 1 else None
        self.tree.blockSignals(True)
        self.tree.setCurrentItem(only)
        self.tree.blockSignals(False)
        # Text that finds nothing is tried as an order line, so that the user learns what is wrong with it.
        self._choose(text if is_line or not found else only.text(0) if only else "")

    def _picked(self, item: QtWidgets.QTreeWidgetItem | None) -> None:
        if item and item.parent():
            self._choose(item.text(0))
