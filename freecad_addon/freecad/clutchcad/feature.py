"""The parametric object. Documents name this module and its class, so neither may be renamed."""

from __future__ import annotations

import math
from functools import lru_cache

import FreeCAD as App
import Part

from freecad.clutchcad import frames, properties
from freecad.clutchcad.messages import ClutchcadError, NoGenerator, warn
from freecad.clutchcad.properties import Json
from freecad.clutchcad.worker import WORKER

NAME = "Clutchcad"
"""The internal names of all our objects begin with it."""


class Stateless:
    """A proxy that stores nothing: all is in the properties. FreeCAD 1.0 renamed these methods."""

    def dumps(self) -> None:
        return None

    def loads(self, state: object) -> None:
        return None

    __getstate__, __setstate__ = dumps, loads


class Feature(Stateless):
    _only_moved = False
    """Whether a move or an undo is why the object is to be recomputed. Neither needs the generator."""
    opened = False
    """Whether its shape has been looked at since the document was opened."""

    def onChanged(self, obj: App.DocumentObject, name: str) -> None:
        if name == "Placement" or (name == "Built" and obj.Document.Transacting):
            self._only_moved = True

    def onDocumentRestored(self, obj: App.DocumentObject) -> None:
        self._only_moved = self.opened = False

    def execute(self, obj: App.DocumentObject) -> None:
        """FreeCAD marks an object whose `execute` raises, and shows the reason. The shape stays as it was."""
        try:
            self._rebuild(obj)
        except ClutchcadError as error:
            if obj.Shape.Faces:
                error.args = (f"{obj.Label} keeps its last shape: {error}",)
            else:
                error.args = (f"{obj.Label} has lost its shape, and cannot be built: {error}\nThen recompute it.",)
            properties.set_message(obj, str(error))
            error.__traceback__ = None  # FreeCAD would print it.
            raise
        finally:
            self._only_moved = False

    def _rebuild(self, obj: App.DocumentObject) -> None:
        if getattr(obj, properties.MARKER) != properties.FORMAT:
            raise ClutchcadError("it was made by a later clutchcad; update the add-on to change it")
        unchanged = properties.is_current(obj) and bool(obj.Shape.Faces)
        if unchanged and "keeps its last shape" in obj.Message:
            properties.set_message(obj, "")
        if unchanged and self._only_moved:
            return
        request, before = properties.request(obj), obj.Shape
        try:
            part = WORKER.ask("build", was=properties.built(obj)["request"].get("line"), **request)
        except NoGenerator as error:
            if not unchanged:
                raise
            warn(f"{obj.Label} keeps its last shape: {error}")
            return
        told = apply(obj, part, request["detail"])
        if unchanged and not _alike(before, obj.Shape):
            told.append("This release of clutchcad gives it another shape than the one that was stored.")
        tell(obj, told)


def apply(obj: App.DocumentObject, part: Json, detail: str) -> list[str]:
    """Make the object the part that the worker has built. Returns what the user should be told."""
    solids = [_solid(each["brep"]) for each in part["components"]]
    shape = Part.makeCompound([solid for solid, _ in solids])
    shape.Placement = obj.Placement
    components = [
        {"name": each["name"], "colour": each["colour"], "faces": faces}
        for each, (_, faces) in zip(part["components"], solids)
    ]
    old_code, old_notes = properties.built(obj)["request"].get("line"), getattr(obj, "Notes", ())
    obj.Shape = shape
    properties.write(obj, part, detail, components)
    holder = holder_of(obj)
    if holder and old_code != part["code"] and holder.Label.startswith(f"{old_code} ("):
        holder.Label = label_for(obj)
    warnings = [each for each in part["warnings"] if each not in old_notes]
    return [*part["told"], *frames.update(obj, part["interfaces"]), *warnings]


def tell(obj: App.DocumentObject, told: list[str]) -> None:
    properties.set_message(obj, " ".join(told))
    for text in told:
        warn(f"{obj.Label}: {text}")


def holder_of(obj: App.DocumentObject) -> App.DocumentObject | None:
    """The container that was inserted with it, if it is still in that."""
    holder = obj.getParentGeoFeatureGroup()
    return holder if holder and holder.Name.startswith(NAME) else None


def label_for(obj: App.DocumentObject) -> str:
    """It ends with no digit, which FreeCAD would count up to make a label unique."""
    return f"{obj.TypeCode} ({obj.Name})"


@lru_cache(maxsize=128)
def _solid(brep: str) -> tuple[Part.Shape, int]:
    """And its number of faces. A component that an edit leaves as it is keeps its mesh, too."""
    shape = Part.Shape()
    shape.importBrepFromString(brep, False)
    if shape.isNull():
        raise ClutchcadError("FreeCAD cannot read the shape that the generator sent")
    return shape, len(shape.Faces)


def _alike(one: Part.Shape, other: Part.Shape) -> bool:
    return math.isclose(one.Area, other.Area) and all(
        (a.Point - b.Point).Length < 1e-6 for a, b in zip(one.Vertexes, other.Vertexes)
    )
