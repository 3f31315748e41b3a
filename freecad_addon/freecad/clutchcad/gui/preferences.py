"""The page under Edit > Preferences."""

from __future__ import annotations

from freecad.clutchcad import generator
from freecad.clutchcad.gui.qt import QtWidgets, browsable, label, line_edit, row
from freecad.clutchcad.messages import tr


class Page:
    def __init__(self, parent: QtWidgets.QWidget | None = None) -> None:
        self.form = QtWidgets.QWidget()
        self.form.setWindowTitle(tr("Generator"))
        self.python = line_edit(generator.recorded_python() or tr("None is recorded"))
        self.timeout = QtWidgets.QSpinBox()
        self.timeout.setRange(1, 3600)
        self.timeout.setSuffix(" s")
        self.catalogs = QtWidgets.QPlainTextEdit()
        self.catalogs.setPlaceholderText(tr("Your catalogue files (.toml), one on each line"))
        self.catalogs.setMaximumHeight(90)
        add = QtWidgets.QPushButton(tr("Add…"))
        add.setAutoDefault(False)
        add.clicked.connect(self._add_catalogs)
        rows = QtWidgets.QFormLayout(self.form)
        rows.addRow(
            label(
                tr(
                    "The shapes come from the generator, which runs in a Python 3.11 or later outside FreeCAD. Name "
                    "that Python or its environment, or leave this empty to use the one that was set up or installed."
                )
            )
        )
        rows.addRow("Python", browsable(self.python, self._choose))
        rows.addRow(tr("Restart it after no answer for"), self.timeout)
        rows.addRow(tr("Catalogue files"), row(self.catalogs, add))

    def _add_catalogs(self) -> None:
        for path in QtWidgets.QFileDialog.getOpenFileNames(self.form, filter="Catalogue files (*.toml)")[0]:
            self.catalogs.appendPlainText(path)

    def _choose(self) -> str:
        """Ask for a Python without resolving links, since the target of an environment's link lacks its packages."""
        keep_links = QtWidgets.QFileDialog.Option.DontResolveSymlinks
        return str(QtWidgets.QFileDialog.getOpenFileName(self.form, options=keep_links)[0])

    def loadSettings(self) -> None:
        self.python.setText(generator.preferences().GetString("Python"))
        self.timeout.setValue(generator.timeout())
        self.catalogs.setPlainText("\n".join(generator.preferred_catalogs()))

    def saveSettings(self) -> None:
        generator.preferences().SetString("Python", self.python.text().strip())
        generator.preferences().SetInt("Timeout", self.timeout.value())
        generator.preferences().SetString("Catalogs", self.catalogs.toPlainText().strip())
