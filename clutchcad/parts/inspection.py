"""Tests on shape recipes that need no CAD kernel."""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise
from typing import assert_never

from clutchcad.parts.frames import local_point
from clutchcad.parts.shapes import Box, Cylinder, Placed, Prism, Revolve, Shape, Solid, Vector, bend, dot

_EPSILON = 1e-9


def contains(shape: Shape, point: Vector) -> bool:
    """Return whether the point lies inside the shape. For a point on the surface the result may be either."""
    x, y, z = point
    match shape:
        case Placed(inner, frame):
            return contains(inner, local_point(frame, point))
        case Solid(add, cut):
            return any(contains(each, point) for each in add) and not any(contains(each, point) for each in cut)
        case Revolve(outline):
            return outline[0][1] < z < outline[-1][1] and _in_polygon(outline, math.hypot(x, y), z)
        case Cylinder(diameter, base, direction, length):
            offset = _minus(point, base)
            along = dot(offset, direction)
            return 0 < along < length and dot(offset, offset) - along**2 < diameter**2 / 4
        case Box(low, high):
            return all(start < at < end for start, at, end in zip(low, point, high, strict=True))
        case Prism(corners, start, end):
            return start < z < end and _in_polygon(corners, x, y) and not _rounded_off(corners, complex(x, y))
        case _:
            assert_never(shape)


def well_formed(shape: Shape) -> bool:
    """Return whether every primitive has a thickness and is not inside out, which the kernel does not always check."""
    match shape:
        case Placed(inner, _):
            return well_formed(inner)
        case Solid(add, cut):
            return all(map(well_formed, (*add, *cut)))
        case Revolve(((bore, start), *rims, (_, end))):
            onward = all(second >= first - _EPSILON for (_, first), (_, second) in pairwise(rims))
            return onward and end > start + _EPSILON and 0 <= bore < min(radius for radius, _ in rims) - _EPSILON
        case Cylinder(diameter, _, _, length):
            return min(diameter, length) > _EPSILON
        case Box(low, high):
            return min(_minus(high, low)) > _EPSILON
        case Prism(corners, start, end):
            bends = [bend(corners, n) for n in range(len(corners))]
            fits = all(
                one.reach + other.reach <= abs(other.corner - one.corner) + _EPSILON
                for one, other in pairwise([*bends, bends[0]])
            )
            area = sum(x0 * y1 - x1 * y0 for (x0, y0, _), (x1, y1, _) in pairwise([*corners, corners[0]]))
            return fits and min(area, end - start) > _EPSILON and all(radius >= 0 for _, _, radius in corners)
    return False


def _minus(one: Vector, other: Vector) -> Vector:
    return one[0] - other[0], one[1] - other[1], one[2] - other[2]


def _in_polygon(polygon: Sequence[Sequence[float]], x: float, y: float) -> bool:
    """Return whether a point is inside the polygon: a ray from it then crosses the outline an odd number of times."""
    inside = False
    for (x0, y0, *_), (x1, y1, *_) in pairwise([*polygon, polygon[0]]):
        if (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0):
            inside = not inside
    return inside


def _rounded_off(corners: Sequence[Vector], point: complex) -> bool:
    """Return whether the point lies in the material that rounding takes off a corner."""
    for n, (_, _, radius) in enumerate(corners):
        if radius:
            corner, _, _, _, centre, reach = bend(corners, n)
            beside_arc = abs(cmath.phase((point - centre) / (corner - centre))) < math.atan2(reach, radius)
            if beside_arc and abs(point - centre) > radius:
                return True
    return False
