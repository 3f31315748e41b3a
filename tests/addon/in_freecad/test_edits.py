"""What an edit must not break: references to faces, and formulas."""

import FreeCAD as App
import pytest

from freecad.clutchcad import insert
from seen import BRAKE, UNIT, diameters, edit


def element(shapes, sort, wanted):
    (name,) = (f"{sort}{n}" for n, each in enumerate(shapes, 1) if wanted(each))
    return name


def flat_at(obj, z):
    return element(
        obj.Shape.Faces, "Face", lambda each: each.BoundBox.ZLength < 1e-3 and abs(each.CenterOfMass.z - z) < 1e-3
    )


def sketch_on(obj, face):
    sketch = obj.Document.addObject("Sketcher::SketchObject", "Sketch")
    setattr(sketch, "AttachmentSupport" if hasattr(sketch, "AttachmentSupport") else "Support", [(obj, face)])
    sketch.MapMode = "FlatFace"
    obj.Document.recompute()
    return sketch


@pytest.mark.parametrize(
    ("code", "changes"),
    [
        (
            BRAKE,
            [{"ArmatureBore": "10"}, {"Edition": "2004"}, {"TypeCode": "14.110.05.101"}, {"TypeCode": "14.110.02.101"}],
        ),
        (UNIT, [{"OutputShaft": "24"}, {"TerminalBox": "top"}, {"AxisHeight": "90"}, {"TypeCode": "14.800.12.13.1"}]),
    ],
)
def test_a_sketch_stays_on_the_end_face(doc, code, changes):
    obj = insert(doc, code)

    def end():
        return max(each.Z for each in obj.Shape.Vertexes)

    sketch, names = sketch_on(obj, flat_at(obj, end())), {flat_at(obj, end())}
    for change in changes:
        edit(obj, **change)
        names.add(flat_at(obj, end()))
        assert (sketch.isValid(), sketch.Placement.Base.z) == (True, pytest.approx(end()))
    assert code == BRAKE or len(names) > 1


def test_every_face_that_stays_in_place_keeps_its_reference(doc):
    obj, holder = insert(doc, UNIT), doc.addObject("App::FeaturePython", "Holder")
    holder.addProperty("App::PropertyLinkSubGlobal", "Faces").Faces = (
        obj,
        [f"Face{n + 1}" for n in range(len(obj.Shape.Faces))],
    )

    def mark(face):
        return tuple(
            round(each, 3) for each in (face.Area, *face.CenterOfMass, *face.normalAt(*face.ParameterRange[::2]))
        )

    before = list(map(mark, obj.Shape.Faces))
    edit(obj, TypeCode="14.800.10.13.1")
    after = list(map(mark, obj.Shape.Faces))
    stayed = [(old, name) for old, name in zip(before, holder.Faces[1], strict=True) if old in after]
    assert len(stayed) > 100
    assert [(old, name) for old, name in stayed if "?" in name or after[int(name[4:]) - 1] != old] == []


def test_an_edge_in_a_sketch_follows(doc):
    obj = insert(doc, UNIT)
    sketch = doc.addObject("Sketcher::SketchObject", "Sketch")
    obj.getParentGeoFeatureGroup().addObject(sketch)
    low = obj.Shape.BoundBox.ZMin
    rims = [
        (each.Length, n)
        for n, each in enumerate(obj.Shape.Edges, 1)
        if each.Closed and each.CenterOfMass.z < low + 0.01
    ]
    sketch.addExternal(obj.Name, f"Edge{max(rims)[1]}")
    doc.recompute()
    edit(obj, TypeCode="14.800.10.13.1")
    edge = obj.Shape.getElement(sketch.ExternalGeometry[0][1][0])
    assert (sketch.isValid(), edge.Length, edge.CenterOfMass.z) == (
        True,
        pytest.approx(max(rims)[0]),
        pytest.approx(obj.Shape.BoundBox.ZMin),
    )


def test_a_face_that_is_gone_is_named_and_no_other_takes_its_place(doc):
    obj = insert(doc, BRAKE)
    face = flat_at(obj, 37.4)
    sketch = sketch_on(obj, face)
    sketch.Label = "Pulley outline"
    edit(obj, TypeCode="14.110.04.103")
    assert f"{face} is gone; Pulley outline relied on it." in obj.Message
    assert (sketch.isValid(), sketch.Placement.Base.z) == (False, pytest.approx(37.4))
    doc.undo()
    sketch.touch()
    doc.recompute()
    assert sketch.isValid()


@pytest.mark.parametrize("cells", [("8", "10"), ("'8", "'10"), ("=8 mm", "=1 cm"), ("=16 / 2", "10.0")])
def test_a_cell_sets_a_bore(doc, capfd, cells):
    obj, sheet = insert(doc, BRAKE), doc.addObject("Spreadsheet::Sheet", "Sizes")
    sheet.set("A1", cells[0])
    doc.recompute()
    obj.setExpression("ArmatureBore", "Sizes.A1")
    for cell, bore in zip(cells, (8, 10), strict=True):
        sheet.set("A1", cell)
        doc.recompute()
        assert (obj.isValid(), obj.ArmatureBore, bore in diameters(obj.Shape)) == (True, str(bore), True)
        assert obj.OrderLine.endswith(f"Ø {bore}")
    sheet.set("A1", "1")  # As a place in the list, this would be Ø8.
    doc.recompute()
    assert (obj.isValid(), obj.OrderLine.endswith("Ø 10")) == (False, True)
    assert "choose 6, 8 or 10" in obj.Message
    assert 'File "' not in capfd.readouterr().err
    obj.setExpression("ArmatureBore", None)
    obj.touch()
    doc.recompute()
    assert (obj.isValid(), obj.ArmatureBore, obj.getEnumerationsOfProperty("ArmatureBore")) == (
        True,
        "10",
        ["6", "8", "10"],
    )


def test_cells_set_type_bore_and_voltage_at_once(doc, tmp_path):
    obj, sheet = insert(doc, BRAKE), doc.addObject("Spreadsheet::Sheet", "Sizes")
    for row, (name, cell) in enumerate(
        (("TypeCode", "'14.110.05.101"), ("ArmatureBore", "12"), ("Voltage", "=48 V")), 1
    ):
        sheet.set(f"A{row}", cell)
        doc.recompute([sheet])
        obj.setExpression(name, f"Sizes.A{row}")
    doc.recompute()
    assert obj.OrderLine == "14.110.05.101 - 48 V - Ø 12"
    doc.saveAs(str(tmp_path / "a.FCStd"))
    App.closeDocument(doc.Name)
    doc = App.openDocument(str(tmp_path / "a.FCStd"))
    doc.Sizes.set("A2", "10")
    doc.recompute()
    assert doc.Clutchcad.OrderLine == "14.110.05.101 - 48 V - Ø 10"


def test_an_ambiguous_speed_is_refused(doc):
    edit(obj := insert(doc, BRAKE), OwnDimensions=["max_speed_rpm = 3.000"])
    assert (obj.isValid(), "3000" in obj.Message) == (False, True)
