"""14.110: flange-mounted brakes. The origin is on the flange's mounting face, and the armature lies toward +Z."""

from clutchcad.families.common import fittings, stators
from clutchcad.families.small import shared
from clutchcad.model import DimensionSet, Order
from clutchcad.model.callouts import around
from clutchcad.parts.component import ComponentGroup
from clutchcad.parts.magnet import stator


def describe(order: Order, dims: DimensionSet) -> ComponentGroup:
    """Complete the dimensions and interfaces of a brake, and return its components."""
    d = dims.reader()
    shared.add_flange(dims)
    shared.assume_insides(dims, d)
    armature = shared.describe_armature(dims, face="b", diameter="armature_d1", hub_back="i")
    dims.interface("cable_outlet", lambda d: fittings.cable_interface(d, d["d1"], d["f"]))
    dims.show(around("d1", d["b"]))
    magnet = stators.magnet_of(d, d["d1"], d["b"])
    return stator(magnet, shared.flange_of(d, magnet), lining=d["lining_depth"]) + armature
