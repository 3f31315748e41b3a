"""The data that a series gives the sizing methods about a type code, besides its ratings."""

from collections.abc import Mapping
from enum import Enum, auto
from types import MappingProxyType
from typing import NamedTuple

from clutchcad.core import Value
from clutchcad.model.tables import Cell

CLUTCH, BRAKE = "clutch", "brake"


class Method(Enum):
    """The calculation by which a catalogue selects the size."""

    VDI_2241 = auto()
    HOURLY_WORK = auto()
    """Friction units are sized by a speed factor, and by the work in one switching and in an hour."""
    PARTICLE = auto()
    GEARBOX = auto()


class ProvenHeat(NamedTuple):
    """A duty that the catalogue permits for one size, where the limit itself is lost."""

    work: float
    """The friction work of each operation, in J."""
    cycles: float
    holds: bool
    """Whether this unit sheds at least as much heat as that size. If not, the duty serves only for comparison."""
    note: str


class Sizing(NamedTuple):
    """What `select` needs to know about a clutch, a brake or a gearbox."""

    line: str
    """The line, whose units differ in size alone. Codes of one line and size are rated alike."""
    size: str
    functions: tuple[str, ...] = (CLUTCH, BRAKE)
    driven: tuple[str, ...] = ()
    """The members whose inertia is started and stopped with the load."""
    table: Mapping[str, Cell] = MappingProxyType({})
    """The values that the method reads besides the ratings: speed factors, or a gearbox's ratios."""
    note: str = ""
    loose: bool = False
    """Whether this is a loose element of another line's housed units, which are then offered first."""
    body_assumed: bool = False
    """Whether its outline is estimated, so that an equal unit with published dimensions is offered first."""
    proven_heat: ProvenHeat | None = None
    proven_speed: Value | None = None
    """A speed that is known to be permitted, where the highest is not printed."""


class BearingShaft(NamedTuple):
    """A shaft end whose permitted force depends on the life of its bearings."""

    line: str
    size: str
    max_speed: Value
    radial: Value
    most: Value
    """The upper limit of the radial force, at any life and speed."""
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
