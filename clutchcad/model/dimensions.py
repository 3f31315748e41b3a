"""The dimension sheet: the one place where a family gets its numbers, so that each has a name and a basis.

The user's own figures take the place of others as these come onto the sheet, so all that is computed later follows.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from clutchcad.core import FOLLOWS, Basis, CatalogueError, ImpossiblePart, Value, basis_of, notes_of, plain, tidy
from clutchcad.model.callouts import Callout
from clutchcad.model.interface import Interface
from clutchcad.model.order import Entry
from clutchcad.model.overrides import Override, key_of, replaced

_SAME = 1e-6


class Shift(NamedTuple):
    """The figure that one term takes so that a sum comes out at the user's."""

    name: str
    figure: float
    cause: str


class Unsettled(Exception):
    """A term that was already used must shift, so the family has to start again."""

    def __init__(self, shift: Shift) -> None:
        self.shift = shift


@dataclass(frozen=True)
class Reader:
    """Reads dimensions by name, and remembers which."""

    values: Mapping[str, Value]
    prefix: str = ""
    """Names with this prefix stand in for those without it."""
    read: dict[str, Value] = field(default_factory=dict)
    either: set[str] = field(default_factory=set)
    """Those that may be a diameter or a thread."""

    def __getitem__(self, name: str) -> float:
        value = self.value(name).value
        if isinstance(value, str):
            raise ImpossiblePart(f"{name} must be a number")
        return value

    def __contains__(self, name: str) -> bool:
        return self.prefix + name in self.values or name in self.values

    def value(self, name: str) -> Value:
        if self.prefix + name in self.values:
            name = self.prefix + name
        if name not in self.values:
            raise CatalogueError(
                f"the geometry reads the dimension {name!r}, but the series has only {', '.join(self.values)}"
            )
        self.read[name] = self.values[name]
        return self.values[name]

    def count(self, name: str) -> int:
        return int(self[name])

    def text(self, name: str) -> str:
        value = self.value(name).value
        if not isinstance(value, str):
            raise ImpossiblePart(f"{name} must be a thread, such as M6")
        return value

    def thread(self, name: str) -> str:
        """Of holes that may be tapped or plain; empty if they are plain."""
        self.either.add(name)
        value = self.value(name).value
        return value if isinstance(value, str) else ""


Rule = Callable[[Reader], float]


class DimensionSet:
    """Starts as the catalogue's figures. A family adds its estimates, what follows from them, and its interfaces."""

    def __init__(self, entry: Entry, overrides: Mapping[str, Override], shifts: Mapping[str, Shift]) -> None:
        self._overrides, self._shifts = overrides, shifts
        self._printed = {name: value for name, value in {**entry.ratings, **entry.dimensions}.items() if value}
        self._readers: list[Reader] = []
        self._changed: set[str] = set()
        """What the user replaced, and the sums that have such a term."""
        self.by_name: dict[str, Value] = {}
        self.ratings = {key: self._rating(key, rating) for key, rating in entry.ratings.items()}
        self.interfaces: dict[str, Interface] = {}
        self.callouts: list[Callout] = []
        self.notes: list[str] = []
        self.warnings: list[str] = []
        """The notes that must reach whoever exports the part."""
        self.body_assumed = False
        for name, value in entry.dimensions.items():
            self.add(name, value)

    def reader(self, prefix: str = "") -> Reader:
        self._readers.append(Reader(self.by_name, prefix))
        return self._readers[-1]

    @property
    def used(self) -> set[str]:
        """The dimensions that the family has read."""
        return {name for reader in self._readers for name in reader.read}

    @property
    def either(self) -> set[str]:
        return {name for reader in self._readers for name in reader.either}

    def add(self, name: str, value: Value) -> None:
        if name in self.by_name:
            raise CatalogueError(f"the dimension {name!r} is defined twice")
        self.by_name[name] = self._final(name, value)

    def assume(self, name: str, estimate: float | str, meaning: str, unit: str = "mm") -> None:
        """Add our own estimate. It is rounded to hundredths: more digits would only make it look measured."""
        figure = estimate if isinstance(estimate, str) else tidy(round(estimate, 2))
        self.add(name, Value(figure, unit, Basis.ASSUMED, meaning))

    def standard(self, name: str, figure: float, meaning: str, source: str, unit: str = "mm") -> None:
        self.add(name, Value(tidy(figure), unit, Basis.STANDARD, meaning, source))

    def derive(self, name: str, rule: Rule, meaning: str, through: str = "") -> None:
        """Add a length that follows from others. It has their doubts, and is assumed if one of them is.

        If the user gives it, the term `through` takes up the difference; without that, the last that `rule` reads.
        """
        reader = self.reader()
        length = tidy(rule(reader))
        self.add(name, _following(Value(length, "mm", Basis.DERIVED, meaning), reader.read))
        self._settle(name, rule, through or list(reader.read)[-1], 0)
        if self._changed & set(reader.read):
            self._changed.add(name)

    def tie(self, name: str, rule: Rule, through: str = "") -> None:
        """Make a figure of the catalogue, if it has one, move with others of its figures. Call it before any use.

        With `through`, the figure is their sum, and that term takes up the difference if the user gives the sum.
        Without, it only keeps its distance from them until the user gives it.
        """
        if not (self._overrides and name in self._printed):
            return
        values = self._values()
        offset, reader = self._printed[name].number - rule(Reader(self._printed)), Reader(values)
        figure = tidy(rule(reader) + offset)
        self._readers.append(reader)
        if name not in self._changed and self._changed & set(reader.read):
            value = _following(replace(values[name], value=figure, printed=""), reader.read, values[name])
            (self.by_name if name in self.by_name else self.ratings)[name] = value
            self._changed.add(name)
        elif through:
            self._settle(name, rule, through, offset)

    def require(self, holds: bool, otherwise: str) -> None:
        """For a limit that no shape shows. `otherwise` says what would be wrong."""
        if not holds:
            raise ImpossiblePart(otherwise)

    def warn_of(self, *names: str) -> None:
        """Make warnings of the notes of these dimensions, where the sheet has them."""
        self.warnings += notes_of(map(self.by_name.get, names))

    def warn_if_assumed(self, names: Iterable[str], warning: str) -> bool:
        """Warn until the user has replaced each of these dimensions that the sheet has."""
        left = [name for name in names if name in self.by_name and self.by_name[name].basis is Basis.ASSUMED]
        if left:
            self.warnings.append(f"{warning} Measure and set: {', '.join(left)}.")
        return bool(left)

    def assumed_body(self, names: Iterable[str], warning: str) -> None:
        """As `warn_if_assumed`, for a part whose very outline is a guess: every file of it is marked."""
        self.body_assumed = self.warn_if_assumed(names, warning)

    def interface(self, name: str, rule: Callable[[Reader], Interface]) -> None:
        """Add an interface. Its basis comes from the dimensions that `rule` reads."""
        reader = self.reader()
        found = rule(reader)
        x, y, z = map(tidy, found.origin)
        standard = all(value.basis is Basis.STANDARD for value in reader.read.values())
        self.interfaces[name] = replace(
            found,
            origin=(x, y, z),
            basis=basis_of(reader.read.values(), Basis.STANDARD if standard else found.basis),
            dimensions=tuple(reader.read),
            assumed=tuple(key for key, value in reader.read.items() if value.basis is Basis.ASSUMED),
            notes=notes_of(reader.read.values()),
        )

    def show(self, *callouts: Callout) -> None:
        """Have a drawing dimension these, as far as the sheet has their figures."""
        self.callouts += (each for each in callouts if each.name in self.by_name)

    def _values(self) -> dict[str, Value]:
        return {key: each for key, each in self.ratings.items() if each} | self.by_name

    def _rating(self, key: str, rating: Value | None) -> Value | None:
        if not self._overrides or key_of(key) not in self._overrides:
            return rating
        self._changed.add(key)
        return replaced(
            key,
            rating or Value(1, "", Basis.USER, "Not printed in this catalogue"),
            self._overrides[key_of(key)],
            rating=True,
        )

    def _final(self, name: str, value: Value) -> Value:
        if not self._overrides:
            return value
        if own := self._overrides.get(key_of(name)):
            self._changed.add(name)
            return replaced(name, value, own)
        if shift := self._shifts.get(name):
            self._changed.add(name)
            if shift.figure == value.value:  # It is a sum itself, and has passed the difference on.
                return value
            note = (
                f"To meet the given {shift.cause}, {name} is taken to be {plain(shift.figure)} and not "
                f"{plain(value.value)}. If the difference lies elsewhere, set that dimension too."
            )
            self.warnings.append(note)
            source = FOLLOWS + shift.cause
            return replace(value, value=shift.figure, basis=Basis.ASSUMED, source=source, printed="", notes=(note,))
        return value

    def _settle(self, name: str, rule: Rule, term: str, offset: float) -> None:
        """See that a sum which the user gave is that of its terms. Rules are linear."""
        if name not in self._changed:
            return
        values = self._values()
        reader = Reader(values)
        self._readers.append(reader)
        found = rule(reader) + offset
        missing = reader[name] - found
        if abs(missing) < _SAME:
            return
        cause = self._shifts[name].cause if name in self._shifts else name
        if key_of(term) in self._overrides or self._shifts.get(term, Shift(term, 0, cause)).cause != cause:
            terms = ", ".join(each for each in reader.read if each != name)
            raise ImpossiblePart(f"{name} is {plain(reader[name])}, but from {terms} it comes to {plain(tidy(found))}")
        moved = values | {term: replace(values[term], value=reader[term] + 1)}
        slope = rule(Reader(moved)) + offset - found
        raise Unsettled(Shift(term, tidy(reader[term] + missing / slope), cause))


def _following(value: Value, terms: Mapping[str, Value], *others: Value) -> Value:
    basis = basis_of((*terms.values(), *others), Basis.DERIVED)
    return replace(value, basis=basis, source=FOLLOWS + ", ".join(terms), notes=notes_of(terms.values()))
