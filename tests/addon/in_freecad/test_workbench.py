"""The commands that place, change and mount a part, worked by clicks."""

import FreeCAD as App
import FreeCADGui as Gui
import Part
import pytest
from PySide import QtCore, QtGui

from freecad.clutchcad import insert
from seen import BRAKE, circle_at, designed, drilled, edit, frames, holes, near, solid, square, until
from widgets import colours, opened, pick, picture, ready, report, rows, select, shown_dialog

V = App.Vector


@pytest.mark.parametrize("text", ["7,5 Nm", "Lenze", "24V brake"])
def test_search_in_a_designers_words(text):
    dialog = opened("Clutchcad_Insert")
    dialog.browser.search.setText(text)
    until(lambda: rows(dialog.browser.tree))
    found = [each for each in rows(dialog.browser.tree) if each.parent()]
    assert 0 < len(found) < 566
    assert all(each.text(2) for each in rows(dialog.browser.tree))


def test_shafts_put_what_fits_first_and_each_gets_its_part(doc):
    shafts = [solid(doc, Part.makeCylinder(d / 2, 60, V(x, 0, 0))) for x, d in ((0, 10), (100, 8))]
    select(*((each, circle_at(each, (x, 0, 60), d)) for each, x, d in zip(shafts, (0, 100), (10, 8), strict=True)))
    dialog = opened("Clutchcad_Insert")
    until(lambda: rows(dialog.browser.tree))
    first = dialog.browser.tree.topLevelItem(0)
    codes = [first.child(n).text(0) for n in range(first.childCount())]
    assert (first.text(0), first.isExpanded(), BRAKE in codes) == ("Fits Ø10", True, True)
    assert not {"14.110.02.101", "14.502.32.12", "14.800.10.11.1"} & set(codes)
    dialog.browser.select(BRAKE)
    assert ready(dialog).endswith("Ø 10")
    until(lambda: not dialog.job)
    picture(dialog, "insert")
    dialog.action.click()
    until(lambda: doc.getObject("Clutchcad001"))
    assert (doc.Clutchcad.ArmatureBore, doc.Clutchcad001.ArmatureBore) == ("10", "8")
    assert near(frames(doc.Clutchcad001)["armature_bore"].getGlobalPlacement().Base, 100, 0, 60)
    doc.undo()
    assert doc.Objects == shafts


def test_a_double_click_opens_the_picker(doc):
    obj = insert(doc, BRAKE, armature_bore=10, flange_holes=3, on=drilled(doc))
    obj.ViewObject.doubleClicked()
    dialog = shown_dialog()
    assert (ready(dialog), dialog.overrides.text()) == (obj.OrderLine, "flange_holes = 3")
    dialog.browser.select("14.110.05.101")
    assert ready(dialog).endswith("Ø 10")
    pick(dialog.boxes["armature_bore"], "12")
    ready(dialog)
    until(lambda: not dialog.job)
    picture(dialog, "change")
    dialog.action.click()
    until(lambda: obj.OrderLine == "14.110.05.101 - 24 V - Ø 12")
    assert (obj.OwnDimensions, doc.Clutchcad_Part.Label) == (["flange_holes = 3"], f"{obj.OrderLine} (Clutchcad)")
    doc.undo()
    assert obj.TypeCode == BRAKE


@pytest.mark.parametrize("make", [drilled, designed])
def test_cut_mount_and_resize(doc, make):
    obj = insert(doc, BRAKE, on=make(doc))
    select((doc.Clutchcad_Part, ""))
    Gui.runCommand("Clutchcad_CutHoles")
    dialog = opened("Clutchcad_Counterparts")
    until(dialog.action.isEnabled)
    picture(dialog, "counterparts")
    dialog.action.click()
    Gui.runCommand("Clutchcad_NextSize")
    assert (obj.TypeCode, holes(doc.ClutchcadHoles.Shape, 2.5)) == ("14.110.05.101", square(58, 60, 50))
    assert (holes(doc.ClutchcadScrews.Shape, 3), doc.ClutchcadShaft.isValid()) == (square(58), True)
    assert (doc.ClutchcadHoles.Visibility, doc.Drill.Visibility) == (True, False)
    assert doc.Clutchcad_Part.Mass == 0.267
    Gui.runCommand("Clutchcad_KeepOut")
    assert doc.ClutchcadKeepOut.ViewObject.Transparency > 50
    picture(None, f"mounted-{make.__name__}")
    Gui.runCommand("Clutchcad_KeepOut")
    assert not doc.getObject("ClutchcadKeepOut")
    Gui.runCommand("Clutchcad_NextSize")
    assert "no larger size" in shown_dialog().text()
    shown_dialog().close()
    Gui.runCommand("Clutchcad_PreviousSize")
    assert holes(doc.ClutchcadHoles.Shape, 2.5) == square(47, 60, 50)
    until(lambda: "hole pattern is assumed" in report())
    select((doc.ClutchcadHoles, ""))
    Gui.runCommand("Std_Delete")
    doc.recompute()
    assert (doc.Plate.Visibility, holes(doc.Plate.Shape, 2.5), doc.Plate.isValid()) == (True, set(), True)


def test_an_edit_keeps_the_users_colours(doc):
    obj = insert(doc, BRAKE)
    view, stock = obj.ViewObject, colours(obj)
    count = len(obj.Shape.Solids[0].Faces)
    view.DiffuseColor = [(1.0, 0.0, 0.0, view.DiffuseColor[0][3])] * count + view.DiffuseColor[count:]
    for change in ({"ArmatureBore": "10"}, {"TypeCode": "14.110.05.101"}, {"Detail": "envelope"}, {"Detail": "full"}):
        edit(obj, **change)
    assert colours(obj)[0] == (255, 0, 0)
    assert set(colours(obj)[1:]) <= set(stock)
    view.ShapeColor, view.Transparency = (0.0, 1.0, 0.0), 40
    view.DiffuseColor = [view.DiffuseColor[0]]
    edit(obj, TypeCode="14.800.10.11.1")
    assert (set(colours(obj)), view.Transparency) == ({(0, 255, 0)}, 40)
    doc.undo()
    assert set(colours(obj)) == {(0, 255, 0)}


def test_a_finding_is_marked_in_the_view_and_its_guess_is_confirmed_there(doc):
    plate, edge = drilled(doc)
    obj = insert(doc, BRAKE, armature_bore=10, on=(plate, edge))
    select((obj, ""))
    Gui.runCommand("Clutchcad_CutHoles")
    solid(doc, Part.makeBox(10, 10, 10, V(90, 45, 15)), "Bracket")
    select()
    from pivy import coin

    view = Gui.ActiveDocument.ActiveView
    picture(None, "before")
    before, dialog = view.getSceneGraph().getNumChildren(), opened("Clutchcad_Check")
    dialog.clearance.setText("4")
    dialog.action.click()
    until(lambda: not dialog.job)
    assert view.getSceneGraph().getChild(before).isOfType(coin.SoAnnotation.getClassTypeId())
    picture(None, "marks")
    picture(dialog, "check")
    (row,) = (n for n, each in enumerate(dialog._rows, 1) if "flange_holes" in each["measure"])
    (mark,) = (each for each in dialog.marks.marks if each.number == row)
    x, y = (getattr(view, "getPointOnViewport", None) or view.getPointOnScreen)(V(*mark.points[0]))
    canvas = Gui.getMainWindow().findChild(QtGui.QMdiArea).activeSubWindow().findChild(QtGui.QGraphicsView).viewport()
    scale = canvas.devicePixelRatioF()
    left, place = QtCore.Qt.LeftButton, QtCore.QPointF(x / scale, canvas.height() - y / scale)
    for kind, held in ((QtCore.QEvent.MouseButtonPress, left), (QtCore.QEvent.MouseButtonRelease, QtCore.Qt.NoButton)):
        QtGui.QApplication.sendEvent(canvas, QtGui.QMouseEvent(kind, place, place, left, held, QtCore.Qt.NoModifier))
    until(dialog.menu.isVisible, 5)
    assert "flange_holes = 4" in dialog.menu.actions()[0].text()
    dialog.menu.actions()[-1].trigger()
    dialog.menu.close()
    until(lambda: dialog.job)
    until(lambda: not dialog.job)
    assert "flange_holes = confirmed" in obj.OwnDimensions
    assert not any("flange_holes" in each["measure"] for each in dialog._rows)
    assert ("modified" in obj.Title, "pattern is assumed" in doc.ClutchcadHoles.Message) == (False, False)
    dialog.close()
    assert view.getSceneGraph().getNumChildren() == before
