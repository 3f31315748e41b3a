"""A resolved order, and what a series of the catalogue must tell about it."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum

from clutchcad.basis import Value

Choice = float | str


class Kind(Enum):
    """How a variant is written in an order line."""

    VOLTAGE = "24 V"
    DIAMETER = "Ø 8"
    WORD = "edition 2004"


@dataclass(frozen=True)
class Variant:
    name: str
    kind: Kind
    choices: tuple[Choice, ...]
    """In printed order; the first is the default."""
    tolerance: str = ""
    labels: tuple[str, ...] = ()
    """What people call it in an order line besides its name, in small letters."""

    @property
    def unit(self) -> str:
        return {Kind.VOLTAGE: "V", Kind.DIAMETER: "mm"}.get(self.kind, "")


@dataclass(frozen=True)
class Order:
    """A type code with every variant chosen. Two orders of the same part are equal, however they were written."""

    code: str
    chosen: tuple[tuple[str, Choice], ...]
    defaulted: tuple[str, ...] = field(default=(), compare=False)
    """The variants that were left out and took their first choice."""

    @property
    def variants(self) -> dict[str, Choice]:
        return dict(self.chosen)


@dataclass(frozen=True)
class Entry:
    """What the catalogue says about one order."""

    maker: str
    catalogue: str
    dimensions: Mapping[str, Value]
    ratings: Mapping[str, Value | None]
    """None where nothing is printed. A dot groups: `inertia_kgm2.rotor`."""


class Series(ABC):
    """One type of the catalogue, such as 14.100: its codes, their grammar, its variants and its data."""

    family: str
    """The module in `clutchcad.families` that models it."""

    @abstractmethod
    def codes(self) -> tuple[str, ...]:
        """Every type code, in its canonical spelling."""

    @abstractmethod
    def read_code(self, text: str) -> tuple[str, str] | None:
        """Split a normalised order line into its code, canonically spelt, and the rest; None if it is another series'.

        The code need not exist. Raises InputError where the series can say better than "unknown" why it does not.
        """

    @abstractmethod
    def title(self, code: str) -> str:
        """What the part is, in a few words."""

    @abstractmethod
    def variants(self, code: str, chosen: Mapping[str, Choice]) -> tuple[Variant, ...]:
        """The variants in the order of the order line. Choices may depend on what is `chosen` for earlier ones."""

    @abstractmethod
    def entry(self, order: Order) -> Entry: ...
