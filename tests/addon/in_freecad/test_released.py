"""The documents that release 0.1.0 saved, with surfaces that FreeCAD 1.1 cannot read back."""

import shutil
import zipfile
from pathlib import Path

import FreeCAD as App
import Part
import pytest

from freecad.clutchcad import check
from seen import diameters, edit, frames, solid, workers

STORED = Path(__file__).parents[2] / "stored"
DOCUMENTS = pytest.mark.parametrize("name", ["released-020.FCStd", "released-11.FCStd"])


def assert_whole(doc):
    """A brake Ø54 x 37.4 on a plate 8 thick, and a clutch 46.1 long; all their bores are Ø10."""
    brake, clutch = doc.Clutchcad, doc.Clutchcad001
    for obj, start, length in ((brake, 8, 37.4), (clutch, 40, 46.1)):
        heights = [each.Z for each in obj.Shape.Vertexes]  # FreeCAD 0.20 grows a bounding box by its mesh's error.
        assert (min(heights), max(heights)) == pytest.approx((start, start + length), abs=0.01)
        assert obj.Shape.isValid()
        assert 10 in diameters(obj.Shape)
    assert (54 in diameters(brake.Shape), len(brake.Shape.Solids), doc.Plate.Shape.BoundBox.ZMax) == (True, 6, 8)
    assert doc.Clutchcad_ArmatureBore.Placement.Base.z == pytest.approx(8 + 37.4)
    if App.Version()[0] != "0" or "020" in doc.Name:  # FreeCAD 0.20 does not read the attachments that 1.1 saved.
        assert {"stator_flange", "armature_bore"} <= set(frames(brake))


def without_shapes(name, folder):
    """As FreeCAD 1.1 saves it again once it has failed to read the shapes."""
    with zipfile.ZipFile(STORED / name) as old, zipfile.ZipFile(folder / name, "w") as new:
        for member in old.namelist():
            content = old.read(member)
            new.writestr(member, b"" if b"2000000000000000031805" in content else content)
    return str(folder / name)


@DOCUMENTS
def test_they_open_whole_without_the_generator(name, tmp_path):
    before = workers()
    doc = App.openDocument(str(shutil.copyfile(STORED / name, tmp_path / name)))
    assert_whole(doc)
    assert workers() == before
    assert (doc.Clutchcad.ClutchcadFormat, doc.Clutchcad.Seat, doc.Clutchcad_Part.Mass) == (2, None, doc.Clutchcad.Mass)
    if App.GuiUp:
        from widgets import colours

        assert len(set(colours(doc.Clutchcad))) > 3
    doc.save()
    App.closeDocument(doc.Name)
    doc = App.openDocument(str(tmp_path / name))
    assert_whole(doc)
    edit(doc.Clutchcad, ArmatureBore="8")
    assert (8 in diameters(doc.Clutchcad.Shape), doc.Clutchcad.Placement.Base.z) == (True, 8)


@DOCUMENTS
def test_a_part_does_not_begin_to_follow_its_plate(name, tmp_path):
    doc = App.openDocument(str(shutil.copyfile(STORED / name, tmp_path / name)))
    before = [each.getGlobalPlacement() for each in (doc.Clutchcad, doc.Clutchcad_Part)]
    edit(doc.Plate, Placement=App.Placement(App.Vector(9, 9, 9), App.Rotation()))
    assert [each.getGlobalPlacement() for each in (doc.Clutchcad, doc.Clutchcad_Part)] == before


def test_the_users_copy_of_a_part_comes_back_too(tmp_path):
    with zipfile.ZipFile(STORED / "released-11.FCStd") as old, zipfile.ZipFile(tmp_path / "copy.FCStd", "w") as new:
        for member in old.namelist():
            new.writestr(member, old.read(member.replace("Plate.Shape.brp", "Clutchcad.Shape.brp")))
    assert len(App.openDocument(str(tmp_path / "copy.FCStd")).Plate.Shape.Solids) == 6


@DOCUMENTS
def test_shapes_that_were_saved_empty_are_built_on_opening(name, tmp_path):
    doc = App.openDocument(without_shapes(name, tmp_path))
    assert_whole(doc)
    assert "has been built again" in doc.Clutchcad.Message


def test_without_a_generator_a_message_says_what_to_do(tmp_path, preferences):
    preferences.SetString("Python", str(tmp_path / "none"))
    doc = App.openDocument(without_shapes("released-020.FCStd", tmp_path))
    assert not doc.Clutchcad.Shape.Faces
    for advice in ("has lost its shape", "clutchcad freecad install", "recompute"):
        assert advice in doc.Clutchcad.Message

    preferences.Clear()
    post = solid(App.newDocument(), Part.makeCylinder(5, 30, App.Vector(20, 0, 0))).Shape
    doc.addObject("Part::Feature", "Post").Shape = post
    doc.Post.purgeTouched()
    result = check(doc, [doc.Clutchcad, doc.Post])
    assert (result["verdict"], {each["kind"] for each in result["findings"]}) == ("fail", {"overlap", "unmeasured"})
    doc.recompute()
    assert_whole(doc)
