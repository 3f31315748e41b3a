"""Components, and the sections that a family stacks along the axis."""

from dataclasses import dataclass, replace
from enum import Enum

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


@dataclass(frozen=True)
class Component:
    """One solid of a part."""

    name: str
    shape: Shape
    colour: Colour
    member: str | None = None
    """The rotating member that it turns with, named as in the inertia ratings; None if it stands."""
    sketched: bool = False
    """Whether its form between its outermost sizes is our own sketch, which no dimension describes."""
    uncut: bool = False
    """Whether a section shows it from outside, as is usual for shafts, keys and what is bought whole."""


@dataclass(frozen=True)
class ComponentGroup:
    """Some components, with their share of the envelope: all sections' outlines, less all their openings."""

    components: tuple[Component, ...] = ()
    outline: tuple[Shape, ...] = ()
    """Together these contain the components."""
    openings: tuple[Shape, ...] = ()
    """The holes that a designer uses. No component may reach into one."""

    def __add__(self, other: "ComponentGroup") -> "ComponentGroup":
        return ComponentGroup(
            self.components + other.components, self.outline + other.outline, self.openings + other.openings
        )

    def placed(self, frame: Frame) -> "ComponentGroup":
        return ComponentGroup(
            tuple(replace(each, shape=Placed(each.shape, frame)) for each in self.components),
            tuple(Placed(shape, frame) for shape in self.outline),
            tuple(Placed(shape, frame) for shape in self.openings),
        )

    def prefixed(self, prefix: str) -> "ComponentGroup":
        return replace(self, components=tuple(replace(each, name=prefix + each.name) for each in self.components))

    def closed(self) -> "ComponentGroup":
        """For a section whose holes the maker has used, so that they are no openings of the envelope."""
        return replace(self, openings=())

    def envelope(self) -> Component:
        return Component("body", Solid(self.outline, self.openings), Colour.STEEL)
