"""A model as a cadquery.Assembly."""

import cadquery as cq

from clutchcad.exports.attributes import attributes
from clutchcad.kernel import occt
from clutchcad.model import Detail, Model


def assembly(model: Model, detail: Detail) -> cq.Assembly:
    """Return the model as an assembly. The shapes are copies, so the caller may mesh or change them."""
    whole = cq.Assembly(name=model.name(detail), metadata=attributes(model, detail))
    for component in model.components(detail):
        red, green, blue = (channel / 255 for channel in component.colour.value)
        whole.add(
            cq.Shape.cast(occt.copy(occt.solid(component.shape))),
            name=component.name,
            color=cq.Color(red, green, blue),
            metadata={"member": component.member},
        )
    return whole
