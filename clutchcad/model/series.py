"""What a series has to provide, so that every command can work with its type codes."""

import re
from abc import ABC, abstractmethod
from collections.abc import Mapping

from clutchcad.core import CODE_END, CatalogueError, Value
from clutchcad.model.dimensions import DimensionSet
from clutchcad.model.order import Choice, Entry, Order, Variant
from clutchcad.model.sizing_data import Method, Shaft, Sizing
from clutchcad.model.tables import TableFolder
from clutchcad.parts.component import ComponentGroup


class Series(ABC):
    """One type of a catalogue, such as 14.100: its codes, its variants, its data and its geometry.

    A series needs `tables`, `codes`, `title`, `entry` and `geometry`. The other methods have defaults.
    """

    method: Method | None = None
    """How `select` finds its size. A series with a method needs `sizing` too."""

    @property
    @abstractmethod
    def tables(self) -> TableFolder:
        """The tables of its product line. Set it as a class attribute."""

    @abstractmethod
    def codes(self) -> tuple[str, ...]:
        """Return every type code, in its canonical spelling."""

    @abstractmethod
    def title(self, code: str) -> str:
        """Say what the part is, in a few words."""

    @abstractmethod
    def entry(self, order: Order) -> Entry:
        """Look up the dimensions and ratings that the catalogue prints for an order."""

    @abstractmethod
    def geometry(self, order: Order, dims: DimensionSet) -> ComponentGroup:
        """Add the estimates, interfaces and notes to the dimensions, and return the components as shape recipes.

        Import the geometry's module inside this method, so that `list` and `select` start without it.
        """

    def variants(self, code: str, chosen: Mapping[str, Choice]) -> tuple[Variant, ...]:
        """Return the variants in the order of the order line. Choices may depend on those already `chosen`."""
        return ()

    def read_code(self, text: str) -> tuple[str, str] | None:
        """Split a normalised order line into its canonical code and the rest; None if it belongs to another series.

        Override this to read other spellings, or to raise an InputError that says why a code does not exist.
        """
        for code in sorted(self.codes(), key=len, reverse=True):
            if found := re.match(re.escape(code.casefold()).replace(r"\ ", "[ _]") + CODE_END, text):
                return code, text[found.end() :]
        return None

    def torque(self, code: str) -> Value | None:
        """Return the rated torque of the default variant. Override this if a whole `entry` is slow."""
        return self.duty_ratings(code).get("torque_nm")

    def folder(self, code: str) -> str:
        """What the family is called in a library: the code up to its size, such as 14.800 or NFF."""
        return re.split(r" |(?<=\.[0-9]{3})\.", code)[0]

    def sizing(self, code: str) -> Sizing:
        """Return what `select` needs besides the ratings."""
        raise CatalogueError(f"{type(self).__name__} names a sizing method, so it needs the method sizing(code)")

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
