"""Checks the ratings that a nameplate or an offer states after the code, such as `28 W 30 Nm`."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from clutchcad.catalog.registry import series_of
from clutchcad.core import InputError, Value, one_of, plain
from clutchcad.core.numbers import NUMBER, number
from clutchcad.model import Order
from clutchcad.model.coils import for_coils

_UNITS = {
    "Nm": ("n ?m", ("torque_nm", "brake_torque_nm", "output_torque_nm")),
    "kW": ("kw", ("input_power_kw",)),
    "W": ("w(?:atts?)?", ("coil_power_w", "brake_coil_power_w", "blower_power_w")),
    "A": ("a", ("coil_current_a", "output_current_a")),
    "ohm": ("ohms?|ω", ("coil_resistance_ohm",)),
    "rpm": (r"rpm|(?:1|u|tr) ?/ ?min|/min|min ?\^?-1|upm", ("max_speed_rpm", "input_speed_rpm", "output_speed_rpm")),
    "Hz": ("hz", ("blower_frequency_hz",)),
    "kg": ("kg", ("mass_kg",)),
}
"""For each unit, the pattern of its spellings and the ratings that it can state."""
_LABEL = (
    r"(?:(?:rated |nenn|max\.? ?)?(?:torque|(?:dreh)?moment|couple|power|leistung|puissance|current|strom|speed|"
    r"drehzahl|mass|masse|weight|gewicht|frequency|frequenz)|rated|[mpn]_?(?:[krn]|max)?(?= ?=)|p_?20(?= ?[=:]))"
)
RATING = (
    rf"(?:{_LABEL}[ _]?[=:]? ?)?(?P<numbers>{NUMBER}(?: ?/ ?{NUMBER})??) ?"
    rf"(?:{'|'.join(f'(?P<{unit}>{pattern})' for unit, (pattern, _) in _UNITS.items())})(?![^\W_])"
)
_ROUNDED = 0.02


class Rating(NamedTuple):
    """One figure that a line states."""

    value: float
    unit: str

    def __str__(self) -> str:
        return f"{plain(self.value)} {self.unit}"


def ratings_in(found: re.Match[str]) -> list[Rating]:
    """Return the figures of a match of RATING: two for `28/21 W`."""
    unit = next(each for each in _UNITS if found[each])
    return [Rating(number(each.strip()), unit) for each in re.split("/", found["numbers"])]


def unchecked(stated: Iterable[Rating], order: Order) -> Iterator[Rating]:
    """Refuse a rating that contradicts the part's. Yield those that it has no figure for."""
    series = series_of(order.code)
    for rating in stated:
        ratings = for_coils(series.entry(order), order)[0].ratings
        figures = _figures(ratings, rating.unit)
        if any(_agrees(rating.value, each) for each in figures):
            continue
        if figures and all(ratings[key] for key in _UNITS[rating.unit][1] if key in ratings):
            raise _contradiction(rating, order.code, figures)
        if not any(key in ratings for key in _UNITS[rating.unit][1]) and rating.unit in ("kW", "Hz"):
            raise InputError(f"{rating} is a motor's rating, and {order.code} has no motor; check the code")
        yield rating


def _figures(ratings: Mapping[str, Value | None], unit: str) -> list[float]:
    return list(dict.fromkeys(each.number for key in _UNITS[unit][1] if (each := ratings.get(key))))


def _agrees(stated: float, printed: float) -> bool:
    return abs(stated - printed) <= _ROUNDED * printed


def _contradiction(rating: Rating, code: str, figures: list[float]) -> InputError:
    """Name the size that has the stated figure, since a wrong size is the usual cause."""
    series, groups = series_of(code), re.split(r"[. ]", code)
    hint = ""
    for other in series.codes():
        differing = [(n, b) for n, (a, b) in enumerate(zip(groups, re.split(r"[. ]", other), strict=True)) if a != b]
        if [n for n, _ in differing] == [2] and any(
            _agrees(rating.value, each) for each in _figures(series.duty_ratings(other), rating.unit)
        ):
            hint = f", and size {differing[0][1]} has {plain(rating.value)} ({other})"
            break
    has = one_of(f"{plain(each)} {rating.unit}" for each in figures)
    return InputError(f"the line says {rating}, but {code} has {has}{hint}; check the code and the rating")
