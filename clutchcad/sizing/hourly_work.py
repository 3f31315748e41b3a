"""Sizing of friction units by a speed factor on the torque, and by the work per operation and per hour."""

import math
from collections.abc import Sequence

from clutchcad.core import Basis, Value
from clutchcad.model.sizing_data import Sizing
from clutchcad.sizing import formulas
from clutchcad.sizing.formulas import SAFETY_FACTOR, against, numbers
from clutchcad.sizing.friction import HOUR, Element, Judgement, Load
from clutchcad.sizing.selection import Criterion, derived
from clutchcad.sizing.vdi_2241 import permitted_work

_TORQUE_SCATTER = 0.15
_SCATTER = f"The torque of such a unit may be {100 * _TORQUE_SCATTER:.0f} % below its rating, which is too little here."


def judge(elements: Sequence[Element], load: Load) -> Judgement:
    """Check a unit's elements against the load. The method allows a start or a stop half a cycle at most."""
    unit = elements[0].unit
    seconds = min(filter(None, (load.slip_time, load.cycles and load.inertia and HOUR / 2 / load.cycles)), default=None)
    factor, caveat = _speed_factor(unit.data, load.speed)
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
        notes += each.load_notes(acceleration)
        caveats = (caveat if seconds else "", _SCATTER * (demand > (1 - _TORQUE_SCATTER) * each.rated.number))
        criteria += (
            against(each.named("torque"), demand * load.safety_factor, each.rated, " ".join(caveats).strip()),
            *each.slip_criteria(seconds),
            each.single_work(),
            against(each.named("work_per_hour"), work and load.cycles and work * load.cycles, hourly, load.heat_caveat),
        )
        figures |= each.figures(acceleration, "operations_until_worn", life, "it is worn out")
        if work and math.isfinite(work):
            meaning = f"Permitted operations of the {each.function}"
            figures[each.named("permitted_frequency_per_h")] = derived(hourly.number / work, "1/h", meaning)
    criteria += _near_the_limits(elements, load, single.number, hourly.number)
    return criteria, figures, notes


def _speed_factor(data: Sizing, speed: float) -> tuple[Value, str]:
    speeds = numbers(data.table["speeds"])
    factor = formulas.interpolated(speed, speeds, numbers(data.table["K"]))
    inside = speeds[0] <= speed <= speeds[-1]
    basis = Basis.PRINTED if speed in speeds else Basis.DERIVED if inside else Basis.ASSUMED
    caveat = f"The speed factor is printed from {speeds[0]} to {speeds[-1]} rpm only, and the nearest was taken."
    return derived(factor, "", "Speed factor on the torque for the inertia (K)", basis), "" if inside else caveat


def _near_the_limits(elements: Sequence[Element], load: Load, single: float, hourly: float) -> list[Criterion]:
    """Return an unverified criterion where the table's two limits may allow more than the lost curve does.

    The curve of VDI 2241 has the same two asymptotes, so it is used to find that region.
    """
    work = sum(each.work or 0 for each in elements)
    if not load.cycles or work <= permitted_work(single, hourly / single, load.cycles):
        return []
    caveat = (
        "The duty is near the limits on work, where the catalogue's lost curve decides. Nor does it say whether the "
        "work in an hour is that of each element or of both."
    )
    return [Criterion("work_per_cycle", "J", work, None, None, caveat)]
