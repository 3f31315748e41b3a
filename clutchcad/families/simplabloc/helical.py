"""14.852, 14.853, 14.862 and 14.863: the unit with a helical gearbox.

The origin is on the input axis, in the plane of the output shaft's shoulder and of the flange's face. The output axis
lies h - h1 above it.
"""

from clutchcad.catalog.order import Order
from clutchcad.families import feet, flanges, shafts
from clutchcad.families.simplabloc import geared
from clutchcad.parts.callouts import Length, across, axial
from clutchcad.parts.component import Section
from clutchcad.parts.feet import Feet
from clutchcad.parts.flange import Neck
from clutchcad.parts.gearbox import HelicalCasting, helical_casting
from clutchcad.parts.shaft import Journal
from clutchcad.parts.shapes import UP, Frame
from clutchcad.parts.sheet import Reader, Sheet


def describe(order: Order, sheet: Sheet) -> Section:
    d = sheet.reader()
    span = "k2" if "k" in d else "u"
    for from_shaft_end in ("k1", "i", "i3"):
        sheet.tie(from_shaft_end, lambda d: d["l"])
    sheet.tie("p", lambda d: d["h"])
    geared.tie_lengths(sheet, gearbox="k1", span=span, with_motor="k", without="k7")
    sheet.derive("output_offset", lambda d: d["h"] - d["h1"], "Input axis to the output axis above it")
    sheet.derive("gearbox_face", lambda d: d["l"] - d["k1"], "Origin to the gearbox's input face")
    sheet.warn_of("k", "s", "h1", "ratio")
    sheet.assume("adapter_neck", 0.8 * d["g1"], "Diameter of the adapter behind its flange")
    unit = geared.describe_unit(sheet, order, span=span, flange_at_unit=False)

    size = _casting(sheet)
    journal = Journal(d["output_journal"], size.body_start)
    output = shafts.describe_solid(
        sheet, "output", "d", "l", shoulder=_shoulder, journal=journal, member="gearbox", tap="centre_thread"
    )
    sheet.show(*(axial(name, d["l"], -1) for name in ("k", "k7", "k1", "i", "i3")), across("o", d["o"], 0, 0))
    if "a1" in d:
        sheet.show(Length("output_offset", (0, 0, 0), UP))
        return unit + helical_casting(size, journal, None, 0).placed(_shoulder(d)) + output + _flange(sheet, size)
    return unit + helical_casting(size, journal, _feet(sheet), d["feet_z"]).placed(_shoulder(d)) + output


def _shoulder(d: Reader) -> Frame:
    return Frame((0, d["output_offset"], 0))


def _casting(sheet: Sheet) -> HelicalCasting:
    d = sheet.reader()
    width, length = d["o"], -d["gearbox_face"]
    sheet.assume("output_journal", 1.3 * d["d"], "Diameter of the output shaft behind its shoulder")
    sheet.assume("casting_bottom", 0.93 * d["h"], "Output axis to the bottom of the casting")
    sheet.assume("nose", 0.6 * width, "Diameter of the casting around the output shaft")
    sheet.assume("nose_start", 2, "Shoulder to the casting")
    sheet.assume("nose_end", 0.22 * width, "Shoulder to where the casting widens")
    sheet.assume("body_start", 0.32 * width, "Shoulder to the front of the casting's body")
    feet_end = d["nose_start"] + d["e"] if "e" in d else length  # The body stands on them.
    sheet.assume("body_end", min(0.66 * length, feet_end), "Shoulder to the back of the casting's body")
    return HelicalCasting(
        width=width,
        top=d["p"] - d["h"],
        bottom=d["casting_bottom"],
        nose=d["nose"],
        nose_start=d["nose_start"],
        nose_end=d["nose_end"],
        body_start=d["body_start"],
        body_end=d["body_end"],
        end=length,
        offset=d["output_offset"],
        bell=d["g"],
        bell_flange=d["adapter_flange"],
    )


def _flange(sheet: Sheet, casting: HelicalCasting) -> Section:
    d = sheet.reader()
    letters = flanges.Letters("a1", "b3", "c1", "e3", "f3", "s3")
    flanges.add_holes(sheet, letters)
    sheet.assume("output_neck", 0.7 * d["o"], "Diameter of the output flange behind its plate")
    neck = Neck(d["output_neck"], casting.nose, casting.nose_end + d["l"] - d["i3"])
    return flanges.describe(sheet, "output", letters, neck, lambda d: _shoulder(d).moved(d["l"] - d["i3"]))


def _feet(sheet: Sheet) -> Feet:
    d = sheet.reader()
    sheet.derive("feet_z", lambda d: d["l"] - d["i"] - d["a"] / 2, "Origin to the middle of the foot holes", "i")
    overhang = d["i"] - d["l"] - d["nose_start"]
    sheet.assume("foot_overhang", overhang, "Feet beyond the holes at the output: they end just behind the shoulder")
    sheet.show(*(Length(name, (0, -d["h1"], 0), UP) for name in ("h1", "p")))
    return feet.add(sheet, feet.Letters("h", "c", "f", "e", "a", "b", "s"), lambda d: (0, -d["h1"], d["feet_z"]))
