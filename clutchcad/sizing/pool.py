"""The units that a method may choose from, and the order in which it offers them."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Generic, NamedTuple, TypeVar

from clutchcad.catalog import parse
from clutchcad.catalog.registry import codes, series_of, split_code, user_series
from clutchcad.core import CatalogueError, InputError, Value, Verdict, normalise, notes_of, one_of, quoted
from clutchcad.model import Series
from clutchcad.model.sizing_data import BRAKE, CLUTCH, Method, Shaft, Sizing
from clutchcad.sizing.duty import Duty
from clutchcad.sizing.selection import Candidate, Criterion, Figures, Selection

NEAREST = 3
BY_TORQUE = "rated torque; among equals, by verdict, and then published dimensions first"
BY_MASS = "mass; among equals, the nearer speed first"
Data = TypeVar("Data", bound=Sizing | Shaft)


class RankedCandidate(NamedTuple):
    """A candidate with the keys by which it is ranked."""

    candidate: Candidate
    line: str
    strength: float
    """The weakest suitable unit is best. No duty changes this key, so a heavier duty never gets a weaker unit."""
    tie: tuple[float, ...] = ()
    curable: bool = False
    """Whether the candidate fails, but its `cure` would fix that."""
    too_hot: bool = False
    mass: float = 0
    """Where it is given, this decides before the strength."""


@dataclass
class Unit(Generic[Data]):
    """The designs of one line and size."""

    data: Data
    codes: list[str]
    """The type codes, with the basic design first."""

    @property
    def series(self) -> Series:
        return series_of(self.codes[0])

    @property
    def torque(self) -> Value:
        """The rated torque, which is quicker to get than all the `ratings`."""
        torque = self.series.torque(self.codes[0])
        assert torque
        return torque

    @cached_property
    def ratings(self) -> Mapping[str, Value | None]:
        return self.series.duty_ratings(self.codes[0])

    @cached_property
    def mass(self) -> float | None:
        mass = self.series.entry(parse(self.codes[0])[0]).ratings.get("mass_kg")
        return mass.number if mass else None

    @property
    def preference(self) -> tuple[float, ...]:
        """Among equals, published dimensions come first, then a plain clutch or brake, and then a housed unit."""
        data = self.data
        return (data.body_assumed, len(data.functions), data.loose) if isinstance(data, Sizing) else ()

    def rating(self, key: str) -> Value:
        if not (value := self.ratings.get(key)):
            raise CatalogueError(f"{self.codes[0]} has no rating {key!r}, which its sizing method needs")
        return value

    def candidate(
        self, torque: Value, criteria: Iterable[Criterion], figures: Figures, notes: Iterable[str], variant: str = ""
    ) -> Candidate:
        code, *alike = (f"{each} {variant}".strip() for each in self.codes)
        title = self.series.title(self.codes[0])
        unique = tuple(dict.fromkeys(filter(None, (*notes, *notes_of(figures.values())))))
        found = Candidate(code, tuple(alike), title, torque.number, tuple(criteria), figures, unique, mass_kg=self.mass)
        return replace(found, user_series=self.series) if self.series in user_series() else found


def units(duty: Duty, data_of: Callable[[str], Data | None], what: str) -> list[Unit[Data]]:
    """Return the units of the duty's family for which `data_of` has data.

    `what` describes them in the error if none do.
    """
    found: dict[tuple[str, str], Unit[Data]] = {}
    for pattern in [each.strip() for each in duty.word("family").split(";") if each.strip()] or [""]:
        matching = _matching(pattern, duty)
        offered = {code: data for code in matching if (data := data_of(code))}
        if not offered:
            families = dict.fromkeys(series_of(code).folder(code) for code in codes() if data_of(code))
            problem = f"has no {what}" if matching else "matches no type code"
            raise InputError(f"{duty.spell('family')} {quoted(pattern)} {problem}; choose from {one_of(families)}")
        for code, data in offered.items():
            found.setdefault((data.line, data.size), Unit(data, [])).codes.append(code)
    for unit in found.values():
        unit.codes = sorted(set(unit.codes), key=lambda code: (not series_of(code).is_basic(code), code))
    return list(found.values())


def sized(duty: Duty, methods: Sequence[Method], what: str, functions: Sequence[str] = ()) -> list[Unit[Sizing]]:
    """Return the units that are sized by one of the `methods` and have all the `functions`."""

    def data_of(code: str) -> Sizing | None:
        series = series_of(code)
        data = series.sizing(code) if series.method in methods else None
        if not (data and all(each in data.functions for each in functions)):
            return None
        if lacking := series.lacks_for_sizing():
            passed_over.setdefault(lacking, {})[code] = None
        return None if lacking else data

    def reasons() -> list[str]:
        return [
            f"Not sized, since the catalogue file gives no {', '.join(lacking)}: "
            f"{', '.join(list(some)[:5])}{' and more' * (len(some) > 5)}."
            for lacking, some in passed_over.items()
        ]

    passed_over: dict[tuple[str, ...], dict[str, None]] = {}
    try:
        found = units(duty, data_of, what)
    except InputError as error:
        raise InputError(" ".join(reasons()) if passed_over and "has no" in str(error) else str(error)) from None
    duty.notes.extend(reasons())
    return found


def only_of(duty: Duty, method: Method) -> bool:
    """Return whether the duty names a family, and all its codes are sized by this method."""
    patterns = filter(None, map(str.strip, duty.word("family").split(";")))
    return {series_of(code).method for each in patterns for code in _matching(each, duty)} == {method}


def driven_inertias(unit: Unit[Sizing]) -> list[Value]:
    return [unit.rating(f"inertia_kgm2.{member}") for member in unit.data.driven]


def clutches_else_brakes(pool: list[Unit[Sizing]]) -> tuple[str, list[Unit[Sizing]]]:
    """Return the function and the units for a duty that names no function: the clutches, or else the brakes.

    A brake cannot replace a clutch, so the two are never ranked together.
    """
    clutches = [unit for unit in pool if CLUTCH in unit.data.functions]
    return (CLUTCH, clutches) if clutches else (BRAKE, pool)


def ranked(duty: Duty, contenders: Iterable[RankedCandidate], figures: Figures, order: str = BY_TORQUE) -> Selection:
    """Return the selection: the suitable candidates, best first, or else the nearest failing ones."""

    def place(each: RankedCandidate) -> tuple[float, float, int, tuple[float, ...], str]:
        return each.mass, each.strength, each.candidate.verdict.badness, each.tie, each.candidate.code

    def with_smaller(contender: RankedCandidate) -> Candidate:
        below = [each for each in ordered if each.line == contender.line and each.strength < contender.strength]
        smaller = max(below, key=lambda each: (each.strength, _margin(each)), default=None)
        return replace(contender.candidate, next_smaller=smaller and smaller.candidate)

    ordered = sorted(contenders, key=place)
    passing = next((n for n, each in enumerate(ordered) if each.candidate.verdict is Verdict.PASS), -1)
    ordered[: passing + 1] = sorted(ordered[: passing + 1], key=lambda each: each.too_hot)
    suitable = tuple(with_smaller(each) for each in ordered if each.candidate.verdict is not Verdict.FAIL)
    best_of_line: dict[str, Candidate] = {}
    for each in sorted(() if suitable else ordered, key=lambda each: (each.curable, _margin(each)), reverse=True):
        best_of_line.setdefault(each.line, each.candidate)
    nearest = tuple(best_of_line.values())[:NEAREST]
    return Selection(duty.method, duty.as_dict(), figures, suitable, nearest, duty.all_notes, order)


def _margin(contender: RankedCandidate) -> float:
    governs = contender.candidate.governs
    margin = governs.margin_percent if governs else None
    return -math.inf if margin is None else margin


def _matching(pattern: str, duty: Duty) -> list[str]:
    """Return the codes that match a pattern as in `clutchcad list`, or a whole code in any of its spellings."""
    if found := codes(pattern):
        return found
    try:
        code, rest = split_code(normalise(pattern))
    except InputError:
        return []
    if rest.strip():
        raise InputError(f"{duty.spell('family')} takes no variants, such as {quoted(rest.strip())}; give {code} alone")
    return [code]
