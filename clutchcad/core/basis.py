"""Dimensions and ratings, each with a record of where it comes from."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from enum import StrEnum

FOLLOWS = "follows from "


class Basis(StrEnum):
    """Where a value comes from, and so how far it can be trusted.

    Attributes:
        PRINTED: The maker's catalogue prints it.
        CORRECTED: The catalogue has a misprint. `Value.printed` keeps the original, and `Value.notes` the reason.
        DERIVED: It is calculated from printed values.
        STANDARD: A DIN, ISO or IEC standard gives it.
        ASSUMED: It is an estimate, a printed value whose meaning is uncertain, or calculated from one of those.
        USER: The user gave it, as a dimension, a rating or a non-standard bore, or it is calculated from those.
    """

    PRINTED = "printed"
    CORRECTED = "corrected"
    DERIVED = "derived"
    STANDARD = "standard"
    ASSUMED = "assumed"
    USER = "user"


@dataclass(frozen=True)
class Value:
    """One dimension or rating. `str()` gives it with its unit and tolerance class, as in `70 mm j7`.

    Attributes:
        value: A number, or a name such as `M6`.
        unit: The unit, such as `mm`. Empty for a count or a name.
        basis: Where the value comes from, and so how far it can be trusted.
        meaning: What the value measures, in words.
        source: The catalogue table or the standard, or the values that this one is calculated from.
        tolerance: The ISO 286 class, such as `H7`. Empty if there is none.
        printed: What the catalogue prints instead, if the basis is `corrected`.
        notes: The reason for a correction, and any caveats. A sum has the notes of its terms.
    """

    value: float | str
    unit: str
    basis: Basis
    meaning: str
    source: str = ""
    tolerance: str = ""
    printed: str = ""
    notes: tuple[str, ...] = ()

    @property
    def note(self) -> str:
        """The `notes`, joined into one text."""
        return " ".join(self.notes)

    @property
    def follows(self) -> bool:
        """Whether the value is calculated from the dimensions that `source` names."""
        return self.source.startswith(FOLLOWS)

    @property
    def number(self) -> float:
        """The value as a number. Raises TypeError if it is a name, such as `M6`."""
        if isinstance(self.value, str):
            raise TypeError(f"{self.meaning}: {self.value!r} is not a number")
        return self.value

    def __str__(self) -> str:
        return " ".join(word for word in (plain(self.value), self.unit, self.tolerance) if word)


def described(value: Value) -> dict[str, float | str]:
    """Return the keys that every value has in JSON."""
    return {"value": value.value, "unit": value.unit, "basis": value.basis.value, "meaning": value.meaning}


def basis_of(values: Iterable[Value], otherwise: Basis) -> Basis:
    """Return the basis of a result of `values`: assumed if any is, else user if any is, else `otherwise`."""
    bases = {value.basis for value in values}
    return next((basis for basis in (Basis.ASSUMED, Basis.USER) if basis in bases), otherwise)


def notes_of(values: Iterable[Value | None]) -> tuple[str, ...]:
    """Return the notes of the values in order, without repeats."""
    return tuple(dict.fromkeys(note for value in values if value for note in value.notes))


def total_mass(masses: Collection[Value]) -> Value:
    """Return the sum of the masses, with all their notes."""
    mass = tidy(sum(each.number for each in masses))
    basis = basis_of(masses, Basis.DERIVED)
    source = "the sum of the components' masses" if basis is Basis.ASSUMED else "the sum of the printed masses"
    return Value(mass, "kg", basis, "Mass", source=source, notes=notes_of(masses))


def tidy(number: float) -> float:
    """Remove the floating-point noise from a number. A whole number is returned as an int."""
    rounded = float(f"{number:.12g}")
    return int(rounded) if rounded.is_integer() else rounded


def plain(value: float | str) -> str:
    """Format a value without needless digits: `8`, `22.3`, `M3`."""
    return value if isinstance(value, str) else f"{value:.12g}"
