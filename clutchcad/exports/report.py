"""A model as plain data and plain words: what `info` shows and what files carry. No CAD kernel."""

from typing import Any

from clutchcad.basis import Value, plain, tidy
from clutchcad.catalog.resolve import variants_of
from clutchcad.parts.holes import HoleCircle
from clutchcad.parts.interface import Interface
from clutchcad.parts.model import Detail, Model

Json = dict[str, Any]


def document(model: Model) -> Json:
    """The JSON document of `info`."""
    return {
        "code": model.order.code,
        "order_line": model.order_line,
        "title": model.title,
        "maker": model.entry.maker,
        "catalogue": model.entry.catalogue,
        "variants": model.order.variants,
        "choices": {variant.name: list(variant.choices) for variant in variants_of(model.order)},
        "defaulted": list(model.order.defaulted),
        "ratings": ratings(model),
        "rating_details": {key: _value(value) for key, value in model.entry.ratings.items() if value},
        "dimensions": {name: _value(value) for name, value in model.dimensions.items()},
        "interfaces": {name: _interface(interface) for name, interface in model.interfaces.items()},
        "components": [{"name": each.name, "member": each.member} for each in model.components(Detail.FULL)],
        "notes": list(model.notes),
    }


def ratings(model: Model) -> Json:
    """The bare figures, None where nothing is printed. Groups such as `inertia_kgm2` are nested."""
    nested: Json = {}
    for key, rating in model.entry.ratings.items():
        group, _, name = key.rpartition(".")
        (nested.setdefault(group, {}) if group else nested)[name] = rating.value if rating else None
    return nested


def describe(interface: Interface) -> str:
    """An interface's data, place and assumed dimensions in one line."""
    size = f"{plain(interface.size)} wide" if interface.length else f"Ø{plain(interface.size)} {interface.tolerance}"
    words = [interface.thread if interface.thread and not interface.bolts else size.strip()]
    if interface.depth is not None:
        words.append(f"{plain(interface.depth)} along the axis")
    if interface.length is not None:
        words.append(f"{plain(interface.length)} long")
    if keyway := interface.keyway:
        words.append(f"keyway {plain(keyway.width)} {keyway.tolerance} x {plain(keyway.depth)} deep")
    if interface.shaft_tolerance:
        words.append(f"for a {interface.shaft_tolerance} shaft")
    if interface.bolts:
        words.append(_describe_holes(interface.bolts) + (f" for {interface.thread}" if interface.thread else ""))
    if interface.relief:
        words.append(f"mating part needs {_describe_holes(interface.relief)}")
    if interface.relief_depth is not None:
        words.append(f"over {plain(interface.relief_depth)} deep")
    doubt = f"; assumed: {', '.join(interface.assumed)}" if interface.assumed else ""
    return f"{', '.join(words)}; {_position(interface)}{doubt}"


def _position(interface: Interface) -> str:
    origin, axis = (
        ", ".join(plain(round(part, 3)) for part in vector) for vector in (interface.origin, interface.axis)
    )
    return f"at ({origin}) toward ({axis})"


def _describe_holes(holes: HoleCircle) -> str:
    return f"{holes.count} x Ø{plain(holes.diameter)} on Ø{plain(holes.circle)} from {plain(holes.angle)} deg"


def _value(value: Value) -> Json:
    optional = {"source": value.source, "tolerance": value.tolerance, "printed": value.printed, "note": value.note}
    return {"value": value.value, "unit": value.unit, "basis": value.basis.value, "meaning": value.meaning} | {
        key: text for key, text in optional.items() if text
    }


def _interface(interface: Interface) -> Json:
    keyway, z = interface.keyway, interface.origin[2]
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
        "bolts": interface.bolts and _holes(interface.bolts, z),
        "thread": interface.thread,
        "relief": interface.relief and _holes(interface.relief, z),
        "relief_depth_mm": interface.relief_depth,
        "basis": interface.basis.value,
        "dimensions": list(interface.dimensions),
        "assumed": list(interface.assumed),
        "notes": list(interface.notes),
    }
    return {key: value for key, value in data.items() if value not in (None, "")}


def _holes(holes: HoleCircle, z: float) -> Json:
    return {
        "circle_mm": holes.circle,
        "count": holes.count,
        "hole_mm": holes.diameter,
        "angle_deg": holes.angle,
        "centres_mm": [[tidy(round(part, 6)) for part in centre] for centre in holes.centres(z)],
    }
