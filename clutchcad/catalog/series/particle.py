"""magneta's magnetic particle units: the clutches 14.501 and 14.502, and the brakes 14.512."""

import re
from collections.abc import Mapping

from clutchcad.basis import Value
from clutchcad.catalog import labels
from clutchcad.catalog.order import Choice, Entry, Kind, Order, Series, Variant, any_bore
from clutchcad.catalog.rated import BRAKE, CLUTCH, Method, Sizing
from clutchcad.catalog.table import Table, figures, table
from clutchcad.catalog.text import CODE_END, DOT
from clutchcad.errors import InputError, one_of

MAKER = "magneta"
SMALLEST_BORE = 6
"""The catalogue prints only the largest. It promises a keyway, and those of DIN 6885/1 begin here."""

_CODE = re.compile(rf"14{DOT}([0-9]{{3}}){DOT}([0-9]{{1,2}}){DOT}([0-9]){DOT}?([0-9]){CODE_END}")
_MISPRINTS = {"14.503": "14.501"}
_KEYWAY = re.compile(r"(?:keyway|nut|rainure)(?: according to| to| nach| selon)? din ?6885(?:/1)?(?: \(bs 4235\))?\W*$")
_COOLING = {"1": "", "2": " and heat sink", "3": ", heat sink and blower"}
_BORE_LABELS = ("d=", "rotor_bore", "alésage rotor", *labels.ROTOR, *labels.BORE, "rotor bore")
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


def printed(name: str) -> Table:
    return table("particle", "2004", name)


def _parts_of(code: str) -> tuple[str, str]:
    """The size, and the digit for the cooling."""
    _, _, size, design = code.split(".")
    return size, design[0]


class _Particle(Series):
    method = Method.PARTICLE
    type: str
    what: str
    coolings: str
    shaft: str
    """The code's last digit: 1 for a solid shaft, 2 for a hollow one."""
    turns: bool
    """Whether the outer rotor does."""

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
        voltages = figures(printed("ratings").cells(_parts_of(code)[0])["U"])
        return (Variant("voltage", Kind.VOLTAGE, voltages, labels=labels.VOLTAGE),)

    def sizing(self, code: str) -> Sizing:
        size, cooling = _parts_of(code)
        return Sizing(f"{self.type} {cooling}", size, (CLUTCH if self.turns else BRAKE,), ("inner_rotor",))

    def why_not(self, code: str, name: str, value: Choice) -> str:
        return "the catalogue rates no other coil" if name == "voltage" else ""

    def entry(self, order: Order) -> Entry:
        size, cooling = _parts_of(order.code)
        values = printed("ratings").values(size) | printed(f"{self.type}-{cooling}").values(size)
        keys = _RATINGS | (_CLUTCH_RATINGS if self.turns else {})
        keys |= {key: symbol for key, symbol in _WHERE_PRINTED.items() if symbol in values}
        ratings = {key: values.get(symbol) for key, symbol in keys.items()}
        return Entry(MAKER, printed("ratings").catalogue, self._dimensions(order), ratings)

    def _dimensions(self, order: Order) -> dict[str, Value]:
        return {}


class StatorClutches(_Particle):
    """No dimensions are printed for it."""

    family = "particle.stator_clutch"
    type, what, coolings, shaft, turns = "14.501", "clutch with spade connector", "1", "1", True

    def sizing(self, code: str) -> Sizing:
        note = f"{self.type} is a clutch. It serves as a brake if its outer rotor is held."
        return super().sizing(code)._replace(functions=(CLUTCH, BRAKE), note=note)


class _Hollow(_Particle):
    family = "particle.hollow"
    shaft = "2"

    def variants(self, code: str, chosen: Mapping[str, Choice]) -> tuple[Variant, ...]:
        cells = printed("dimensions").cells(_parts_of(code)[0])
        bores, span = cells["d"], (SMALLEST_BORE, cells["d_max"][0].number)
        bore = Variant(
            "bore", Kind.DIAMETER, figures(bores), bores[0].tolerance, _BORE_LABELS, span=span, aliases=("rotor_bore",)
        )
        return *super().variants(code, chosen), bore

    def _dimensions(self, order: Order) -> dict[str, Value]:
        size, cooling = _parts_of(order.code)
        unused = {*(_BRAKE_LETTERS if self.turns else _CLUTCH_LETTERS), *("g" if cooling == "1" else "")}
        found = {letter: value for letter, value in printed("dimensions").values(size).items() if letter not in unused}
        bores = printed("dimensions").cells(size)["d"]
        found["d"] = any_bore(bores, order.variants["bore"], "lies below the printed maximum")
        return found | (printed("blower").values(size) if cooling == "3" else {})


class Clutches(_Hollow):
    type, what, coolings, turns = "14.502", "clutch with slip rings", "12", True


class Brakes(_Hollow):
    type, what, coolings, turns = "14.512", "brake with spade connector", "123", False


SERIES = (StatorClutches(), Clutches(), Brakes())
