"""Friction clutches and brakes that start and stop a load."""

from clutchcad.core import InputError
from clutchcad.model.sizing_data import BRAKE, CLUTCH, Method, Sizing
from clutchcad.sizing import geared_cycle, hourly_work, pool, vdi_2241
from clutchcad.sizing import quantities as q
from clutchcad.sizing.duty import FAMILY, Duty, Field, Form, safety_factor
from clutchcad.sizing.formulas import RPM_PER_RAD, SAFETY_FACTOR, against
from clutchcad.sizing.friction import FRICTION, HOUR, LIFTING, LOWERING, Element, Load, cycle_time
from clutchcad.sizing.gearbox import SPEED_TOLERANCE
from clutchcad.sizing.pool import RankedCandidate, Unit
from clutchcad.sizing.selection import Figures, Selection, derived

_FUNCTIONS = {CLUTCH: (CLUTCH,), BRAKE: (BRAKE,), "both": (CLUTCH, BRAKE)}
_METHODS = {Method.VDI_2241: vdi_2241.judge, Method.HOURLY_WORK: hourly_work.judge}
_LOADS = (FRICTION, LIFTING, LOWERING)
_FASTEST_OUTPUT = 600
"""No gearbox's output reaches this speed in rpm, so a higher one is meant for the input."""
_WITH_INERTIA = ("inertia",)
_FIELDS = (
    Field("inertia", "Inertia of everything that is started and stopped, reduced to the unit's shaft", q.INERTIA),
    Field("mass", "A mass that is moved, in place of the inertia or beside it", q.MASS, instead_of="inertia"),
    Field("radius", "The radius at which that mass moves, such as a drum's", q.LENGTH, needs=("mass",)),
    Field("belt_speed", "The speed of that mass, in place of its radius", q.WEB_SPEED, needs=("mass",)),
    Field("speed", "Input speed, which is the slip speed when the unit engages", q.SPEED, required=True),
    Field("output_speed", "Sizes geared units; give the load as it is at the output", q.SPEED, instead_of="speed"),
    Field("speed_tolerance", f"How far the output speed may be off; {SPEED_TOLERANCE} % if not given", q.PERCENT),
    Field("load_torque", "Load torque at the unit's shaft; 0 if not given", q.TORQUE, least=0),
    Field("slip_time", "The longest that a start or a stop may take", q.TIME, needs=_WITH_INERTIA),
    Field("cycles_per_hour", "A cycle is one start and one stop", q.FREQUENCY),
    Field("power", "Drive power, for a rough size if the load is not known", q.POWER),
    Field("function", "If not given, a clutch, and its brake if it has one", choices=tuple(_FUNCTIONS)),
    Field("load", "What makes the load torque; friction if not given", None, _LOADS, needs=("load_torque",)),
    FAMILY,
    safety_factor(f"{SAFETY_FACTOR}, or 1 for a family whose method has none,"),
    Field("rise_time", "Replaces each unit's torque rise time (t12)", q.TIME, least=0, needs=_WITH_INERTIA),
    Field("own_inertia", "Replaces each unit's inertia; 0 if you included it", q.INERTIA, least=0, needs=_WITH_INERTIA),
)


def _select(duty: Duty) -> Selection:
    _check_complete(duty)
    functions = _FUNCTIONS.get(duty.word("function"), ())
    output_speed = _output_speed(duty)
    if output_speed:
        units = pool.sized(duty, [Method.GEARBOX], "unit with a gearbox")
    else:
        what = f"friction {'-'.join(functions) or 'unit'} without a gearbox"
        units = pool.sized(duty, tuple(_METHODS), what, functions)
    if not functions:
        function, units = pool.clutches_else_brakes(units)
        sized = "a clutch is sized, and its brake too if it has one" if function == CLUTCH else "a brake is sized"
        duty.notes.append(f"No {duty.spell('function')} was given, so {sized}.")
    load = _load(duty, output_speed or duty["speed"], _safety_factor(duty, {unit.series.method for unit in units}))
    if load.kind != FRICTION and any(BRAKE in (functions or unit.data.functions) for unit in units):
        duty.notes.append("These brakes hold only while they have current. A raised load needs a safety brake too.")
    if output_speed:
        return _geared(duty, units, functions or (CLUTCH, BRAKE), load)
    contenders = (_evaluate(unit, functions or unit.data.functions, load) for unit in units)
    return pool.ranked(duty, contenders, _figures(duty, load))


def _output_speed(duty: Duty) -> float | None:
    """Return the speed at a gearbox's output, or None if the duty is for units without one."""
    if "output_speed" in duty:
        return duty["output_speed"]
    if not pool.only_of(duty, Method.GEARBOX):
        duty.require(duty.spell("speed_tolerance"), ["output_speed"] * ("speed_tolerance" in duty))
        return None
    speed, output = duty.spell("speed"), duty.spell("output_speed")
    if duty["speed"] > _FASTEST_OUTPUT:
        raise InputError(f"these units have a gearbox; give {output}, and the load as it is at the output")
    duty.notes.append(f"These units have a gearbox, so {speed} and the load are taken to be at its output.")
    return duty["speed"]


def _geared(duty: Duty, units: list[Unit[Sizing]], functions: tuple[str, ...], load: Load) -> Selection:
    tolerance, own = duty.number_or("speed_tolerance", SPEED_TOLERANCE), duty.spell("own_inertia")
    input_speed = duty.get("speed") if "output_speed" in duty else None
    found = (geared_cycle.candidates(unit, functions, load, input_speed, tolerance, own) for unit in units)
    return pool.ranked(duty, (each for ratios in found for each in ratios), _figures(duty, load), pool.BY_MASS)


def _figures(duty: Duty, load: Load) -> Figures:
    found = {"drive_torque_nm": derived(load.drive_torque, "Nm", "Torque of the drive")} if "power" in duty else {}
    if "mass" in duty and load.inertia:
        found["load_inertia_kgm2"] = derived(
            load.inertia, "kgm2", "Inertia of the load, with all its mass at the radius"
        )
    return found


def _inertia(duty: Duty, speed: float) -> float | None:
    if "mass" not in duty:
        return duty.get("inertia")
    radius = duty["radius"] / 1000 if "radius" in duty else duty["belt_speed"] * RPM_PER_RAD / speed
    return (duty.get("inertia") or 0) + duty["mass"] * radius**2


def _check_complete(duty: Duty) -> None:
    spell, seconds, cycles = duty.spell, duty.get("slip_time"), duty.get("cycles_per_hour")
    if "mass" in duty and ("radius" in duty) == ("belt_speed" in duty):
        raise InputError(f"{spell('mass')} needs either {spell('radius')} or {spell('belt_speed')}")
    if "power" not in duty:
        if "inertia" not in duty and "mass" not in duty:
            raise InputError(f"select cycle needs {spell('inertia')} and {spell('slip_time')}, or {spell('power')}")
        duty.require(spell("inertia" if "inertia" in duty else "mass"), ["slip_time"])
    if seconds and cycles and seconds > HOUR / cycles:
        raise InputError(f"{spell('slip_time')} {seconds:g} s is longer than a whole cycle of {HOUR / cycles:.4g} s")


def _safety_factor(duty: Duty, methods: set[Method | None]) -> float:
    """Return one safety factor for all units, since otherwise the method without a factor would always rank first."""
    if "safety_factor" not in duty and len(methods) > 1:
        duty.notes.append(
            f"The safety factor is applied to all, even where the maker's method has none; {duty.spell('family')} "
            "sizes one family by its method alone."
        )
    return duty.number_or("safety_factor", 1 if methods == {Method.HOURLY_WORK} else SAFETY_FACTOR)


def _load(duty: Duty, speed: float, factor: float) -> Load:
    inertia = _inertia(duty, speed)
    torque = duty.number_or("load_torque", 0) if inertia else duty.get("load_torque") or 0
    known = {"inertia": inertia, "cycles_per_hour": duty.get("cycles_per_hour")}
    unknown = [duty.spell(name) for name, value in known.items() if not value]
    return Load(
        inertia,
        speed,
        torque,
        duty.word_or("load", FRICTION) if torque else FRICTION,
        1000 * RPM_PER_RAD * (duty.get("power") or 0) / speed,
        duty.get("slip_time"),
        duty.get("cycles_per_hour"),
        factor,
        duty.get("rise_time"),
        duty.get("own_inertia"),
        f"The heat cannot be checked without {' and '.join(unknown)}." if unknown else "",
    )


def _evaluate(unit: Unit[Sizing], functions: tuple[str, ...], load: Load) -> RankedCandidate:
    assert unit.series.method
    elements = [Element(unit, function, load) for function in functions]
    criteria, figures, notes = _METHODS[unit.series.method](elements, load)
    criteria += (*cycle_time(elements, load), against("speed", load.speed, unit.rating("max_speed_rpm")))
    if load.inertia is not None:
        figures["own_inertia_kgm2"] = elements[0].own_inertia
    torque = elements[0].rated
    candidate = unit.candidate(torque, criteria, figures, (*notes, unit.data.note))
    return RankedCandidate(
        candidate, unit.data.line, torque.number, unit.preference, too_hot=vdi_2241.too_hot(elements)
    )


FORMS = {"cycle": Form("cycle", "A friction clutch or brake that starts and stops a load", _FIELDS, _select)}
