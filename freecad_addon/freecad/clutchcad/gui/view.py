"""The view provider of a part. Documents name this module and its class, so neither may be renamed."""

from __future__ import annotations

import FreeCAD as App
import FreeCADGui as Gui

from freecad.clutchcad import frames, properties
from freecad.clutchcad.feature import Stateless, container_of
from freecad.clutchcad.gui.basis_dialog import BasisDialog
from freecad.clutchcad.gui.qt import LOGO


class View(Stateless):
    def getIcon(self) -> str:
        return LOGO

    def updateData(self, obj: App.DocumentObject, name: str) -> None:
        # An undo brings these two back in any order. A document that is being read has its colours already.
        if (name == "Built" or (name == "Shape" and obj.Document.Transacting)) and not obj.Document.Restoring:
            paint(obj)

    def doubleClicked(self, view: Gui.ViewProviderDocumentObject) -> bool:
        BasisDialog(view.Object).show()
        return True

    def onDelete(self, view: Gui.ViewProviderDocumentObject, elements: object) -> bool:
        """Delete the part's frames with it, and its container unless that holds other objects."""
        obj = view.Object
        document, container, attached = obj.Document, container_of(obj), list(frames.frames_of(obj).values())
        if container and set(container.Group) == {obj, *attached}:
            attached.append(container)
        for each in attached:
            document.removeObject(each.Name)
        return True


def attach_view(obj: App.DocumentObject) -> None:
    """Give an object its `View` proxy, unless it has one."""
    view = obj.ViewObject
    if isinstance(view.Proxy, View):
        return
    never_seen = len(view.DiffuseColor) < 2
    view.Proxy = View()
    if never_seen:  # It was made without a GUI, and FreeCAD opens all such objects hidden.
        paint(obj)
        for each in filter(None, (obj, container_of(obj))):
            each.ViewObject.show()


def paint(obj: App.DocumentObject) -> None:
    """Colour each face of a part with the colour of its component."""
    view, components = obj.ViewObject, properties.built(obj)["components"]
    if view is None or not components or sum(each["faces"] for each in components) != obj.Shape.countElement("Face"):
        return
    colours = [tuple(channel / 255 for channel in each["colour"]) for each in components]
    if hasattr(view, "ShapeAppearance"):  # From 1.0 on.
        looks = [App.Material(DiffuseColor=colour, Transparency=view.Transparency / 100) for colour in colours]
        view.ShapeAppearance = [look for look, each in zip(looks, components) for _ in range(each["faces"])]
    else:
        faces = [colour for colour, each in zip(colours, components) for _ in range(each["faces"])]
        view.DiffuseColor = [(*colour, view.Transparency / 100) for colour in faces]
