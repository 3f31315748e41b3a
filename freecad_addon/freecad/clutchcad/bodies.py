"""The bodies that a document shows, through its containers and links."""

from __future__ import annotations

from typing import Iterator, NamedTuple

import FreeCAD as App

_DATUMS = ("Part::Datum", "App::OriginFeature", "App::DatumElement", "App::Origin", "App::LocalCoordinateSystem")


class DocumentBody(NamedTuple):
    top: App.DocumentObject
    path: str
    """From `top` to it, as in a selection: `Part.Body.`; empty if it is `top`."""
    shown: bool

    @property
    def object(self) -> App.DocumentObject:
        return self.top.getSubObject(self.path, 1)

    @property
    def source(self) -> App.DocumentObject:
        """What it is, if it is a link."""
        return self.object.getLinkedObject(True)

    @property
    def matrix(self) -> App.Matrix:
        """From the source's own coordinates to the document's."""
        matrix = self.top.getSubObject(self.path, 4)
        return self.object.getLinkedObject(True, matrix, False)[1]

    def is_chosen_by(self, top: App.DocumentObject, path: str) -> bool:
        """A selection chooses what lies within it, and what it lies within."""
        chosen = path[: path.rfind(".") + 1]
        return bool(top == self.top and (self.path.startswith(chosen) or chosen.startswith(self.path)))


def bodies_in(doc: App.Document) -> list[DocumentBody]:
    owned = {
        obj.getSubObject(path, 1)
        for obj in doc.Objects
        if obj.getLinkedObject(False) == obj or getattr(obj, "ElementCount", 0)
        for path in obj.getSubObjects()
        if getattr(obj, "ShowElement", True)
    }
    tops = (obj for obj in doc.Objects if obj not in owned and not obj.getParentGeoFeatureGroup())
    return [thing for top in tops for thing in _within(DocumentBody(top, "", top.Visibility))]


def _within(thing: DocumentBody) -> Iterator[DocumentBody]:
    obj, source = thing.object, thing.source
    if _is(source, *_DATUMS):
        return
    array = getattr(obj, "ElementCount", 0) and not obj.isDerivedFrom("Part::Feature")
    broken_link = _is(source, "App::Link", "App::LinkElement") and not getattr(source, "LinkedObject", None)
    if (_is(source, "Part::Feature", "Mesh::Feature") and not array) or broken_link:
        yield thing
        return
    for path in obj.getSubObjects():
        child = obj.getSubObject(path, 1)
        # A part lists the members of its folders as well as the folders.
        folder = child and child.getParentGroup()
        if child is None or (folder and folder != source and folder in getattr(source, "Group", ())):
            continue
        listed = obj.isElementVisible(path[:-1])
        shown = thing.shown and (child.Visibility if listed < 0 else listed > 0)
        yield from _within(DocumentBody(thing.top, thing.path + path, shown))


def _is(obj: App.DocumentObject, *kinds: str) -> bool:
    return any(map(obj.isDerivedFrom, kinds))
