"""Screws, nuts, tools and cables as solids, to try whether they fit a part.

The sizes are typed from the standards, and not read from the product's table.
"""

import math
from typing import NamedTuple

from clutchcad.parts.frames import rotated
from clutchcad.parts.shapes import Frame, Placed, Prism, dot, polar, ring
from soundness import collide

OFF = 0.02
"""Tools keep this far from the face that the screw bears on."""


class Screw(NamedTuple):
    size: float
    head: float
    key: float
    key_arm: float
    across_flats: float
    nut: float
    thin_nut: float


# By the largest hole: ISO 4762 (a head is as high as its thread is wide), ISO 2936, ISO 4032 and ISO 4035.
SCREWS = {
    3.9: Screw(3, 5.5, 2.5, 18, 5.5, 2.4, 1.8),
    4.9: Screw(4, 7, 3, 20, 7, 3.2, 2.2),
    5.9: Screw(5, 8.5, 4, 25, 8, 4.7, 2.7),
    8: Screw(6, 10, 5, 28, 10, 5.2, 3.2),
    10: Screw(8, 13, 6, 32, 13, 6.8, 4),
    13: Screw(10, 16, 8, 36, 16, 8.4, 5),
    15: Screw(12, 18, 10, 40, 18, 10.8, 6),
    18: Screw(16, 24, 14, 56, 24, 14.8, 8),
    22: Screw(20, 30, 17, 63, 30, 18, 10),
}
CHEESE_HEADS = {"M2": (3.8, 1.4), "M2.5": (4.5, 1.8), "M3": (5.5, 2)}
"""ISO 1207: diameter and height."""
CORNERS = 2 / math.sqrt(3)


def screw_for(hole):
    return next(screw for largest, screw in SCREWS.items() if hole <= largest)


def rod(diameter, length, start=OFF):
    return ring(0, diameter, start, length)


def fan(reach, start, end, width=0):
    """What a handle along +Y sweeps in the 60° that turn a hexagon by one flat."""
    x, y, _ = polar(reach, 60)
    root = ((-width / 2, 0, 0), (width / 2, 0, 0)) if width else ((0, 0, 0),)
    return Prism((*root, (x + width / 2, y, 0), (-x - width / 2, y, 0)), start, end)


class Hole:
    """The back of a through hole. The frame's axis points away from the mating face, and its `up` outward."""

    def __init__(self, shapes, centre, axis, depth, middle):
        back = tuple(-part + 0.0 for part in axis)
        outward = tuple(a - b for a, b in zip(centre, middle, strict=True))
        length = math.sqrt(dot(outward, outward))
        self.frame = Frame(centre, back, tuple(part / length for part in outward)).moved(depth)
        self.shapes = shapes

    def free(self, tool, turn=0):
        placed = Placed(tool, rotated(self.frame, turn))
        return not any(collide(shape, placed) for shape in self.shapes)

    def swings(self, handle):
        return any(self.free(handle, turn) for turn in (0, 30, -30, 60, -60))

    def takes_socket_screw(self, screw):
        """A screw twice as long as it is thick must go in, and a straight driver or a hexagon key must reach it."""
        if not self.free(rod(screw.head, 3 * screw.size - OFF)):
            return False
        top, key = screw.size + screw.key_arm + screw.key / 2, CORNERS * screw.key
        return self.free(rod(key, 150)) or (
            self.free(rod(key, top)) and self.swings(fan(3 * screw.key_arm, top - screw.key, top))
        )

    def takes_hexagon(self, screw, height):
        """A hexagon must turn, and an open spanner must reach it from the side."""
        spanner = fan(8 * screw.across_flats, OFF, min(height, screw.thin_nut), 2 * screw.across_flats)
        return self.free(rod(CORNERS * screw.across_flats, height)) and self.swings(spanner)
