"""Shaft ends, solid and hollow. The shoulder or the bore's mouth is at z = 0, and the journal runs back toward -Z."""

import math
from dataclasses import dataclass

from clutchcad.parts.chamfers import chamfered
from clutchcad.parts.component import Colour, Component, ComponentGroup
from clutchcad.parts.holes import Bore, Keyway
from clutchcad.parts.shapes import Revolve, Shape, Solid, ring, stepped, tapered, upright

_COUNTERSINK = math.radians(60)


@dataclass(frozen=True)
class Journal:
    """The part of a shaft that lies within the housing."""

    diameter: float
    length: float


@dataclass(frozen=True)
class CentreHole:
    drill: float
    depth: float
    mouth: float

    def cutter(self, end: float) -> Revolve:
        sunk = (self.mouth - self.drill) / 2 / math.tan(_COUNTERSINK / 2)
        return tapered((self.drill, end - self.depth), (self.drill, end - sunk), (self.mouth, end))


@dataclass(frozen=True)
class ShaftEnd:
    diameter: float
    length: float
    keyway: Keyway
    key_start: float
    key_length: float
    centre_hole: CentreHole | None = None

    def key(self) -> Shape:
        """Return the round-ended key (DIN 6885 form A). The key fills its keyway, so it also serves to cut it."""
        half, floor = self.keyway.width / 2, self.diameter / 2 - self.keyway.depth
        top, end = floor + self.keyway.key_height, self.key_start + self.key_length
        return upright((-half, floor, self.key_start), (half, top, end), half)


def shaft(end: ShaftEnd, journal: Journal, member: str) -> ComponentGroup:
    """Return a solid shaft with its key."""
    tip = (end.diameter, end.length)
    body = chamfered(stepped(-journal.length, (journal.diameter, 0), tip), tip)
    key = end.key()
    holes = (end.centre_hole.cutter(end.length),) if end.centre_hole else ()
    return ComponentGroup(
        (
            Component("shaft", Solid((body,), (key, *holes)), Colour.STEEL, member, uncut=True),
            Component("key", key, Colour.DARK_STEEL, member, uncut=True),
        ),
        (body, key),
        holes,
    )


def hollow_shaft(bore: Bore, depth: float, journal: Journal, member: str) -> ComponentGroup:
    """Return a hollow shaft. The bore is blind, unless it is as deep as the journal is long."""
    body, hole = ring(0, journal.diameter, -journal.length, 0), bore.cutters(-depth, 0, blind=depth < journal.length)
    return ComponentGroup((Component("shaft", Solid((body,), hole), Colour.STEEL, member),), (body,), hole)
