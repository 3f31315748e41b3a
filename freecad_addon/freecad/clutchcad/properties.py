"""What an object stores. This is format 1: a later one may add properties, but must migrate any that it changes."""

from __future__ import annotations

import json
from typing import Any

import FreeCAD as App

FORMAT = 1
MARKER = "ClutchcadFormat"
"""It outlasts a save without the add-on, which the proxy does not."""
DETAILS = ("full", "envelope")

Json = Any

_PART, _VARIANTS, _RATINGS, _BASIS = "Part", "Variants", "Ratings", "Basis"
_READ_ONLY, _HIDDEN, _OUTPUT = 1, 4, 8


def is_part(obj: App.DocumentObject) -> bool:
    """A link shows the properties of what it links to, so the type is asked too."""
    return bool(obj.TypeId == "Part::FeaturePython" and MARKER in obj.PropertiesList)


def create(obj: App.DocumentObject) -> None:
    show(obj, "Integer", MARKER, _PART, "The version of what this object stores", FORMAT, hidden=True)
    obj.addProperty("App::PropertyString", "TypeCode", _PART, "A type code, or a whole order line")
    obj.addProperty("App::PropertyEnumeration", "Detail", _PART, "The components, or one solid that contains them")
    obj.Detail = list(DETAILS)
    about = "Your own dimensions and ratings, one NAME = VALUE a line. Assumed lists the names worth measuring"
    obj.addProperty("App::PropertyStringList", "OwnDimensions", _PART, about)


def request(obj: App.DocumentObject) -> Json:
    """What the editable properties ask for."""
    return {
        "line": obj.TypeCode,
        "variants": {name: getattr(obj, each) for name, each in _variant_properties(obj).items()},
        "own": list(obj.OwnDimensions),
        "detail": obj.Detail,
    }


def built(obj: App.DocumentObject) -> Json:
    """The `request` that the shape stands for, its `components` with their colours, and its `interfaces` by name."""
    try:
        found = json.loads(obj.Built)
        return {
            "request": dict(found["request"]),
            "components": list(found["components"]),
            "interfaces": list(found["interfaces"]),
        }
    except (AttributeError, ValueError, LookupError, TypeError):
        return {"request": {}, "components": [], "interfaces": None}


def is_current(obj: App.DocumentObject) -> bool:
    return bool(request(obj) == built(obj)["request"])


def write(obj: App.DocumentObject, part: Json, detail: str, components: list[Json]) -> None:
    """Bring all properties into line with a part as the worker describes it."""
    for name, value in (("TypeCode", part["code"]), ("Detail", detail), ("OwnDimensions", part["own"])):
        if getattr(obj, name) != value:
            setattr(obj, name, value)
    _write_variants(obj, part["variants"])
    _write_ratings(obj, part)
    show(obj, "String", "OrderLine", _PART, "What to order; your own dimensions are not in it", part["order_line"])
    show(obj, "String", "Title", _PART, "What it is", part["title"])
    for name, about in (("Ratings", "The catalogue's figures"), ("Assumed", "Our estimates: measure and set them")):
        rows = [f"{key} = {value} ({basis}): {meaning}" for key, value, basis, meaning in part[name.lower()]]
        show(obj, "StringList", name, _BASIS, about, rows)
    show(obj, "StringList", "Notes", _BASIS, "Warnings first; then corrections, doubts and limits", part["notes"])
    record = json.dumps({"request": request(obj), "components": components, "interfaces": list(part["interfaces"])})
    show(obj, "String", "Built", _PART, "What the shape was built from", record, hidden=True)


def set_message(obj: App.DocumentObject, text: str) -> None:
    show(obj, "String", "Message", _PART, "Why the last edit failed, or what else it changed", text)


def show(
    obj: App.DocumentObject, kind: str, name: str, group: str, about: str, value: object, *, hidden: bool = False
) -> None:
    """Set a property that only we may set, and add it if need be."""
    if name not in obj.PropertiesList:
        obj.addProperty(f"App::Property{kind}", name, group, about, _READ_ONLY | _OUTPUT | _HIDDEN * hidden)
    if getattr(obj, name) != value:
        obj.setPropertyStatus(name, "-Immutable")
        setattr(obj, name, value)
    obj.setPropertyStatus(name, "Immutable")


def capitalised(name: str) -> str:
    """`input_shaft` is the property `InputShaft`."""
    return "".join(word.capitalize() for word in name.split("_"))


def _in_group(obj: App.DocumentObject, group: str) -> list[str]:
    return [name for name in obj.PropertiesList if obj.getGroupOfProperty(name) == group]


def _variant_properties(obj: App.DocumentObject) -> dict[str, str]:
    """By the variant's name."""
    return {
        "".join(f"_{sign.lower()}" if sign.isupper() else sign for sign in name).lstrip("_"): name
        for name in _in_group(obj, _VARIANTS)
        if obj.getTypeIdOfProperty(name) == "App::PropertyEnumeration"
    }


def _write_variants(obj: App.DocumentObject, variants: list[Json]) -> None:
    gone = _variant_properties(obj)
    for variant in variants:
        name = capitalised(variant["name"])
        if not gone.pop(variant["name"], None):
            obj.addProperty("App::PropertyEnumeration", name, _VARIANTS)
        hint = f"; for another, write {variant['name']} = VALUE in Own Dimensions" if variant["any"] else ""
        obj.setDocumentationOfProperty(name, variant["offer"] + hint)
        if obj.getEnumerationsOfProperty(name) != variant["choices"]:
            setattr(obj, name, variant["choices"])  # This also picks the first.
        if getattr(obj, name) != variant["value"]:
            setattr(obj, name, variant["value"])
    for name in gone.values():
        _remove(obj, name)


def _write_ratings(obj: App.DocumentObject, part: Json) -> None:
    """What is not known has no property, so that a spreadsheet shows an error and not a zero."""
    inertias = {f"Inertia{capitalised(member)}": value for member, value in part["inertia_kgm2"].items()}
    figures = {"Torque": (part["torque_nm"], "Rated torque in Nm"), "Mass": (part["mass_kg"], "In kg")}
    figures.update({name: (value, "In kg m²") for name, value in inertias.items()})
    known = {name: figure for name, figure in figures.items() if figure[0] is not None}
    for name in _in_group(obj, _RATINGS):
        if name not in known and obj.getTypeIdOfProperty(name) == "App::PropertyFloat" and _ours(obj, name):
            _remove(obj, name)
    for name, (value, about) in known.items():  # The editor would round an inertia to 0.00, so it shows them as text.
        show(obj, "Float", name, _RATINGS, about, float(value), hidden=name in inertias)
    words = [f"{name} {'unknown' if value is None else f'{value:g} kg m²'}" for name, value in inertias.items()]
    show(obj, "String", "Inertia", _RATINGS, "A spreadsheet can use each by this name", "; ".join(words))


def _ours(obj: App.DocumentObject, name: str) -> bool:
    return "Immutable" in obj.getPropertyStatus(name)


def _remove(obj: App.DocumentObject, name: str) -> None:
    if name in dict(obj.ExpressionEngine):
        obj.setExpression(name, None)
    obj.removeProperty(name)
