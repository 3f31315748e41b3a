"""14.855 to 14.857 and 14.865 to 14.867: the unit with a worm gearbox.

The origin is on the input axis, right above the output axis, which runs along X.
"""

from clutchcad.catalog.order import Order
from clutchcad.families import feet, flanges, shafts
from clutchcad.families.simplabloc import geared
from clutchcad.parts.callouts import Length, ahead, axial
from clutchcad.parts.component import Section
from clutchcad.parts.feet import Feet
from clutchcad.parts.flange import Neck
from clutchcad.parts.gearbox import WormCasting, worm_casting
from clutchcad.parts.shaft import Journal
from clutchcad.parts.shapes import UP, Frame
from clutchcad.parts.sheet import Reader, Sheet


def describe(order: Order, sheet: Sheet) -> Section:
    d = sheet.reader()
    sheet.tie("k5", lambda d: d["m"])
    sheet.tie("n", lambda d: d["n2"] + d["l2"], through="l2")
    sheet.tie("n1", lambda d: d["l2"])
    geared.tie_lengths(sheet, gearbox="k5", span="k2", with_motor="k4", without="k6")
    sheet.derive("gearbox_face", lambda d: d["m"] - d["k5"], "Origin to the gearbox's input face")
    sheet.assume("output_offset", -d["p"], "Input axis to the output axis: p, with the worm above the wheel")
    sheet.require(
        round(d["output_offset"] + d["p"], 2) == 0,
        "the axes lie p apart, and only the worm above the wheel is modelled",
    )
    sheet.warnings.append(
        "The catalogue's diagrams of mounting positions are lost. The model has the worm above the wheel"
        + ("." if "d3" in d else ", and the output shaft on the left, seen from the input.")
    )
    sheet.notes.append("The worm's ratio is nominal: the printed output speeds differ from it by up to 7 %.")
    sheet.assume("adapter_neck", 0.6 * d["g"], "Diameter of the adapter beyond its flange")
    unit = geared.describe_unit(sheet, order, span="k2", flange_at_unit=True)
    size = _casting(sheet)

    if "d3" in d:
        sheet.notes.append("The holes for the torque arm of the hollow-shaft gearbox are not known, and not modelled.")
        sheet.derive("output_shoulder", lambda d: d["n2"], "Input axis to the end of the hollow shaft")
        sheet.derive("hollow_length", lambda d: 2 * d["n2"], "Length of the hollow shaft")
        journal = Journal(d["output_journal"], d["hollow_length"])
        output = shafts.describe_hollow(
            sheet, "output", "d3", "hollow_length", mouth=_shoulder, journal=journal, member="gearbox"
        )
    else:
        sheet.derive(
            "output_shoulder",
            lambda d: d["n1"] - d["l2"] if "n1" in d else d["n2"],
            "Input axis to the shoulder",
            "n1" if "n1" in d else "n2",
        )
        journal = Journal(d["output_journal"], d["output_shoulder"] + size.width / 2)
        output = shafts.describe_solid(
            sheet, "output", "d2", "l2", shoulder=_shoulder, journal=journal, member="gearbox", tap="centre_thread"
        )
    if "a3" in d:
        output += _flange(sheet, size)
    standing = (_feet(sheet), d["feet_z"]) if "h1" in d else (None, 0)
    casting = worm_casting(size, journal, d["output_shoulder"], *standing)
    _callouts(sheet, d)
    return unit + casting.placed(_output_axis(d)) + output


def _callouts(sheet: Sheet, d: Reader) -> None:
    axis = _output_axis(d)
    sheet.show(*(axial(name, d["m"], -1) for name in ("k4", "k6", "k5", "m")))
    sheet.show(*(ahead(name, axis) for name in (("n1",) if "n1" in d else ("n", "n2"))))
    sheet.show(Length("p", axis.origin, UP), Length("h2", axis.origin, UP))
    if "h1" not in d:  # Feet would hide the casting's bottom.
        sheet.show(Length("h3", axis.origin, (0, -1, 0)))


def _output_axis(d: Reader) -> Frame:
    return Frame((0, d["output_offset"], 0), (1, 0, 0))


def _shoulder(d: Reader) -> Frame:
    return _output_axis(d).moved(d["output_shoulder"])


def _casting(sheet: Sheet) -> WormCasting:
    d = sheet.reader()
    sheet.assume("output_journal", 0.75 * d["p"], "Diameter of the output shaft within the gearbox")
    sheet.assume("casting_width", 1.2 * d["n2"], "Width of the casting between its covers")
    sheet.assume("cover", 0.14 * d["n2"], "Thickness of each of those covers")
    sheet.assume("boss", 1.05 * d["p"], "Diameter of the bosses around the output shaft")
    sheet.assume("boss_end", d["n2"] - 2, "Input axis to the end of either boss")
    return WormCasting(
        centres=-d["output_offset"],
        top=d["h2"],
        radius=d["h3"],
        width=d["casting_width"],
        cover=d["cover"],
        boss=d["boss"],
        boss_end=d["boss_end"],
        input_end=-d["gearbox_face"],
        far_end=d["m"],
        bell=d["adapter_neck"],
    )


def _flange(sheet: Sheet, casting: WormCasting) -> Section:
    d = sheet.reader()
    letters = flanges.lettered("3")
    flanges.add_holes(sheet, letters)
    sheet.assume("flange_setback", 0, "Output shaft's shoulder to the flange's face: flush, as on an IEC motor")
    sheet.assume("output_neck", 1.3 * d["p"], "Diameter of the output flange behind its plate")
    reach = d["output_shoulder"] - d["flange_setback"] - casting.width / 2 - casting.cover
    neck = Neck(d["output_neck"], casting.boss, reach)
    return flanges.describe(sheet, "output", letters, neck, lambda d: _shoulder(d).moved(-d["flange_setback"]))


def _feet(sheet: Sheet) -> Feet:
    d = sheet.reader()
    sheet.assume("feet_z", 0, "Origin to the middle of the foot holes: they are centred on the output axis")
    sheet.assume("foot_overhang", (d["e2"] - d["a2"]) / 2, "Feet beyond their holes at the far end: they are centred")
    letters = feet.Letters("h1", "c2", "f2", "e2", "a2", "b2", "s2")
    return feet.add(sheet, letters, lambda d: (0, d["output_offset"] - d["h1"], d["feet_z"]))
