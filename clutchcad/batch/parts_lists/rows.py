"""The part that one row of a list asks for, and the checks of its cells."""

import re
from dataclasses import dataclass

from clutchcad.batch.parts_lists.cells import Cells
from clutchcad.catalog.parsing import Setting, split_line
from clutchcad.core import InputError, normalise, quoted
from clutchcad.core.numbers import NUMBER

A_DATE, NOT_CALCULATED = "#DATE!", "#FORMULA!"
"""The placeholders for a workbook's cells that hold a date, or a formula without a result."""

_CORRUPTED = {
    re.escape(A_DATE): "has been turned into a date or a time; format it as text and type it again",
    re.escape(NOT_CALCULATED): "holds a formula that was never calculated; open the workbook and save it",
    r"#[A-ZÜ/0]{2,}[!?]?|#{3,}": "holds a spreadsheet's error in place of a value",
    r"[0-9][.,][0-9]+E\+[0-9]+": "has been rounded by a spreadsheet; format it as text and type it again",
}
_VALUE = re.compile(rf"(?:ø|dia\.?|b)? ?{NUMBER} ?(?:mm|v|v ?dc|in)?(?: ?[a-z][0-9])?")
_BARE_FIELD = re.compile(rf"(?:[;|]|(?<![0-9]),|, ) ?({NUMBER}) ?(?:[;|,]|$)")


@dataclass(frozen=True)
class Row:
    """A row that asks for a part, with its row number and its order line."""

    number: int
    line: str
    settings: tuple[Setting, ...] = ()
    """The names and values of the variants that other columns give."""
    part_number: str = ""


@dataclass(frozen=True)
class BadRow:
    """A row that cannot be used, and the reason."""

    number: int
    reason: str


def from_line(cells: Cells) -> Row | None:
    """Read a row without columns as an order line. Return None for a comment."""
    line = "; ".join(intact(text, "a cell") for text in cells.filled)
    if line.startswith("#"):
        return None
    if bare := _BARE_FIELD.search(split_line(line.replace("\t", ";"))[1]):
        raise InputError(
            f"{bare[1]} is in a column without a header, so it could be a quantity; give the list a header, "
            'such as "code;rotor_bore;quantity"'
        )
    return Row(cells.number, line)


def looks_like_value(text: str) -> bool:
    """Return whether a cell looks like the value of a variant: `8`, `Ø 8 H7`, `24 V`, `B14`."""
    return len(text) < 30 and bool(_VALUE.fullmatch(normalise(text)))


def intact(text: str, where: str) -> str:
    """Return a cell's text. Raise InputError if a spreadsheet has corrupted it, for example into a date."""
    for pattern, reason in _CORRUPTED.items():
        if re.fullmatch(pattern, text):
            raise InputError(f"{where} {reason}" + ("" if text in (A_DATE, NOT_CALCULATED) else f" ({quoted(text)})"))
    return text
