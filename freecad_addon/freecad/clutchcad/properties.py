"""The properties that a clutch or brake stores. A format after 1 may add some, but must migrate any that it changes."""

from __future__ import annotations

import json
from typing import Any

import FreeCAD as App

from freecad.clutchcad import generator

FORMAT = 1
MARKER = "ClutchcadFormat"
"""The property that marks a clutch or brake. Unlike the proxy, it survives saving without the add-on."""
DENSITY = "EquivalentDensity"
CATALOG = "Catalog"
DETAILS = ("full", "envelope")

Json = Any

_PART, _VARIANTS, _RATINGS, _BASIS = "Part", "Variants", "Ratings", "Basis"
_READ_ONLY, _HIDDEN, _OUTPUT = 1, 4, 8


def is_part(obj: App.DocumentObject) -> bool:
    """Return whether an object is a clutch or brake. The type is tested too, as a link has its target's properties."""
    return bool(obj.TypeId == "Part::FeaturePython" and MARKER in obj.PropertiesList)


def create(obj: App.DocumentObject) -> None:
    """Add the format marker and the editable properties to a new object."""
    set_output(obj, "Integer", MARKER, _PART, "The version of the storage format", FORMAT, hidden=True)
    obj.addProperty("App::PropertyString", "TypeCode", _PART, "A type code, or a whole order line")
    obj.addProperty("App::PropertyEnumeration", "Detail", _PART, "The components, or one solid that contains them")
    obj.Detail = list(DETAILS)
    about = "Your dimensions and ratings, one NAME = VALUE per line. Assumed lists the names worth measuring"
    obj.addProperty("App::PropertyStringList", "OwnDimensions", _PART, about)


def request(obj: App.DocumentObject) -> Json:
    """Return the worker request that the editable properties describe."""
    return {
        "line": obj.TypeCode,
        "variants": {name: getattr(obj, each) for name, each in _variant_properties(obj).items()},
        "own": list(obj.OwnDimensions),
        "detail": obj.Detail,
    }


def built(obj: App.DocumentObject) -> Json:
    """Return the `request` that the shape was built from, its `components` with colours, and its `interfaces` names."""
    try:
        found = json.loads(obj.Built)
        return {
            "request": dict(found["request"]),
            "components": list(found["components"]),
            "interfaces": list(found["interfaces"]),
        }
    except (AttributeError, ValueError, LookupError, TypeError):
        return {"request": {}, "components": [], "interfaces": None}


def lacks_catalog(obj: App.DocumentObject) -> str:
    """Return what to do if the part is from a catalogue file that is not in use, or else ""."""
    return generator.lacks_catalog(getattr(obj, CATALOG, ""))


def is_current(obj: App.DocumentObject) -> bool:
    """Return whether the shape was built from the current values of the properties."""
    return bool(request(obj) == built(obj)["request"])


def write(obj: App.DocumentObject, part: Json, detail: str, components: list[Json]) -> None:
    """Update all properties from the worker's description of a part."""
    for name, value in (("TypeCode", part["code"]), ("Detail", detail), ("OwnDimensions", part["own"])):
        if getattr(obj, name) != value:
            setattr(obj, name, value)
    _write_variants(obj, part["variants"])
    _write_ratings(obj, part)
    set_output(obj, "String", "OrderLine", _PART, "What to order; your dimensions are not included", part["order_line"])
    set_output(obj, "String", "Title", _PART, "The description of the part", part["title"])
    if part.get("catalog"):
        set_output(obj, "String", CATALOG, _PART, "The catalogue file that an edit of this part needs", part["catalog"])
    elif CATALOG in obj.PropertiesList:
        _remove(obj, CATALOG)
    for name, about in (("Ratings", "The catalogue's ratings"), ("Assumed", "Estimates: measure and set them")):
        rows = [f"{key} = {value} ({basis}): {meaning}" for key, value, basis, meaning in part[name.lower()]]
        set_output(obj, "StringList", name, _BASIS, about, rows)
    set_output(
        obj,
        "StringList",
        "Notes",
        _BASIS,
        "Warnings and safety first; then corrections, caveats and limits",
        part["notes"],
    )
    record = json.dumps({"request": request(obj), "components": components, "interfaces": list(part["interfaces"])})
    set_output(obj, "String", "Built", _PART, "What the shape was built from", record, hidden=True)


def set_message(obj: App.DocumentObject, text: str) -> None:
    set_output(obj, "String", "Message", _PART, "Why the last edit failed, or what else it changed", text)


def set_density(obj: App.DocumentObject, density: float | None) -> None:
    """Store the equivalent density in kg/m³. An unknown one gets no property."""
    if density is not None:
        about = "In kg/m³: the density with which the shape weighs Mass. It is not that of a real material"
        set_output(obj, "Float", DENSITY, _PART, about, density)
    elif DENSITY in obj.PropertiesList:
        _remove(obj, DENSITY)


def set_output(
    obj: App.DocumentObject, kind: str, name: str, group: str, about: str, value: object, *, hidden: bool = False
) -> None:
    """Set a read-only property, and add it first if it is missing."""
    if name not in obj.PropertiesList:
        obj.addProperty(f"App::Property{kind}", name, group, about, _READ_ONLY | _OUTPUT | _HIDDEN * hidden)
    if getattr(obj, name) != value:
        obj.setPropertyStatus(name, "-Immutable")
        setattr(obj, name, value)
    obj.setPropertyStatus(name, "Immutable")


def capitalised(name: str) -> str:
    """Return the property name for a variant name: `InputShaft` for `input_shaft`."""
    return "".join(word.capitalize() for word in name.split("_"))


def _in_group(obj: App.DocumentObject, group: str) -> list[str]:
    return [name for name in obj.PropertiesList if obj.getGroupOfProperty(name) == group]


def _variant_properties(obj: App.DocumentObject) -> dict[str, str]:
    """Return the names of the variant properties, keyed by variant name."""
    return {
        "".join(f"_{char.lower()}" if char.isupper() else char for char in name).lstrip("_"): name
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
    """Write torque, mass and inertias. An unknown one gets no property, so a spreadsheet shows an error, not 0."""
    inertias = {f"Inertia{capitalised(member)}": value for member, value in part["inertia_kgm2"].items()}
    ratings = {"Torque": (part["torque_nm"], "Rated torque in Nm"), "Mass": (part["mass_kg"], "In kg")}
    ratings.update({name: (value, "In kg m²") for name, value in inertias.items()})
    known = {name: rating for name, rating in ratings.items() if rating[0] is not None}
    for name in _in_group(obj, _RATINGS):
        if name not in known and obj.getTypeIdOfProperty(name) == "App::PropertyFloat" and _is_read_only(obj, name):
            _remove(obj, name)
    for name, (value, about) in known.items():  # The editor would round an inertia to 0.00, so it shows them as text.
        set_output(obj, "Float", name, _RATINGS, about, float(value), hidden=name in inertias)
    words = [f"{name} {'unknown' if value is None else f'{value:g} kg m²'}" for name, value in inertias.items()]
    set_output(obj, "String", "Inertia", _RATINGS, "A spreadsheet can use each by this name", "; ".join(words))


def _is_read_only(obj: App.DocumentObject, name: str) -> bool:
    return "Immutable" in obj.getPropertyStatus(name)


def _remove(obj: App.DocumentObject, name: str) -> None:
    if name in dict(obj.ExpressionEngine):
        obj.setExpression(name, None)
    obj.removeProperty(name)
