"""What the two kinds of gearbox share: the unit before them, and the adapter that joins it on."""

from clutchcad.catalog.order import Order
from clutchcad.families.simplabloc import core
from clutchcad.parts.callouts import around, axial
from clutchcad.parts.component import Colour, Component, Section
from clutchcad.parts.gearbox import adapter
from clutchcad.parts.housing import Face
from clutchcad.parts.shapes import on_axis, ring
from clutchcad.parts.sheet import Sheet


def tie_lengths(sheet: Sheet, *, gearbox: str, span: str, with_motor: str, without: str) -> None:
    """The keywords name the lengths of the gearbox, of the unit before it, and of the whole."""
    core.tie_ends(sheet)
    sheet.tie("motor_length", lambda d: d["k3"], through="k3")
    sheet.tie(with_motor, lambda d: d[gearbox] + d[span] + d["k3"], through="k3")
    sheet.tie(
        without, lambda d: d[gearbox] + d[span] + d["housing_length"] - d["b14_length"] + d["input_i1"], through=span
    )


def describe_unit(sheet: Sheet, order: Order, *, span: str, flange_at_unit: bool) -> Section:
    """The sheet must hold `gearbox_face` and `adapter_neck`. `span` names the length from a B14 input to that face."""
    d = sheet.reader()
    sheet.derive("adapter_length", lambda d: d[span] - d["b14_length"], "Housing's output face to the gearbox", span)
    sheet.derive("unit_face", lambda d: d["gearbox_face"] - d["adapter_length"], "Origin to the housing's output face")
    length = d["adapter_length"]
    sheet.assume("adapter_flange", 0.3 * length, "Thickness of the adapter's flange")
    start = 0 if flange_at_unit else length - d["adapter_flange"]
    sheet.assume("adapter_flange_start", start, "Housing's output face to the adapter's flange")
    sheet.notes.append("Between its printed faces the gearbox's casting is an estimate, and is modelled solid.")

    inside = core.assume_insides(sheet)
    drive = ring(0, d["journal"], inside.armature_face, length)
    joint = adapter(
        length=length,
        neck=d["adapter_neck"],
        flange=d["g"],
        flange_start=d["adapter_flange_start"],
        thickness=d["adapter_flange"],
        bore=d["journal"],
    )
    joint += Section((Component("unit_shaft", drive, Colour.STEEL, "output_shaft", uncut=True),))
    whole = core.describe(sheet, order, inside, Face(0)) + joint.placed(on_axis(d["unit_face"]))
    sheet.show(around("g", d["unit_face"] + d["adapter_flange_start"]))
    if "motor_length" in d:
        sheet.show(axial("k2", d["input_face"]), axial("k3", d["input_face"], -1))
    return whole
