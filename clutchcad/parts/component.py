"""Components, and the groups of them that a family stacks along the axis."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum

from clutchcad.parts.chamfers import finished
from clutchcad.parts.hulls import box_around, in_thirds, near
from clutchcad.parts.shapes import Frame, Placed, Shape, Solid


class Colour(Enum):
    """sRGB, 0 to 255. The colours tell components apart; they are not the makers' finishes."""

    STATOR = (72, 98, 133)
    STEEL = (158, 163, 170)
    DARK_STEEL = (98, 102, 110)
    ALUMINIUM = (214, 218, 224)
    COPPER = (196, 112, 56)
    BRONZE = (200, 166, 84)
    LINING = (105, 74, 52)
    RUBBER = (36, 36, 38)
    HOUSING = (126, 146, 168)
    CASTING = (104, 124, 118)
    MOTOR = (58, 104, 160)
    CUTTER = (204, 72, 64)
    KEEP_OUT = (240, 190, 60)


@dataclass(frozen=True)
class Component:
    """One solid of a part."""

    name: str
    shape: Shape
    colour: Colour
    member: str | None = None
    """The rotating member that it belongs to, named as in the inertia ratings; None if it is stationary."""
    sketched: bool = False
    """Whether only its outermost sizes are dimensions, and the form between them is an estimate."""
    uncut: bool = False
    """Whether a section view leaves it uncut, as is usual for shafts, keys and bought-in parts."""


@dataclass(frozen=True)
class FreeSpace:
    """A space that the designer must leave free, such as that above a lid. Its size is an estimate."""

    name: str
    shape: Shape
    purpose: str
    """It completes the words "the space", as in "to take off the lid"."""


@dataclass(frozen=True)
class ComponentGroup:
    """Components with their share of the part's envelope, which is all outlines minus all openings."""

    components: tuple[Component, ...] = ()
    outline: tuple[Shape, ...] = ()
    """Simple shapes that together contain the components."""
    openings: tuple[Shape, ...] = ()
    """The holes that a designer uses. No component may reach into one."""
    chamfer: float = 0
    """The size of the chamfers in `finished`. It is set once the part is complete."""
    free_spaces: tuple[FreeSpace, ...] = ()

    def __add__(self, other: "ComponentGroup") -> "ComponentGroup":
        return ComponentGroup(
            self.components + other.components,
            self.outline + other.outline,
            self.openings + other.openings,
            free_spaces=self.free_spaces + other.free_spaces,
        )

    def placed(self, frame: Frame) -> "ComponentGroup":
        return ComponentGroup(
            tuple(replace(each, shape=Placed(each.shape, frame)) for each in self.components),
            tuple(Placed(shape, frame) for shape in self.outline),
            tuple(Placed(shape, frame) for shape in self.openings),
            free_spaces=tuple(replace(each, shape=Placed(each.shape, frame)) for each in self.free_spaces),
        )

    def prefixed(self, prefix: str) -> "ComponentGroup":
        return replace(
            self,
            components=tuple(replace(each, name=prefix + each.name) for each in self.components),
            free_spaces=tuple(replace(each, name=prefix + each.name) for each in self.free_spaces),
        )

    def closed(self) -> "ComponentGroup":
        """Return the group without its openings, for holes that the maker has already used."""
        return replace(self, openings=())

    def finished(self) -> tuple[Component, ...]:
        """Return the components with their chamfers."""
        return tuple(replace(each, shape=finished(each.shape, self.chamfer)) for each in self.components)

    @property
    def size(self) -> tuple[float, ...]:
        """The overall size along X, Y and Z.

        Hulls ignore what is cut away, so both the components and the outline give upper bounds, and the smaller counts.
        """
        return tuple(map(min, _extent([each.shape for each in self.components]), _extent(self.outline)))

    def envelope(self) -> Component:
        """Return the outline minus the openings, as one component."""
        groups = (Solid(each, tuple(near(self.openings, box_around(each)))) for each in in_thirds(self.outline))
        return Component("body", Solid(tuple(groups)), Colour.STEEL)


def _extent(shapes: Sequence[Shape]) -> list[float]:
    box = box_around(shapes)
    return [box.high[n] - box.low[n] for n in range(3)]
