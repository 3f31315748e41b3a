"""Limits of size for holes and shafts: ISO 286."""

from typing import NamedTuple

from clutchcad.basis import plain, tidy
from clutchcad.errors import InputError, one_of, quoted
from clutchcad.standards.lookup import in_range, rows


class Limits(NamedTuple):
    """Deviations from the nominal size."""

    lower_um: float
    upper_um: float


def classes() -> list[str]:
    """The tolerance classes on file: capitals for holes, small letters for shafts."""
    return list(dict.fromkeys(row["class"] for row in rows("iso286")))


def limits(size: float, tolerance: str) -> Limits:
    ranges = [row for row in rows("iso286") if row["class"] == tolerance]
    if not ranges:
        raise InputError(f"no ISO 286 class {quoted(tolerance)} is on file; choose {one_of(classes())}")
    row = in_range(ranges, size)
    if row is None:
        raise InputError(
            f"{tolerance} is on file for sizes over {ranges[0]['over']} up to {ranges[-1]['up_to']} mm, "
            f"not for {plain(size)} mm"
        )
    return Limits(tidy(float(row["lower_um"])), tidy(float(row["upper_um"])))


def known_limits(size: float, tolerance: str) -> Limits | None:
    """None without a class, or for a size that is not on file."""
    try:
        return limits(size, tolerance) if tolerance else None
    except InputError:
        return None
