"""14.422: a box of the printed overall size. Its length lies along X, and its depth toward +Z of the origin."""

from clutchcad.catalog.order import Order
from clutchcad.parts.callouts import Length, across, axial
from clutchcad.parts.component import Colour, Component, Section
from clutchcad.parts.shapes import UP, Box
from clutchcad.parts.sheet import Sheet


def describe(order: Order, sheet: Sheet) -> Section:
    d = sheet.reader()
    sheet.notes.append("Only the overall size is printed, so the model is a plain box, without holes or terminals.")
    x, y = d["length"] / 2, d["width"] / 2
    sheet.show(across("length", 2 * x, 0, 0), Length("width", (0, -y, 0), UP), axial("depth", 0))
    box = Box((-x, -y, 0), (x, y, d["depth"]))
    return Section((Component("body", box, Colour.HOUSING),), (box,))
