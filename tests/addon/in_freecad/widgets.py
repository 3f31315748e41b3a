"""Works FreeCAD's GUI as a user does."""

import FreeCADGui as Gui
from PySide import QtCore, QtGui


def opened(command):
    Gui.runCommand(command)
    return [each for each in Gui.getMainWindow().findChildren(QtGui.QDialog) if each.isVisible()][-1]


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
    assert len(faces) == len(obj.Shape.Faces)
    for each in obj.Shape.Solids:
        (colour,) = set(faces[: len(each.Faces)])
        found.append(colour)
        faces = faces[len(each.Faces) :]
    return found
