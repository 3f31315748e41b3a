"""The radial and axial force that a shaft end may carry."""

from dataclasses import replace
from typing import NamedTuple

from clutchcad.catalog.registry import series_of
from clutchcad.core import Basis, Value
from clutchcad.model.sizing_data import BearingShaft, Shaft, TabledShaft
from clutchcad.model.tables import in_row_above
from clutchcad.sizing import formulas, pool
from clutchcad.sizing import quantities as q
from clutchcad.sizing.duty import FAMILY, Duty, Field, Form
from clutchcad.sizing.formulas import against, numbers
from clutchcad.sizing.pool import RankedCandidate, Unit
from clutchcad.sizing.selection import Criterion, Selection, derived, rounded_down

MIDDLE = 0.5
_ROTATIONS = ("first", "second")
_FIELDS = (
    Field("speed", "Speed of the loaded shaft", q.SPEED, required=True),
    Field("life", "Bearing life; if not given, the life for which the forces are printed", q.LIFE),
    Field("radial_force", "If no force is given, the permitted ones are shown", q.FORCE, least=0),
    Field("axial_force", "Force along the shaft", q.FORCE, least=0),
    Field(
        "position",
        "Where the radial force acts: 0 at the shoulder, 1 at the end; 0.5 if not given",
        q.PLAIN,
        least=0,
        most=1,
    ),
    Field(
        "direction", "Direction of the radial force on a gearbox; the worst if not given", q.ANGLE, least=0, most=360
    ),
    Field(
        "rotation", "The row of the direction factors; the worse if not given", None, _ROTATIONS, needs=("direction",)
    ),
    Field("shaft", "The output if not given", choices=("output", "input")),
    FAMILY,
)

_NO_LIFE_DIAGRAM = "The catalogue's diagram of the life factor is lost, so the factor is that of the bearing law."
_NO_REFERENCE = "The catalogue's diagram of the force by speed and life is lost. The limit is the most that it prints."
_NO_LIFE = "The catalogue does not say for which life these forces are."
_NO_POSITION = "No position factor is printed. The limit keeps the bending moment of a force at the middle."
_NO_DRAWING = "This needs the direction factor, and the drawing that shows where 0° lies is lost."
_TOO_FAST = "No force is printed for this speed. The limit is that for the highest printed one."
_NO_AXIAL = "No axial force is printed for this shaft. Ask the maker."
_BOTH = "The catalogue permits each force only without the other. Ask the maker."


class _Permitted(NamedTuple):
    radial: float
    basis: Basis
    verified: float
    """The radial force that is permitted without any assumption."""
    caveats: list[str]
    """The caveats on a radial force above that."""
    axial: Value | None
    axial_caveats: list[str]
    factors: dict[str, Value | None]


def _select(duty: Duty) -> Selection:
    side = duty.word_or("shaft", "output")
    duty.number_or("position", MIDDLE)
    units = pool.units(
        duty, lambda code: series_of(code).loaded_shaft(code, side), f"solid {side} shaft with printed forces"
    )
    return pool.ranked(duty, (_evaluate(unit, duty) for unit in units), {}, "the highest radial force that is printed")


def _evaluate(unit: Unit[Shaft], duty: Duty) -> RankedCandidate:
    shaft, radial, axial = unit.data, duty.get("radial_force"), duty.get("axial_force")
    if isinstance(shaft, BearingShaft):
        permitted, most = _by_life(shaft, duty), shaft.most
    else:
        permitted, most = _by_table(shaft, duty), shaft.forces["F_max"][0]
    together = [_BOTH] if radial and axial and isinstance(shaft, TabledShaft) and permitted.axial else []
    criteria = [against("speed", duty["speed"], shaft.max_speed)]
    if radial or not axial:
        limit, basis, caveats = permitted.radial, permitted.basis, permitted.caveats
        if caveats and radial is not None and permitted.verified and radial <= permitted.verified:
            limit, basis, caveats = permitted.verified, Basis.DERIVED, []
        criteria.append(Criterion("radial_force", "N", radial, limit, basis, " ".join(caveats + together)))
    if axial and not permitted.axial:
        criteria.append(Criterion("axial_force", "N", axial, None, None, _NO_AXIAL))
    elif permitted.axial and (axial or radial is None):
        criteria.append(against("axial_force", axial, permitted.axial, " ".join(permitted.axial_caveats + together)))
    figures = permitted.factors | {
        "permitted_radial_force_n": derived(permitted.radial, "N", "Permitted radial force", permitted.basis),
        "permitted_axial_force_n": permitted.axial,
    }
    return RankedCandidate(unit.candidate(unit.torque, criteria, figures, ()), shaft.line, most.number)


def _by_life(shaft: BearingShaft, duty: Duty) -> _Permitted:
    """Return the permitted forces by bearing life.

    A lower speed, shorter life or shorter lever can only permit more.
    """
    factors: dict[str, Value | None] = {"table_radial_force_n": shaft.radial}
    life_factor, verified, caveats = 1.0, 0.0, [_NO_REFERENCE]
    if shaft.rated_for:
        speed, hours = shaft.rated_for
        life = duty.get("life") or hours
        # A diagram reads to two digits. Rounded down, the law never gives more than the one reading that is printed.
        life_factor = rounded_down((speed * hours / (duty["speed"] * life)) ** (1 / 3), 2)
        printed = (duty["speed"], life) == shaft.rated_for
        verified = shaft.radial.number if duty["speed"] <= speed and life <= hours else 0
        caveats = [] if printed else [_NO_LIFE_DIAGRAM]
        basis = Basis.PRINTED if printed else Basis.ASSUMED
        factors["life_factor"] = derived(life_factor, "", f"Life factor (k) for {life:g} h", basis)
    lever = 1.0
    if duty["position"] > MIDDLE:
        lever, verified = MIDDLE / duty["position"], 0
        factors["position_factor"] = derived(lever, "", "Position factor", Basis.ASSUMED)
        caveats = [*caveats, _NO_POSITION]
    radial = min(shaft.radial.number * life_factor, shaft.most.number) * lever
    basis = Basis.ASSUMED if caveats else Basis.PRINTED
    return _Permitted(radial, basis, verified, caveats, shaft.axial, [_NO_REFERENCE], factors)


def _by_table(shaft: TabledShaft, duty: Duty) -> _Permitted:
    """Return the permitted forces from the table. They fall with speed, so the next higher printed speed is safe."""
    row = in_row_above(shaft.forces, "speeds", duty["speed"])
    speed = row["speeds"].number
    too_fast = duty["speed"] > speed and not shaft.open_ended
    caveats = list(filter(None, (shaft.caveat, _TOO_FAST * too_fast, _NO_LIFE * ("life" in duty))))
    position = formulas.interpolated(
        duty["position"], numbers(shaft.factors["positions"]), numbers(shaft.factors["f_W"])
    )
    direction, worst = _direction_factors(shaft, duty)
    radial, verified = (position * min(row["F_r"].number * each, row["F_max"].number) for each in (direction, worst))
    above = " and above" * (shaft.open_ended and speed == max(numbers(shaft.forces["speeds"])))
    factors: dict[str, Value | None] = {
        "table_radial_force_n": replace(row["F_r"], meaning=f"Radial force as printed for {speed} rpm{above}"),
        "direction_factor": derived(direction, "", "Direction factor", Basis.PRINTED),
        "position_factor": derived(position, "", "Position factor"),
    }
    radial_caveats = [*caveats, _NO_DRAWING] if radial > verified else caveats
    basis = Basis.ASSUMED if radial_caveats else Basis.DERIVED
    axial = replace(row["F_a"], basis=Basis.ASSUMED) if caveats and "F_a" in row else row.get("F_a")
    return _Permitted(radial, basis, 0 if caveats else verified, radial_caveats, axial, caveats, factors)


def _direction_factors(shaft: TabledShaft, duty: Duty) -> tuple[float, float]:
    """Return the lowest direction factor that can apply to the duty, and the lowest of all."""
    rows = {name: numbers(shaft.factors[f"f_{name}"]) for name in _ROTATIONS}
    worst = min(map(min, rows.values()))
    if "direction" not in duty:
        return worst, worst
    angles = numbers(shaft.factors["directions"])
    places = formulas.neighbours(duty["direction"], [*angles, 360])
    meant = (row for name, row in rows.items() if duty.word("rotation") in ("", name))
    return min(row[place % len(angles)] for row in meant for place in places), worst


FORMS = {"shaft-load": Form("shaft-load", "The radial and axial force that a shaft may carry", _FIELDS, _select)}
