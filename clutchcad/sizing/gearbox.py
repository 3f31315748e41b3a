"""Geared clutch-brake units, from the catalogue's rows of output speed and torque."""

from collections.abc import Iterator

from clutchcad.core import Basis, Value, plain
from clutchcad.model.sizing_data import Method, Sizing
from clutchcad.model.tables import in_row
from clutchcad.sizing import pool
from clutchcad.sizing import quantities as q
from clutchcad.sizing.duty import FAMILY, Duty, Field, Form, safety_factor
from clutchcad.sizing.formulas import against
from clutchcad.sizing.pool import RankedCandidate, Unit
from clutchcad.sizing.selection import Candidate, Criterion, Selection

SPEED_TOLERANCE = 15
"""The default tolerance in per cent. Most printed speeds lie a quarter or a third apart."""

_SYMBOLS = {"ratio": "ratio", "output_speed_rpm": "n2", "input_speed_rpm": "n1", "input_power_kw": "P_in"}
_NO_CYCLE = "The starts and stops are not checked here. Select cycle does that, given the output speed."
_FIELDS = (
    Field("speed", "Speed of the output shaft", q.SPEED, required=True, aliases=("output_speed",)),
    Field("torque", "Torque at the output shaft", q.TORQUE, required=True, aliases=("output_torque",)),
    Field("speed_tolerance", f"How far the speed may be off; {SPEED_TOLERANCE} % if not given", q.PERCENT),
    FAMILY,
    safety_factor("1, since the catalogue has none,"),
)


def _select(duty: Duty) -> Selection:
    tolerance = duty.number_or("speed_tolerance", SPEED_TOLERANCE)
    torque = duty["torque"] * duty.number_or("safety_factor", 1)
    units = pool.sized(duty, [Method.GEARBOX], "unit with a gearbox")
    contenders = (each for unit in units for each in _candidates(unit, duty["speed"], tolerance, torque))
    return pool.ranked(duty, contenders, {}, pool.BY_MASS)


def _candidates(unit: Unit[Sizing], speed: float, tolerance: float, torque: float) -> Iterator[RankedCandidate]:
    for row, speed_error in ratios(unit, speed, tolerance):
        figures: dict[str, Value | None] = {key: row[symbol] for key, symbol in _SYMBOLS.items()}
        criteria = (against("torque", torque, row["M2"]), speed_error)
        yield ranked_by_mass(unit, unit.candidate(row["M2"], criteria, figures, [_NO_CYCLE], variant(row)), speed_error)


def ratios(
    unit: Unit[Sizing], speed: float, tolerance: float, input_speed: float | None = None
) -> list[tuple[dict[str, Value], Criterion]]:
    """Return the rows that give the speed, each with that criterion; or else the nearest, to show why it fails."""
    found = []
    for ratio in unit.data.table["ratio"]:
        row = in_row(unit.data.table, "ratio", ratio.value)
        off = 100 * abs((input_speed / ratio.number if input_speed else row["n2"].number) - speed) / speed
        caveat = ratio.note if ratio.basis is Basis.ASSUMED else ""
        found.append((off, row, Criterion("speed_error", "%", off, tolerance, Basis.USER, caveat)))
    nearest = min(off for off, *_ in found)
    return [(row, criterion) for off, row, criterion in found if off <= max(tolerance, nearest)]


def variant(row: dict[str, Value]) -> str:
    return f"ratio={plain(row['ratio'].value)}"


def ranked_by_mass(unit: Unit[Sizing], candidate: Candidate, speed_error: Criterion) -> RankedCandidate:
    return RankedCandidate(
        candidate, unit.data.line, unit.torque.number, (speed_error.value or 0,), mass=unit.mass or 0
    )


FORMS = {"gearbox": Form("gearbox", "A clutch-brake unit with a gearbox, by its output", _FIELDS, _select)}
