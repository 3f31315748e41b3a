"""The two catalogue methods for friction units: VDI 2241, and that by the work in an hour."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from clutchcad.basis import Basis, Value, notes_of
from clutchcad.catalog.rated import CLUTCH, Sizing
from clutchcad.sizing import formulas
from clutchcad.sizing.formulas import RPM_PER_RAD, SAFETY_FACTOR, against, numbers, torque_criterion
from clutchcad.sizing.pool import Unit
from clutchcad.sizing.result import Criterion, amount, derived

FRICTION, LIFTING, LOWERING = "friction", "lifting", "lowering"
HOUR = 3600
MOST_HEAT_W = 100
"""What the largest friction unit with a printed limit may shed for good."""

_PER_JOULE = 182.5
"""2 x (30 / pi)^2"""
_NO_FREQUENCY = "The catalogue's diagram of the permitted frequency is lost. Ask the maker, with this friction work."
_TORQUE_SCATTER = 0.15
_SCATTER = f"The torque of such a unit may be {100 * _TORQUE_SCATTER:.0f} % below its rating, which is too little here."

Judgement = tuple[list[Criterion], dict[str, Value | None], list[str]]


class Load(NamedTuple):
    """None for what was not given."""

    inertia: float | None
    speed: float
    torque: float
    kind: str
    drive_torque: float
    slip_time: float | None
    cycles: float | None
    safety_factor: float
    rise_time: float | None
    own_inertia: float | None
    unknown: str
    """What is missing for the heat to be checked."""


@dataclass
class Element:
    """A unit's clutch or its brake, under a load."""

    unit: Unit[Sizing]
    function: str
    load: Load

    def own(self, key: str) -> Value | None:
        """A unit that has both elements keeps its brake's ratings apart, where they differ."""
        return self.unit.ratings.get(f"{self.function}_{key}") or self.unit.ratings.get(key)

    def rating(self, key: str) -> Value:
        return self.own(key) or self.unit.rating(key)

    @property
    def rated(self) -> Value:
        return self.rating("torque_nm")

    @cached_property
    def own_inertia(self) -> Value:
        meaning = "Inertia of the unit's own driven parts, added to the load's"
        if self.load.own_inertia is not None:
            return derived(self.load.own_inertia, "kgm2", meaning, Basis.USER)
        members = [self.unit.rating(f"inertia_kgm2.{member}") for member in self.unit.data.driven]
        return Value(sum(numbers(members)), "kgm2", Basis.DERIVED, meaning, notes=notes_of(members))

    @property
    def inertia(self) -> float:
        return (self.load.inertia or 0) + self.own_inertia.number

    @property
    def rise_time(self) -> float:
        """Where none is printed, the engagement time includes it."""
        if self.load.rise_time is not None:
            return self.load.rise_time
        return (self.own("rise_time_ms") or self.rating("engagement_time_ms")).number / 1000

    @property
    def delay(self) -> float:
        """Until its slip time begins. Where none is printed, it must wait until the other element has released."""
        if printed := self.own("delay_time_ms"):
            return printed.number / 1000
        return (self.rating("release_time_ms").number + self.rating("engagement_time_ms").number / 2) / 1000

    @property
    def hindrance(self) -> float:
        """The load torque: positive where it works against this element, negative where it helps."""
        return self.load.torque * (1 if (self.function == CLUTCH) != (self.load.kind == LOWERING) else -1)

    def demand(self, acceleration: float) -> float:
        """A load that helps must still be driven afterwards, or held if it is a weight."""
        held = self.load.torque if self.function == CLUTCH or self.load.kind != FRICTION else 0
        return max(acceleration + self.hindrance, held, self.load.drive_torque)

    @property
    def _slipping(self) -> float:
        """The seconds at rated torque."""
        surplus = self.rated.number - self.hindrance
        return self.inertia * self.load.speed / (RPM_PER_RAD * surplus) if surplus > 0 else math.inf

    @property
    def slip_time(self) -> float:
        return self._slipping + self.rise_time / 2

    @property
    def work(self) -> float | None:
        if self.load.inertia is None:
            return None
        surplus = self.rated.number - self.hindrance
        return self.inertia * self.load.speed**2 / _PER_JOULE * self.rated.number / surplus if surplus > 0 else math.inf

    def helped(self, acceleration: float) -> list[str]:
        """A note, if it suits only thanks to the load."""
        most = self.rated.number / self.load.safety_factor
        if self.demand(acceleration) <= most < acceleration:
            return [
                f"The {self.function} is in time only with the help of the load torque. Give the least there can be."
            ]
        return []

    def named(self, name: str) -> str:
        return f"{self.function}_{name}"

    def timed(self, seconds: float | None) -> list[Criterion]:
        return [Criterion(self.named("slip_time"), "s", self.slip_time, seconds, Basis.USER)] if seconds else []

    def figures(self, acceleration: float, lasting: str, joules: float | None, until: str) -> dict[str, Value | None]:
        """`joules` is the work that it takes `until` something is due."""
        found: dict[str, Value | None] = {}
        if 0 < acceleration < math.inf:
            meaning = f"Torque of the {self.function} for the inertia alone"
            found[self.named("acceleration_torque_nm")] = derived(acceleration, "Nm", meaning)
        if self.work and math.isfinite(self.work):
            meaning = f"Operations of the {self.function} until {until}"
            found[self.named(lasting)] = derived(joules // self.work, "", meaning) if joules else None
        return found


def permitted_work(single: float, transition: float, cycles: float) -> float:
    return -single * math.expm1(-transition / cycles)


def permitted_cycles(single: float, transition: float, work: float) -> float:
    return -transition / math.log1p(-work / single) if work < single else 0


def by_vdi_2241(elements: Sequence[Element], load: Load) -> Judgement:
    criteria: list[Criterion] = []
    figures: dict[str, Value | None] = {}
    helped: list[str] = []
    for each in elements:
        seconds = load.slip_time - each.rise_time / 2 if load.slip_time else math.inf
        acceleration = formulas.acceleration_torque(each.inertia, load.speed, seconds)
        torque = torque_criterion(each.named("torque"), each.demand(acceleration), load.safety_factor, each.rated)
        criteria += (torque, *each.timed(load.slip_time), *_heat(each, load))
        helped += each.helped(acceleration)
        wear = each.own("wear_work_kwh")
        joules = wear.number * 1000 * HOUR if wear else None
        figures |= each.figures(acceleration, "operations_until_adjustment", joules, "its air gap needs setting")
    notes = notes_of(each.own("friction_work_j") for each in elements)
    return criteria + _cycle_time(elements, load), figures, [*notes, *helped]


def _cycle_time(elements: Sequence[Element], load: Load) -> list[Criterion]:
    if not (load.cycles and load.inertia):
        return []
    busy = sum(each.delay + each.slip_time for each in elements)
    return [Criterion("cycle_time", "s", busy, HOUR / load.cycles, Basis.USER)]


def _heat(element: Element, load: Load) -> list[Criterion]:
    work, single, transition = (
        element.work,
        element.rating("friction_work_j"),
        element.own("transition_frequency_per_h"),
    )
    once = against(element.named("work"), work, single, load.unknown if work is None else "")
    frequency = element.named("frequency")
    if work is None or not transition:
        doubt = load.unknown if transition else _NO_FREQUENCY
        if work and load.cycles and MOST_HEAT_W < (heat := work * load.cycles / HOUR) < math.inf:
            doubt += (
                f" Expect a no: it makes {amount(heat, 'W')} of heat, and no friction unit with a printed limit may "
                f"shed more than {MOST_HEAT_W} W."
            )
        return [once, Criterion(frequency, "1/h", load.cycles, None, None, doubt)]
    if load.cycles:
        limit = permitted_work(single.number, transition.number, load.cycles)
        once = Criterion(once.name, "J", work, limit, Basis.DERIVED)
    most = permitted_cycles(single.number, transition.number, work)
    return [once, Criterion(frequency, "1/h", load.cycles, most, Basis.DERIVED, load.unknown)]


def by_hourly_work(elements: Sequence[Element], load: Load) -> Judgement:
    """The method leaves a start or a stop half a cycle at most."""
    unit = elements[0].unit
    seconds = min(filter(None, (load.slip_time, load.cycles and load.inertia and HOUR / 2 / load.cycles)), default=None)
    factor, doubt = _speed_factor(unit.data, load.speed)
    single, hourly = unit.rating("friction_work_j"), unit.rating("friction_work_j_per_h")
    life = unit.rating("life_work_mj").number * 1e6
    criteria: list[Criterion] = []
    figures: dict[str, Value | None] = {"speed_factor": factor} if seconds else {}
    notes = ["The catalogue also draws the two limits on work as a curve. That is lost, so its table is used."]
    for each in elements:
        acceleration = factor.number * formulas.acceleration_torque(each.inertia, load.speed, seconds or math.inf)
        demand, work = each.demand(acceleration), each.work
        if load.safety_factor * demand <= each.rated.number < SAFETY_FACTOR * demand:
            notes.append(
                f"This catalogue's method has no safety factor. With the other makers' factor of {SAFETY_FACTOR}, this "
                "size would be too small."
            )
        notes += each.helped(acceleration)
        doubts = (doubt if seconds else "", _SCATTER * (demand > (1 - _TORQUE_SCATTER) * each.rated.number))
        criteria += (
            against(each.named("torque"), demand * load.safety_factor, each.rated, " ".join(doubts).strip()),
            *each.timed(seconds),
            against(each.named("work"), work, single, load.unknown if work is None else ""),
            against(each.named("work_per_hour"), work and load.cycles and work * load.cycles, hourly, load.unknown),
        )
        figures |= each.figures(acceleration, "operations_until_worn", life, "it is worn out")
        if work and math.isfinite(work):
            meaning = f"Permitted operations of the {each.function}"
            figures[each.named("permitted_frequency_per_h")] = derived(hourly.number / work, "1/h", meaning)
    criteria += (*_near_the_limits(elements, load, single.number, hourly.number), *_cycle_time(elements, load))
    return criteria, figures, notes


def _speed_factor(data: Sizing, speed: float) -> tuple[Value, str]:
    speeds = numbers(data.table["speeds"])
    factor = formulas.interpolated(speed, speeds, numbers(data.table["K"]))
    inside = speeds[0] <= speed <= speeds[-1]
    basis = Basis.PRINTED if speed in speeds else Basis.DERIVED if inside else Basis.ASSUMED
    doubt = f"The speed factor is printed from {speeds[0]} to {speeds[-1]} rpm only, and the nearest was taken."
    return derived(factor, "", "Speed factor on the torque for the inertia (K)", basis), "" if inside else doubt


def _near_the_limits(elements: Sequence[Element], load: Load, single: float, hourly: float) -> list[Criterion]:
    """Where the table's two limits may promise more than the lost curve: VDI 2241's has the same two asymptotes."""
    work = sum(each.work or 0 for each in elements)
    if not load.cycles or work <= permitted_work(single, hourly / single, load.cycles):
        return []
    doubt = (
        "The duty is near the limits on work, where the catalogue's lost curve decides. Nor does it say whether the "
        "work in an hour is that of each element or of both."
    )
    return [Criterion("work_per_cycle", "J", work, None, None, doubt)]
