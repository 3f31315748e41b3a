"""What 14.100, 14.110 and 14.200 share: the estimates for their insides, and the reading of their common letters."""

from clutchcad.basis import plain, tidy
from clutchcad.families import fittings
from clutchcad.parts.armature import Armature, Hub, armature, armature_on_hub
from clutchcad.parts.component import Section
from clutchcad.parts.holes import Bore, HoleCircle
from clutchcad.parts.interface import BACKWARD, FORWARD, Interface, InterfaceKind
from clutchcad.parts.magnet import Magnet, Outlet, Rotor, flange, tag
from clutchcad.parts.shapes import Solid
from clutchcad.parts.sheet import Reader, Sheet


def assume_insides(sheet: Sheet, d: Reader) -> None:
    """No table prints what is inside the stator, or the armature's spring and rivets."""
    sheet.assume("pole_wall", 0.06 * d["d1"], "Steel around the coil")
    sheet.assume("lining_depth", 0.03 * d["d1"], "Thickness of the friction lining")
    sheet.assume("outlet_diameter", 3, "Diameter of the cable outlet")
    sheet.assume("outlet_reach", 3, "Cable outlet beyond the body; the leads are not modelled")
    sheet.assume("outlet_angle", 90, "Direction of the cable outlet", "deg")
    sheet.assume("spring", 0.1 * d["w"], "The spring's share of the armature's thickness")
    sheet.assume("rivet_head", 0.8 * d["s3"], "Diameter of the rivet heads")
    sheet.assume("armature_hole_angle", 90, "Direction of the armature's first screw hole", "deg")
    sheet.assume("rivet_offset", 180 / d["s2_count"], "From a screw hole to the next rivet: half way", "deg")


def assume_rotor(sheet: Sheet, d: Reader) -> None:
    sheet.assume("rotor_disc", 0.12 * d["d1"], "Thickness of the rotor's disc")
    sheet.assume("running_gap", 0.25, "Between the stator and what turns beside it")


def magnet_of(d: Reader, diameter: float, length: float) -> Magnet:
    outlet = Outlet(d["outlet_diameter"], d["f"], d["outlet_angle"], d["outlet_reach"])
    return Magnet(d["stator_bore"], diameter, length, d["pole_wall"], outlet)


def derive_rotor_hub(sheet: Sheet) -> None:
    """For a rotor that turns free in the stator, with no bearing between them."""
    sheet.derive("rotor_hub", lambda d: d["stator_bore"] - 2 * d["running_gap"], "Diameter of the rotor's hub")


def clutch_of(d: Reader, *, start: float, face: float, bore: Bore) -> tuple[Magnet, Rotor]:
    """A rotor from `start` to its friction `face`, and the magnet that ends just behind its disc."""
    magnet = magnet_of(d, d["d1"], face - d["rotor_disc"] - d["running_gap"])
    return magnet, Rotor(d["rotor_hub"], start, face, d["rotor_disc"], d["lining_depth"], bore)


def add_flange(sheet: Sheet) -> None:
    """A flange-mounted stator, with its mounting face at z = 0."""
    d = sheet.reader()
    sheet.assume("stator_bore", d["d3"], "Bore of the stator beyond its flange: d3 throughout")
    sheet.assume("flange_holes", 4, "Number of the flange's bolt holes", "")
    sheet.assume("flange_hole_angle", 45, "Direction of the flange's first bolt hole", "deg")
    sheet.notes.append(
        "The catalogue prints the flange's bolt circle and hole size, but not the number or the angle of the holes. "
        "Confirm both before drilling."
    )
    room = tidy(d["d5"] - d["d1"])
    sheet.notes.append(
        f"The flange's Ø{plain(d['s'])} holes cut {plain(round((d['s'] - room) / 2, 2))} mm into the body's diameter; "
        "the model relieves the body there."
        if room < d["s"]
        else f"Beside the body, the flange's holes leave room for screw heads or nuts of Ø{plain(room)} at most."
    )
    sheet.interface(
        "stator_flange",
        lambda d: Interface(
            InterfaceKind.FLANGE,
            "Mounting face of the stator",
            (0, 0, 0),
            BACKWARD,
            d["d2"],
            tolerance=d.value("d2").tolerance,
            depth=d["c"],
            bolts=_flange_holes(d),
        ),
    )
    sheet.interface(
        "centring_bore",
        lambda d: Interface(
            InterfaceKind.RECESS,
            d.value("d3").meaning,
            (0, 0, 0),
            BACKWARD,
            d["d3"],
            tolerance=d.value("d3").tolerance,
        ),
    )


def flange_of(d: Reader, magnet: Magnet) -> Solid:
    return flange(magnet, d["d2"], d["c"], d["d3"], _flange_holes(d))


def _flange_holes(d: Reader) -> HoleCircle:
    return HoleCircle(d["d5"], d.count("flange_holes"), d["s"], d["flange_hole_angle"])


def tag_of(d: Reader, root: float, z: float, thickness: float) -> Solid:
    return tag(z=z, root=root, tip=d["v"], width=d["x"], thickness=thickness, slot_floor=d["u"], slot_width=d["y"])


def tag_interface(d: Reader, z: float, thickness: float) -> Interface:
    return Interface(
        InterfaceKind.SLOT,
        "Slot for the anti-rotation pin",
        (0, -d["u"], z),
        BACKWARD,
        d["y"],
        up=(0, -1, 0),
        depth=thickness,
        length=tidy(d["v"] - d["u"]),
    )


def armature_of(d: Reader, diameter: float) -> Armature:
    return Armature(
        air_gap=d["sLu"],
        inner=d["d7"],
        outer=diameter,
        thickness=d["w"],
        spring=d["spring"],
        screws=_armature_screws(d),
        screw_head=d["s1"],
        rivets=_rivet_circle(d, d["rivet_head"]),
        rivet_height=d["n"],
        relief=d["s3"],
    )


def _armature_screws(d: Reader) -> HoleCircle:
    return HoleCircle(d["d6"], d.count("s2_count"), d["s2"], d["armature_hole_angle"])


def _rivet_circle(d: Reader, diameter: float) -> HoleCircle:
    return HoleCircle(d["d6"], d.count("s3_count"), diameter, d["armature_hole_angle"] + d["rivet_offset"])


def describe_armature(sheet: Sheet, *, face: str, diameter: str, hub_back: str) -> Section:
    """Armature design 1 or 3 of a clutch or brake, in place.

    The keywords name the dimensions that give the friction face, the ring's diameter and the back of the hub's flange.
    """
    sheet.derive("armature_back", lambda d: d[face] + d["sLu"] + d["w"], "Origin to the back of the armature")
    d = sheet.reader()
    size = armature_of(d, d[diameter])
    if "d" not in d:
        sheet.derive("length", lambda d: d["armature_back"] + d["n"], "Overall length, with the rivet heads")
        sheet.interface("armature_face", lambda d: _armature_face(d, diameter))
        return armature(size, "armature").placed(d[face])

    sheet.derive("length", lambda d: d["armature_back"] + d["l"], "Overall length")
    sheet.derive("hub_flange", lambda d: d[hub_back] - d["armature_back"], "Thickness of the hub's flange")
    fittings.add_keyway(sheet, "hub", "d")
    sheet.interface(
        "armature_bore",
        lambda d: fittings.bore_interface(d, "hub", "d", z=d["length"], axis=FORWARD, depth=d["l"]),
    )
    sheet.assume("hub_screws", 1, "Number of set screws in the hub", "")
    sheet.assume("hub_screw_angle", 270, "Direction of the hub's set screw: opposite the keyway", "deg")
    fittings.add_set_screws(sheet, "hub", "g", z=lambda d: d["length"] - d["m"], outside="d8")
    screws = fittings.set_screws_of(d, "hub", size.back + d["l"] - d["m"])
    hub = Hub(d["d4"], d["hub_flange"], d["d8"], d["l"], fittings.bore_of(d, "hub", "d"), screws)
    return armature_on_hub(size, hub, "armature").placed(d[face])


def _armature_face(d: Reader, diameter: str) -> Interface:
    return Interface(
        InterfaceKind.FLANGE,
        "Back of the armature, for a gear, sprocket or pulley",
        (0, 0, d["armature_back"]),
        FORWARD,
        d[diameter],
        bolts=_armature_screws(d),
        thread=d.text("screw"),
        relief=_rivet_circle(d, d["s3"]),
        relief_depth=d["n"],
    )
