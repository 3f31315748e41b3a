"""Keyways, set screws and cable outlets for any family: their dimensions on the sheet, and their interfaces."""

from collections.abc import Callable
from functools import partial

from clutchcad.basis import Basis, Value, plain, tidy
from clutchcad.parts.holes import Bore, Keyway, SetScrews
from clutchcad.parts.interface import FORWARD, Interface, InterfaceKind
from clutchcad.parts.shapes import Vector, polar
from clutchcad.parts.sheet import Reader, Sheet
from clutchcad.standards.din6885 import key_for
from clutchcad.standards.threads import thread

Rule = Callable[[Reader], float]

_KEYED_FROM = 6
"""DIN 6885/1 begins just above Ø6. The catalogues promise a keyway all the same, so Ø6 gets the smallest."""
_SMALLEST_KEY_SHAFT = 8


def add_keyway(sheet: Sheet, owner: str, bore: str) -> None:
    """The DIN 6885/1 keyway for the dimension `bore`, as `OWNER_keyway_width` and so on; a note if there is none."""
    diameter = sheet.reader()[bore]
    key, basis = key_for(diameter), Basis.STANDARD
    notes: tuple[str, ...] = ()
    if key is None and diameter >= _KEYED_FROM:
        key, basis = key_for(_SMALLEST_KEY_SHAFT), Basis.ASSUMED
        notes = (f"DIN 6885/1 has no key for Ø{plain(diameter)}; the keyway of its smallest key, 2 x 2, is assumed.",)
    if key is None:
        sheet.notes.append(f"DIN 6885/1 has no key for Ø{plain(diameter)}, so the {owner}'s bore is modelled plain.")
        return
    for name, size, meaning, fit in (
        ("keyway_width", key.width, f"Width of the {owner}'s keyway", sheet.reader().text("keyway_fit")),
        ("keyway_depth", key.hub_depth, f"Depth of the {owner}'s keyway (t2)", ""),
        ("key_height", key.height, f"Height of the {owner}'s key", ""),
    ):
        sheet.add(f"{owner}_{name}", Value(tidy(size), "mm", basis, meaning, key.standard, fit, notes=notes))


def bore_of(d: Reader, owner: str, bore: str) -> Bore:
    """The bore, with the keyway that `add_keyway` gave it, if any."""
    if f"{owner}_keyway_width" not in d:
        return Bore(d[bore])
    width = d.value(f"{owner}_keyway_width")
    keyway = Keyway(width.number, d[f"{owner}_keyway_depth"], d[f"{owner}_key_height"], width.tolerance, width.source)
    return Bore(d[bore], keyway)


def bore_interface(d: Reader, owner: str, bore: str, *, z: float, axis: Vector, depth: float) -> Interface:
    return Interface(
        InterfaceKind.BORE,
        d.value(bore).meaning,
        (0, 0, z),
        axis,
        d[bore],
        tolerance=d.value(bore).tolerance,
        depth=depth,
        shaft_tolerance=d.text("shaft_fit") if "shaft_fit" in d else "",
        keyway=bore_of(d, owner, bore).keyway,
    )


def add_set_screws(sheet: Sheet, owner: str, size: str, *, z: Rule, outside: str) -> None:
    """The tap drill for the thread `size`, and an interface for each screw.

    The sheet must hold `OWNER_screws`, `OWNER_screw_angle` and, for more than one screw, `OWNER_screw_spacing`.
    """
    tapped = thread(sheet.reader().text(size))
    meaning = f"Tap drill for {size}: the size of its hole in the model"
    sheet.add(f"{owner}_screw_drill", Value(tidy(tapped.tap_drill), "mm", Basis.STANDARD, meaning, "ISO metric thread"))

    def screw(index: int, d: Reader) -> Interface:
        angle = _screw_angles(d, owner)[index]
        origin, axis = polar(d[outside] / 2, angle, z(d)), polar(1, angle)
        return Interface(
            InterfaceKind.THREAD,
            d.value(size).meaning,
            origin,
            axis,
            tidy(tapped.diameter),
            FORWARD,
            thread=tapped.name,
        )

    for index in range(sheet.reader().count(f"{owner}_screws")):
        sheet.interface(f"{owner}_screw_{index + 1}", partial(screw, index))


def set_screws_of(d: Reader, owner: str, z: float) -> SetScrews:
    return SetScrews(d[f"{owner}_screw_drill"], z, _screw_angles(d, owner))


def _screw_angles(d: Reader, owner: str) -> tuple[float, ...]:
    first = d[f"{owner}_screw_angle"]
    return first, *(first + n * d[f"{owner}_screw_spacing"] for n in range(1, d.count(f"{owner}_screws")))


def cable_interface(d: Reader, body: float, z: float) -> Interface:
    angle = d["outlet_angle"]
    origin = polar(body / 2 + d["outlet_reach"], angle, z)
    return Interface(InterfaceKind.CABLE, "Cable outlet", origin, polar(1, angle), d["outlet_diameter"], FORWARD)
