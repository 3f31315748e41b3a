"""From a duty to a type code. The worker says which methods there are, and what each asks for."""

from __future__ import annotations

from typing import Any, Callable

from freecad.clutchcad.gui.qt import QtCore, QtWidgets, fill, label, line_edit, table, text_box
from freecad.clutchcad.properties import Json

_PAUSE_MS = 300
"""After the last key, before the worker is asked."""


class DutyForm(QtWidgets.QWidget):
    """The fields of one method, in two columns."""

    def __init__(self, fields: list[Json], changed: Callable[[], None]) -> None:
        super().__init__()
        self._required = [each for each in fields if each["required"]]
        self.inputs: dict[str, QtWidgets.QWidget] = {}
        grid = QtWidgets.QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        rows = (len(fields) + 1) // 2
        for place, field in enumerate(fields):
            if field["choices"]:
                widget = QtWidgets.QComboBox()
                widget.addItems(["", *field["choices"]])
                widget.activated.connect(lambda _: changed())
            else:
                widget = line_edit("Required" if field["required"] else "")
                widget.textChanged.connect(lambda _: changed())
            widget.setToolTip(field["help"])
            self.inputs[field["name"]] = widget
            column, row = divmod(place, rows)
            unit = f" ({field['unit']})" if field["unit"] else ""
            grid.addWidget(QtWidgets.QLabel(field["label"] + unit), row, 2 * column)
            grid.addWidget(widget, row, 2 * column + 1)
            grid.setColumnStretch(2 * column + 1, 1)
        grid.setRowStretch(rows, 1)

    def duty(self) -> dict[str, str]:
        texts = {
            name: each.currentText() if isinstance(each, QtWidgets.QComboBox) else each.text()
            for name, each in self.inputs.items()
        }
        return {name: text for name, text in texts.items() if text.strip()}

    def missing(self) -> list[str]:
        duty = self.duty()
        return [each["label"] for each in self._required if each["name"] not in duty]


class DutyTab(QtWidgets.QWidget):
    def __init__(self, ask: Callable[..., None], choose: Callable[[str], None]) -> None:
        """`ask` takes a request, what to do with its answer, and its arguments. `choose` is as for the browser."""
        super().__init__()
        self._ask, self._choose = ask, choose
        self._candidates: list[Json] = []
        self.method, self.forms = QtWidgets.QComboBox(), QtWidgets.QStackedWidget()
        self.method.activated.connect(self._show_form)
        self.verdict = label()
        self.candidates = table("Code", "Torque", "Verdict", "Governs", "Description")
        self.candidates.currentItemChanged.connect(lambda *_: self._show_candidate())
        self.design = QtWidgets.QComboBox()
        self.design.activated.connect(lambda _: self._choose(self.design.currentText()))
        self.criteria = table("Criterion", "Value", "Limit", "Margin", "Verdict", "Basis", "")
        self.figures, self.notes = table("Figure", "Value", "Basis", "Meaning"), text_box()
        self._pause = QtCore.QTimer(self)
        self._pause.setSingleShot(True)
        self._pause.timeout.connect(self.wake)
        self._lay_out()

    def _lay_out(self) -> None:
        design = QtWidgets.QFormLayout()
        design.addRow("Designs rated alike", self.design)
        details = QtWidgets.QTabWidget()
        for page, name in ((self.criteria, "Criteria"), (self.figures, "Figures"), (self.notes, "Notes")):
            details.addTab(page, name)
        column = QtWidgets.QVBoxLayout(self)
        for widget in (self.method, self.forms, self.verdict):
            column.addWidget(widget)
        column.addWidget(self.candidates, 2)
        column.addLayout(design)
        column.addWidget(details, 3)

    def wake(self) -> None:
        """Ask for what is not on show yet. The dialog has one job at a time, so a hidden tab asks for nothing."""
        if not self.isVisible() or self._candidates:
            return
        if not self.method.count():
            self._ask("methods", self._fill)
        elif missing := self.forms.currentWidget().missing():
            self.verdict.setText(f"Fill in: {', '.join(missing)}. A value may carry its unit, as in 150 ms.")
        else:
            duty = self.forms.currentWidget().duty()
            self._ask("select", self._show, method=self.method.currentData(), duty=duty)

    def _fill(self, methods: list[Json]) -> None:
        for each in methods:
            self.method.addItem(each["about"], each["name"])
            self.forms.addWidget(DutyForm(each["fields"], self._changed))
        self.wake()

    def _show_form(self, place: int) -> None:
        self.forms.setCurrentIndex(place)
        self._changed()

    def _changed(self) -> None:
        """Nothing that was chosen for another duty may stay on show."""
        self._candidates = []
        self.verdict.clear()
        self.candidates.clear()
        self._show_candidate()
        self._pause.start(_PAUSE_MS)

    def _show(self, selection: Json) -> None:
        self._candidates = selection["candidates"]
        self.verdict.setText(f"{selection['verdict'].upper()}: {selection['message']}")
        fill(self.candidates, [each["summary"] for each in self._candidates])
        self.candidates.setCurrentItem(self.candidates.topLevelItem(0))

    def _show_candidate(self) -> None:
        place = self.candidates.indexOfTopLevelItem(self.candidates.currentItem()) if self._candidates else -1
        shown: dict[str, Any] = self._candidates[place] if place >= 0 else {}
        fill(self.criteria, shown.get("criteria", []))
        fill(self.figures, shown.get("figures", []))
        self.notes.setPlainText("\n\n".join(shown.get("notes", [])))
        self.design.clear()
        self.design.addItems(shown.get("codes", []))
        self.design.setEnabled(self.design.count() > 1)
        self._choose(self.design.currentText())
