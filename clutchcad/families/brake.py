"""14.110: flange-mounted brakes. The origin is on the flange's mounting face, and the armature lies toward +Z."""

from clutchcad.catalog.order import Order
from clutchcad.families import fittings, small_series, stators
from clutchcad.parts.callouts import around
from clutchcad.parts.component import Section
from clutchcad.parts.magnet import stator
from clutchcad.parts.sheet import Sheet


def describe(order: Order, sheet: Sheet) -> Section:
    d = sheet.reader()
    small_series.add_flange(sheet)
    small_series.assume_insides(sheet, d)
    armature = small_series.describe_armature(sheet, face="b", diameter="armature_d1", hub_back="i")
    sheet.interface("cable_outlet", lambda d: fittings.cable_interface(d, d["d1"], d["f"]))
    sheet.show(around("d1", d["c"]))
    magnet = stators.magnet_of(d, d["d1"], d["b"])
    return stator(magnet, small_series.flange_of(d, magnet), lining=d["lining_depth"]) + armature
