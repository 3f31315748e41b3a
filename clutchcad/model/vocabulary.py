"""How ratings and values are written for people: words for keys, symbols for units, and sensible digits."""

import math
import re

from clutchcad.core import Value

RATING_WORDS = {
    "torque_nm": "Rated torque",
    "brake_torque_nm": "Rated torque, brake",
    "residual_torque_nm": "Residual torque",
    "output_torque_nm": "Output torque",
    "max_speed_rpm": "Highest speed",
    "input_speed_rpm": "Input speed",
    "output_speed_rpm": "Output speed",
    "residual_heat_speed_rpm": "Speed limit by residual torque",
    "ratio": "Ratio",
    "input_power_kw": "Input power",
    "motor_power_kw": "Motor power",
    "voltage_v": "Coil voltage",
    "brake_voltage_v": "Coil voltage, brake",
    "max_voltage_v": "Highest coil voltage",
    "coil_power_w": "Coil power",
    "brake_coil_power_w": "Coil power, brake",
    "coil_current_a": "Coil current",
    "coil_resistance_ohm": "Coil resistance",
    "insulation_class": "Insulation class",
    "enclosure": "Degree of protection",
    "delay_time_ms": "Delay time",
    "rise_time_ms": "Rise time",
    "engagement_time_ms": "Engagement time",
    "release_time_ms": "Release time",
    "ac_release_time_ms": "Release time, AC switching",
    "brake_delay_time_ms": "Delay time, brake",
    "brake_rise_time_ms": "Rise time, brake",
    "brake_engagement_time_ms": "Engagement time, brake",
    "brake_release_time_ms": "Release time, brake",
    "friction_work_j": "Friction work per operation",
    "friction_work_j_per_h": "Friction work per hour",
    "wear_work_kwh": "Friction work until readjustment",
    "life_work_mj": "Friction work until worn out",
    "transition_frequency_per_h": "Transition operating frequency",
    "heat_dissipation_w.0_rpm": "Heat dissipation at rest",
    "heat_dissipation_w.1500_rpm": "Heat dissipation at 1500 rpm",
    "heat_dissipation_w.3000_rpm": "Heat dissipation at 3000 rpm",
    "air_gap_mm": "Air gap",
    "max_air_gap_mm": "Largest air gap",
    "input_radial_force_n": "Radial force, input",
    "output_radial_force_n": "Radial force, output",
    "output_axial_force_n": "Axial force, output",
    "max_input_radial_force_n": "Highest radial force, input",
    "max_output_radial_force_n": "Highest radial force, output",
    "max_radial_force_n": "Highest radial force",
    "max_axial_force_n": "Highest axial force",
    "force_distance_mm": "Distance of the radial force",
    "blower_voltage_v": "Blower voltage",
    "blower_frequency_hz": "Blower frequency",
    "blower_power_w": "Blower power",
    "supply_voltage_v": "Supply voltage",
    "secondary_voltage_v": "Secondary voltage",
    "transformer_power_va": "Transformer power",
    "min_output_voltage_v": "Lowest output voltage",
    "max_output_voltage_v": "Highest output voltage",
    "output_current_a": "Output current",
    "min_ramp_time_s": "Shortest ramp time",
    "max_ramp_time_s": "Longest ramp time",
    "setpoint_resistance_ohm": "Setpoint potentiometer",
    "min_signal_range_v": "Smallest signal range",
    "max_signal_range_v": "Largest signal range",
    "min_ambient_c": "Lowest ambient temperature",
    "max_ambient_c": "Highest ambient temperature",
    "mass_kg": "Mass",
    "component_mass_kg": "Mass",
    "inertia_kgm2": "Inertia",
}
"""The words for each rating. The last two are groups, whose members are named after their components."""

_UNITS = {
    **{unit.lower(): unit for unit in ("Nm", "N", "W", "kW", "kWh", "V", "VA", "A", "J", "MJ", "Hz")},
    **{unit: unit for unit in ("rpm", "ms", "s", "mm", "kg", "kgm2", "ohm")},
    **{"c": "°C", "per_h": "1/h", "j_per_h": "J/h"},
}
_KEY = re.compile(rf"(.*?)(?:_({'|'.join(_UNITS)}))?(?:\.(.*))?", re.DOTALL)
_SYMBOLS: dict[str, tuple[str, float]] = {"kgm2": ("kg·cm²", 1e4), "ohm": ("Ω", 1), "deg": ("°", 1)}
_IN_THOUSANDS = ("J", "J/h", "Ω")
_DIGITS = 4


def rating_words(key: str) -> str:
    """Return what people call a rating: `inertia_kgm2.outer_rotor` is "Inertia, outer rotor"."""
    if key in RATING_WORDS:
        return RATING_WORDS[key]
    group, _, member = key.partition(".")
    return ", ".join(filter(None, (RATING_WORDS.get(group) or name_words(group), member.replace("_", " "))))


def rating_unit(key: str) -> str:
    """Return the unit that a rating's key ends with: `inertia_kgm2.rotor` is in kgm2."""
    found = _KEY.fullmatch(key)
    return _UNITS.get(found[2], "") if found else ""


def name_words(name: str) -> str:
    """Return the name of a variant or an interface as words: `output_shaft` is "Output shaft"."""
    return name.replace("_", " ").capitalize()


def number_text(number: float) -> str:
    """Write a number without an exponent, to four significant digits, but with all its digits before the point."""
    decimals = max(_DIGITS - 1 - math.floor(math.log10(abs(number))), 0) if number else 0
    return _trimmed(number, decimals)


def value_text(value: Value) -> str:
    """Write a value with its unit's symbol and its tolerance class: 1.77e-05 kgm2 is "0.177 kg·cm²"."""
    if isinstance(value.value, str):
        return str(value)
    unit, factor = _SYMBOLS.get(value.unit, (value.unit, 1))
    number = value.value * factor
    if unit in _IN_THOUSANDS and number >= 1000:
        number, unit = number / 1000, f"k{unit}"
    digits = _trimmed(number, 3) if unit == "mm" else number_text(number)  # A length is never off by over 0.5 µm.
    return " ".join(filter(None, (digits + unit, value.tolerance) if unit == "°" else (digits, unit, value.tolerance)))


def _trimmed(number: float, decimals: int) -> str:
    return re.sub(r"\.0+$|(\.[0-9]*[1-9])0+$", r"\1", f"{round(number, decimals) + 0.0:.{decimals}f}")
