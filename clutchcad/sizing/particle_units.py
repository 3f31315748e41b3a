"""Magnetic particle units in continuous slip: their torque, speed, heat and residual torque."""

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

RATIO = Field("ratio", "Ratio of the unit's speed to the load's; 1 if not given", PLAIN)
LEAST_SLIP = 10
"""The slip in rpm below which the torque fluctuates."""

_HEAT = "heat_dissipation_w."
_NO_SPEED = "This is faster than the clutch of its size may run, and a brake's own limit is lost. Ask the maker."
_NO_HEAT_CURVE = (
    "The diagram of the permitted heat by speed is lost; the limit is interpolated between the table's values."
)
_NO_SHORT_TERM = "This is more heat than it can dissipate continuously, and the catalogue's short-term curves are lost."


class Stop(NamedTuple):
    """An emergency stop of a reel."""

    inertia: float
    speed: float
    seconds: float


class Slipping(NamedTuple):
    """A duty in continuous slip. Torques and speeds are those at the load; `ratio` converts them to the unit."""

    function: str
    ratio: float
    safety_factor: float
    most_torque: float
    least_torque: float
    speed: float
    """The highest speed. For a clutch it is that of the input, which drives the outer rotor."""
    slip: float
    """The slip speed at the highest torque."""
    heat: float
    on_share: float = 1
    """The fraction of a short cycle during which the unit slips."""
    stop: Stop | None = None


def selected(duty: Duty, units: list[Unit[Sizing]], load: Slipping, figures: Figures) -> Selection:
    """Check the units against the load, and rank them."""
    if load.slip * load.ratio < LEAST_SLIP:
        duty.notes.append(f"Below {LEAST_SLIP} rpm of slip the torque can fluctuate; keep the drive free of backlash.")
    duty.notes.append("The shaft must be horizontal.")
    return pool.ranked(duty, (_evaluate(unit, load, duty) for unit in units), figures)


def _evaluate(unit: Unit[Sizing], load: Slipping, duty: Duty) -> RankedCandidate:
    torque, criteria = unit.rating("torque_nm"), list(_criteria(unit, load))
    notes = [*notes_of(_dissipation(unit).values()), unit.data.note if load.function == BRAKE else ""]
    notes += notes_of([unit.data.proven_speed])
    candidate = unit.candidate(torque, criteria, {}, notes)
    if (residual := candidate.criterion("residual_torque")).verdict is Verdict.FAIL:
        cure, figures = _cure(unit, load, residual, duty)
        candidate = replace(candidate, cure=cure, figures=figures)
    return RankedCandidate(candidate, unit.data.line, torque.number, unit.preference, bool(candidate.figures))


def _criteria(unit: Unit[Sizing], load: Slipping) -> Iterator[Criterion]:
    rated, residual = unit.rating("torque_nm"), unit.rating("residual_torque_nm")
    torque, speed = load.most_torque / load.ratio, load.speed * load.ratio
    proven = unit.data.proven_speed
    fastest = unit.ratings["max_speed_rpm"] or (proven if proven and speed <= proven.number else None)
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
    """Return the permitted heat for each printed speed of the outer rotor."""
    printed = ((key.removeprefix(_HEAT), value) for key, value in unit.ratings.items() if key.startswith(_HEAT))
    return {float(speed.removesuffix("_rpm")): value for speed, value in printed if value}


def _heat(unit: Unit[Sizing], load: Slipping, heat: float, outer_speed: float) -> Criterion:
    """Return the heat criterion. The permitted heat rises with speed, so the limit for the next lower speed is safe."""
    table = _dissipation(unit)
    speeds, limits = list(table), list(table.values())
    verified = limits[formulas.neighbours(outer_speed, speeds)[0]]
    if heat <= verified.number:
        return against("heat", heat, verified)
    limit, basis, caveat = formulas.interpolated(outer_speed, speeds, numbers(limits)), verified.basis, ""
    if limit > verified.number and heat * load.on_share > verified.number:
        basis, caveat = Basis.ASSUMED, _NO_HEAT_CURVE
    elif load.on_share < 1:
        # The catalogue gives this rule for clutches alone.
        limit = verified.number
        basis, caveat = (Basis.DERIVED, "") if load.function == CLUTCH else (Basis.ASSUMED, _NO_SHORT_TERM)
    return Criterion("heat", "W", heat, limit / load.on_share, basis, caveat)


def _cure(unit: Unit[Sizing], load: Slipping, residual: Criterion, duty: Duty) -> tuple[str, Figures]:
    """Look for a reduction that cures too high a residual torque, and return its description and values.

    A unit that runs more slowly than the load must give more torque, which lifts the duty above its residual torque.
    """
    reduction = (residual.value or math.nan) / load.least_torque
    ratio = rounded_down(1 / reduction, 3)
    failing = [each.words for each in _criteria(unit, load._replace(ratio=ratio)) if each.verdict is Verdict.FAIL]
    if failing:
        return f"No ratio cures its residual torque: at {plain(ratio)} it would fail on {', '.join(failing)}.", {}
    figures = {
        "cure_ratio": derived(ratio, "", "Highest ratio of unit speed to load speed that cures the residual torque"),
        "cure_reduction": derived(reduction, "", "The same as the least reduction from the load to the unit"),
    }
    drive = f", with the input at {math.ceil(load.speed * ratio)} rpm" if load.function == CLUTCH else ""
    return (
        f"A reduction of just over {reduction:.4g}:1 from the load to the unit cures its residual torque, and it then "
        f"fails nothing: that is {duty.spell('ratio')} {plain(ratio)}{drive}."
    ), figures
