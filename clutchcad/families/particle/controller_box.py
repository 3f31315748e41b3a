"""14.422: a box of the printed overall size, with its length along X and its depth from the origin toward +Z."""

from clutchcad.model import DimensionSet, Order
from clutchcad.model.callouts import Length, across, axial
from clutchcad.parts.component import Colour, Component, ComponentGroup
from clutchcad.parts.shapes import UP, Box


def describe(order: Order, dims: DimensionSet) -> ComponentGroup:
    d = dims.reader()
    dims.notes.append(
        dims.of_our_catalogue(
            "Only the overall size is printed, so the model is a plain box, without holes or terminals.",
            "The model is a plain box, without holes or terminals.",
        )
    )
    x, y = d["length"] / 2, d["width"] / 2
    dims.show(across("length", 2 * x, 0, 0), Length("width", (0, -y, 0), UP), axial("depth", 0))
    box = Box((-x, -y, 0), (x, y, d["depth"]))
    return ComponentGroup((Component("body", box, Colour.HOUSING),), (box,))
