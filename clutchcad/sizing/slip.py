"""A particle clutch or brake in continuous slip, as in a winch or on a test bench."""

from clutchcad.core import InputError
from clutchcad.model.sizing_data import BRAKE, CLUTCH, Method
from clutchcad.sizing import formulas, particle_units, pool
from clutchcad.sizing import quantities as q
from clutchcad.sizing.duty import FAMILY, Duty, Field, Form, safety_factor
from clutchcad.sizing.formulas import SAFETY_FACTOR
from clutchcad.sizing.particle_units import RATIO, Slipping
from clutchcad.sizing.selection import Selection, derived

SHORT_CYCLE = 300
"""Pauses count only in a cycle that is shorter than this many seconds."""

_FIELDS = (
    Field("torque", "The highest torque while it slips", q.TORQUE, required=True),
    Field("speed", "Speed of a clutch's input, or of a brake's shaft", q.SPEED, required=True),
    Field("function", "A clutch if not given", choices=(CLUTCH, BRAKE)),
    Field("slip_speed", "Between a clutch's input and output; if not given, the output is stationary", q.SPEED),
    Field("min_torque", "The lowest torque to be set; the same as the highest if not given", q.TORQUE),
    RATIO._replace(about=f"{RATIO.about}. With it, give torques and speeds as they are at the load"),
    Field("on_time", "How long it slips in each cycle; all the time if not given", q.TIME, needs=("off_time",)),
    Field("off_time", "The pause that follows", q.TIME, least=0, needs=("on_time",)),
    FAMILY,
    safety_factor(str(SAFETY_FACTOR)),
)


def _select(duty: Duty) -> Selection:
    duty.in_order("min_torque", "torque")
    duty.in_order("slip_speed", "speed")
    function = duty.word("function")
    units = pool.sized(duty, [Method.PARTICLE], f"magnetic particle {function or 'unit'}", function.split())
    if not function:
        function, units = pool.clutches_else_brakes(units)
        duty.word_or("function", function)
    torque, speed, ratio = duty["torque"], duty["speed"], duty.get("ratio") or 1
    if function == BRAKE and "slip_speed" in duty:
        raise InputError(f"a brake slips at its {duty.spell('speed')}; leave out {duty.spell('slip_speed')}")
    slip = speed if function == BRAKE else duty.number_or("slip_speed", speed)
    factor, least = duty.number_or("safety_factor", SAFETY_FACTOR), duty.get("min_torque") or torque
    load = Slipping(function, ratio, factor, torque, least, speed, slip, formulas.power(torque, slip), _on_share(duty))
    meaning = "Heat of the slip" + ", before that of the coil and the residual torque" * (function == CLUTCH)
    return particle_units.selected(duty, units, load, {"heat_w": derived(load.heat, "W", meaning)})


def _on_share(duty: Duty) -> float:
    if "on_time" not in duty:
        return 1
    if (cycle := duty["on_time"] + duty["off_time"]) < SHORT_CYCLE:
        duty.notes.append("The rule for pauses is the catalogue's approximation. Its curves of slip time are lost.")
        return duty["on_time"] / cycle
    duty.notes.append(f"The catalogue counts pauses only in a cycle of under {SHORT_CYCLE} s, so these do not count.")
    return 1


FORMS = {"slip": Form("slip", "A magnetic particle clutch or brake in continuous slip", _FIELDS, _select)}
