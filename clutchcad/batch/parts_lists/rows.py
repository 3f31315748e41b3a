"""What one row of a list asks for."""

import re
from dataclasses import dataclass

from clutchcad.batch.parts_lists.cells import Cells
from clutchcad.catalog.parsing import Setting, split_line
from clutchcad.core import InputError, normalise, quoted
from clutchcad.core.numbers import NUMBER

A_DATE, NOT_CALCULATED = "#DATE!", "#FORMULA!"
"""What a workbook's cell is read as, if it has no value that a list can use."""

_SPOILT = {
    re.escape(A_DATE): "has been turned into a date or a time; format it as text and type it again",
    re.escape(NOT_CALCULATED): "holds a formula that was never calculated; open the workbook and save it",
    r"#[A-ZÜ/0]{2,}[!?]?|#{3,}": "holds a spreadsheet's error in place of a value",
    r"[0-9][.,][0-9]+E\+[0-9]+": "has been rounded by a spreadsheet; format it as text and type it again",
}
_FIGURE = re.compile(rf"(?:ø|dia\.?|b)? ?{NUMBER} ?(?:mm|v|v ?dc|in)?(?: ?[a-z][0-9])?")
_BARE_FIELD = re.compile(rf"(?:[;|]|(?<![0-9]),|, ) ?({NUMBER}) ?(?:[;|,]|$)")


@dataclass(frozen=True)
class Row:
    number: int
    line: str
    settings: tuple[Setting, ...] = ()
    """Variants, by their names."""
    part_number: str = ""


@dataclass(frozen=True)
class BadRow:
    number: int
    reason: str


def from_line(cells: Cells) -> Row | None:
    """A row without columns is an order line, or a comment."""
    line = "; ".join(intact(text, "a cell") for text in cells.filled)
    if line.startswith("#"):
        return None
    if bare := _BARE_FIELD.search(split_line(line.replace("\t", ";"))[1]):
        raise InputError(
            f"{bare[1]} stands in a column without a header, so it could be a quantity; give the list a header, "
            'such as "code;rotor_bore;quantity"'
        )
    return Row(cells.number, line)


def is_figure(text: str) -> bool:
    """Whether a cell has the look of a variant's value: `8`, `Ø 8 H7`, `24 V`, `B14`."""
    return len(text) < 30 and bool(_FIGURE.fullmatch(normalise(text)))


def intact(text: str, where: str) -> str:
    """Refuses what a spreadsheet has made of a value."""
    for pattern, reason in _SPOILT.items():
        if re.fullmatch(pattern, text):
            raise InputError(f"{where} {reason}" + ("" if text in (A_DATE, NOT_CALCULATED) else f" ({quoted(text)})"))
    return text
