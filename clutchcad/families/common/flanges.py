"""IEC flanges for any family: their dimensions on the sheet, their interfaces, and their components in place."""

from dataclasses import replace
from typing import NamedTuple

from clutchcad.core import Basis
from clutchcad.families.common import fittings
from clutchcad.families.common.fittings import Place
from clutchcad.model import DimensionSet, Interface, InterfaceKind, Reader
from clutchcad.model.callouts import Callout, Diameter, Holes, ahead, behind
from clutchcad.parts.component import Colour, ComponentGroup
from clutchcad.parts.flange import Neck, Plate, flange
from clutchcad.parts.holes import Centring, HoleCircle
from clutchcad.parts.shapes import Frame
from clutchcad.standards import iec60072


class FlangeLetters(NamedTuple):
    """The names of a flange's dimensions."""

    diameter: str
    centring: str
    """A recess if its tolerance class is a hole's, and else a spigot."""
    thickness: str
    circle: str
    centring_length: str
    holes: str
    """A diameter, or a thread."""
    recess: bool = False
    """Whether a centring that has no class is a recess."""


def lettered(digit: str, prefix: str = "") -> FlangeLetters:
    """The usual lettering: a, b, c, e, f and s with one digit."""
    a, b, c, e, f, s = (f"{prefix}{letter}{digit}" for letter in "abcefs")
    return FlangeLetters(a, b, c, e, f, s)


def centring_of(d: Reader, diameter: str, length: str, *, recess: bool = False) -> Centring:
    tolerance = d.value(diameter).tolerance
    return Centring(d[diameter], d[length], tolerance, recess=tolerance.isupper() if tolerance else recess)


def add_holes(dims: DimensionSet, letters: FlangeLetters) -> Plate:
    """Complete the sheet with the flange's hole pattern and tap drill."""
    d = dims.reader()
    if "flange_holes" not in d:
        dims.standard("flange_holes", iec60072.HOLES, "Number of holes in a flange", iec60072.STANDARD, "")
        dims.standard("flange_hole_angle", iec60072.HOLE_ANGLE, "Direction of its first hole", iec60072.STANDARD, "deg")
    if thread_of(d, letters):
        fittings.add_tap_drill(dims, f"{letters.holes}_drill", letters.holes)
    return _plate(d, letters)


def assume_neck(dims: DimensionSet, side: str, plate: Plate, body: float) -> float:
    """The diameter behind the plate: clear of its holes, and within the `body` that it joins."""
    clear = plate.holes.circle - 2 * plate.holes.diameter
    dims.assume(f"{side}_neck", min(clear, 0.9 * body), f"Diameter of the {side} flange behind its plate")
    return dims.reader()[f"{side}_neck"]


def describe(
    dims: DimensionSet, side: str, letters: FlangeLetters, neck: Neck, face: Place, *, used: bool = False
) -> ComponentGroup:
    """`SIDE_flange`, after `add_holes`. It is an interface too, unless the maker has `used` it for a motor."""

    def interface(d: Reader) -> Interface:
        frame, plate = face(d), _plate(d, letters)
        if d.value(letters.thickness).basis is Basis.ASSUMED:  # Left unsaid, it casts no doubt on the mating face.
            del d.read[letters.thickness]
        return Interface(
            InterfaceKind.FLANGE,
            f"Face of the {side} flange",
            frame.origin,
            frame.axis,
            plate.diameter,
            depth=plate.thickness if letters.thickness in d.read else None,
            centring=plate.centring,
            bolts=plate.holes,
            thread=thread_of(d, letters),
            tapped=bool(thread_of(d, letters)),
        )

    d = dims.reader()
    frame, plate = face(d), _plate(d, letters)
    section = flange(replace(plate, holes=plate.holes.within(frame)), neck, Colour.ALUMINIUM)
    section = section.prefixed(f"{side}_").placed(frame)
    dims.show(Diameter(letters.diameter, frame))
    if used:
        return section.closed()
    dims.interface(f"{side}_flange", interface)
    dims.show(
        behind(letters.thickness, frame),
        *centring_callouts(letters.centring, letters.centring_length, frame, recess=plate.centring.recess),
        Holes(letters.holes, letters.circle, "flange_holes", "flange_hole_angle", f"{side}_flange"),
    )
    return section


def centring_callouts(diameter: str, length: str, face: Frame, *, recess: bool = False) -> tuple[Callout, Callout]:
    return Diameter(diameter, face), behind(length, face, inside=True) if recess else ahead(length, face)


def thread_of(d: Reader, letters: FlangeLetters) -> str:
    """Empty if the holes go through."""
    return d.thread(letters.holes)


def _plate(d: Reader, letters: FlangeLetters) -> Plate:
    hole = d[f"{letters.holes}_drill" if thread_of(d, letters) else letters.holes]
    holes = HoleCircle(d[letters.circle], d.count("flange_holes"), hole, d["flange_hole_angle"])
    centring = centring_of(d, letters.centring, letters.centring_length, recess=letters.recess)
    return Plate(d[letters.diameter], d[letters.thickness], centring, holes)
