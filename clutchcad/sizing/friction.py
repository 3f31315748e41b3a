"""A friction clutch or brake under a load: the mechanics that both methods for such units share."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from clutchcad.core import Basis, Value, notes_of
from clutchcad.model.sizing_data import CLUTCH, Sizing
from clutchcad.sizing import formulas
from clutchcad.sizing.formulas import against, numbers
from clutchcad.sizing.pool import Unit, driven_inertias
from clutchcad.sizing.selection import Criterion, derived

FRICTION, LIFTING, LOWERING = "friction", "lifting", "lowering"
HOUR = 3600
_PER_JOULE = 182.5
"""2 x (30 / pi)^2"""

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
        members = driven_inertias(self.unit)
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
    def _surplus(self) -> float:
        return self.rated.number - self.hindrance

    @property
    def slip_time(self) -> float:
        return formulas.slip_time(self.inertia, self.load.speed, self._surplus, self.rise_time)

    @property
    def work(self) -> float | None:
        if self.load.inertia is None:
            return None
        energy = self.inertia * self.load.speed**2 / _PER_JOULE
        return energy * self.rated.number / self._surplus if self._surplus > 0 else math.inf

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

    def single_work(self) -> Criterion:
        doubt = self.load.unknown if self.work is None else ""
        return against(self.named("work"), self.work, self.rating("friction_work_j"), doubt)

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


def cycle_time(elements: Sequence[Element], load: Load) -> list[Criterion]:
    if not (load.cycles and load.inertia):
        return []
    busy = sum(each.delay + each.slip_time for each in elements)
    return [Criterion("cycle_time", "s", busy, HOUR / load.cycles, Basis.USER)]
