"""14.422: magneta's controller for magnetic particle units, as a board, its transformer, and both in a case."""

import re
from collections.abc import Mapping

from clutchcad.catalog.order import Choice, Entry, Order, Series, Variant
from clutchcad.catalog.series.particle import MAKER, printed
from clutchcad.catalog.text import CODE_END, DOT
from clutchcad.errors import InputError, one_of

_CODE = re.compile(rf"14{DOT}422{DOT}([0-9]{{1,2}})(?:{DOT}([0-9]{{3}}))?{CODE_END}")
_TITLES = {
    "14.422.01.042": "Controller board for magnetic particle units, without transformer",
    "14.422.02.230": "Transformer for the controller board",
    "14.422.04.000": "Enclosed controller for magnetic particle units, with transformer",
}
_OTHER_SPELLINGS = {"14.422.04.230": "14.422.04.000"}
_SIZES = ("length", "width", "depth")


class Controllers(Series):
    family = "controller"

    def codes(self) -> tuple[str, ...]:
        return tuple(_TITLES)

    def read_code(self, text: str) -> tuple[str, str] | None:
        found = _CODE.match(text)
        if not found:
            return None
        written = f"14.422.{int(found[1]):02}.{found[2] or ''}"
        for code in _TITLES:
            if code.startswith(_OTHER_SPELLINGS.get(written, written)):
                return code, text[found.end() :]
        raise InputError(f"there is no controller {written.rstrip('.')}; choose {one_of(_TITLES)}")

    def title(self, code: str) -> str:
        return _TITLES[code]

    def torque(self, code: str) -> None:
        return None

    def variants(self, code: str, chosen: Mapping[str, Choice]) -> tuple[Variant, ...]:
        return ()

    def entry(self, order: Order) -> Entry:
        table = printed("controllers")
        values = table.values(order.code.split(".")[2])
        return Entry(MAKER, table.catalogue, {name: values.pop(name) for name in _SIZES}, values)
