"""The choices that an export offers."""

import math
from dataclasses import dataclass
from enum import StrEnum
from typing import TypeVar

from clutchcad.catalog.text import number
from clutchcad.errors import InputError, one_of, quoted
from clutchcad.parts.model import Detail

DEFAULT_TOLERANCE = 0.02
FINEST_TOLERANCE = 0.001
COARSEST_TOLERANCE = 1

_Choices = TypeVar("_Choices", bound=StrEnum)


class Schema(StrEnum):
    AP214 = "ap214"
    AP242 = "ap242"


@dataclass(frozen=True)
class Options:
    detail: Detail
    schema: Schema
    tolerance: float
    """The most that a mesh may stray from the solid, in mm."""
    picture: tuple[int, int] = (1200, 900)
    """Its width and height in pixels."""

    @classmethod
    def read(cls, detail: object, schema: object, tolerance: object) -> "Options":
        """From what a user gave; None takes the default."""
        return cls(
            choose("detail", Detail, detail),
            Schema.AP214 if schema is None else choose("schema", Schema, schema),
            DEFAULT_TOLERANCE if tolerance is None else _tolerance(tolerance),
        )


def choose(name: str, choices: type[_Choices], given: object) -> _Choices:
    try:
        return choices(str(given).strip().lower())
    except ValueError:
        raise InputError(f"{name} cannot be {quoted(given)}; choose {one_of(choices)}") from None


def _tolerance(given: object) -> float:
    try:
        tolerance = number(str(given).strip().removesuffix("mm"))
    except ValueError:
        tolerance = math.nan
    if not FINEST_TOLERANCE <= tolerance <= COARSEST_TOLERANCE:
        raise InputError(f"tolerance cannot be {quoted(given)}; give {FINEST_TOLERANCE} to {COARSEST_TOLERANCE} mm")
    return tolerance
