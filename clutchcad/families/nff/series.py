"""Bonfiglioli's NFF clutch-brake units. Their dimension tables are lost, so their interfaces are those of IEC 60072."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from clutchcad.core import Basis, InputError, Value, one_of, plain
from clutchcad.model import Choice, DimensionSet, Entry, Order, Series, Variant, VariantKind, variant_labels
from clutchcad.model.coils import voltage_text
from clutchcad.model.part_shapes import PartShape
from clutchcad.model.sizing_data import BearingShaft, Method, Shaft, Sizing
from clutchcad.model.tables import Table, TableFolder, choices_in, in_row
from clutchcad.parts.component import ComponentGroup
from clutchcad.standards import iec60072

TABLES = TableFolder(Path(__file__).with_name("tables"))
NO_FLANGE, NO_FEET, FEET = "U", "none", "B3"

_DESIGNATION = "its order line gives the version, the size, the frame, the two flanges and any feet"
_VERSIONS = ("EE", "HE", "EH", "HH")
_SHAFTS = {"E": "shaft", "H": "hollow shaft"}
_FLANGES = ("B5", "B14", NO_FLANGE)
_YES_OR_NO = (("yes", FEET), ("true", FEET), ("no", NO_FEET), ("false", NO_FEET))

# The two footnotes that remain of the dimension tables. Both are about size 11.
_SMALL_SHAFT = ("11", 100)
"""The size and frame that come only as B14, with the shafts of frame 90."""
_SMALL_SHAFT_FRAME = 90
_WIDE_FLANGE, _WIDE_FLANGE_DIAMETER = ("11", 90, "B14"), 160

_NO_UNIT = r"(?!(?:[.,][0-9])? ?(?:v|volts?|v ?dc|nm|w|a|kg|hz)(?![a-z]))"
_VERSION = re.compile(r"(?<![a-z=])([eh]{2})(?![a-z])")
_SIZE = re.compile(rf"(?<![0-9b=<#])(?<![0-9][.,])(0?[79]|11|14)(?![0-9]){_NO_UNIT}")
_LABELLED = re.compile(
    r"(?P<label>(?P<side>input|output)(?:[ _]flange)?|frame|feet)[ _]*[=:]? *"
    r"(?P<word>[bu]? ?[0-9]+|u|none|no|yes|true|false)(?![a-z0-9])"
)
_TOKEN = re.compile(
    rf"(?P<labelled>{_LABELLED.pattern})|(?<![a-z0-9=])(?:(?P<flange>b ?5|b ?14|u)|(?P<feet>b ?3)"
    rf"|(?<!ip )(?:iec ?|p)?(?P<frame>[5-9][0-9]|1[0-9]{{2}}){_NO_UNIT})(?![a-z0-9])"
)


def _printed(name: str) -> Table:
    return TABLES.table("undated", name)


def _parts_of(code: str) -> tuple[str, str]:
    """Return the version and the size in a type code, such as `HE` and `09`."""
    _, version, size = code.split()
    return version, size


class NffUnits(Series):
    """The NFF series. Each shaft is solid (E) or hollow (H), and the version names the input first."""

    tables = TABLES
    maker = "Bonfiglioli"
    method = Method.HOURLY_WORK
    shapes = (PartShape("IEC clutch-brake unit", "NFF EE 09", TABLES, "unit", driven=("rotating_parts",)),)

    def geometry(self, order: Order, dims: DimensionSet) -> ComponentGroup:
        from clutchcad.families.nff import geometry

        return geometry.describe(order, dims)

    def codes(self) -> tuple[str, ...]:
        return tuple(f"NFF {version} {size}" for version in _VERSIONS for size in _printed("ratings").sizes)

    def read_code(self, text: str) -> tuple[str, str] | None:
        """Read the designation in any order, as the printed one is uncertain. Of two flanges, the input's is first."""
        if not (start := re.match("nff", text)):
            return None
        rest, picked = re.sub(r"(?<=[0-9])(?=b[0-9])", " ", text[start.end() :]), []
        for what, pattern, choices in (("version", _VERSION, _VERSIONS), ("size", _SIZE, _printed("ratings").sizes)):
            unlabelled = re.sub(r"b (?=[0-9])", "bb", _LABELLED.sub(lambda found: " " * len(found[0]), rest))
            found = list(pattern.finditer(unlabelled))
            if len(found) != 1:
                raise InputError(f"an NFF needs one {what}, {one_of(choices)}; {_DESIGNATION}")
            picked.append(found[0][1].upper().zfill(2))
            rest = f"{rest[: found[0].start()].rstrip(' -_/,;')} {rest[found[0].end() :]}"
        return f"NFF {' '.join(picked)}", _with_labels(rest)

    def write_line(self, order: Order) -> str:
        words = (plain(choice) for name, choice in order.chosen if name != "voltage" and choice != NO_FEET)
        voltage = order.variants["voltage"]
        special = voltage not in self.variants(order.code, {})[0].choices
        return " ".join((order.code, *words)) + f" - {voltage_text(voltage)}" * special

    def title(self, code: str) -> str:
        return f"Clutch-brake unit with IEC interfaces, {' to '.join(_SHAFTS[each] for each in _parts_of(code)[0])}"

    def torque(self, code: str) -> Value:
        return _printed("ratings").values(_parts_of(code)[1])["torque_nm"]

    def variants(self, code: str, chosen: Mapping[str, Choice]) -> tuple[Variant, ...]:
        size = _parts_of(code)[1]
        frames = choices_in(_printed("frames").cells(size)["frame"])
        frame = int(chosen.get("frame", frames[0]))
        mountings = _FLANGES[1:] if (size, frame) == _SMALL_SHAFT else _FLANGES
        # Other families name a flange by its outside diameter.
        diameters = tuple((_flange(size, frame, each, "")["flange_diameter"].value, each) for each in mountings[:-1])
        spellings = (*diameters, ("none", NO_FLANGE))
        voltages = choices_in(_printed("ratings").cells(size)["voltage_v"])
        return (
            Variant("voltage", VariantKind.VOLTAGE, voltages, labels=variant_labels.VOLTAGE),
            Variant("frame", VariantKind.WORD, frames, aliases=("iec_frame",)),
            *(
                Variant(f"{side}_flange", VariantKind.WORD, mountings, other_spellings=spellings)
                for side in variant_labels.SIDES
            ),
            Variant("feet", VariantKind.WORD, (NO_FEET, FEET), other_spellings=_YES_OR_NO),
        )

    def sizing(self, code: str) -> Sizing:
        factors = _printed("speed-factors").cells("all")
        return Sizing("NFF", _parts_of(code)[1], driven=("rotating_parts",), table=factors, body_assumed=True)

    def loaded_shaft(self, code: str, side: str) -> Shaft | None:
        version, size = _parts_of(code)
        if dict(zip(variant_labels.SIDES, version, strict=True))[side] == "H":
            return None
        values = _printed("ratings").values(size)
        radial = values["max_radial_force_n"]
        return BearingShaft("NFF", size, values["max_speed_rpm"], radial, radial, values["max_axial_force_n"], None)

    def why_not(self, code: str, name: str, value: Choice) -> str:
        if name == "frame":
            table = _printed("frames")
            others = [size for size in table.sizes if value in choices_in(table.cells(size)[name])]
            lost = "the table of the frames that a size takes is lost, so these frames are assumed"
            return lost + (f"; {plain(value)} goes with size {one_of(others)}" if others else "")
        if name in ("input_shaft", "output_shaft"):
            return "the frame fixes it"
        if name.startswith(("axis_height", "foot_", "feet_")):
            return "only a unit on feet, B3, has it"
        return ""

    def entry(self, order: Order) -> Entry:
        (version, size), chosen = _parts_of(order.code), order.variants
        frame, ratings = int(chosen["frame"]), _printed("ratings").values(size)
        dimensions = in_row(_printed("frames").cells(size), "frame", frame)
        if chosen["feet"] == NO_FEET:
            del dimensions["axis_height"]
        for side, letter in zip(variant_labels.SIDES, version, strict=True):
            found = _shaft(size, frame, side, hollow=letter == "H")
            if (mounting := str(chosen[f"{side}_flange"])) != NO_FLANGE:
                found |= _flange(size, frame, mounting, side)
            dimensions |= {f"{side}_{name}": value for name, value in found.items()}
        brake = replace(ratings["torque_nm"], meaning="The same for the brake")
        ratings = {"torque_nm": ratings["torque_nm"], "brake_torque_nm": brake} | ratings
        return Entry(self.maker, _printed("ratings").catalogue, dimensions, ratings)


def _with_labels(rest: str) -> str:
    """Rewrite the designation's bare words as `name=value`, which any order line accepts."""
    named = {found["side"] for found in _LABELLED.finditer(rest)}
    sides = [side for side in variant_labels.SIDES if side not in named]

    def label(found: re.Match[str]) -> str:
        kind = str(found.lastgroup)
        if kind == "labelled":
            name = f"{found['side']}_flange" if found["side"] else found["label"]
            return f"{name}={found['word'].replace(' ', '')}"
        word = found[kind].replace(" ", "")
        if kind != "flange":
            return f"{kind}={word}"
        if not sides:
            raise InputError(f"an NFF has two flanges, the input's and then the output's; {word.upper()} is a third")
        return f"{sides.pop(0)}_flange={word}"

    return _TOKEN.sub(label, rest)


def _shaft(size: str, frame: int, side: str, *, hollow: bool) -> dict[str, Value]:
    small = (size, frame) == _SMALL_SHAFT
    motor = iec60072.frame(_SMALL_SHAFT_FRAME if small else frame)
    diameter = iec60072.fixed(motor.shaft, f"{'Bore of the hollow' if hollow else 'Diameter of the'} {side} shaft (D)")
    if small:
        note = "NFF 11 comes in frame 100 only with Ø24 shafts, so the Ø28 shaft of such a motor does not fit it."
        diameter = replace(diameter, basis=Basis.PRINTED, source=_footnote(), notes=(note,))
    whose = f"the shaft end that the {side} takes" if hollow else f"the {side} shaft's end"
    length = iec60072.fixed(motor.shaft_length, f"Length of {whose} (E)")
    return {"bore" if hollow else "shaft_diameter": diameter, "shaft_length": length}


def _flange(size: str, frame: int, mounting: str, side: str) -> dict[str, Value]:
    """Return the dimensions of a motor's flange.

    `geometry` estimates the recess and holes at a hollow shaft from them.
    """
    face = iec60072.frame(frame).flanges[mounting]
    diameter = iec60072.fixed(face.outside, f"Diameter of the {side} flange (P)")
    if (size, frame, mounting) == _WIDE_FLANGE:
        note = (
            "NFF 11's B14 flange of frame 90 is Ø160, not the standard's Ø140. Its centring and bolt circle are taken "
            "to be the standard's for that frame."
        )
        diameter = replace(
            diameter, value=_WIDE_FLANGE_DIAMETER, basis=Basis.PRINTED, source=_footnote(), notes=(note,)
        )
    return {
        "flange_diameter": diameter,
        "centring": iec60072.fixed(face.spigot, f"Centring diameter of the {side} flange (N)"),
        "spigot_length": iec60072.fixed(face.spigot_length, f"Length of the spigot at the {side} (T)"),
        "bolt_circle": iec60072.fixed(face.bolt_circle, f"Bolt circle of the {side} flange (M)"),
        "iec_holes": iec60072.fixed(
            face.hole or str(face.thread), f"Holes or threads of the IEC flange at the {side} (S)"
        ),
    }


def _footnote() -> str:
    return f"{_printed('ratings').catalogue}: a footnote to the dimensions"


SERIES = (NffUnits(),)
