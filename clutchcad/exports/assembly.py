"""A model as a cadquery.Assembly."""

import cadquery as cq

from clutchcad.exports.attributes import attributes
from clutchcad.exports.materials import CAVEAT, CAVEAT_ATTRIBUTE, materials
from clutchcad.kernel import occt
from clutchcad.model import Detail, Model, frame_of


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
        red, green, blue = (channel / 255 for channel in component.colour.value)
        whole.add(
            cq.Shape.cast(occt.copy(occt.solid(component.shape))),
            name=component.name,
            color=cq.Color(red, green, blue),
            material=material.get(component.name),
            metadata={"member": component.member},
        )
    return whole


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
