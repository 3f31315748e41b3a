"""What a series tells the sizing methods about a type code, beyond its ratings."""

from collections.abc import Mapping
from enum import Enum, auto
from types import MappingProxyType
from typing import NamedTuple

from clutchcad.core import Value
from clutchcad.model.tables import Cell

CLUTCH, BRAKE = "clutch", "brake"


class Method(Enum):
    """How a catalogue finds the size."""

    VDI_2241 = auto()
    HOURLY_WORK = auto()
    """Friction units, by a speed factor and the work in one switching and in an hour."""
    PARTICLE = auto()
    GEARBOX = auto()


class Sizing(NamedTuple):
    line: str
    """Its units differ in size alone. Codes of one line and size are rated alike."""
    size: str
    functions: tuple[str, ...] = (CLUTCH, BRAKE)
    driven: tuple[str, ...] = ()
    """The members whose inertia is started and stopped with the load."""
    table: Mapping[str, Cell] = MappingProxyType({})
    """What the method reads and is no rating: speed factors, or a gearbox's ratios."""
    note: str = ""
    loose: bool = False
    """Whether it is the inside of another line's units, which are then offered first."""


class BearingShaft(NamedTuple):
    """A shaft end whose permitted force goes with the life of its bearings."""

    line: str
    size: str
    max_speed: Value
    radial: Value
    most: Value
    """The radial force that no life or speed allows more than."""
    axial: Value | None
    rated_for: tuple[float, float] | None
    """The rpm and hours at which `radial` holds, if they are known."""


class TabledShaft(NamedTuple):
    """A shaft end whose permitted forces are printed by speed, with factors for their direction and position."""

    line: str
    size: str
    max_speed: Value
    forces: Mapping[str, Cell]
    factors: Mapping[str, Cell]
    open_ended: bool
    """Whether the forces for the highest printed speed hold above it too."""
    caveat: str


Shaft = BearingShaft | TabledShaft
