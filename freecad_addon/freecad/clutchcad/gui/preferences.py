"""The page under Edit > Preferences."""

from __future__ import annotations

from freecad.clutchcad import generator
from freecad.clutchcad.gui.qt import QtWidgets, browsable, label, line_edit


class Page:
    def __init__(self, parent: QtWidgets.QWidget | None = None) -> None:
        self.form = QtWidgets.QWidget()
        self.form.setWindowTitle("Generator")
        self.python = line_edit(generator.recorded_python() or "None is recorded")
        self.timeout = QtWidgets.QSpinBox()
        self.timeout.setRange(1, 3600)
        self.timeout.setSuffix(" s")
        rows = QtWidgets.QFormLayout(self.form)
        rows.addRow(
            label(
                "The shapes come from clutchcad, which runs in a Python 3.11 or later outside FreeCAD. Name that "
                "Python or its environment, or leave this empty to use the one that installed the add-on."
            )
        )
        rows.addRow("Python", browsable(self.python, self._choose))
        rows.addRow("Restart it after no answer for", self.timeout)

    def _choose(self) -> str:
        """Ask for a Python without resolving links, since the target of an environment's link lacks its packages."""
        keep_links = QtWidgets.QFileDialog.Option.DontResolveSymlinks
        return str(QtWidgets.QFileDialog.getOpenFileName(self.form, options=keep_links)[0])

    def loadSettings(self) -> None:
        self.python.setText(generator.preferences().GetString("Python"))
        self.timeout.setValue(generator.timeout())

    def saveSettings(self) -> None:
        generator.preferences().SetString("Python", self.python.text().strip())
        generator.preferences().SetInt("Timeout", self.timeout.value())
