"""14.137 and 14.138: the clutch, brake and armature of a unit, without its housing."""

from clutchcad.catalog import labels
from clutchcad.catalog.order import Entry, Kind, Order, Variant, any_bore
from clutchcad.catalog.rated import Sizing
from clutchcad.catalog.series.simplabloc import common
from clutchcad.catalog.series.simplabloc.common import Simplabloc, printed, size_of
from clutchcad.catalog.table import figures
from clutchcad.catalog.text import DOT
from clutchcad.errors import InputError

_WITHIN = "lies between the printed minimum and maximum"
_OWN_LETTERS = {"splined": ("d", "d_min", "d_max", "k", "z"), "backlash_free": ("d1", "d1_min", "d1_max", "k1")}


class Elements(Simplabloc):
    family = "simplabloc.elements"
    rest = rf"([0-9]){DOT}([0-9])"

    def __init__(self, type_: str, design: str, armature: str, *, bore: str) -> None:
        super().__init__()
        self.type, self._design, self._armature = type_, design, armature
        self._bores = (("rotor_bore", "d11", labels.ROTOR), ("armature_bore", bore, labels.ARMATURE))

    def codes(self) -> tuple[str, ...]:
        return tuple(f"{self.type}.{size}.{self._design}" for size in printed("elements").sizes)

    def _checked(self, size: str, first: str, second: str) -> str:
        code = f"{self.type}.{size}.{self._design}"
        if f"{first}.{second}" != self._design:
            raise InputError(f"{self.type} comes only in design {self._design}, not {first}.{second}; choose {code}")
        return code

    def title(self, code: str) -> str:
        return f"Clutch and brake without housing, {common.ARMATURES[self._armature]}"

    def sizing(self, code: str) -> Sizing:
        return Sizing(self.type, size_of(code), driven=("armature",), loose=True)

    def _variants(self, code: str) -> tuple[Variant, ...]:
        cells = printed("elements").cells(size_of(code))
        bores = (
            Variant(
                name,
                Kind.DIAMETER,
                figures(cells[letter]),
                cells[letter][0].tolerance,
                (f"{letter}=", *words),
                span=(cells[f"{letter}_min"][0].number, cells[f"{letter}_max"][0].number),
            )
            for name, letter, words in self._bores
        )
        return common.voltage(size_of(code)), *bores

    def entry(self, order: Order) -> Entry:
        size = size_of(order.code)
        table, values = printed("elements"), printed("element-ratings").values(size)
        foreign = {letter for armature, own in _OWN_LETTERS.items() if armature != self._armature for letter in own}
        dimensions = {letter: value for letter, value in table.values(size).items() if letter not in foreign}
        for name, letter, _ in self._bores:
            dimensions[letter] = any_bore(table.cells(size)[letter], order.variants[name], _WITHIN)
        ratings = common.element_ratings(size, values, self._armature)
        return common.entry(dimensions, ratings | {"mass_kg": values[f"mass_{self._armature}"]})
