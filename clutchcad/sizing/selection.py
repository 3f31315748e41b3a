"""What `select` answers."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from clutchcad.core import Basis, Value, Verdict, described, plain, tidy

Figures = Mapping[str, Value | None]
"""With the unit in each key. None where the catalogue prints nothing to work it out from."""


@dataclass(frozen=True)
class Criterion:
    """A value that must not exceed its limit. A limit that is a guess can rule a unit out, but never passes it."""

    name: str
    unit: str
    value: float | None
    """Infinite if the unit cannot do it at all; None if the duty does not say."""
    limit: float | None
    """None if it is not known."""
    basis: Basis | None
    """That of the limit."""
    doubt: str = ""
    """Why it cannot pass."""

    @property
    def verdict(self) -> Verdict:
        if self.value is not None and (math.isinf(self.value) or (self.limit is not None and self._spare < 0)):
            return Verdict.FAIL
        return Verdict.UNVERIFIED if self.doubt or self.limit is None else Verdict.PASS

    @property
    def margin_percent(self) -> float | None:
        """The share of the limit that is left over; negative if it is exceeded."""
        return 100 * self._spare / self.limit if self.limit and math.isfinite(self._spare) else None

    @cached_property
    def _spare(self) -> float:
        if self.value is None or self.limit is None or math.isinf(self.value):
            return math.nan
        return tidy(self.limit) - tidy(self.value)

    @property
    def words(self) -> str:
        return self.name.replace("_", " ")

    @property
    def cells(self) -> tuple[str, str, str]:
        """The value, the limit and the margin, for a table."""
        margin = self.margin_percent
        # A narrow failure must not read 15 against 15.
        digits = 6 if margin and rounded(self.value or 0, 3) == rounded(self.limit or 0, 3) else 3
        return (
            "not given" if self.value is None else amount(self.value, self.unit, digits),
            "unknown" if self.limit is None else amount(self.limit, self.unit, digits),
            "" if margin is None else f"{margin:.0f} %" if abs(margin) >= 10 else f"{margin:.2g} %",
        )

    def __str__(self) -> str:
        value, limit, _ = self.cells
        return f"{self.words} {value} against {limit}"

    def as_dict(self) -> dict[str, Any]:
        numbers = {"value": self.value, "limit": self.limit, "margin_percent": self.margin_percent}
        return (
            {"name": self.name, "unit": self.unit}
            | {key: None if each is None or math.isinf(each) else rounded(each) for key, each in numbers.items()}
            | {"basis": self.basis and self.basis.value, "verdict": self.verdict.value, "doubt": self.doubt}
        )


@dataclass(frozen=True)
class Candidate:
    code: str
    """For `part` and `export`: the type code, with any variant that the duty fixes."""
    alike: tuple[str, ...]
    """The same for the other designs with these figures."""
    title: str
    torque_nm: float
    """The rated torque; from the method `gearbox`, that at the output."""
    criteria: tuple[Criterion, ...]
    figures: Figures
    notes: tuple[str, ...] = ()
    cure: str = ""
    """What would make a unit that fails suit the duty, or why nothing would."""
    next_smaller: "Candidate | None" = None

    @property
    def type_code(self) -> str:
        return " ".join(word for word in self.code.split() if "=" not in word)

    @property
    def verdict(self) -> Verdict:
        return max((each.verdict for each in self.criteria), key=lambda each: each.badness)

    @property
    def failures(self) -> list[Criterion]:
        """The widest miss first, and last those that have no figure."""
        failed = (each for each in self.criteria if each.verdict is Verdict.FAIL)
        return sorted(failed, key=lambda each: each.margin_percent or 0)

    @property
    def governs(self) -> Criterion | None:
        """The criterion with the least margin."""
        measured = (each for each in self.criteria if each.margin_percent is not None)
        return min(self.failures or measured, key=lambda each: each.margin_percent or 0, default=None)

    def criterion(self, name: str) -> Criterion:
        return {each.name: each for each in self.criteria}[name]

    def as_dict(self) -> dict[str, Any]:
        return {
            "code": self.code,
            "type_code": self.type_code,
            "alike": list(self.alike),
            "title": self.title,
            "torque_nm": self.torque_nm,
            "verdict": self.verdict.value,
            "governs": self.governs and self.governs.name,
            "criteria": [each.as_dict() for each in self.criteria],
            "figures": _figures(self.figures),
            "notes": list(self.notes),
            "cure": self.cure,
            "next_smaller": self.next_smaller and self.next_smaller.as_dict(),
        }


@dataclass(frozen=True)
class Selection:
    """It is true only if the verdict is `pass`."""

    method: str
    duty: Mapping[str, float | str]
    """The values as they were read, with the unit in each key."""
    figures: Figures
    """What follows from the duty alone."""
    candidates: tuple[Candidate, ...]
    """Those that fail nothing, best first."""
    nearest: tuple[Candidate, ...]
    """If there are none, the nearest of a few kinds: first those that can be cured."""
    notes: tuple[str, ...]

    @property
    def verdict(self) -> Verdict:
        """That of the best candidate."""
        return self.candidates[0].verdict if self.candidates else Verdict.FAIL

    def __bool__(self) -> bool:
        return self.verdict is Verdict.PASS

    @property
    def binds(self) -> Criterion | None:
        """If nothing suits, the limit that the nearest unit misses by most."""
        return self.nearest[0].governs if self.nearest else None

    @property
    def message(self) -> str:
        if not self.candidates:
            near = self.nearest[0]
            return f"Nothing suits. The nearest is {near.code}, where this binds: {self.binds}. {near.cure}".strip()
        best = self.candidates[0]
        if not (unsure := [each.words for each in best.criteria if each.verdict is Verdict.UNVERIFIED]):
            return f"{best.code} is the smallest that suits."
        sure = next((each for each in self.candidates if each.verdict is Verdict.PASS), None)
        other = f" The smallest that passes everything is {sure.code}." if sure else ""
        return f"{best.code} is the smallest that fails nothing. Not verified: {', '.join(unsure)}.{other}"

    def as_dict(self) -> dict[str, Any]:
        """As `clutchcad select --json` prints it."""
        return {
            "verdict": self.verdict.value,
            "message": self.message,
            "method": self.method,
            "duty": dict(self.duty),
            "figures": _figures(self.figures),
            "candidates": [each.as_dict() for each in self.candidates],
            "nearest": [each.as_dict() for each in self.nearest],
            "binds": self.binds and self.binds.name,
            "notes": list(self.notes),
        }


def derived(number: float, unit: str, meaning: str, basis: Basis = Basis.DERIVED) -> Value:
    return Value(rounded(number), unit, basis, meaning)


def rounded(number: float, digits: int = 6) -> float:
    return tidy(float(f"{number:.{digits}g}"))


def rounded_down(number: float, digits: int) -> float:
    step = 10.0 ** (math.floor(math.log10(number)) + 1 - digits)
    return tidy(math.floor(tidy(number / step)) * step)


def amount(number: float, unit: str, digits: int = 3) -> str:
    """From 1000 to 9999 it has at least the four figures that the tables print."""
    if math.isinf(number):
        return "without end"
    return f"{plain(rounded(number, max(digits, 4) if 1000 <= number < 10000 else digits))} {unit}".strip()


def _figures(figures: Figures) -> dict[str, Any]:
    return {key: each and described(each) for key, each in figures.items()}
