"""Works FreeCAD's GUI as a user does."""

import os
import sys
import time

import FreeCADGui as Gui
from PySide import QtCore, QtGui

from seen import until


def opened(command):
    Gui.runCommand(command)
    return shown_dialog()


def shown_dialog():
    return [each for each in Gui.getMainWindow().findChildren(QtGui.QDialog) if each.isVisible()][-1]


def close_dialogs():
    for dialog in Gui.getMainWindow().findChildren(QtGui.QDialog):
        dialog.close()
    Gui.Selection.clearSelection()
    assert "Traceback" not in report() or "freecad.clutchcad" not in sys.modules


def ready(dialog):
    """Waits for the insert dialog's part, and returns its order line."""
    until(dialog.action.isEnabled)
    return dialog.title.text().partition("\n")[0]


def select(*elements):
    Gui.Selection.clearSelection()
    for obj, element in elements:
        Gui.Selection.addSelection(obj, element)


def picture(dialog, name):
    """Fits the view if there is no dialog. Saves a screenshot if CLUTCHCAD_PICTURES names a folder."""
    if dialog is None:
        view = Gui.ActiveDocument.ActiveView
        view.setAnimationEnabled(False)
        view.viewIsometric()
        view.fitAll()
    Gui.updateGui()
    end = time.monotonic() + 0.3
    until(lambda: time.monotonic() > end)  # The view is drawn a little later.
    if folder := os.environ.get("CLUTCHCAD_PICTURES"):
        (dialog or Gui.getMainWindow()).grab().save(f"{folder}/{name}.png")


def press(widget, key, text=""):
    QtGui.QApplication.sendEvent(widget, QtGui.QKeyEvent(QtCore.QEvent.KeyPress, key, QtCore.Qt.NoModifier, text))


def type_into(widget, text):
    for sign in text:
        press(widget, 0, sign)


def pick(box, text):
    box.setCurrentText(text)
    box.activated.emit(box.currentIndex())


def rows(tree):
    """Those that are not filtered out."""
    return [each.value() for each in QtGui.QTreeWidgetItemIterator(tree, QtGui.QTreeWidgetItemIterator.NotHidden)]


def property_editor():
    """Its Data tab, which a new profile hides."""
    docks = Gui.getMainWindow().findChildren(QtGui.QDockWidget)
    (dock,) = (each for each in docks if each.objectName() in ("Combo View", "Model"))  # 1.0 renamed it.
    dock.show()
    Gui.updateGui()
    editors = (each for each in dock.findChildren(QtGui.QTreeView) if "PropertyEditor" in each.metaObject().className())
    return next(each for each in editors if each.isVisible())


def report():
    """The text of the Report view."""
    Gui.updateGui()
    return Gui.getMainWindow().findChild(QtGui.QTextEdit, "Report view").toPlainText()


def colours(obj):
    """Of each solid, which must have one."""
    faces, found = [tuple(round(255 * part) for part in each[:3]) for each in obj.ViewObject.DiffuseColor], []
    faces *= len(obj.Shape.Faces) if len(faces) == 1 else 1
    assert len(faces) == len(obj.Shape.Faces)
    for each in obj.Shape.Solids:
        (colour,) = set(faces[: len(each.Faces)])
        found.append(colour)
        faces = faces[len(each.Faces) :]
    return found
