"""Bores, keyways, bolt circles and set screws. One object gives both the cutter and the interface's data."""

import math
from dataclasses import dataclass

from clutchcad.parts.shapes import OVERSHOOT, Box, Cylinder, Shape, Vector, polar, radial, ring


@dataclass(frozen=True)
class Keyway:
    """In a bore, facing +Y."""

    width: float
    depth: float
    """t2: from the far side of the bore to the keyway's floor is the diameter plus this."""
    key_height: float
    tolerance: str
    standard: str


@dataclass(frozen=True)
class Bore:
    diameter: float
    keyway: Keyway | None = None

    def cutters(self, start: float, end: float) -> tuple[Shape, ...]:
        hole = ring(0, self.diameter, start, end)
        if self.keyway is None:
            return (hole,)
        half = self.keyway.width / 2
        return hole, Box((-half, 0, start), (half, self.diameter / 2 + self.keyway.depth, end))


@dataclass(frozen=True)
class HoleCircle:
    """Evenly spaced holes along Z."""

    circle: float
    count: int
    diameter: float
    angle: float
    """Of the first hole, in degrees about the part's +Z, from +X toward +Y."""

    def centres(self, z: float) -> tuple[Vector, ...]:
        return tuple(polar(self.circle / 2, self.angle + 360 * n / self.count, z) for n in range(self.count))

    def cylinders(self, start: float, end: float) -> tuple[Shape, ...]:
        return tuple(Cylinder(self.diameter, centre, (0, 0, 1), end - start) for centre in self.centres(start))


@dataclass(frozen=True)
class SetScrews:
    """Radial tapped holes, modelled at their tap drill's size."""

    drill: float
    z: float
    angles: tuple[float, ...]

    def cutters(self, bore: float, outside: float) -> tuple[Shape, ...]:
        # Begin just inside the bore: holes that ran to the axis would cut each other there.
        inner = 0.9 * math.sqrt(bore**2 - self.drill**2) / 2
        return tuple(radial(self.drill, angle, self.z, inner, outside / 2 + OVERSHOOT) for angle in self.angles)
