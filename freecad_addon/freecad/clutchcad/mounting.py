"""Adds a part's counterparts to its document, each as one step that can be undone."""

from __future__ import annotations

import FreeCAD as App

from freecad.clutchcad import counterparts, links, properties, seating
from freecad.clutchcad.counterparts import CUTTER, KEEP_OUT
from freecad.clutchcad.inserting import undo_step
from freecad.clutchcad.messages import ClutchcadError, tr
from freecad.clutchcad.properties import NAME
from freecad.clutchcad.restoring import attach_proxies


def cut_holes(part: App.DocumentObject, body: App.DocumentObject, path: str = "") -> App.DocumentObject:
    """Cut the mounting holes of a clutch or brake, and the seat of its spigot, into a body that it touches.

    Args:
        part: The object that `insert` returned.
        body: A Part Design body or one of its features, any other solid, or a link to one of these.
        path: The path from `body` to the solid, if `body` is a container or a link to one, as in a selection.

    Returns:
        A new feature at the end of a Part Design body. For any other solid, a new object, and the solid is hidden. It
        follows the part's size and place.

    Raises:
        ClutchcadError: If the body is no solid, or no mounting face touches it. The document is then unchanged.
    """
    _require_part(part)
    top, path = links.from_top(body, links.split(path)[0])
    chain = top.getSubObjectList(path)
    # A feature stands for its whole body.
    depth = next((n for n, each in enumerate(chain) if _is_body(each.getLinkedObject(True))), len(chain) - 1)
    path = "".join(f"{each}." for each in path.split(".")[:depth])
    solid = chain[depth].getLinkedObject(True)
    while later := [
        each for each in solid.InList if counterparts.kind_of(each) == CUTTER and getattr(each, "Base", None) == solid
    ]:
        solid = later[0]  # Another part's holes have replaced the solid.
        top, path = links.from_top(solid)
    if properties.is_part(solid) or not (solid.isDerivedFrom("Part::Feature") and solid.Shape.Solids):
        raise ClutchcadError(tr("{0} is no solid of yours; select the body to cut", solid.Label))
    if solid.Document != part.Document:
        raise ClutchcadError(tr("{0} is in another document; insert the part there, and cut its holes", solid.Label))
    if not _is_body(solid) and any(each.getLinkedObject(True) != each for each in chain):
        raise ClutchcadError(
            tr("{0} is shown through a link, which would not show the cut; put it in a Part Design body", solid.Label)
        )
    if any(_cuts(each, solid) for each in _cuts_of(part)):
        raise ClutchcadError(tr("{0} already has the holes of this part", solid.Label))
    doc = part.Document
    with undo_step(doc, "Cut mounting holes"):
        obj = doc.addObject("PartDesign::FeaturePython" if _is_body(solid) else "Part::FeaturePython", f"{NAME}Holes")
        counterparts.create(obj, part, CUTTER)
        start, rest = links.innermost(top, path)
        obj.Occurrence = start, [rest]
        attach_proxies(obj)
        base = solid.Tip if _is_body(solid) else solid
        if not _is_body(solid):
            obj.Base = base
        inputs = obj.Proxy.inputs(obj)
        place = App.Placement(App.Matrix(*inputs["place"]))
        faces = counterparts.mounting_faces(inputs["part"])
        if not counterparts.thicknesses_at(base.Shape, faces, place, inputs["gap"]):
            doc.removeObject(obj.Name)
            raise ClutchcadError(tr("no mounting face of the part touches {0}; seat the part on it first", solid.Label))
        if _is_body(solid):
            solid.addObject(obj)
            obj.Label = tr("Holes for {0}", part.Name)
        else:
            obj.Label = tr("{0} with holes", solid.Label)
            if holder := solid.getParentGeoFeatureGroup():
                holder.addObject(obj)
        if App.GuiUp:
            obj.ViewObject.ShapeColor = base.ViewObject.ShapeColor
        base.Visibility = False
        doc.recompute()
    return obj


def bodies_under(part: App.DocumentObject) -> list[tuple[App.DocumentObject, str]]:
    """Return the bodies that a part's seat or joints hold it to, as `cut_holes` takes them."""
    mover = seating.mover_of(part)
    joints = (each for each in part.Document.Objects if "JointType" in each.PropertiesList)
    ends = [each for each in links.references((part, *joints)) if each.end]
    ours = [each for each in ends if mover in each.start.getSubObjectList(each.path)]
    holding = {part, *(each.user for each in ours)}
    found = (each for each in ends if each.user in holding and each not in ours)
    return list(dict.fromkeys((each.start, links.split(each.path)[0]) for each in found))


def add_counterpart(part: App.DocumentObject, kind: str, interface: str = "") -> App.DocumentObject:
    """Add a counterpart to the container of a clutch or brake. It follows the part's size and place.

    Args:
        part: The object that `insert` returned.
        kind: "plate", "shaft", "hub", "screws" or "keep-out".
        interface: The name of the interface that it is for. By default, it is for all that usually have one.

    Raises:
        ClutchcadError: If the part has nothing of that kind. The document is then unchanged.
    """
    _require_part(part)
    if kind not in ("plate", "shaft", "hub", "screws", KEEP_OUT):
        raise ClutchcadError(f"kind cannot be {kind!r}; choose plate, shaft, hub, screws or keep-out")
    doc = part.Document
    with undo_step(doc, "Add counterpart"):
        obj = doc.addObject("Part::FeaturePython", NAME + properties.capitalised(kind.replace("-", "_")))
        counterparts.create(obj, part, kind, interface)
        obj.Label = f"{kind} {interface}".strip() + f" ({part.Name})"
        if holder := part.getParentGeoFeatureGroup():
            holder.addObject(obj)
        attach_proxies(obj)
        try:
            obj.Proxy.execute(obj)
        except ClutchcadError as error:
            doc.removeObject(obj.Name)
            raise ClutchcadError(str(error).partition("last shape: ")[2]) from None
        if App.GuiUp:
            obj.ViewObject.ShapeColor = tuple(each / 255 for each in properties.record(obj, "Made")["colour"])
            if kind == KEEP_OUT:
                obj.ViewObject.Transparency, obj.ViewObject.Selectable = 75, False
        doc.recompute()
    return obj


def toggle_keep_out(parts: list[App.DocumentObject]) -> None:
    """Show the keep-out spaces of these parts, or remove them if any are shown."""
    found = (each for part in parts for each in counterparts.counterparts_of(part))
    spaces, doc = [each.Name for each in found if counterparts.kind_of(each) == KEEP_OUT], parts[0].Document
    with undo_step(doc, "Keep-out spaces"):
        for name in spaces:
            doc.removeObject(name)
        for part in () if spaces else parts:
            add_counterpart(part, KEEP_OUT)
        doc.recompute()


def _require_part(part: object) -> None:
    if not (isinstance(part, App.DocumentObject) and properties.is_part(part)):
        raise ClutchcadError(f"{getattr(part, 'Label', part)!r} is no clutch or brake")


def _is_body(obj: App.DocumentObject) -> bool:
    return bool(obj.isDerivedFrom("PartDesign::Body"))


def _cuts_of(part: App.DocumentObject) -> list[App.DocumentObject]:
    return [each for each in counterparts.counterparts_of(part) if counterparts.kind_of(each) == CUTTER]


def _cuts(cut: App.DocumentObject, solid: App.DocumentObject) -> bool:
    """Return whether a cut is in a Part Design body, or among the cuts that lead to a solid."""
    return solid in (cut, cut.getParentGeoFeatureGroup()) or cut in solid.OutListRecursive
