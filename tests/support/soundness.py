"""Checks that hold for the components of any part."""

import re
from functools import cache
from itertools import combinations

import cadquery as cq
import pytest
import trimesh

import samples
from clutchcad.exports import brep
from clutchcad.kernel import occt
from clutchcad.parts.shapes import Placed, Solid
from measure import overlap, span


@cache
def checked(recipe):
    solid = cq.Shape.cast(occt.solid(recipe))
    assert solid.ShapeType() == "Solid"
    assert solid.isValid()
    assert_finite(solid)
    assert {face.geomType() for face in solid.Faces()} <= {"PLANE", "CYLINDER", "CONE", "TORUS", "SPHERE"}
    return solid.Volume(), [span(solid, along=axis) for axis in "xyz"]


@cache
def collide(first, second):
    boxes = (checked(recipe)[1] for recipe in (first, second))
    if any(min(one[1], other[1]) <= max(one[0], other[0]) for one, other in zip(*boxes, strict=True)):
        return False
    return overlap([cq.Shape.cast(occt.solid(recipe)) for recipe in (first, second)])


def assert_finite(solid):
    """FreeCAD saves numbers without an exponent, and FreeCAD 1.1 cannot read a very long one."""
    assert not re.search(rb"e\+(?!0[0-6]\b)", brep.text(solid.wrapped))


def blocks(shape, hole):
    """Most holes are cut from the only component near them, which settles it without the kernel."""
    if isinstance(shape, Placed) and isinstance(hole, Placed) and shape.frame == hole.frame:
        return blocks(shape.shape, hole.shape)
    return not (isinstance(shape, Solid) and hole in shape.cut) and collide(shape, hole)


def check_components(part):
    """Returns their volume, and their extent along each axis."""
    components = samples.geometry(part._order).finished()
    assert len({each.name for each in components}) == len(components)
    assert {each.member for each in components} - {None} == set(part.ratings["inertia_kgm2"])
    assert [
        (one.name, other.name) for one, other in combinations(components, 2) if collide(one.shape, other.shape)
    ] == []
    volumes, boxes = zip(*(checked(each.shape) for each in components), strict=True)
    return sum(volumes), [
        (min(low for low, _ in axis), max(high for _, high in axis)) for axis in zip(*boxes, strict=True)
    ]


def check_stl(path, volume):
    mesh = trimesh.load(path)
    assert mesh.is_watertight
    assert mesh.is_winding_consistent
    assert mesh.volume == pytest.approx(volume, rel=0.01)
