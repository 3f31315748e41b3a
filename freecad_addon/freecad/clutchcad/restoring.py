"""Restores the proxies that objects lose when a document is saved without the add-on, or without a GUI."""

from __future__ import annotations

import FreeCAD as App

from freecad.clutchcad import frames, lost_shapes, material, properties
from freecad.clutchcad.feature import Feature


def attach_proxies(obj: App.DocumentObject) -> None:
    """Give an object its `Feature` proxy and, in the GUI, its `View` proxy, unless it has them."""
    if not isinstance(obj.Proxy, Feature):
        waiting = "Touched" in obj.State
        obj.Proxy = Feature()
        if not waiting:
            obj.purgeTouched()
        if "Built" in obj.PropertiesList and not properties.is_current(obj):  # It was edited meanwhile.
            obj.touch()
    if App.GuiUp and obj.ViewObject:
        from freecad.clutchcad.gui.view import attach_view

        attach_view(obj)


class _Observer:
    """Restores parts when a document is activated or recomputed, since Python is not told when one has been read.

    A document is activated after it has been read, or recomputed if another document links to it.
    """

    def slotActivateDocument(self, document: App.Document) -> None:
        for each in App.listDocuments().values():
            self.slotBeforeRecomputeDocument(each)

    def slotBeforeRecomputeDocument(self, document: App.Document) -> None:
        if not document.Restoring:
            parts = _parts(document)
            for obj in parts:
                attach_proxies(obj)
            new = [obj for obj in parts if not obj.Proxy.opened]
            for obj in new:
                obj.Proxy.opened = True
            lost_shapes.recover(document, new)
            for obj in new:
                material.restore(obj)

    def slotRecomputedDocument(self, document: App.Document) -> None:
        for obj in _parts(document):
            if "Touched" not in obj.State:
                frames.finish_update(obj)


def _parts(document: App.Document) -> list[App.DocumentObject]:
    return list(filter(properties.is_part, document.findObjects("Part::FeaturePython")))


def watch_documents() -> None:
    App.addDocumentObserver(_Observer())
