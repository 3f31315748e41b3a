"""Reels: a particle brake that keeps a web taut as it is drawn off, or a clutch that winds it up."""

import math

from clutchcad.core import InputError
from clutchcad.model.sizing_data import BRAKE, CLUTCH, Method
from clutchcad.sizing import formulas, particle_units, pool
from clutchcad.sizing import quantities as q
from clutchcad.sizing.duty import FAMILY, Duty, Field, Form, safety_factor
from clutchcad.sizing.formulas import SAFETY_FACTOR
from clutchcad.sizing.particle_units import LEAST_SLIP, RATIO, Slipping, Stop
from clutchcad.sizing.selection import Selection, derived

_FIELDS = (
    Field("max_diameter", "Diameter of the full reel", q.LENGTH, required=True),
    Field("min_diameter", "Diameter of the core", q.LENGTH, required=True),
    Field("tension", "The force in the web", q.FORCE, required=True),
    Field("web_speed", "The speed of the web", q.WEB_SPEED, required=True),
    Field("tension_tolerance", "How far the tension may be set above and below that", q.PERCENT, least=0, most=99),
    Field("min_tension", "The lowest tension to be set, as an alternative to a tolerance", q.FORCE),
    RATIO,
    Field("reel_mass", "Mass of the full reel, for an emergency stop", q.MASS, needs=("stop_time",)),
    Field("stop_time", "The longest that an emergency stop may take", q.TIME, needs=("reel_mass",)),
    FAMILY,
    safety_factor(str(SAFETY_FACTOR)),
)
_INPUT_SPEED = Field("input_speed", "Speed of the clutch's input; if not given, what the core needs", q.SPEED)


def _select(duty: Duty) -> Selection:
    function = BRAKE if duty.method == "unwind" else CLUTCH
    duty.in_order("min_diameter", "max_diameter")
    least, most = _tensions(duty)
    full, core, ratio = duty["max_diameter"] / 2000, duty["min_diameter"] / 2000, duty.get("ratio") or 1
    slowest, fastest = (duty["web_speed"] * 30 / (math.pi * radius) for radius in (full, core))
    factor = duty.number_or("safety_factor", SAFETY_FACTOR)
    if function == BRAKE:
        speed, slip, heat = fastest, slowest, most * duty["web_speed"]
    else:
        speed = _input_speed(duty, fastest * ratio) / ratio
        slip, heat = speed - slowest, formulas.power(most * full, speed)
    figures = {
        "max_speed_rpm": derived(fastest * ratio, "rpm", "Highest speed at the unit, on the core"),
        "min_speed_rpm": derived(slowest * ratio, "rpm", "Lowest speed at the unit, with the full reel"),
        "max_torque_nm": derived(most * full / ratio, "Nm", "Highest torque at the unit, with the full reel"),
        "min_torque_nm": derived(least * core / ratio, "Nm", "Lowest torque at the unit, on the core"),
        "heat_w": derived(heat, "W", "Heat of the slip" + " alone, if the full reel stops" * (function == CLUTCH)),
    }
    stop = None
    if "stop_time" in duty:
        stop = Stop(duty["reel_mass"] * full**2 / 2, slowest, duty["stop_time"])
        figures["reel_inertia_kgm2"] = derived(stop.inertia, "kgm2", "Inertia of the full reel, as a solid cylinder")
        torque = formulas.acceleration_torque(*stop) / ratio
        figures["stop_torque_nm"] = derived(torque, "Nm", "Torque at the unit that stops the full reel in time")
        if function == CLUTCH:
            duty.notes.append("A clutch stops the reel only if its own drive is braked.")
    load = Slipping(function, ratio, factor, most * full, least * core, speed, slip, heat, stop=stop)
    units = pool.sized(duty, [Method.PARTICLE], f"magnetic particle {function}", [function])
    return particle_units.selected(duty, units, load, figures)


def _tensions(duty: Duty) -> tuple[float, float]:
    tension, spell = duty["tension"], duty.spell
    if "min_tension" not in duty:
        spread = tension * (duty.get("tension_tolerance") or 0) / 100
        return tension - spread, tension + spread
    if "tension_tolerance" in duty:
        raise InputError(
            f"{spell('min_tension')} and {spell('tension_tolerance')} both set the least; give one of them"
        )
    duty.in_order("min_tension", "tension")
    return duty["min_tension"], tension


def _input_speed(duty: Duty, needed: float) -> float:
    speed, name = duty.number_or("input_speed", needed), duty.spell("input_speed")
    if speed < needed:
        raise InputError(f"{name} {speed:g} rpm is too slow for the core; give at least {math.ceil(needed)} rpm")
    if speed < needed + LEAST_SLIP:
        duty.notes.append(
            f"On the core the clutch slips less than {LEAST_SLIP} rpm, and its torque can fluctuate. Drive it at "
            f"{math.ceil(needed + LEAST_SLIP)} rpm or more, and check that with {name}."
        )
    return speed


FORMS = {
    "unwind": Form("unwind", "A magnetic particle brake for a reel that is drawn off", _FIELDS, _select),
    "rewind": Form("rewind", "A magnetic particle clutch that winds a reel up", (*_FIELDS, _INPUT_SPEED), _select),
}
