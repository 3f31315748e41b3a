"""Export a library, as `clutchcad library` does."""

from __future__ import annotations

from pathlib import Path

from freecad.clutchcad.gui.qt import Dialog, QtWidgets, browsable, line_edit, text_box, words
from freecad.clutchcad.messages import ClutchcadError
from freecad.clutchcad.properties import DETAILS, Json
from freecad.clutchcad.worker import Worker

_FORMATS = ("step", "brep", "stl", "3mf", "glb", "pdf", "dxf", "svg", "png")
_SECONDS = 900
"""Between two files. The export has a shorter limit of its own for each."""
_EXPORTER = Worker()
"""An export takes minutes, in which the other worker stays free for edits."""


class LibraryDialog(Dialog):
    def __init__(self) -> None:
        super().__init__("Export a library", "Export", self._export)
        files = QtWidgets.QFileDialog
        self.patterns = line_edit("Prefixes, globs or order lines, parted by semicolons; * for all")
        self.parts_list, self.dimensions = line_edit("CSV, XLSX or text"), line_edit("TOML; optional")
        self.folder = line_edit("It is made if need be")
        self.all_variants = QtWidgets.QCheckBox("Every variant that changes the shape")
        self.pictures = QtWidgets.QCheckBox("A picture of each type code in index.html")
        self.formats, formats = _check_boxes(_FORMATS)
        self.details, details = _check_boxes(DETAILS)
        self.report = text_box()
        form = QtWidgets.QFormLayout()
        form.addRow("Type codes", self.patterns)
        form.addRow("Or a parts list", browsable(self.parts_list, lambda: files.getOpenFileName(self)[0]))
        form.addRow("", self.all_variants)
        form.addRow("Own dimensions", browsable(self.dimensions, lambda: files.getOpenFileName(self)[0]))
        form.addRow("Formats", formats)
        form.addRow("Detail", details)
        form.addRow("", self.pictures)
        form.addRow("Folder", browsable(self.folder, lambda: files.getExistingDirectory(self)))
        form.addRow(self.report)
        self.lay_out(form)
        self.resize(760, 470)

    def drop_job(self) -> None:
        if self.job:
            _EXPORTER.stop(self.job)
            _EXPORTER.end()
        self.action.setText("Export")
        super().drop_job()

    def _export(self) -> None:
        if self.job:
            self.drop_job()
            self.say("Stopped. The files that are written are whole; exporting again does the rest.")
            return
        self.report.clear()
        if not words(self.patterns) and not self.parts_list.text().strip():
            raise ClutchcadError("give type codes, * for all of them, or a parts list")
        if (folder := _path(self.folder)) is None:
            raise ClutchcadError("choose the library's folder")
        job = _EXPORTER.submit(
            "library",
            _SECONDS,
            folder=folder,
            patterns=words(self.patterns) or None,
            parts_list=_path(self.parts_list),
            dimensions=_path(self.dimensions),
            all_variants=self.all_variants.isChecked(),
            formats=[name for name, box in self.formats.items() if box.isChecked()],
            detail=[name for name, box in self.details.items() if box.isChecked()],
            **({"pictures": True} if self.pictures.isChecked() else {}),  # An earlier generator does not know it.
        )
        self.wait_for(job, self._show)
        self.action.setText("Stop")
        self.say("Exporting…")

    def _show(self, result: Json) -> None:
        self.say(result["summary"], error=bool(result["failures"]))
        self.report.setPlainText("\n".join((*result["failures"], *result["warnings"])))


def _check_boxes(names: tuple[str, ...]) -> tuple[dict[str, QtWidgets.QCheckBox], QtWidgets.QHBoxLayout]:
    boxes, row = {name: QtWidgets.QCheckBox(name) for name in names}, QtWidgets.QHBoxLayout()
    boxes[names[0]].setChecked(True)
    for box in boxes.values():
        row.addWidget(box)
    row.addStretch()
    return boxes, row


def _path(field: QtWidgets.QLineEdit) -> str | None:
    """FreeCAD's current folder is one that its user never chose, so a path must be whole."""
    if not (text := field.text().strip().strip('"')):
        return None
    path = Path(text).expanduser() if Path(text).parts[:1] == ("~",) else Path(text)
    if not path.is_absolute():
        raise ClutchcadError(f"'{text}' is not a whole path; choose it with Browse")
    return str(path)
