"""Puts a new part into a document."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Mapping

import FreeCAD as App

from freecad.clutchcad import properties
from freecad.clutchcad.feature import NAME, apply, label_for, tell
from freecad.clutchcad.messages import ClutchcadError
from freecad.clutchcad.properties import Json
from freecad.clutchcad.restoring import equip
from freecad.clutchcad.seating import seat_of, seated
from freecad.clutchcad.worker import WORKER


def insert(
    doc: App.Document,
    code: str,
    *,
    detail: str = "full",
    dimensions: str | os.PathLike[str] | Mapping[str, object] | None = None,
    on: tuple[App.DocumentObject, str] | None = None,
    interface: str | None = None,
    flip: bool = False,
    **variants: object,
) -> App.DocumentObject:
    """Add the part for a type code or a whole order line, and return the object that has `Shape` and `TypeCode`.

    Keywords and `dimensions` are those of `clutchcad.part`. With `on=(object, "Edge3")`, an `interface` of the part is
    seated on that circular edge. Raises ClutchcadError, and then leaves the document as it was.
    """
    if not isinstance(doc, App.Document):
        raise ClutchcadError(f"insert needs a document, such as FreeCAD.newDocument(), not {doc!r}")
    if not isinstance(code, str):
        raise ClutchcadError(f"the order code must be text, not {code!r}")
    if on is None and (interface is not None or flip):
        raise ClutchcadError('interface and flip need an edge to sit on; give on=(object, "Edge3") too')
    if on is not None and not (isinstance(on, tuple) and len(on) == 2 and isinstance(on[0], App.DocumentObject)):
        raise ClutchcadError(f'on takes an object and the name of its edge, such as (plate, "Edge3"), not {on!r}')
    settings, files = list(variants.items()), []
    if isinstance(dimensions, Mapping):
        settings += dimensions.items()
    elif dimensions is not None:
        files.append(str(Path(str(dimensions)).absolute()))
    seat = seat_of(on[0], str(on[1])) if on else None
    own = [f"{name} = {value}" for name, value in settings if value is not None]
    part = WORKER.ask("build", line=code, own=own, files=files, detail=str(detail))
    return add(doc, part, seated(part["interfaces"], seat, interface, flip) if seat else App.Placement())


def add(
    doc: App.Document, part: Json, placement: App.Placement, parent: App.DocumentObject | None = None
) -> App.DocumentObject:
    """One step to undo, unless the caller has begun one.

    The object and its coordinate systems share an App::Part, since that is what an assembly moves as one.
    """
    ours = not App.getActiveTransaction()
    if ours:
        doc.openTransaction("Insert clutch or brake")
    try:
        obj = doc.addObject("Part::FeaturePython", NAME)
        holder = doc.addObject("App::Part", f"{obj.Name}_Part")
        holder.addObject(obj)
        if parent:
            parent.addObject(holder)
        properties.create(obj)
        obj.Placement = holder.getGlobalPlacement().inverse().multiply(placement)
        equip(obj)
        tell(obj, apply(obj, part, part["detail"]))
        holder.Label = label_for(obj)
        for each in (*holder.OutListRecursive, holder):
            each.purgeTouched()
    except BaseException:
        if ours:
            doc.abortTransaction()
        raise
    if ours:
        doc.commitTransaction()
    return obj
