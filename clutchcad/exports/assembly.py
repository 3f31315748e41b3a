"""A model as a cadquery.Assembly."""

from typing import Any

import cadquery as cq

from clutchcad.exports.attributes import attributes
from clutchcad.exports.materials import CAVEAT, CAVEAT_ATTRIBUTE, materials
from clutchcad.kernel import occt
from clutchcad.model import Detail, Model, frame_of
from clutchcad.model.documents import BodySet
from clutchcad.parts.component import Component


class _Interfaces(cq.Workplane):
    """An empty workplane that has a tag for each interface.

    It is false while it is empty, so that cadquery treats the assembly as one without a shape of its own.
    """

    def __bool__(self) -> bool:
        return bool(self.objects)


def assembly(model: Model, detail: Detail) -> cq.Assembly:
    """Return the model as an assembly. The shapes are copies, so the caller may mesh or change them."""
    components = model.components(detail)
    material = {
        name: cq.Material(each.name, density=each.density, description=CAVEAT)
        for name, each in materials(model, components).items()
    }
    metadata = attributes(model, detail) | (CAVEAT_ATTRIBUTE if material else {})
    whole = cq.Assembly(_interfaces(model), name=model.name(detail), metadata=metadata)
    for component in components:
        _add(whole, component, {"member": component.member}, material.get(component.name))
    return whole


def assembly_of(bodies: BodySet) -> cq.Assembly:
    """Return a set of bodies as an assembly, with their attributes as its metadata."""
    whole = cq.Assembly(name=bodies.name, metadata=dict(bodies.attributes))
    for component in bodies.components:
        _add(whole, component, dict(bodies.body_attributes[component.name]))
    return whole


def _add(whole: cq.Assembly, body: Component, metadata: dict[str, Any], material: cq.Material | None = None) -> None:
    red, green, blue = (channel / 255 for channel in body.colour.value)
    shape = cq.Shape.cast(occt.copy(occt.solid(body.shape)))
    whole.add(shape, name=body.name, color=cq.Color(red, green, blue), material=material, metadata=metadata)


def _interfaces(model: Model) -> cq.Workplane:
    """Return a workplane whose tags are faces at the interfaces' origins.

    The normal of the face `NAME` is the interface's axis, and that of `NAME_up` is its up direction.
    """
    root = _Interfaces()
    for name, interface in model.interfaces.items():
        frame = frame_of(interface)
        for tag, normal in ((name, frame.axis), (f"{name}_up", frame.up)):
            plane = cq.Plane(frame.origin, frame.side, normal)
            face = cq.Face.makePlane(1, 1).moved(cq.Location(plane))
            tagged = root.newObject([face]).tag(tag)
            tagged.plane = plane
    return root
