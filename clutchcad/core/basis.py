"""Values that know where they come from."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from enum import StrEnum

FOLLOWS = "follows from "


class Basis(StrEnum):
    """How far a value can be trusted."""

    PRINTED = "printed"
    CORRECTED = "corrected"
    DERIVED = "derived"
    STANDARD = "standard"
    ASSUMED = "assumed"
    USER = "user"


@dataclass(frozen=True)
class Value:
    """One dimension or rating."""

    value: float | str
    unit: str
    basis: Basis
    meaning: str
    source: str = ""
    """The catalogue table or standard, or the values that it follows from."""
    tolerance: str = ""
    """The ISO 286 class."""
    printed: str = ""
    """What the catalogue has instead, where the basis is `corrected`."""
    notes: tuple[str, ...] = ()
    """The reason for a correction, or doubts. A sum has those of its terms."""

    @property
    def note(self) -> str:
        return " ".join(self.notes)

    @property
    def follows(self) -> bool:
        """Whether it was worked out from the dimensions that `source` names."""
        return self.source.startswith(FOLLOWS)

    @property
    def number(self) -> float:
        if isinstance(self.value, str):
            raise TypeError(f"{self.meaning}: {self.value!r} is not a number")
        return self.value

    def __str__(self) -> str:
        return " ".join(word for word in (plain(self.value), self.unit, self.tolerance) if word)


def described(value: Value) -> dict[str, float | str]:
    """The keys that every value has in JSON."""
    return {"value": value.value, "unit": value.unit, "basis": value.basis.value, "meaning": value.meaning}


def basis_of(values: Iterable[Value], otherwise: Basis) -> Basis:
    """The basis of something that rests on `values`: one guess among them makes it a guess."""
    bases = {value.basis for value in values}
    return next((basis for basis in (Basis.ASSUMED, Basis.USER) if basis in bases), otherwise)


def notes_of(values: Iterable[Value | None]) -> tuple[str, ...]:
    """Their notes in order, each once."""
    return tuple(dict.fromkeys(note for value in values if value for note in value.notes))


def total_mass(masses: Collection[Value]) -> Value:
    """The sum of some masses, with their doubts."""
    mass = tidy(sum(each.number for each in masses))
    basis = basis_of(masses, Basis.DERIVED)
    source = "the sum of the components' masses" if basis is Basis.ASSUMED else "the sum of the printed masses"
    return Value(mass, "kg", basis, "Mass", source=source, notes=notes_of(masses))


def tidy(number: float) -> float:
    """A sum of printed figures without its binary noise; a whole number as an int."""
    rounded = float(f"{number:.12g}")
    return int(rounded) if rounded.is_integer() else rounded


def plain(value: float | str) -> str:
    """A value as one writes it: `8`, `22.3`, `M3`."""
    return value if isinstance(value, str) else f"{value:.12g}"
