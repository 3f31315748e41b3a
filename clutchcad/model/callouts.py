"""What a drawing dimensions: which figure of the sheet, and where on the part. No view or paper is chosen here.

A callout holds no figure, only its name. The drawing looks for the model's own lines where that figure says they are.
`before` and `after` are words around it, in which `{name}` stands for another figure.
"""

from typing import NamedTuple

from clutchcad.parts.shapes import Frame, Vector


class Length(NamedTuple):
    """From a point, along X, Y or Z."""

    name: str
    start: Vector
    along: Vector
    inside: bool = False
    """Whether only the section shows it."""
    guessed: bool = False
    """Whether it is a guess that the figure applies here, whatever its own basis."""


class Diameter(NamedTuple):
    """About the frame's axis, at its origin."""

    name: str
    frame: Frame
    face_on: bool = False
    """Whether to point at its circle, and not across its sides."""
    after: str = ""


class Holes(NamedTuple):
    """The `bolts` of an interface. `name` is their size or thread, and the next three name figures too."""

    name: str
    circle: str
    number: str
    angle: str
    interface: str
    after: str = ""


class Note(NamedTuple):
    """An arrow to a point on the part's lines, in the first view that shows it or the one that it is `facing`."""

    name: str
    point: Vector
    before: str = ""
    after: str = ""
    facing: Vector | None = None


Callout = Length | Diameter | Holes | Note


def axial(name: str, z: float, sense: int = 1, *, inside: bool = False) -> Length:
    """Along Z; with a `sense` of -1, backward."""
    return Length(name, (0, 0, z), (0, 0, sense), inside)


def ahead(name: str, frame: Frame) -> Length:
    return Length(name, frame.origin, frame.axis)


def behind(name: str, frame: Frame, *, inside: bool = False) -> Length:
    x, y, z = frame.axis
    return Length(name, frame.origin, (-x, -y, -z), inside)


def across(name: str, width: float, y: float, z: float) -> Length:
    """Along X, evenly to both sides."""
    return Length(name, (-width / 2, y, z), (1, 0, 0))


def around(name: str, z: float) -> Diameter:
    return Diameter(name, Frame((0, 0, z)))
