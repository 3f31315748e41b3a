"""Describe a model as plain data and text, for `info` and for exported files. This does not load the CAD kernel."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from clutchcad.catalog.parsing import variants_of
from clutchcad.core import Value, described, plain, tidy
from clutchcad.model import Detail, Interface, InterfaceKind, Model
from clutchcad.model.vocabulary import rating_words, value_text
from clutchcad.parts.holes import Centring, FootHoles, HoleCircle
from clutchcad.parts.shapes import Vector

Json = dict[str, Any]


def document(model: Model) -> Json:
    """Return the JSON document that `info --json` prints."""
    return {
        "code": model.order.code,
        "order_line": model.order_line,
        "name": model.name(),
        "title": model.title,
        "maker": model.entry.maker,
        "catalogue": model.entry.catalogue,
        "variants": model.order.variants,
        **({"ordering_data": dict(model.order.ordering)} if model.order.ordering else {}),
        "choices": {variant.name: list(variant.choices) for variant in variants_of(model.order)},
        "ranges": {variant.name: list(variant.span) for variant in variants_of(model.order) if variant.span},
        "defaulted": list(model.order.defaulted),
        "ratings": ratings(model),
        "rating_details": {key: _value(value) for key, value in model.entry.ratings.items() if value},
        "dimensions": {name: _value(value) for name, value in model.dimensions.items()},
        "interfaces": {name: _interface(interface) for name, interface in model.interfaces.items()},
        "components": [{"name": each.name, "member": each.member} for each in model.components(Detail.FULL)],
        "own": {name: value.value for name, value in model.overrides.items()},
        "body_assumed": model.body_assumed,
        "accessories": [
            {"code": each.code, "title": each.title, "data": {key: _value(value) for key, value in each.data.items()}}
            for each in model.accessories
        ],
        "notes": list(model.notes),
        "warnings": list(model.warnings),
    }


def ratings(model: Model) -> Json:
    """Return the ratings as bare values, with None where none is printed. Groups such as `inertia_kgm2` are nested."""
    nested: Json = {}
    for key, rating in model.entry.ratings.items():
        group, _, name = key.rpartition(".")
        (nested.setdefault(group, {}) if group else nested)[name] = rating.value if rating else None
    # Every part has these keys, even one in which nothing rotates.
    return nested | {key: blank for key, blank in (("torque_nm", None), ("inertia_kgm2", {})) if key not in nested}


def row(name: str, value: Value | None, notes: Sequence[str] = ()) -> tuple[str, str, str, str]:
    """Return the name, value, basis and meaning of a dimension or a rating, as a table row.

    The meaning ends with the numbers that the value's notes have among `notes`.
    """
    if value is None:
        return name, "unknown", "", "Not printed in this catalogue"
    printed = f"; printed: {value.printed}" if value.printed else ""
    return name, value_text(value), value.basis.value, value.meaning + printed + _note_numbers(value.notes, notes)


def rating_row(key: str, value: Value | None, notes: Sequence[str] = ()) -> tuple[str, str, str, str]:
    """As `row`, but with the rating's words for its key, and without a meaning that only repeats them."""
    words, text, basis, meaning = row(rating_words(key), value, notes)
    return words, text, basis, re.sub(rf"^{re.escape(words)}(?:$| (?=\[))", "", meaning)


def accessory_rows(model: Model) -> list[tuple[str, str]]:
    """Return a table row for each accessory: its code, and its description with its printed data."""
    return [
        (each.code, ". ".join((each.title, *(f"{one.meaning}: {value_text(one)}" for one in each.data.values()))))
        for each in model.accessories
    ]


def interface_rows(model: Model) -> list[tuple[str, str, str]]:
    """Return a table row for each interface: its name, basis and description."""
    return [
        (name, each.basis.value, _with_symbols(describe(each)) + _note_numbers(each.notes, model.notes))
        for name, each in model.interfaces.items()
    ]


def _with_symbols(text: str) -> str:
    """Put symbols for the ASCII spellings that the attributes of exported files keep."""
    return text.replace(" x ", " × ").replace(" deg", "°")


def _note_numbers(cited: Sequence[str], notes: Sequence[str]) -> str:
    return "".join(f" [{number}]" for number, note in enumerate(notes, 1) if note in cited)


def describe(interface: Interface) -> str:
    """Describe an interface in one line: its sizes, its position and which of its dimensions are assumed."""
    assumed = f"; assumed: {', '.join(interface.assumed)}" if interface.assumed else ""
    return f"{_sizes(interface)}; {_position(interface)}{assumed}"


def describe_sizes(interface: Interface) -> str:
    """Describe an interface's sizes alone, for people."""
    return _with_symbols(_sizes(interface))


def _sizes(interface: Interface) -> str:
    words = [_describe_size(interface)]
    if interface.depth is not None:
        words.append(f"{plain(interface.depth)} {'thick' if interface.foot_holes else 'along the axis'}")
    if interface.length is not None:
        words.append(f"{plain(interface.length)} long")
    if keyway := interface.keyway:
        words.append(f"keyway {_toleranced(keyway.width, keyway.tolerance)} x {plain(keyway.depth)} deep")
    if centring := interface.centring:
        kind, reach = ("recess", "deep") if centring.recess else ("spigot", "long")
        words.append(f"{kind} Ø{_toleranced(centring.diameter, centring.tolerance)} x {plain(centring.length)} {reach}")
    if interface.shaft_tolerance:
        words.append(f"for a {interface.shaft_tolerance} shaft")
    if interface.bolts and interface.tapped:
        words.append(_describe_holes(interface.bolts, interface.thread))
    elif interface.bolts:
        words.append(_describe_holes(interface.bolts) + (f" for {interface.thread}" if interface.thread else ""))
    if interface.relief:
        words.append(f"mating part needs {_describe_holes(interface.relief)}")
    if interface.relief_depth is not None:
        words.append(f"over {plain(interface.relief_depth)} deep")
    return ", ".join(words)


def _describe_size(interface: Interface) -> str:
    if feet := interface.foot_holes:
        kind, across = ("slots", f" to {plain(feet.across_max)}") if feet.across_max else ("holes", "")
        apart = f"{plain(feet.along)} apart along Z and {plain(feet.across)}{across} across"
        return f"4 {kind} Ø{plain(feet.diameter)}, {apart}"
    if interface.kind is InterfaceKind.SLOT:
        return f"{plain(interface.size)} wide"
    if interface.kind is InterfaceKind.THREAD:
        return interface.thread
    return f"Ø{_toleranced(interface.size, interface.tolerance)}"


def _toleranced(size: float, tolerance: str) -> str:
    return f"{plain(size)} {tolerance}".strip()


def _position(interface: Interface) -> str:
    origin, axis = (
        ", ".join(plain(round(part, 3)) for part in vector) for vector in (interface.origin, interface.axis)
    )
    return f"at ({origin}) toward ({axis})"


def _describe_holes(holes: HoleCircle, thread: str = "") -> str:
    size = thread or f"Ø{plain(holes.diameter)}"
    return f"{holes.count} x {size} on Ø{plain(holes.circle)} from {plain(holes.angle)} deg"


def _value(value: Value) -> Json:
    optional = {"source": value.source, "tolerance": value.tolerance, "printed": value.printed, "note": value.note}
    return described(value) | {key: text for key, text in optional.items() if text}


def _interface(interface: Interface) -> Json:
    keyway, centring, feet = interface.keyway, interface.centring, interface.foot_holes
    data = {
        "kind": interface.kind.value,
        "meaning": interface.meaning,
        "origin_mm": list(interface.origin),
        "axis": list(interface.axis),
        "up": list(interface.up),
        "size_mm": interface.size,
        "tolerance": interface.tolerance,
        "limits_um": interface.limits and list(interface.limits),
        "depth_mm": interface.depth,
        "length_mm": interface.length,
        "shaft_tolerance": interface.shaft_tolerance,
        "keyway": keyway
        and {
            "width_mm": keyway.width,
            "depth_mm": keyway.depth,
            "key_height_mm": keyway.key_height,
            "tolerance": keyway.tolerance,
            "standard": keyway.standard,
        },
        "centring": centring and _centring(centring),
        "bolts": interface.bolts and _holes(interface, interface.bolts),
        "thread": interface.thread,
        "tapped": interface.tapped or None,
        "foot_holes": feet and _foot_holes(feet, *interface.origin[1:]),
        "relief": interface.relief and _holes(interface, interface.relief),
        "relief_depth_mm": interface.relief_depth,
        "basis": interface.basis.value,
        "dimensions": list(interface.dimensions),
        "assumed": list(interface.assumed),
        "notes": list(interface.notes),
    }
    return {key: value for key, value in data.items() if value not in (None, "")}


def _centring(centring: Centring) -> Json:
    fit = {"tolerance": centring.tolerance, "limits_um": centring.limits and list(centring.limits)}
    kind = "recess" if centring.recess else "spigot"
    known = {key: value for key, value in fit.items() if value}
    return {"kind": kind, "diameter_mm": centring.diameter, "length_mm": centring.length} | known


def _foot_holes(holes: FootHoles, y: float, z: float) -> Json:
    data = {"along_mm": holes.along, "across_mm": holes.across, "hole_mm": holes.diameter}
    slots = holes.across_max and {
        "across_max_mm": holes.across_max,
        "outer_centres_mm": _points(holes.centres(y, z, holes.across_max)),
    }
    return data | {"centres_mm": _points(holes.centres(y, z))} | (slots or {})


def _points(points: Iterable[Vector]) -> list[list[float]]:
    return [[tidy(round(part, 6)) for part in point] for point in points]


def _holes(interface: Interface, holes: HoleCircle) -> Json:
    return {
        "circle_mm": holes.circle,
        "count": holes.count,
        "hole_mm": holes.diameter,
        "angle_deg": holes.angle,
        "centres_mm": _points(interface.centres(holes)),
    }
