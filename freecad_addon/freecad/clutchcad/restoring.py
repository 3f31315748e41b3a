"""Gives objects their proxies back. They lose them when a document is saved without the add-on, or without a GUI."""

from __future__ import annotations

import FreeCAD as App

from freecad.clutchcad import frames, lost_shapes, properties
from freecad.clutchcad.feature import Feature


def equip(obj: App.DocumentObject) -> None:
    """Does nothing to an object that is whole."""
    if not isinstance(obj.Proxy, Feature):
        waiting = "Touched" in obj.State
        obj.Proxy = Feature()
        if not waiting:
            obj.purgeTouched()
        if "Built" in obj.PropertiesList and not properties.is_current(obj):  # It was edited meanwhile.
            obj.touch()
    if App.GuiUp and obj.ViewObject:
        from freecad.clutchcad.gui.view import equip_view

        equip_view(obj)


class _Observer:
    """Python is not told when a document has been read. It is activated then, or recomputed if another links to it."""

    def slotActivateDocument(self, document: App.Document) -> None:
        for each in App.listDocuments().values():
            self.slotBeforeRecomputeDocument(each)

    def slotBeforeRecomputeDocument(self, document: App.Document) -> None:
        if not document.Restoring:
            parts = _parts(document)
            for obj in parts:
                equip(obj)
            new = [obj for obj in parts if not obj.Proxy.opened]
            for obj in new:
                obj.Proxy.opened = True
            lost_shapes.recover(document, new)

    def slotRecomputedDocument(self, document: App.Document) -> None:
        for obj in _parts(document):
            if "Touched" not in obj.State:
                frames.settle(obj)


def _parts(document: App.Document) -> list[App.DocumentObject]:
    return list(filter(properties.is_part, document.findObjects("Part::FeaturePython")))


def watch_documents() -> None:
    App.addDocumentObserver(_Observer())
