"""One document's life. Each test runs in another FreeCAD, in this order, and leaves a file for the next."""

import sys
import zipfile

import FreeCAD as App
import pytest

from seen import UNIT, edit, frames, near, shaft_end, workers

V = App.Vector


def is_drawn(obj):
    """Whether the view has triangles of it, in its several colours."""
    from widgets import colours

    view = App.Gui.getDocument(obj.Document.Name).ActiveView
    view.setAnimationEnabled(False)
    view.viewRight()
    view.fitAll()
    App.Gui.updateGui()
    hit = view.getObjectInfo(tuple(each // 2 for each in view.getSize()))
    return hit["Object"] == obj.Name and len(set(colours(obj))) > 3


def test_1_made_without_a_gui(doc, shared):
    from freecad.clutchcad import insert

    insert(doc, UNIT, input_shaft=24, axis_height=90, dimensions={"mass_kg": 12})
    doc.saveAs(str(shared / "1.FCStd"))
    with zipfile.ZipFile(doc.FileName) as archive:
        assert b"bin/python" not in archive.read("Document.xml")


def test_2_opened_edited_saved_and_reopened_in_the_gui(shared):
    doc = App.openDocument(str(shared / "1.FCStd"))
    assert is_drawn(doc.Clutchcad)
    assert not any(each.Visibility for each in frames(doc.Clutchcad).values())
    edit(doc.Clutchcad, OutputShaft="24")
    doc.saveAs(str(shared / "2.FCStd"))
    App.closeDocument(doc.Name)
    doc = App.openDocument(str(shared / "2.FCStd"))
    assert is_drawn(doc.Clutchcad)
    assert doc.recompute() == 0
    assert doc.Clutchcad.OrderLine == "14.800.10.11.1 - 24 V - Ø 24 - Ø 24 - axis height 90"


def test_3_moved_edited_and_saved_without_the_addon(shared):
    doc = App.openDocument(str(shared / "2.FCStd"))
    obj = doc.Clutchcad
    assert "freecad.clutchcad" not in sys.modules
    assert is_drawn(obj)
    edit(obj, Placement=App.Placement(V(50, 0, 0), App.Rotation()))
    assert (shaft_end(obj.Shape), obj.Torque, obj.Mass) == (24, 30, 12)
    assert obj.Shape.BoundBox.YMin == pytest.approx(-90)
    assert near(frames(obj)["input_shaft"].Placement.Base.projectToPlane(V(), V(0, 0, 1)), 50, 0, 0)
    doc.saveAs(str(shared / "3.FCStd"))
    edit(obj, InputShaft="19")
    doc.saveAs(str(shared / "3-edited.FCStd"))
    with zipfile.ZipFile(doc.FileName) as archive:
        assert b"freecad.clutchcad" not in archive.read("Document.xml")


def test_4_parametric_again_once_the_addon_is_back(shared):
    before = workers()
    doc = App.openDocument(str(shared / "3.FCStd"))
    obj = doc.Clutchcad
    assert obj.State == ["Up-to-date"]
    doc.recompute()
    assert workers() == before
    edit(obj, InputShaft="19")
    assert (shaft_end(obj.Shape), obj.Placement.Base.x, obj.Mass) == (19, 50, 12)
    assert not App.GuiUp or is_drawn(obj)

    edited = App.openDocument(str(shared / "3-edited.FCStd"))
    edited.recompute()
    assert shaft_end(edited.Clutchcad.Shape) == 19
