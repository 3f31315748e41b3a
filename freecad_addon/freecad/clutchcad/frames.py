"""A coordinate system for each interface, attached to the part. Joints hold on to these, since faces are renumbered."""

from __future__ import annotations

from typing import Iterator

import FreeCAD as App

from freecad.clutchcad.properties import Json, built, capitalised, show

MARKER = "ClutchcadInterface"
_TYPE = "PartDesign::CoordinateSystem"


def frames_of(obj: App.DocumentObject) -> dict[str, App.DocumentObject]:
    """By the interface's name. Of a frame and the user's copy of it, the older is ours."""
    found = [each for each in obj.InList if each.TypeId == _TYPE and MARKER in each.PropertiesList]
    return {getattr(each, MARKER): each for each in sorted(found, key=lambda each: -each.ID)}


def placement_of(interface: Json) -> App.Placement:
    """Z points out of the part, and Y toward a keyway."""
    origin, axis, up = (App.Vector(*interface[key]) for key in ("origin_mm", "axis", "up"))
    return App.Placement(origin, App.Rotation(up.cross(axis), up, axis, "ZYX"))


def update(obj: App.DocumentObject, interfaces: dict[str, Json]) -> list[str]:
    """Move the frames that stay, and add and remove the others. Returns what the user should be told."""
    frames = frames_of(obj)
    for name, interface in interfaces.items():
        frame = frames.pop(name, None) or _new_frame(obj, name)
        offset = placement_of(interface)
        if frame.AttachmentOffset != offset:
            frame.AttachmentOffset = offset
        frame.positionBySupport()
        show(frame, "String", "Basis", "Interface", "How far its data can be trusted", interface["basis"])
        show(frame, "String", "Data", "Interface", "In mm, in the part's own coordinates", interface["text"])
    told, paths = [], _paths() if frames else []
    for name, frame in frames.items():
        direct = (each for each in frame.InList if frame not in getattr(each, "Group", ()))
        if users := sorted({each.Label for each in (*direct, *(user for user, end in paths if end == frame))}):
            told.append(f"The interface {name} is gone; {', '.join(users)} relied on it.")
    if not obj.Document.Recomputing:
        settle(obj)
    return told


def settle(obj: App.DocumentObject) -> None:
    """What must wait until a recompute is over.

    FreeCAD 0.20 repeats a removal that was asked for in one at every later one, even after an undo. And no FreeCAD
    recomputes the frames that were added meanwhile.
    """
    wanted, changed = built(obj)["interfaces"], False
    for name, frame in frames_of(obj).items():
        if wanted is not None and name not in wanted:
            obj.Document.removeObject(frame.Name)
            changed = True
        elif frame.State == ["Touched"]:
            frame.positionBySupport()
            frame.purgeTouched()
            changed = True
    if changed and (holder := obj.getParentGeoFeatureGroup()):
        holder.recompute()
        holder.purgeTouched()


def _paths() -> list[tuple[App.DocumentObject, App.DocumentObject]]:
    """Objects, and what they link to by a path from a container, as joints do. A frame's own InList lacks these."""
    objects = (each for document in App.listDocuments().values() for each in document.Objects)
    return [(each, end) for each in objects for end in _ends_of_paths(each)]


def _ends_of_paths(obj: App.DocumentObject) -> Iterator[App.DocumentObject]:
    for name in obj.PropertiesList:
        if "LinkSub" in obj.getTypeIdOfProperty(name):
            links = getattr(obj, name)
            for link in links if isinstance(links, list) else [links]:
                if isinstance(link, tuple) and link[0]:
                    yield from (link[0].getSubObject(path, 1) for path in link[1])


def _new_frame(obj: App.DocumentObject, name: str) -> App.DocumentObject:
    frame = obj.Document.addObject(_TYPE, f"{obj.Name}_{capitalised(name)}")
    frame.Label = f"{name} ({obj.Name})"
    show(frame, "String", MARKER, "Interface", "The interface that it stands for", name, hidden=True)
    if holder := obj.getParentGeoFeatureGroup():
        holder.addObject(frame)
    # FreeCAD 1.0 renamed the property.
    setattr(frame, "AttachmentSupport" if hasattr(frame, "AttachmentSupport") else "Support", [(obj, "")])
    frame.MapMode = "ObjectXY"
    frame.Visibility = False  # One that is shown adds an endless plane to the shape of its container.
    frame.setEditorMode("AttachmentOffset", 1)
    return frame
