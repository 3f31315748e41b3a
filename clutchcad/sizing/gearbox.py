"""Geared clutch-brake units, from the catalogue's rows of output speed and torque."""

from collections.abc import Iterator
from itertools import groupby

from clutchcad.core import Basis, Value, plain
from clutchcad.model.sizing_data import Method, Sizing
from clutchcad.model.tables import in_row
from clutchcad.sizing import pool
from clutchcad.sizing import quantities as q
from clutchcad.sizing.duty import FAMILY, Duty, Field, Form, safety_factor
from clutchcad.sizing.formulas import against
from clutchcad.sizing.pool import RankedCandidate, Unit
from clutchcad.sizing.selection import Criterion, Selection

SPEED_TOLERANCE = 15
"""The default tolerance in per cent. Most printed speeds lie a quarter or a third apart."""

_SYMBOLS = {"ratio": "ratio", "output_speed_rpm": "n2", "input_speed_rpm": "n1", "input_power_kw": "P_in"}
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
    rows = (each for unit in units for each in _rows(unit, duty["speed"], tolerance, torque))
    contenders: list[RankedCandidate] = []
    # Of one size, only the ratios that give the speed compete, or else the nearest, which then shows why it fails.
    for _, size in groupby(sorted(rows, key=lambda each: each[1:]), key=lambda each: (each.line, each.strength)):
        nearest, *others = size
        contenders += (nearest, *(each for each in others if each.tie <= tolerance))
    return pool.ranked(duty, contenders, {})


def _rows(unit: Unit[Sizing], speed: float, tolerance: float, torque: float) -> Iterator[RankedCandidate]:
    for ratio in unit.data.table["ratio"]:
        row = in_row(unit.data.table, "ratio", ratio.value)
        off = 100 * abs(row["n2"].number - speed) / speed
        caveat = ratio.note if ratio.basis is Basis.ASSUMED else ""
        criteria = (
            against("torque", torque, row["M2"]),
            Criterion("speed_error", "%", off, tolerance, Basis.USER, caveat),
        )
        figures: dict[str, Value | None] = {key: row[symbol] for key, symbol in _SYMBOLS.items()}
        candidate = unit.candidate(row["M2"], criteria, figures, [unit.data.note], f"ratio={plain(ratio.value)}")
        yield RankedCandidate(candidate, unit.data.line, unit.torque.number, off)


FORMS = {"gearbox": Form("gearbox", "A clutch-brake unit with a gearbox, by its output", _FIELDS, _select)}
