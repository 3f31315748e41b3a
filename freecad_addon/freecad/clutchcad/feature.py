"""The parametric object. Documents name this module and its class, so neither may be renamed."""

from __future__ import annotations

import math
from functools import lru_cache

import FreeCAD as App
import Part

from freecad.clutchcad import faces, formulas, frames, material, properties, seating
from freecad.clutchcad.messages import ClutchcadError, NoGenerator, tr, warn
from freecad.clutchcad.properties import Json
from freecad.clutchcad.worker import WORKER


class Stateless:
    """A proxy that stores nothing, since the properties hold all state. FreeCAD 1.0 renamed these methods."""

    def dumps(self) -> None:
        return None

    def loads(self, state: object) -> None:
        return None

    __getstate__, __setstate__ = dumps, loads


class Feature(Stateless):
    """The proxy of a clutch or brake, which rebuilds the shape when the properties change."""

    only_moved = False
    """Whether the pending recompute is due to a move or an undo. Neither needs the generator."""
    opened = False
    """Whether the object has been checked for a lost shape since the document was opened."""

    def onBeforeChange(self, obj: App.DocumentObject, name: str) -> None:
        # An edit changes the shape first, and an undo either of the two.
        changes = name == "Shape" or (name == "Built" and obj.Document.Transacting)
        view = obj.ViewObject if changes and not obj.Document.Restoring else None
        if view and hasattr(view.Proxy, "note_colours"):
            view.Proxy.note_colours(obj)

    def onChanged(self, obj: App.DocumentObject, name: str) -> None:
        if name in ("Placement", *seating.EDITABLE) or (name == "Built" and obj.Document.Transacting):
            self.only_moved = True
        elif name == "ExpressionEngine" and not (obj.Document.Transacting or obj.Document.Restoring):
            properties.wrap_formulas(obj)

    def onDocumentRestored(self, obj: App.DocumentObject) -> None:
        self.only_moved = self.opened = False

    def execute(self, obj: App.DocumentObject) -> None:
        """Rebuild the shape. On an error the old shape stays, and FreeCAD marks the object and shows the reason."""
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
            self.only_moved = False

    def _rebuild(self, obj: App.DocumentObject) -> None:
        if getattr(obj, properties.MARKER) > properties.FORMAT:
            raise ClutchcadError("it was made by a later clutchcad; update the add-on to change it")
        unchanged = properties.is_current(obj) and bool(obj.Shape.Faces)
        if unchanged and "keeps its last shape" in obj.Message:
            properties.set_message(obj, "")
        if unchanged and self.only_moved:
            return
        request, before, was = properties.request(obj), obj.Shape, properties.built(obj)["request"].get("line")
        try:
            part = WORKER.ask("build", was=was, **request)
        except ClutchcadError as error:
            lacking = "" if isinstance(error, NoGenerator) else properties.lacks_catalog(obj)
            if lacking and ("type code" in str(error) or request["line"] == was):
                error.args = (lacking,)
            if not (unchanged and (lacking or isinstance(error, NoGenerator))):
                raise
            warn(f"{obj.Label} keeps its last shape: {error}")
            return
        messages = apply(obj, part, request["detail"])
        if unchanged and not _alike(before, obj.Shape):
            messages.append("This release of clutchcad builds a different shape from the one that was stored.")
        tell(obj, messages)


def apply(obj: App.DocumentObject, part: Json, detail: str) -> list[str]:
    """Give the object the shape and properties of a part that the worker has built. Return messages for the user."""
    solids = [solid_of(each["brep"]) for each in part["components"]]
    shape = Part.makeCompound([solid for solid, _, _ in solids])
    shape.Placement = obj.Placement
    components = [
        {"name": each["name"], "colour": each["colour"], "faces": faces}
        for each, (_, faces, _) in zip(part["components"], solids)
    ]
    old_code, old_notes = properties.built(obj)["request"].get("line"), getattr(obj, "Notes", ())
    old_labels = f"{old_code} (", f"{getattr(obj, 'OrderLine', '')} ("
    lost: list[str] = []
    with faces.kept(obj, lost):
        obj.Shape = shape
        properties.write(obj, part, detail, components)
    material.update(obj, sum(volume for _, _, volume in solids), new=old_code is None)
    container = properties.container_of(obj)
    if container and container.Label.startswith(old_labels) and container.Label != label_for(obj):
        container.Label = label_for(obj)
    warnings = [each for each in part["warnings"] if each not in old_notes]
    return [
        *part["told"],
        *lost,
        *frames.update(obj, part["interfaces"]),
        *seating.offer(obj, part["interfaces"]),
        *warnings,
    ]


def tell(obj: App.DocumentObject, messages: list[str]) -> None:
    """Show messages in the object's `Message` property and in the Report view."""
    properties.set_message(obj, " ".join(messages))
    for text in messages:
        warn(f"{obj.Label}: {text}")


def change(obj: App.DocumentObject, part: Json) -> None:
    """Give an object a part that the worker has built, outside a recompute. The next recompute then keeps it."""
    if getattr(obj, properties.MARKER) > properties.FORMAT:
        raise ClutchcadError(f"{obj.Label} was made by a later clutchcad; update the add-on to change it")
    if "TypeCode" in formulas.formulas_of(obj) and part["code"] != obj.TypeCode:
        raise ClutchcadError(tr("a formula sets the type code of {0}; change the formula or its cell", obj.Label))
    tell(obj, apply(obj, part, part["detail"]))
    obj.Proxy.only_moved = True


def resize(obj: App.DocumentObject, step: int) -> None:
    """Change a part to the next larger size of its design or, for a `step` of -1, the next smaller one."""
    request = properties.built(obj)["request"] or properties.request(obj)
    code = WORKER.ask("next_size", code=request["line"], step=step)
    change(obj, WORKER.ask("build", **{**request, "line": code, "was": request["line"]}))


def label_for(obj: App.DocumentObject) -> str:
    """Return the container's label. It must not end with a digit, which FreeCAD would increment to make it unique."""
    return f"{obj.OrderLine} ({obj.Name})"


@lru_cache(maxsize=128)
def solid_of(brep: str) -> tuple[Part.Shape, int, float]:
    """Return the shape of a BREP text with its face count and volume. The cache lets a component keep its mesh."""
    shape = Part.Shape()
    shape.importBrepFromString(brep, False)
    if shape.isNull():
        raise ClutchcadError("FreeCAD cannot read the shape that the generator sent")
    return shape, len(shape.Faces), shape.Volume


def _alike(one: Part.Shape, other: Part.Shape) -> bool:
    return math.isclose(one.Area, other.Area) and all(
        (a.Point - b.Point).Length < 1e-6 for a, b in zip(one.Vertexes, other.Vertexes)
    )
