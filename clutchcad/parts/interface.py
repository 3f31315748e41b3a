"""Where a part meets the designer's own."""

from dataclasses import dataclass
from enum import StrEnum

from clutchcad.basis import Basis
from clutchcad.parts.holes import HoleCircle, Keyway
from clutchcad.parts.shapes import Vector
from clutchcad.standards import iso286

FORWARD: Vector = (0, 0, 1)
BACKWARD: Vector = (0, 0, -1)
UP: Vector = (0, 1, 0)


class InterfaceKind(StrEnum):
    BORE = "bore"
    RECESS = "recess"
    FLANGE = "flange"
    BOSS = "boss"
    SLOT = "slot"
    THREAD = "thread"
    CABLE = "cable"


@dataclass(frozen=True)
class Interface:
    """A frame with its data, in the part's coordinates and in mm."""

    kind: InterfaceKind
    meaning: str
    origin: Vector
    """On the mating face, or at the mouth of a hole."""
    axis: Vector
    """Out of the part, toward what mates with it."""
    size: float
    """The nominal diameter; of a slot, the width."""
    up: Vector = UP
    """Square to the axis: toward a keyway, or toward the open end of a slot."""
    tolerance: str = ""
    depth: float | None = None
    """How far it reaches from the origin against the axis; None if that is not known."""
    length: float | None = None
    """Of a slot, from its floor at the origin to its open end."""
    shaft_tolerance: str = ""
    """The class that the maker recommends for the shaft."""
    keyway: Keyway | None = None
    bolts: HoleCircle | None = None
    thread: str = ""
    """Of a tapped hole, or of the screws that go through `bolts`."""
    relief: HoleCircle | None = None
    """Holes that the mating part needs, at least `relief_depth` deep."""
    relief_depth: float | None = None
    basis: Basis = Basis.PRINTED
    dimensions: tuple[str, ...] = ()
    """The names of the dimensions that it rests on."""
    assumed: tuple[str, ...] = ()
    """Those of them that are assumed."""
    notes: tuple[str, ...] = ()
    """Their corrections and doubts."""

    @property
    def limits(self) -> iso286.Limits | None:
        return iso286.limits(self.size, self.tolerance) if self.tolerance else None
