"""Shapes as immutable, hashable recipes, so that describing a part needs no kernel and equal shapes are built once."""

import math
from dataclasses import dataclass

Vector = tuple[float, float, float]

OVERSHOOT = 1.0
"""How far a cutter reaches past a curved surface, in mm, so that its end does not just graze it."""


@dataclass(frozen=True)
class Turned:
    """A closed outline of (radius, z) points, revolved about Z."""

    outline: tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Cylinder:
    diameter: float
    base: Vector
    direction: Vector
    length: float


@dataclass(frozen=True)
class Box:
    low: Vector
    high: Vector


@dataclass(frozen=True)
class Solid:
    """The union of `add`, less all of `cut`."""

    add: tuple["Shape", ...] = ()
    cut: tuple["Shape", ...] = ()


@dataclass(frozen=True)
class Placed:
    """A shape moved along Z; if `flipped`, first turned half round about Y, so that +Y stays up."""

    shape: "Shape"
    z: float
    flipped: bool = False


Shape = Turned | Cylinder | Box | Solid | Placed


def turned(start: float, *steps: tuple[float, float], bore: float = 0) -> Turned:
    """A stepped body that begins at z = `start`. Each step is a diameter and the z at which it ends."""
    outline = [(bore / 2, start)]
    for diameter, end in steps:
        outline += [(diameter / 2, outline[-1][1]), (diameter / 2, end)]
    outline.append((bore / 2, outline[-1][1]))
    return Turned(tuple(outline))


def ring(inner: float, outer: float, start: float, end: float) -> Turned:
    return turned(start, (outer, end), bore=inner)


def polar(radius: float, angle: float, z: float = 0) -> Vector:
    """The point at an angle about +Z, in degrees from +X toward +Y."""
    turn = math.radians(angle)
    # Rounding makes the quarter turns exact; adding zero turns -0.0 into 0.0.
    return round(radius * math.cos(turn), 12) + 0.0, round(radius * math.sin(turn), 12) + 0.0, z


def radial(diameter: float, angle: float, z: float, inner: float, outer: float) -> Cylinder:
    """A cylinder that points away from the axis, between two radii."""
    return Cylinder(diameter, polar(inner, angle, z), polar(1, angle), outer - inner)
