"""Documents of the released format, of a later one, and ones that somebody has tampered with."""

import zipfile
from pathlib import Path

import FreeCAD as App
import Part
import pytest

from seen import diameters, edit, frames

STORED = Path(__file__).parents[2] / "stored" / "document-v1.xml"


def opened(folder, *changes):
    """The stored file lacks the shapes, so a box stands in for the part's."""
    text = STORED.read_text("utf-8")
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    box = Part.makeBox(1, 2, 3)
    box.Placement = App.Placement(App.Vector(5, 0, 0), App.Rotation())
    with zipfile.ZipFile(folder / "stored.FCStd", "w") as archive:
        archive.writestr("Document.xml", text)
        archive.writestr("PartShape.brp", box.exportBrepToString())
    return App.openDocument(str(folder / "stored.FCStd")).Clutchcad


def test_format_1_opens_whole_and_can_be_edited(tmp_path):
    obj = opened(tmp_path)
    assert (obj.ClutchcadFormat, obj.TypeCode, obj.Detail) == (2, "14.110.04.101", "full")
    assert (obj.Edition, obj.ArmatureBore, obj.OwnDimensions) == ("2004", "8", ["flange_holes = 3"])
    assert obj.Shape.Volume == pytest.approx(6)
    before, stored_notes = frames(obj), obj.Notes
    edit(obj, ArmatureBore="10")
    assert 10 in diameters(obj.Shape)
    assert (obj.Edition, obj.OwnDimensions, obj.Placement.Base.x) == ("2004", ["flange_holes = 3"], 5)
    warning = obj.Notes[0]  # It is shown again only if its wording differs from the stored one.
    assert obj.Message == ("" if warning in stored_notes else warning)
    assert frames(obj) == before
    assert "stator_flange" in before


def test_a_forced_recompute_says_if_the_shape_changes(tmp_path):
    obj = opened(tmp_path)
    messages = []
    for _ in range(2):
        obj.touch()
        obj.Document.recompute()
        messages.append(obj.Message)
    assert "a different shape from the one that was stored" in messages[0]
    assert messages[1] == ""


def test_a_later_format_keeps_its_shape(tmp_path):
    obj = opened(tmp_path, ('<Integer value="1"/>', '<Integer value="3"/>'))
    edit(obj, ArmatureBore="10")
    assert obj.Shape.Volume == pytest.approx(6)
    assert "update the add-on" in obj.getStatusString()


def test_stored_text_is_never_run(tmp_path):
    mark = tmp_path / "ran"
    texts = (f"$(touch {mark})", f"`touch {mark}`", f"__import__('pathlib').Path('{mark}').touch()")
    obj = opened(tmp_path, ("{&quot;request&quot;", texts[2]))
    for text in texts:
        for values in ({"TypeCode": f"14.110.04.101; {text}"}, {"OwnDimensions": [f"d1 = {text}"]}):
            edit(obj, **{"TypeCode": "14.110.04.101", "OwnDimensions": [], **values})
            assert not obj.isValid()
    assert not mark.exists()
