"""What holds for the solids of any family. These tests sweep the registry, so a new family is covered by them."""

import cadquery as cq
import pytest
import trimesh

import clutchcad
from clutchcad.catalog.resolve import all_orders
from clutchcad.families import model_of
from measure import StepFile, mm, overlap, rounds, solids_of, span

# Orders that give the very same recipes, as the two editions mostly do, are built once.
_DISTINCT = {model_of(order).geometry: order for code in clutchcad.codes() for order in all_orders(code)}
every_shape = pytest.mark.parametrize(
    "part", [clutchcad.Part(order) for order in _DISTINCT.values()], ids=lambda p: p.name
)


@every_shape
def test_components_are_valid_and_do_not_overlap(part):
    solids = solids_of(part)
    for solid in solids.values():
        assert solid.ShapeType() == "Solid"
        assert solid.isValid()
        assert {face.geomType() for face in solid.Faces()} <= {"PLANE", "CYLINDER", "CONE", "TORUS", "SPHERE"}
    assert not overlap(list(solids.values()))
    assert list(solids) == [each["name"] for each in part.info()["components"]]
    members = {each["member"] for each in part.info()["components"]}
    assert members == {None, *part.ratings["inertia_kgm2"]}


def test_overlap_is_seen():
    block = cq.Solid.makeBox(10, 10, 10)
    assert overlap([block, block.translate((9.999, 0, 0))])
    assert overlap([block, cq.Solid.makeBox(1, 1, 1, (2, 2, 2))])
    assert not overlap([block, block.translate((10, 0, 0))])


@every_shape
def test_envelope_is_one_solid_that_contains_the_part(part, tmp_path):
    (envelope,) = StepFile(part.export(tmp_path / "envelope.step", "envelope")).solids.values()
    components = list(solids_of(part).values())
    assert envelope.isValid()
    assert len(envelope.Shells()) == 1
    assert len(envelope.Faces()) < sum(len(each.Faces()) for each in components) / 1.5
    for axis in "xyz":
        assert span(envelope, along=axis) == span(*components, along=axis)
    for component in components:
        assert sum(piece.Volume() for piece in component.cut(envelope).Solids()) < 1e-6


@every_shape
@pytest.mark.parametrize("detail", ["full", "envelope"])
def test_interfaces_are_where_the_solid_has_them(part, detail):
    solids = list(solids_of(part, detail).values())
    faces = [each for solid in solids for each in rounds(solid)]

    def filled(point):
        return any(solid.isInside(point) for solid in solids)

    def has_round(diameter, point, axis, hole):
        return any(
            (each.diameter, each.hole) == (mm(diameter), hole)
            and each.direction.cross(axis).Length < 1e-6
            and (each.point - point).cross(axis).Length < 1e-4
            for each in faces
        )

    for name, interface in part.interfaces.items():
        origin, axis, up = (cq.Vector(vector) for vector in (interface.origin, interface.axis, interface.up))
        assert (mm(axis.Length), mm(up.Length), mm(axis.dot(up))) == (1, 1, 0), name
        side, radius = up.cross(axis), interface.size / 2
        inside, outside = origin - axis * 0.02, origin + axis * 0.02
        if interface.kind == "slot":
            assert [filled(inside + up * 0.1 + side * (radius + off)) for off in (-0.02, 0.02)] == [False, True]
            assert filled(inside - up * 0.02)
            assert [
                filled(inside + side * (radius + 0.02) + up * (interface.length + off)) for off in (-0.02, 0.02)
            ] == [True, False]
        elif interface.kind == "thread":
            drill = part.dimensions[f"{name.rpartition('_')[0]}_drill"].value
            assert has_round(drill, origin, axis, hole=True), name
            assert not any(filled(origin * (1 - n / 20) + cq.Vector(0, 0, origin.z * n / 20)) for n in range(20)), name
            assert [filled(point + up * (drill / 2 + 0.02)) for point in (inside, outside)] == [True, False], name
        else:
            hole = interface.kind in ("bore", "recess")
            assert has_round(interface.size, origin, axis, hole), name
            rim = side * (radius + (0.02 if hole else -0.02))
            assert [filled(point + rim) for point in (inside, outside)] == [True, False], name
            if hole and interface.depth:
                assert not any(
                    filled(origin - axis * (interface.depth * n / 8 - 0.02) + side * (radius - 0.02)) for n in range(9)
                )
        if keyway := interface.keyway:
            for along in (0.02, interface.depth - 0.02):
                corner = origin - axis * along + side * (keyway.width / 2 - 0.02) + up * (radius + keyway.depth - 0.02)
                assert [filled(corner + off * 0.04) for off in (cq.Vector(), up, side)] == [False, True, True], name
        for centre in part.info()["interfaces"][name].get("bolts", {}).get("centres_mm", []):
            assert has_round(interface.bolts.diameter, cq.Vector(*centre), axis, hole=True), name
            assert not filled(cq.Vector(*centre) - axis * 0.02), name
        for centre in part.info()["interfaces"][name].get("relief", {}).get("centres_mm", []):
            top = cq.Vector(*centre) + axis * interface.relief_depth
            assert [filled(top + axis * off) for off in (-0.02, 0.02)] == [True, False], name


@every_shape
@pytest.mark.parametrize("detail", ["full", "envelope"])
def test_stl_is_watertight_and_has_the_volume(part, detail, tmp_path):
    mesh = trimesh.load(part.export(tmp_path / "part.stl", detail))
    assert mesh.is_watertight
    assert mesh.is_winding_consistent
    assert mesh.volume == pytest.approx(sum(solid.Volume() for solid in solids_of(part, detail).values()), rel=0.01)
