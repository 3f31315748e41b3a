"""What a check is asked to do, whether by arguments or by a plan. No CAD kernel."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from clutchcad.core import InputError, normalise, one_of, quoted, reported
from clutchcad.core.numbers import read_number
from clutchcad.mating.specs import Spec
from clutchcad.model import Model, frame_of
from clutchcad.parts.frames import aimed, inverse, rotated, within
from clutchcad.parts.shapes import HOME, Frame, Vector

DEFAULT_MARGIN = 5
"""How far an assumed surface is taken to be out, at most, in mm."""
WIDE_MARGIN = 20
"""The same where a part's very outline is a guess."""
FARTHEST = 1_000_000
"""In mm. Further out, the kernel's numbers are too coarse for its own tolerance."""
UNITS = {"mm": 1, "cm": 10, "m": 1000, "inch": 25.4, "ft": 304.8}

_OTHER_NAMES = {"in": "inch", "inches": "inch", "foot": "ft", "feet": "ft"} | {
    f"{prefix}{word}{plural}": f"{letter}m"
    for prefix, letter in (("milli", "m"), ("centi", "c"), ("", ""))
    for word in ("metre", "meter")
    for plural in ("", "s")
}


@dataclass(frozen=True, eq=False)
class Item:
    """A catalogue part or a user's file, in its place."""

    name: str
    source: Model | Path
    frame: Frame = HOME
    """Where its `anchor` lies."""
    anchor: str = ""
    """The interface by which a catalogue part was placed; else its origin was."""
    obstacle: bool = False
    """Obstacles are not checked against each other."""
    unit: str = ""
    from_document: bool = False
    """Whether the FreeCAD add-on wrote the file for this check. It is then in mm, and the user never sees it."""
    mounting: bool = True
    """Whether the holes and the spigot are looked for where this catalogue part lies on something."""
    mates: tuple[tuple[str, Spec], ...] = ()
    """For `fit`."""

    def as_dict(self) -> dict[str, object]:
        pose, model = self.pose(), self.source
        what = {"order_line": model.order_line} if isinstance(model, Model) else {"file": str(model)}
        vectors = {"origin_mm": pose.origin, "axis": pose.axis, "up": pose.up}
        return {"name": self.name, **what} | {
            key: [reported(each, 6) for each in found] for key, found in vectors.items()
        }

    def pose(self, model: Model | None = None) -> Frame:
        """Where its origin lies; with a `model`, where that one's would."""
        if not self.anchor or not isinstance(self.source, Model):
            return self.frame
        return within(self.frame, inverse(frame_of((model or self.source).interfaces[self.anchor])))


@dataclass(frozen=True)
class Rule:
    between: tuple[str, str]
    """Patterns for the names of items or of their bodies."""
    clearance: float | None = None
    margin: float | None = None
    ignore: bool = False


@dataclass(frozen=True)
class Seat:
    """A plan says that an item sits on a part's interface."""

    part: str
    interface: str
    item: str


@dataclass(frozen=True)
class Setup:
    title: str
    items: tuple[Item, ...]
    clearance: float = 0
    margin: float = DEFAULT_MARGIN
    rules: tuple[Rule, ...] = ()
    seats: tuple[Seat, ...] = ()
    texts: tuple[Path, ...] = ()
    """The plan and the dimension files that it was read from."""
    stationary: tuple[str, ...] = ()
    rotating: tuple[str, ...] = ()
    """Patterns for the bodies whose motion the user states."""
    unmeasured: tuple[tuple[str, str], ...] = field(default=(), kw_only=True)
    """The bodies of a FreeCAD document that have no usable shape: each name, with the cause and the remedy."""

    @property
    def files(self) -> list[Path]:
        return [*self.texts, *(item.source for item in self.items if isinstance(item.source, Path))]


def placement(own: Frame, at: object, axis: object, turn: object) -> Frame:
    """Where a frame of the item comes to lie. What is None stays as it is, and `at` is then the origin."""
    along = None if axis is None else read_vector("axis", axis)
    if along is not None and math.hypot(*along) < 1e-9:
        raise InputError("axis needs a direction, such as 0,0,1; it cannot be 0,0,0")
    frame = aimed(own, (0, 0, 0) if at is None else read_vector("at", at), along)
    return rotated(frame, 0 if turn is None else read_number("turn", turn, "deg", -360, 360))


def read_vector(name: str, given: object) -> Vector:
    parts: list[object] = []
    if isinstance(given, str):
        text = given.strip().strip("()[]")
        parts += text.split(";" if ";" in text else "," if "," in text else None)
    elif hasattr(given, "__iter__") and not isinstance(given, dict | set):
        parts += given
    if len(parts) != 3:
        raise InputError(
            f"{name} cannot be {quoted(given)}; give three numbers with decimal points, such as 0,-12.5,40"
        )
    x, y, z = (read_number(name, part, "mm", -FARTHEST) for part in parts)
    return x, y, z


def read_margin(given: object, items: Iterable[Item]) -> float:
    if given is not None:
        return read_number("margin", given)
    return (
        WIDE_MARGIN
        if any(isinstance(each.source, Model) and each.source.body_assumed for each in items)
        else DEFAULT_MARGIN
    )


def read_names(options: Mapping[str, object], *keys: str) -> tuple[str, ...]:
    """Collect the body names under an option and under its other names."""
    found: list[object] = []
    for key in keys:
        given = options.get(key) or ()
        found += [given] if isinstance(given, str) or not isinstance(given, Iterable) else given
        if not all(isinstance(each, str) for each in found):
            raise InputError(f'{key} takes the names of bodies, such as ["frame/bearing*"], not {quoted(given)}')
    return tuple(map(str, found))


def read_motion(options: Mapping[str, object]) -> dict[str, Any]:
    """Read `stationary` and `rotating`, as keywords for `Setup`. Their first names were `stands` and `turns`."""
    return {
        "stationary": read_names(options, "stationary", "stands"),
        "rotating": read_names(options, "rotating", "turns"),
    }


def read_unit(given: object) -> str:
    name = normalise(str(given))
    if (unit := _OTHER_NAMES.get(name, name)) not in UNITS:
        raise InputError(f"unit cannot be {quoted(given)}; choose {one_of(UNITS)}")
    return unit
