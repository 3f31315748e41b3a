"""Where a part meets the designer's own."""

from dataclasses import dataclass
from enum import StrEnum

from clutchcad.core import Basis
from clutchcad.parts.holes import Centring, FootHoles, HoleCircle, Keyway
from clutchcad.parts.shapes import UP, Frame, Vector
from clutchcad.standards import iso286


class InterfaceKind(StrEnum):
    BORE = "bore"
    RECESS = "recess"
    FLANGE = "flange"
    BOSS = "boss"
    SLOT = "slot"
    THREAD = "thread"
    CABLE = "cable"
    SHAFT = "shaft"
    FEET = "feet"
    CONNECTOR = "connector"


JOURNALS = (InterfaceKind.SHAFT, InterfaceKind.BORE)
"""Those that carry the torque."""


@dataclass(frozen=True)
class Interface:
    """A frame with its data, in the part's coordinates and in mm."""

    kind: InterfaceKind
    meaning: str
    origin: Vector
    """On the mating face, at the mouth of a hole, or at the shoulder of a shaft."""
    axis: Vector
    """Out of the part, toward what mates with it."""
    size: float
    """The nominal diameter; of a slot, the width; of feet, that of their holes."""
    up: Vector = UP
    """Square to the axis: toward a keyway, or toward the open end of a slot."""
    tolerance: str = ""
    depth: float | None = None
    """How far it reaches from the origin against the axis; None if that is not known."""
    length: float | None = None
    """Of a slot, from its floor at the origin to its open end; of a shaft, from its shoulder to its end."""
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
    centring: Centring | None = None
    tapped: bool = False
    """Whether `bolts` are tapped with `thread`, and modelled at their tap drill's size."""
    foot_holes: FootHoles | None = None
    """Around the origin."""

    def centres(self, holes: HoleCircle) -> tuple[Vector, ...]:
        """Of `bolts` or `relief`, on the mating face."""
        x, y, z = map(abs, self.axis)
        frame = Frame(self.origin, (x, y, z), self.up)
        return tuple(frame.point(*centre) for centre in holes.centres(0))

    @property
    def limits(self) -> iso286.Limits | None:
        return iso286.known_limits(self.size, self.tolerance)


def frame_of(interface: Interface) -> Frame:
    return Frame(interface.origin, interface.axis, interface.up)
