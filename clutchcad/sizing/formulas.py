"""The formulas that the methods share, with the catalogues' rounded constants."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from clutchcad.core import Value, tidy
from clutchcad.sizing.selection import Criterion, rounded_down

RPM_PER_RAD = 9.55
"""30 / pi"""
SAFETY_FACTOR = 2
"""The least that the catalogues of Lenze, Kendrion and magneta allow."""


def acceleration_torque(inertia: float, speed: float, seconds: float) -> float:
    return inertia * speed / (RPM_PER_RAD * seconds) if seconds > 0 else math.inf


def slip_time(inertia: float, speed: float, torque: float, rise_time: float) -> float:
    """`torque` is what is left for the inertia."""
    return inertia * speed / (RPM_PER_RAD * torque) + rise_time / 2 if torque > 0 else math.inf


def power(torque: float, speed: float) -> float:
    """In W."""
    return torque * speed / RPM_PER_RAD


def interpolated(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """Beyond the ends, it is the value at the end."""
    low, high = neighbours(x, xs)
    return ys[low] if low == high else ys[low] + (ys[high] - ys[low]) * (x - xs[low]) / (xs[high] - xs[low])


def neighbours(x: float, xs: Sequence[float]) -> tuple[int, int]:
    """The places below and above it in a rising row; the same twice if it is in the row, or beyond its end."""
    return max(bisect_right(xs, x) - 1, 0), min(bisect_left(xs, x), len(xs) - 1)


def numbers(values: Sequence[Value]) -> list[float]:
    return [each.number for each in values]


def against(name: str, value: float | None, limit: Value, doubt: str = "") -> Criterion:
    return Criterion(name, limit.unit, value, limit.number, limit.basis, doubt)


def torque_criterion(name: str, torque: float, factor: float, rated: Value) -> Criterion:
    """Whatever the `factor`, a unit passes only with the reserve that the catalogue asks for."""
    doubt = ""
    if torque <= rated.number < tidy(SAFETY_FACTOR * torque):
        doubt = (
            f"Its rated torque is {rounded_down(rated.number / torque, 3):.2f} times what the duty takes, which is "
            f"below the catalogue's own safety factor of {SAFETY_FACTOR}."
        )
    return against(name, factor * torque, rated, doubt)
