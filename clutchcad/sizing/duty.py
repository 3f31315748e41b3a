"""The input fields of each method, shared by the command line, Python and FreeCAD, and the values given for them."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from clutchcad.core import InputError, one_of, plain, quoted, tidy
from clutchcad.sizing import quantities
from clutchcad.sizing.quantities import LARGEST, PLAIN, Quantity
from clutchcad.sizing.selection import Selection


class Field(NamedTuple):
    """One input of a sizing method."""

    name: str
    about: str
    quantity: Quantity | None = None
    """The physical quantity; None for text."""
    choices: tuple[str, ...] = ()
    required: bool = False
    least: float | None = None
    """The lowest value allowed; None allows any value above zero."""
    most: float = LARGEST
    needs: tuple[str, ...] = ()
    """The fields without which this one would have no effect."""
    aliases: tuple[str, ...] = ()
    instead_of: str = ""
    """The field that this one can replace wherever that is needed."""

    @property
    def help(self) -> str:
        choices = f"{one_of(self.choices)}. " if self.choices else ""
        units = f" Also in {one_of(self.quantity.others)}." if self.quantity and self.quantity.others else ""
        return f"{choices}{self.about}.{' Required.' * self.required}{units}"

    @property
    def key(self) -> str:
        """The field's JSON key, which ends in its unit."""
        return f"{self.name}_{self.quantity.key}" if self.quantity and self.quantity.key else self.name


class Form(NamedTuple):
    """A sizing method: its name, description and fields, and the function that runs it."""

    method: str
    about: str
    fields: tuple[Field, ...]
    run: Callable[["Duty"], Selection]


FAMILY = Field("family", "A prefix, a glob or a type code; several with ; between them", aliases=("code",))


def safety_factor(otherwise: str) -> Field:
    """Return the field for the safety factor. `otherwise` describes its default."""
    return Field("safety_factor", f"Factor on the torque; {otherwise} if not given", PLAIN, least=1)


class Duty:
    """The user's values, checked and converted to the formulas' units, with the notes about them."""

    def __init__(self, form: Form, given: Mapping[str, object], spell: Callable[[str], str]) -> None:
        self.method, self.spell = form.method, spell
        self.notes: list[str] = []
        self._fields = {field.name: field for field in form.fields}
        self._numbers: dict[str, float] = {}
        self._words: dict[str, str] = {}
        self._defaulted: list[str] = []
        names = {name: field for field in form.fields for name in (field.name, *field.aliases)}
        for name, value in given.items():
            if name not in names:
                raise InputError(f"{form.method} has no {quoted(name)}; choose {one_of(map(spell, self._fields))}")
            if value is not None:
                self._read(names[name], value)
        self.require(f"select {form.method}", (field.name for field in form.fields if field.required))
        for field in form.fields:
            if field.name in self:
                self.require(spell(field.name), field.needs)

    def __contains__(self, name: str) -> bool:
        return name in self._numbers or name in self._words

    def __getitem__(self, name: str) -> float:
        return self._numbers[name]

    def get(self, name: str) -> float | None:
        return self._numbers.get(name)

    def word(self, name: str) -> str:
        return self._words.get(name, "")

    def number_or(self, name: str, default: float) -> float:
        """Return the given number, or else the default, which the notes then report."""
        if name not in self:
            self._numbers[name] = default
            self._defaulted.append(name)
        return self._numbers[name]

    def word_or(self, name: str, default: str) -> str:
        """Return the given word, or else the default, which the notes then report."""
        if name not in self:
            self._words[name] = default
            self._defaulted.append(name)
        return self._words[name]

    def require(self, what: str, names: Iterable[str]) -> None:
        """Check that these fields were given. `what` names the command or field that needs them."""
        replaced = {field.instead_of for field in self._fields.values() if field.name in self}
        if missing := [self.spell(name) for name in names if name not in self and name not in replaced]:
            raise InputError(f"{what} needs {' and '.join(missing)}")

    def in_order(self, lesser: str, greater: str) -> None:
        """Check that the field `lesser`, if given, does not exceed the field `greater`."""
        if lesser in self and self[lesser] > self[greater]:
            raise InputError(
                f"{self._describe(lesser)} is more than {self._describe(greater)}; it can be that much at most"
            )

    def as_dict(self) -> dict[str, float | str]:
        values = self._words | {name: tidy(value) for name, value in self._numbers.items()}
        return {field.key: values[name] for name, field in self._fields.items() if name in values}

    @property
    def all_notes(self) -> tuple[str, ...]:
        """The notes, led by one that lists the defaults used."""
        defaults = (
            [f"Not given, so taken as: {', '.join(map(self._describe, self._defaulted))}."] if self._defaulted else []
        )
        return *defaults, *self.notes

    def _describe(self, name: str) -> str:
        quantity = self._fields[name].quantity
        value = f"{self[name]:.6g} {quantity.unit}".strip() if quantity else self.word(name)
        return f"{self.spell(name)} {value}"

    def _read(self, field: Field, given: object) -> None:
        name = self.spell(field.name)
        if field.name in self:
            raise InputError(f"{name} is given twice; give it once")
        if field.quantity:
            self._numbers[field.name] = _read_number(name, given, field, field.quantity)
        elif field.choices:
            if (word := str(given).strip().casefold()) not in field.choices:
                raise InputError(f"{name} cannot be {quoted(given)}; choose {one_of(field.choices)}")
            self._words[field.name] = word
        else:
            texts = given if isinstance(given, list | tuple) else [given]
            if not all(isinstance(each, str) for each in texts):
                raise InputError(f'{name} takes text, such as "14.800", not {quoted(given)}')
            self._words[field.name] = "; ".join(map(str, texts))


def _read_number(name: str, given: object, field: Field, quantity: Quantity) -> float:
    value = quantities.read(name, given, quantity, field.about)
    if (value > 0 if field.least is None else value >= field.least) and value <= field.most:
        return value + 0.0  # No minus zero.
    span = "more than 0" if field.least is None else f"at least {plain(field.least)}"
    span += f" and at most {plain(field.most)}" if field.most < LARGEST else ""
    raise InputError(f"{name} cannot be {quoted(given)}; give {span} {quantity.unit}".strip())
