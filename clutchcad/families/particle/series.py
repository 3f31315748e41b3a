"""magneta's magnetic particle units: the clutches 14.501 and 14.502, the brakes 14.512 and the controller 14.422."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from clutchcad.core import CODE_END, DOT, Basis, InputError, Value, one_of
from clutchcad.model import Choice, DimensionSet, Entry, Order, Series, Variant, VariantKind, any_bore, variant_labels
from clutchcad.model.ordering_data import SENSOR
from clutchcad.model.part_shapes import PartShape
from clutchcad.model.sizing_data import BRAKE, CLUTCH, Method, Sizing
from clutchcad.model.tables import Table, TableFolder, choices_in
from clutchcad.parts.component import ComponentGroup

TABLES = TableFolder(Path(__file__).with_name("tables"))
MAKER = "magneta"
SMALLEST_BORE = 6
"""The catalogue prints only the largest bore. It promises a keyway, and those of DIN 6885/1 begin here."""

_CODE = re.compile(rf"14{DOT}([0-9]{{3}}){DOT}([0-9]{{1,2}}){DOT}([0-9]){DOT}?([0-9]){CODE_END}")
_MISPRINTS = {"14.503": "14.501"}
_KEYWAY = re.compile(
    r"(?:keyway|nut|rainure)(?: according to| to| nach| selon)? din ?6885(?:/1)?(?: \(bs 4235\))?(?:\W*$|\W+)"
)
_COOLING = {"1": "", "2": " and heat sink", "3": ", heat sink and blower"}
_BORE_LABELS = ("d=", "rotor_bore", "alésage rotor", *variant_labels.ROTOR, *variant_labels.BORE, "rotor bore")
_CLUTCH_LETTERS, _BRAKE_LETTERS = ("k", "m", "n", "o", "p", "q"), ("m1",)
_RATINGS = {
    "torque_nm": "M_K",
    "residual_torque_nm": "M_R",
    "max_speed_rpm": "n_max",
    "voltage_v": "U",
    "coil_power_w": "P_20",
    "coil_current_a": "I_20",
    "coil_resistance_ohm": "R",
    "engagement_time_ms": "t1",
    "release_time_ms": "t2_dc",
    "ac_release_time_ms": "t2_ac",
    "mass_kg": "mass",
    "heat_dissipation_w.0_rpm": "P_0",
}
_CLUTCH_RATINGS = {
    "heat_dissipation_w.1500_rpm": "P_1500",
    "heat_dissipation_w.3000_rpm": "P_3000",
    "inertia_kgm2.outer_rotor": "J_a",
}
_WHERE_PRINTED = {
    "inertia_kgm2.inner_rotor": "J_i",
    "residual_heat_speed_rpm": "n_R",
    "blower_voltage_v": "U_blower",
    "blower_frequency_hz": "f_blower",
    "blower_power_w": "P_blower",
}
_CONTROLLER_CODE = re.compile(rf"14{DOT}422{DOT}([0-9]{{1,2}})(?:{DOT}([0-9]{{3}}))?{CODE_END}")
_CONTROLLERS = {
    "14.422.01.042": "Controller board for magnetic particle units, without transformer",
    "14.422.02.230": "Transformer for the controller board",
    "14.422.04.000": "Enclosed controller for magnetic particle units, with transformer",
}
_OTHER_SPELLINGS = {"14.422.04.230": "14.422.04.000"}
_CONTROLLER_SIZES = ("length", "width", "depth")


def printed(name: str) -> Table:
    return TABLES.table("2004", name)


def _shape(name: str, example: str, files: str, function: str) -> tuple[PartShape]:
    return (PartShape(name, example, TABLES, files, Method.PARTICLE, (function,), ("inner_rotor",)),)


def _parts_of(code: str) -> tuple[str, str]:
    """Return the size and the cooling digit in a type code."""
    _, _, size, design = code.split(".")
    return size, design[0]


class _Particle(Series):
    tables = TABLES
    maker = MAKER
    method = Method.PARTICLE
    type: str
    what: str
    coolings: str
    shaft: str
    """The code's last digit: 1 for a solid shaft, 2 for a hollow one."""
    rotating: bool
    """Whether the outer rotor rotates."""

    def codes(self) -> tuple[str, ...]:
        found = ((size, cooling) for cooling in self.coolings for size in printed(f"{self.type}-{cooling}").sizes)
        return tuple(f"{self.type}.{size}.{cooling}{self.shaft}" for size, cooling in sorted(found))

    def read_code(self, text: str) -> tuple[str, str] | None:
        found = _CODE.match(text)
        if not found or _MISPRINTS.get(f"14.{found[1]}", f"14.{found[1]}") != self.type:
            return None
        size, design = f"{int(found[2]):02}", found[3] + found[4]
        code, sizes = f"{self.type}.{size}.{design}", dict.fromkeys(_parts_of(each)[0] for each in self.codes())
        if size not in sizes:
            raise InputError(f"size {size} is not offered for {self.type}; choose {one_of(sizes)}")
        if code not in self.codes():
            others = (each for each in self.codes() if _parts_of(each)[0] == size)
            raise InputError(f"design {design} is not offered for {self.type}.{size}; choose {one_of(others)}")
        return code, _KEYWAY.sub("", text[found.end() :])

    def title(self, code: str) -> str:
        return f"Magnetic particle {self.what}{_COOLING[_parts_of(code)[1]]}"

    def torque(self, code: str) -> Value:
        return printed("ratings").values(_parts_of(code)[0])["M_K"]

    def variants(self, code: str, chosen: Mapping[str, Choice]) -> tuple[Variant, ...]:
        voltages = choices_in(printed("ratings").cells(_parts_of(code)[0])["U"])
        return (Variant("voltage", VariantKind.VOLTAGE, voltages, labels=variant_labels.VOLTAGE),)

    def sizing(self, code: str) -> Sizing:
        size, cooling = _parts_of(code)
        return Sizing(f"{self.type} {cooling}", size, (CLUTCH if self.rotating else BRAKE,), ("inner_rotor",))

    def entry(self, order: Order) -> Entry:
        size, cooling = _parts_of(order.code)
        values = printed("ratings").values(size) | printed(f"{self.type}-{cooling}").values(size)
        keys = _RATINGS | (_CLUTCH_RATINGS if self.rotating else {})
        keys |= {key: symbol for key, symbol in _WHERE_PRINTED.items() if symbol in values}
        ratings = {key: values.get(symbol) for key, symbol in keys.items()}
        return Entry(MAKER, printed("ratings").catalogue, self._dimensions(order), ratings)

    def _dimensions(self, order: Order) -> dict[str, Value]:
        return {}


class StatorClutches(_Particle):
    """14.501: clutches with a stationary stator. The catalogue prints no dimensions for them."""

    type, what, coolings, shaft, rotating = "14.501", "clutch with spade connector", "1", "1", True
    shapes = _shape("particle clutch with stator", "14.501.03.11", "", CLUTCH)

    def geometry(self, order: Order, dims: DimensionSet) -> ComponentGroup:
        from clutchcad.families.particle import stator_clutch

        return stator_clutch.describe(order, dims)

    def sizing(self, code: str) -> Sizing:
        note = f"{self.type} is a clutch. It serves as a brake if its outer rotor is held."
        return super().sizing(code)._replace(functions=(CLUTCH, BRAKE), note=note, body_assumed=True)


class _Hollow(_Particle):
    shaft = "2"

    def geometry(self, order: Order, dims: DimensionSet) -> ComponentGroup:
        from clutchcad.families.particle import hollow

        return hollow.describe(order, dims)

    def variants(self, code: str, chosen: Mapping[str, Choice]) -> tuple[Variant, ...]:
        cells = printed("dimensions").cells(_parts_of(code)[0])
        bores, span = cells["d"], (SMALLEST_BORE, cells["d_max"][0].number)
        bore = Variant("bore", VariantKind.DIAMETER, choices_in(bores), bores[0].tolerance, _BORE_LABELS, span=span)
        return *super().variants(code, chosen), replace(bore, aliases=("rotor_bore",))

    def ordering_data(self, code: str) -> Mapping[str, str]:
        return {SENSOR: ".*"}

    def _dimensions(self, order: Order) -> dict[str, Value]:
        size, cooling = _parts_of(order.code)
        unused = {*(_BRAKE_LETTERS if self.rotating else _CLUTCH_LETTERS), *("g" if cooling == "1" else "")}
        found = {letter: value for letter, value in printed("dimensions").values(size).items() if letter not in unused}
        bores = printed("dimensions").cells(size)["d"]
        found["d"] = any_bore(bores, order.variants["bore"], "lies below the printed maximum")
        return found | (printed("blower").values(size) if cooling == "3" else {})


class ParticleClutches(_Hollow):
    """14.502: clutches with a hollow shaft and slip rings."""

    type, what, coolings, rotating = "14.502", "clutch with slip rings", "12", True
    shapes = _shape("particle clutch", "14.502.04.12", "body slip-rings", CLUTCH)


class ParticleBrakes(_Hollow):
    """14.512: brakes with a hollow shaft."""

    type, what, coolings, rotating = "14.512", "brake with spade connector", "123", False
    shapes = _shape("particle brake", "14.512.04.12", "body brake", BRAKE)

    def sizing(self, code: str) -> Sizing:
        size = _parts_of(code)[0]
        note = (
            f"No highest speed is printed for a brake. The catalogue limits its speed by the heat alone. 14.502.{size} "
            "has the same inner rotor, so its highest speed is taken as safe."
        )
        fastest = min((printed(f"14.502-{each}").values(size)["n_max"] for each in "12"), key=lambda each: each.number)
        return super().sizing(code)._replace(proven_speed=replace(fastest, basis=Basis.DERIVED, notes=(note,)))


class Controllers(Series):
    """14.422: the controller as a board, its transformer, and both in a case."""

    tables = TABLES
    maker = MAKER
    shapes = (PartShape("controller", "14.422.04.000", TABLES, "box", method=None, functions=()),)

    def geometry(self, order: Order, dims: DimensionSet) -> ComponentGroup:
        from clutchcad.families.particle import controller_box

        return controller_box.describe(order, dims)

    def codes(self) -> tuple[str, ...]:
        return tuple(_CONTROLLERS)

    def read_code(self, text: str) -> tuple[str, str] | None:
        found = _CONTROLLER_CODE.match(text)
        if not found:
            return None
        written = f"14.422.{int(found[1]):02}.{found[2] or ''}"
        for code in _CONTROLLERS:
            if code.startswith(_OTHER_SPELLINGS.get(written, written)):
                return code, text[found.end() :]
        raise InputError(f"there is no controller {written.rstrip('.')}; choose {one_of(_CONTROLLERS)}")

    def title(self, code: str) -> str:
        return _CONTROLLERS[code]

    def entry(self, order: Order) -> Entry:
        table = printed("controllers")
        values = table.values(order.code.split(".")[2])
        return Entry(MAKER, table.catalogue, {name: values.pop(name) for name in _CONTROLLER_SIZES}, values)


SERIES = (StatorClutches(), ParticleClutches(), ParticleBrakes(), Controllers())
