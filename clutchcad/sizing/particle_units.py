"""Magnetic particle units that slip for good: their torque, speed, heat and residual torque."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from clutchcad.core import Basis, Value, Verdict, notes_of, plain
from clutchcad.model.sizing_data import BRAKE, CLUTCH, Sizing
from clutchcad.sizing import formulas, pool
from clutchcad.sizing.duty import Duty, Field
from clutchcad.sizing.formulas import against, numbers, torque_criterion
from clutchcad.sizing.pool import RankedCandidate, Unit
from clutchcad.sizing.quantities import PLAIN
from clutchcad.sizing.selection import Criterion, Figures, Selection, derived, rounded_down

RATIO = Field("ratio", "Turns of the unit for one of the load; 1 if not given", PLAIN)
LEAST_SLIP = 10
"""In rpm. Below it the torque fluctuates."""

_HEAT = "heat_dissipation_w."
_NO_SPEED = "The catalogue's diagram of a brake's permitted speed is lost. Ask the maker."
_NO_HEAT_CURVE = "The diagram of the permitted heat by speed is lost; the limit is a straight line between the table's."
_NO_SHORT_TERM = "This is more heat than it can shed for good, and the catalogue's curves for a short time are lost."


class Stop(NamedTuple):
    inertia: float
    speed: float
    seconds: float


class Slipping(NamedTuple):
    """Torques and speeds are those at the load, so that the ratio alone tells those at the unit."""

    function: str
    ratio: float
    safety_factor: float
    most_torque: float
    least_torque: float
    speed: float
    """The highest. Of a clutch, it is that of the input, which drives the outer rotor."""
    slip: float
    """With the most torque."""
    heat: float
    on_share: float = 1
    """Of a short cycle, the share for which it slips."""
    stop: Stop | None = None


def selected(duty: Duty, units: list[Unit[Sizing]], load: Slipping, figures: Figures) -> Selection:
    if load.slip * load.ratio < LEAST_SLIP:
        duty.notes.append(f"Below {LEAST_SLIP} rpm of slip the torque can fluctuate; keep the drive free of backlash.")
    duty.notes.append("The shaft must be horizontal.")
    return pool.ranked(duty, (_judged(unit, load, duty) for unit in units), figures)


def _judged(unit: Unit[Sizing], load: Slipping, duty: Duty) -> RankedCandidate:
    torque, criteria = unit.rating("torque_nm"), list(_criteria(unit, load))
    notes = [*notes_of(_dissipation(unit).values()), unit.data.note if load.function == BRAKE else ""]
    candidate = unit.candidate(torque, criteria, {}, notes)
    if (residual := candidate.criterion("residual_torque")).verdict is Verdict.FAIL:
        cure, figures = _cure(unit, load, residual, duty)
        candidate = replace(candidate, cure=cure, figures=figures)
    return RankedCandidate(candidate, unit.data.line, torque.number, curable=bool(candidate.figures))


def _criteria(unit: Unit[Sizing], load: Slipping) -> Iterator[Criterion]:
    rated, residual, fastest = (
        unit.rating("torque_nm"),
        unit.rating("residual_torque_nm"),
        unit.ratings["max_speed_rpm"],
    )
    torque, speed = load.most_torque / load.ratio, load.speed * load.ratio
    yield torque_criterion("torque", torque, load.safety_factor, rated)
    yield against("speed", speed, fastest) if fastest else Criterion("speed", "rpm", speed, None, None, _NO_SPEED)
    heat = load.heat
    if load.function == CLUTCH:
        slipping = formulas.power(residual.number + torque, load.slip * load.ratio)
        heat = max(heat, unit.rating("coil_power_w").number + slipping)
    yield _heat(unit, load, heat, speed if load.function == CLUTCH else 0)
    yield Criterion("residual_torque", "Nm", residual.number, load.least_torque / load.ratio, Basis.USER)
    if stop := load.stop:
        inertia = stop.inertia / load.ratio**2 + sum(numbers(pool.driven_inertias(unit)))
        rise = unit.rating("engagement_time_ms").number / 1000
        needed = formulas.acceleration_torque(inertia, stop.speed * load.ratio, stop.seconds - rise / 2)
        yield torque_criterion("stop_torque", needed, load.safety_factor, rated)
        seconds = formulas.slip_time(inertia, stop.speed * load.ratio, rated.number, rise)
        yield Criterion("stop_time", "s", seconds, stop.seconds, Basis.USER)
        mean = formulas.power(formulas.acceleration_torque(*stop), stop.speed) / 2
        lasting = against("stop_heat", mean, _dissipation(unit)[0])
        yield replace(lasting, limit=None, basis=None, doubt=_NO_SHORT_TERM) if mean > (lasting.limit or 0) else lasting


def _dissipation(unit: Unit[Sizing]) -> dict[float, Value]:
    """By the speed of the outer rotor."""
    printed = ((key.removeprefix(_HEAT), value) for key, value in unit.ratings.items() if key.startswith(_HEAT))
    return {float(speed.removesuffix("_rpm")): value for speed, value in printed if value}


def _heat(unit: Unit[Sizing], load: Slipping, heat: float, outer_speed: float) -> Criterion:
    """The permitted heat rises with the speed, so that printed for the next lower one is sure."""
    table = _dissipation(unit)
    speeds, limits = list(table), list(table.values())
    sure = limits[formulas.neighbours(outer_speed, speeds)[0]]
    if heat <= sure.number:
        return against("heat", heat, sure)
    limit, basis, doubt = formulas.interpolated(outer_speed, speeds, numbers(limits)), sure.basis, ""
    if limit > sure.number and heat * load.on_share > sure.number:
        basis, doubt = Basis.ASSUMED, _NO_HEAT_CURVE
    elif load.on_share < 1:
        # The catalogue gives this rule for clutches alone.
        limit = sure.number
        basis, doubt = (Basis.DERIVED, "") if load.function == CLUTCH else (Basis.ASSUMED, _NO_SHORT_TERM)
    return Criterion("heat", "W", heat, limit / load.on_share, basis, doubt)


def _cure(unit: Unit[Sizing], load: Slipping, residual: Criterion, duty: Duty) -> tuple[str, Figures]:
    """A unit that turns more slowly than the load has to give more torque, and so rises above its residual."""
    reduction = (residual.value or math.nan) / load.least_torque
    ratio = rounded_down(1 / reduction, 3)
    failing = [each.words for each in _criteria(unit, load._replace(ratio=ratio)) if each.verdict is Verdict.FAIL]
    if failing:
        return f"No ratio cures its residual torque: at {plain(ratio)} it would fail on {', '.join(failing)}.", {}
    figures = {
        "cure_ratio": derived(ratio, "", "Most turns of the unit for one of the load that cure its residual torque"),
        "cure_reduction": derived(reduction, "", "The same as the least reduction from the load to the unit"),
    }
    drive = f", with the input at {math.ceil(load.speed * ratio)} rpm" if load.function == CLUTCH else ""
    return (
        f"A reduction of just over {reduction:.4g}:1 from the load to the unit cures its residual torque, and it then "
        f"fails nothing: that is {duty.spell('ratio')} {plain(ratio)}{drive}."
    ), figures
