"""14.800 and 14.810: the unit, with its output, feet and motor.

The origin is on the housing's output face, as it lies with a free output shaft. The unit lies toward -Z of it.
"""

from clutchcad.basis import Basis, Value
from clutchcad.catalog.order import Order
from clutchcad.families import feet, flanges, shafts
from clutchcad.families.simplabloc import core
from clutchcad.parts.callouts import axial
from clutchcad.parts.component import Section
from clutchcad.parts.feet import cradle
from clutchcad.parts.housing import Face, Inside
from clutchcad.parts.shaft import Journal
from clutchcad.parts.shapes import Frame, on_axis
from clutchcad.parts.sheet import Reader, Sheet

_ROUND = {
    "input flange": ("input_a2", "a3", "a4"),
    "output flange": ("output_a2", "a5"),
    "motor, at its assumed diameter,": ("motor_diameter",),
}


def describe(order: Order, sheet: Sheet) -> Section:
    d = sheet.reader()
    sheet.add("unit_face", Value(0, "mm", Basis.DERIVED, "Origin to the housing's output face", "the choice of origin"))
    sheet.require(d["unit_face"] == 0, "that face is the origin")
    _tie_lengths(sheet)
    inside = core.assume_insides(sheet)
    sheet.derive("output_end", _output_end, "Origin to the end of the output shaft")
    if "d5" in d:
        front, output = _hollow_output(sheet, inside)
    else:
        front, output = core.free_end(sheet, "output", lambda d: Frame(), -inside.armature_face, "output_shaft")
    whole = core.describe(sheet, order, inside, front) + output
    meaning = "From the motor's end, the input shaft's end or the input flange to the output shaft's end"
    sheet.derive("length", _length, meaning, "motor_length" if "motor_length" in d else "input_face")
    from_the_end = ("k1", "k3", "k4", "length", "i5", "i", "i6")
    sheet.show(*(axial(name, d["output_end"], -1) for name in from_the_end))
    return whole + _feet(sheet, inside) if "h" in d else whole


def _output_end(d: Reader) -> float:
    return d["hollow_output_face"] + d["i5"] if "i5" in d else d["output_i1"]


def _tie_lengths(sheet: Sheet) -> None:
    core.tie_ends(sheet)
    sheet.tie("k1", lambda d: d["input_i1"] + d["housing_length"] + _output_end(d), through="housing_length")
    sheet.tie("k3", lambda d: d["b5_length"] + _output_end(d), through="b5_length")
    sheet.tie("k4", lambda d: d["b14_length"] + _output_end(d), through="b14_length")
    for to_feet in ("i", "i6"):
        sheet.tie(to_feet, _output_end)


def _length(d: Reader) -> float:
    beyond = sum(d[name] for name in ("input_i1", "motor_length") if name in d)
    return d["output_end"] - d["input_face"] + beyond


def _hollow_output(sheet: Sheet, inside: Inside) -> tuple[Face, Section]:
    def face(d: Reader) -> Frame:
        return on_axis(d["hollow_output_face"])

    d = sheet.reader()
    section = shafts.describe_hollow(
        sheet,
        "output",
        "d5",
        "l5",
        mouth=lambda d: on_axis(d["output_end"]),
        journal=Journal(d["journal"], d["output_end"] - inside.armature_face),
        member="output_shaft",
    )
    if "a5" in d:
        letters = flanges.Letters("a5", "b6", "c5", "e6", "f6", "s6")
        section += core.fitted_flange(sheet, "output", letters, face, reach="c6", seat="b5")
    return core.mounting_face(sheet, "output", "5", face, covered="a5" in d), section


def _feet(sheet: Sheet, inside: Inside) -> Section:
    d = sheet.reader()
    sheet.derive(
        "feet_z",
        lambda d: d["output_end"] - d["i6" if "i6" in d else "i"] - d["a"] / 2,
        "Origin to the middle of the feet",
        "i6" if "i6" in d else "i",
    )
    sheet.assume("foot_overhang", (d["e"] - d["a"]) / 2, "Foot plate beyond the slots at the output: it is centred")
    sheet.assume("cradle_width", 0.6 * d["g1"], "Width over the walls that carry the housing on the foot plate")
    size = feet.add(sheet, feet.Letters("h", "c", "f", "e", "a", "b", "s", "b3"), lambda d: (0, -d["h"], d["feet_z"]))
    sheet.warn_of("i6")
    feet.warn_of_overhang(sheet, d["h"], {name: d[key] for name, keys in _ROUND.items() for key in keys if key in d})
    z = d["feet_z"]
    return cradle(size, d["g1"], d["cradle_width"], inside.start - z, inside.end - z).placed(on_axis(z))
