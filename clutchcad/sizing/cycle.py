"""Friction clutches and brakes that start and stop a load."""

from clutchcad.core import InputError
from clutchcad.model.sizing_data import BRAKE, CLUTCH, Method, Sizing
from clutchcad.sizing import hourly_work, pool, vdi_2241
from clutchcad.sizing import quantities as q
from clutchcad.sizing.duty import FAMILY, Duty, Field, Form, safety_factor
from clutchcad.sizing.formulas import RPM_PER_RAD, SAFETY_FACTOR, against
from clutchcad.sizing.friction import FRICTION, HOUR, LIFTING, LOWERING, Element, Load, cycle_time
from clutchcad.sizing.pool import RankedCandidate, Unit
from clutchcad.sizing.selection import Selection, derived

_FUNCTIONS = {CLUTCH: (CLUTCH,), BRAKE: (BRAKE,), "both": (CLUTCH, BRAKE)}
_METHODS = {Method.VDI_2241: vdi_2241.judge, Method.HOURLY_WORK: hourly_work.judge}
_LOADS = (FRICTION, LIFTING, LOWERING)
_WITH_INERTIA = ("inertia",)
_FIELDS = (
    Field("inertia", "Inertia of everything that is started and stopped, reduced to the unit's shaft", q.INERTIA),
    Field("speed", "Input speed, which is the slip speed when the unit engages", q.SPEED, required=True),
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
    units = pool.sized(duty, tuple(_METHODS), f"friction {'-'.join(functions) or 'unit'} without a gearbox", functions)
    if not functions:
        function, units = pool.clutches_else_brakes(units)
        sized = "a clutch is sized, and its brake too if it has one" if function == CLUTCH else "a brake is sized"
        duty.notes.append(f"No {duty.spell('function')} was given, so {sized}.")
    load = _load(duty, _safety_factor(duty, {unit.series.method for unit in units}))
    if load.kind != FRICTION and any(BRAKE in (functions or unit.data.functions) for unit in units):
        duty.notes.append("These brakes hold only while they have current. A raised load needs a safety brake too.")
    figures = {"drive_torque_nm": derived(load.drive_torque, "Nm", "Torque of the drive")} if "power" in duty else {}
    return pool.ranked(duty, (_evaluate(unit, functions or unit.data.functions, load) for unit in units), figures)


def _check_complete(duty: Duty) -> None:
    spell, seconds, cycles = duty.spell, duty.get("slip_time"), duty.get("cycles_per_hour")
    if "power" not in duty:
        if "inertia" not in duty:
            raise InputError(f"select cycle needs {spell('inertia')} and {spell('slip_time')}, or {spell('power')}")
        duty.require(spell("inertia"), ["slip_time"])
    if seconds and cycles and seconds > HOUR / cycles:
        raise InputError(f"{spell('slip_time')} {seconds:g} s is longer than a whole cycle of {HOUR / cycles:.4g} s")


def _safety_factor(duty: Duty, methods: set[Method | None]) -> float:
    """Return one safety factor for all units, since otherwise the method without a factor would always rank first."""
    if "safety_factor" not in duty and len(methods) > 1:
        duty.notes.append(
            f"The safety factor is applied to all, even where the maker's method has none; {duty.spell('family')} "
            "sizes one family by its method alone."
        )
    return duty.number_or("safety_factor", SAFETY_FACTOR if Method.VDI_2241 in methods else 1)


def _load(duty: Duty, factor: float) -> Load:
    torque = duty.number_or("load_torque", 0) if "inertia" in duty else duty.get("load_torque") or 0
    unknown = [duty.spell(name) for name in ("inertia", "cycles_per_hour") if name not in duty]
    return Load(
        duty.get("inertia"),
        duty["speed"],
        torque,
        duty.word_or("load", FRICTION) if torque else FRICTION,
        1000 * RPM_PER_RAD * (duty.get("power") or 0) / duty["speed"],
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
    return RankedCandidate(candidate, unit.data.line, torque.number, unit.data.loose)


FORMS = {"cycle": Form("cycle", "A friction clutch or brake that starts and stops a load", _FIELDS, _select)}
