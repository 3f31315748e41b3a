"""The Check clearance dialog, with the options and the findings. A click on a finding selects its two bodies."""

from __future__ import annotations

import FreeCAD as App
import FreeCADGui as Gui

from freecad.clutchcad.clearance import DocumentCheck
from freecad.clutchcad.gui import qt
from freecad.clutchcad.gui.qt import Dialog, Qt, QtGui, QtWidgets, fit_columns, label, line_edit, table, text_box, words
from freecad.clutchcad.messages import ClutchcadError
from freecad.clutchcad.properties import Json
from freecad.clutchcad.worker import WORKER

_COLOURS = {"fail": "#d83b2c", "unverified": "#b87400", "pass": "#2e8b40"}


class CheckDialog(Dialog):
    def __init__(self) -> None:
        super().__init__("Check clearance", "Check", self._check)
        self._document = App.ActiveDocument.Name
        self._selection = _selection(self._document)
        self._pairs: list[list[tuple[str, str]]] = []
        self._highlighted: list[tuple[str, str]] = []
        """The pair that a click on a finding has selected. It must not replace the selection to be checked."""
        self.selection = QtWidgets.QRadioButton("The selection")
        self.whole = QtWidgets.QRadioButton("All that is shown")
        (self.selection if len(self._selection) > 1 else self.whole).setChecked(True)
        self.clearance = line_edit("0")
        self.margin = line_edit("by the size of each component")
        self.stationary = line_edit("Labels of bodies that do not rotate, such as Frame; Bearing*")
        self.rotating = line_edit("Labels of bodies that rotate with what they touch")
        self.mounting = QtWidgets.QCheckBox("Check the mounting faces for bolt holes and a spigot")
        self.mounting.setChecked(True)
        self.summary, self.findings = label(), table("Verdict", "Between", "And", "Finding")
        self.findings.currentItemChanged.connect(lambda item, _: self._select(item))
        self.findings.itemClicked.connect(lambda item, _: self._select(item))
        self.notes = text_box()
        self._lay_out()

    def _lay_out(self) -> None:
        form = QtWidgets.QFormLayout()
        form.addRow("Check", qt.row(self.whole, (self.selection, 1)))
        form.addRow("Clearance (mm)", self.clearance)
        form.addRow("Margin for assumed shapes (mm)", self.margin)
        form.addRow("Stationary", self.stationary)
        form.addRow("Rotating", self.rotating)
        form.addRow("", self.mounting)
        self.lay_out(qt.column(form, self.summary, (self.findings, 2), (self.notes, 1)))
        self.resize(900, 600)

    def drop_job(self) -> None:
        if self.job:
            WORKER.stop(self.job)  # A running check would block every edit.
        self.action.setText("Check")
        super().drop_job()

    def _check(self) -> None:
        if self.job:
            self.drop_job()
            self.say("Stopped.")
            return
        for widget in (self.findings, self.summary, self.notes):
            widget.clear()
        if (document := App.listDocuments().get(self._document)) is None:
            raise ClutchcadError("the document has been closed")
        if (now := _selection(self._document)) != self._highlighted:
            self._selection = now
        chosen = [(document.getObject(name), path) for name, path in self._selection if document.getObject(name)]
        document.recompute()
        run = DocumentCheck(document, chosen if self.selection.isChecked() else None)
        job = run.start(
            clearance=self.clearance.text().strip() or 0,
            margin=self.margin.text().strip() or None,
            mounting=self.mounting.isChecked(),
            stands=words(self.stationary),
            turns=words(self.rotating),
        )
        bodies = [(each.top.Name, each.path) for each in run.bodies]
        self.wait_for(job, lambda result: self._show(result, bodies))
        self.action.setText("Stop")
        self.say(f"Checking {len(bodies)} bodies…")

    def _show(self, result: Json, bodies: list[tuple[str, str]]) -> None:
        self.summary.setText(f"{result['verdict'].upper()}. {' '.join(result['summary'])}")
        self.summary.setStyleSheet(f"font-weight: bold; color: {_COLOURS[result['verdict']]}")
        rows = (*result["findings"], *result["contacts"])
        self._pairs = [[bodies[n] for n in each["things"]] for each in rows]
        for each in rows:
            item = QtWidgets.QTreeWidgetItem(self.findings, [each["verdict"], *each["names"], each["message"]])
            item.setData(0, Qt.ItemDataRole.ForegroundRole, QtGui.QBrush(QtGui.QColor(_COLOURS[each["verdict"]])))
            for follows in each.get("consequences", ()):
                QtWidgets.QTreeWidgetItem(item, [follows["verdict"], *follows["names"], follows["message"]])
        self.findings.setRootIsDecorated(any(each.get("consequences") for each in rows))
        fit_columns(self.findings)
        self.notes.setPlainText("\n".join(result["notes"]))
        self.say("Click a row to select its pair." if rows else "")

    def _select(self, item: QtWidgets.QTreeWidgetItem | None) -> None:
        document = App.listDocuments().get(self._document)
        if item is None or document is None:
            return
        self.say(item.text(3))
        Gui.Selection.clearSelection()
        for name, path in self._pairs[self.findings.indexOfTopLevelItem(item.parent() or item)]:
            if document.getObject(name):
                Gui.Selection.addSelection(self._document, name, path)
        self._highlighted = _selection(self._document)


def _selection(document: str) -> list[tuple[str, str]]:
    chosen = Gui.Selection.getSelectionEx(document, 0)
    return [(each.ObjectName, path) for each in chosen for path in each.SubElementNames or ("",)]
