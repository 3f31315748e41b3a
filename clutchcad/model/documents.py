"""What a file holds, apart from its format: a set of named bodies, a drilling template, or advice on mounting."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from clutchcad.core import Basis
from clutchcad.parts.component import Component

Attributes = Mapping[str, float | str]


class Advice(NamedTuple):
    """A fit, a key or a screw that is recommended for what mates with an interface."""

    interface: str
    what: str
    choice: str
    basis: Basis


@dataclass(frozen=True)
class BodySet:
    """Named, coloured solids with the texts that describe them."""

    name: str
    """In ASCII and without spaces. It differs for every shape."""
    title: str
    marks: tuple[str, ...]
    """The labels that the file must carry, even in a format that has room for little else."""
    components: tuple[Component, ...]
    attributes: Attributes
    body_attributes: Mapping[str, Attributes] = field(default_factory=dict)
    """The attributes of single bodies, by name. Bodies with the same `designation` are the same standard part."""


class TemplateLayer(StrEnum):
    """A layer of a drilling template, by what the workshop does with it."""

    OUTLINE = "OUTLINE"
    """Cut through: the plate's edge, the shaft's opening and any windows."""
    HOLES = "HOLES"
    """Drill through."""
    TAPPED = "TAPPED"
    """Drill through at this size, and tap."""
    CENTRING = "CENTRING"
    """Turn or mill to a tolerance."""
    POCKETS = "POCKETS"
    """Sink to a depth."""


class Contour(NamedTuple):
    """A circle or a rectangle of a template, with its centre as x + iy."""

    layer: TemplateLayer
    centre: complex
    size: complex
    """The width + i height of a rectangle. For a circle it is the diameter, with no imaginary part."""
    text: str = ""
    """What to make, for the legend. Contours with the same text are counted."""

    @property
    def half(self) -> complex:
        """The vector from the centre to the upper right corner of the bounding box."""
        return complex(self.size.real, self.size.imag or self.size.real) / 2


@dataclass(frozen=True)
class DrillingTemplate:
    """The face of a plate as seen from the part, 1:1 in mm."""

    title: str
    contours: tuple[Contour, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
