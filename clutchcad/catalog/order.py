"""A resolved order, and what a series of the catalogue must tell about it."""

import re
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto

from clutchcad.basis import Basis, Value, plain, tidy
from clutchcad.catalog.own import Own
from clutchcad.catalog.rated import Method, Shaft, Sizing
from clutchcad.errors import one_of

Choice = float | str


class Kind(Enum):
    """How a variant is written in an order line."""

    VOLTAGE = "24 V"
    DIAMETER = "Ø 8"
    LENGTH = "80 mm"
    RATIO = "10:1"
    WORD = "edition 2004"


class Sweep(Enum):
    """Which of a variant's choices a library of all variants has."""

    ALL = auto()
    NEW_SHAPES = auto()
    """Those that give a shape which no earlier choice gives."""
    FIRST = auto()
    """The others only on request."""


@dataclass(frozen=True)
class Variant:
    name: str
    kind: Kind
    choices: tuple[Choice, ...]
    """In printed order; the first is the default."""
    tolerance: str = ""
    labels: tuple[str, ...] = ()
    """What people call it in an order line besides its name, in small letters."""
    group: str = ""
    """Variants of one group, such as two shafts, have like values: a line gives all of them in order, or names them."""
    spelt_out: bool = False
    """Whether the canonical line has its name before its figure."""
    span: tuple[float, float] | None = None
    """The least and the most, where any value between them is made as well as the `choices`."""
    other_spellings: tuple[tuple[Choice, Choice], ...] = ()
    """A choice in another language, or as the catalogue misprints it, and the choice that is meant."""
    aliases: tuple[str, ...] = ()
    """Other names by which it can be set."""
    sweep: Sweep = Sweep.ALL

    @property
    def spellings(self) -> tuple[tuple[Choice, Choice], ...]:
        return *zip(self.choices, self.choices, strict=True), *self.other_spellings

    @property
    def unit(self) -> str:
        return {Kind.VOLTAGE: "V", Kind.DIAMETER: "mm", Kind.LENGTH: "mm"}.get(self.kind, "")

    @property
    def offer(self) -> str:
        """What there is to choose, in words."""
        listed = f"{one_of(map(plain, self.choices))} {self.unit}".strip()
        return listed + (f", or any from {plain(self.span[0])} to {plain(self.span[1])}" if self.span else "")

    def takes(self, kind: Kind | None) -> bool:
        """Whether a value that is written as this kind can be meant. None is a bare number."""
        return kind in (None, self.kind) or (kind, self.kind) == (Kind.LENGTH, Kind.DIAMETER)

    def match(self, value: Choice) -> Choice | None:
        """The choice that a value stands for; None if it is not offered."""
        wanted = plain(value).casefold()
        for spelling, choice in self.spellings:
            if plain(spelling).casefold() == wanted:
                return choice
        if self.span and not isinstance(value, str) and self.span[0] <= value <= self.span[1]:
            return tidy(value)
        return None


def any_bore(standard: Sequence[Value], choice: Choice, why: str) -> Value:
    """The dimension for a variant with a `span`. `why` says what allows a bore that is not a standard one."""
    bore = replace(standard[0], value=choice)
    if any(each.value == choice for each in standard):
        return bore
    return replace(bore, basis=Basis.USER, notes=(f"Ø{plain(choice)} is no standard bore, but {why}.",))


@dataclass(frozen=True)
class Order:
    """A type code with every variant chosen. Two orders of the same part are equal, however they were written."""

    code: str
    chosen: tuple[tuple[str, Choice], ...]
    defaulted: tuple[str, ...] = field(default=(), compare=False)
    """The variants that were left out and took their first choice."""
    own: tuple[tuple[str, Own], ...] = ()
    """The user's own dimensions and ratings, sorted by their `key_of`."""

    @property
    def variants(self) -> dict[str, Choice]:
        return dict(self.chosen)

    @property
    def stated(self) -> dict[str, Choice]:
        """The variants that were not left out."""
        return {name: choice for name, choice in self.chosen if name not in self.defaulted}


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
    method: Method | None = None
    """How its size is found. A series with one has `sizing` too."""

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
    def torque(self, code: str) -> Value | None:
        """The rated torque of the default variant, without the cost of a whole `entry`."""

    @abstractmethod
    def variants(self, code: str, chosen: Mapping[str, Choice]) -> tuple[Variant, ...]:
        """The variants in the order of the order line. Choices may depend on what is `chosen` for earlier ones."""

    @abstractmethod
    def entry(self, order: Order) -> Entry: ...

    def folder(self, code: str) -> str:
        """What the family is called in a library: the code up to its size, such as 14.800 or NFF."""
        return re.split(r" |(?<=\.[0-9]{3})\.", code)[0]

    def sizing(self, code: str) -> Sizing:
        raise NotImplementedError

    def duty_ratings(self, code: str) -> Mapping[str, Value | None]:
        """Those of the default variant that its method reads. A series may have a quicker way to them."""
        return self.entry(Order(code, tuple((each.name, each.choices[0]) for each in self.variants(code, {})))).ratings

    def loaded_shaft(self, code: str, side: str) -> Shaft | None:
        """The `input` or `output` shaft, if forces are printed for it."""
        return None

    def is_basic(self, code: str) -> bool:
        """Whether it is the design to name, of several that are rated alike."""
        return True

    def write_line(self, order: Order) -> str | None:
        """The order line, if the maker writes it in a way of its own."""
        return None

    def why_not(self, code: str, name: str, value: Choice) -> str:
        """Why the code lacks this variant or this value of it, and which codes have it; "" if that is not known."""
        return ""
