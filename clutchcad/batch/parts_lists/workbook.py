"""Read parts lists in XLSX workbooks. A cell is read as the text that Excel shows in it."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, time, timedelta
from itertools import islice
from typing import Any, NamedTuple

import openpyxl
from openpyxl.utils import range_boundaries

from clutchcad.batch.parts_lists.cells import MOST_ROWS, Cells, Worksheet, filled_rows, too_long
from clutchcad.batch.parts_lists.headers import heads_codes
from clutchcad.batch.parts_lists.rows import A_DATE, NOT_CALCULATED, looks_like_value
from clutchcad.core import ClutchcadError, InputError, one_of, quoted

LARGEST_UNPACKED = 100_000_000
"""The largest size of a workbook when it is unpacked, in bytes."""
MOST_COLUMNS = 256
_LAST_ROW = 2**20
_MOST_DIGITS = 10**15
"""Excel loses the last digits of a number that is this large or larger."""

_FILLED_ROW = re.compile(rb"</(?:\w+:)?(?:v|is)>.*?(?:</(?:\w+:)?row>|\Z)", re.DOTALL)
_FORMAT_TOKEN = re.compile(r'"[^"]*"|\\.|[-0 /]')
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]+[0-9]+:[A-Z]+[0-9]+)"')


class _Area(NamedTuple):
    """A range of merged cells, without its top row."""

    left: int
    right: int
    bottom: int


def read_workbook(raw: bytes, name: str, sheet: str | None) -> Worksheet:
    """Return the rows of the worksheet `sheet`, or else of the one visible worksheet that has type codes."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They are about styles and extensions that openpyxl would not save.
            return Worksheet(_list_in(raw, name, sheet))
    except ClutchcadError:
        raise
    except Exception as error:  # A damaged archive or its XML can fail in any way.
        raise InputError(f"{name} is no XLSX workbook that can be read; save it as XLSX or CSV") from error


def _list_in(raw: bytes, name: str, chosen: str | None) -> list[Cells]:
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
            raise InputError(f"{name} is larger than a parts list may be, {LARGEST_UNPACKED} bytes when unpacked")
        members = [member for member in archive.namelist() if re.fullmatch(r"xl/worksheets/[^/]+\.xml", member)]
        if len(members) == 1:  # Even opening a workbook can mean parsing all of it.
            _refuse_too_long(archive.read(members[0]), name)
    sheets = _opened(raw, values=True).worksheets
    if chosen is not None:
        for sheet in sheets:
            if sheet.title.casefold() == chosen.casefold():
                return _rows(raw, sheet, name)
        raise InputError(f"{name} has no sheet {quoted(chosen)}; choose {one_of(quoted(s.title) for s in sheets)}")
    visible = {sheet.title: _rows(raw, sheet, name) for sheet in sheets if sheet.sheet_state == "visible"}
    lists = {title: rows for title, rows in visible.items() if any(map(_lists_a_part, rows))}
    if len(lists) > 1:
        raise InputError(f"{name} has type codes on several sheets; choose {one_of(map(quoted, lists))} with --sheet")
    return next(iter((lists or visible).values()), [])


def _lists_a_part(cells: Cells) -> bool:
    """Return whether a row lists a part. A cover worksheet may mention a code, but not in a table."""
    return cells.has_code or (len(cells.filled) > 1 and cells.mentions_code)


def _opened(raw: bytes, *, values: bool) -> Any:
    return openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=values, keep_links=False)


def _rows(raw: bytes, sheet: Any, name: str) -> list[Cells]:
    # In its streaming mode openpyxl does not report merged cells, and counts rows only by parsing them.
    with sheet._get_source() as source:
        xml = source.read()
    _refuse_too_long(xml, name)
    formulas = set()
    if _FORMULA.search(xml):
        written = _cells(_opened(raw, values=False)[sheet.title])
        formulas = {(cell.row, cell.column) for row in written for cell in row if cell.data_type == "f"}
    merged: dict[int, list[_Area]] = {}
    for reference in _MERGED.findall(xml):
        left, top, right, bottom = (bound or 0 for bound in range_boundaries(reference.decode()))
        merged.setdefault(top, []).append(_Area(left, min(right, MOST_COLUMNS), bottom))
    return filled_rows(_texts(sheet, formulas, merged), name)


def _refuse_too_long(xml: bytes, name: str) -> None:
    if any(islice(_FILLED_ROW.finditer(xml), MOST_ROWS, None)):
        raise too_long(name)


def _cells(sheet: Any) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # Some programs state a wrong size.
    for number, row in enumerate(sheet.iter_rows(), 1):
        if number > _LAST_ROW:
            raise ValueError("a row beyond the last")
        yield row[:MOST_COLUMNS]


def _texts(sheet: Any, formulas: set[tuple[int, int]], merged: dict[int, list[_Area]]) -> Iterator[list[str]]:
    """Yield the texts of each row. `merged` has the merged ranges by their top row.

    A merged cell is repeated in each of its rows, unless it is a header. A variant's value fills its columns too.
    """
    carried: dict[int, tuple[str, int]] = {}
    for number, row in enumerate(_cells(sheet), 1):
        texts = {column: _text(cell, (number, column) in formulas) for column, cell in enumerate(row, 1)}
        texts = {column: text for column, text in texts.items() if text}
        if number in merged and not any(map(heads_codes, texts.values())):
            for left, right, bottom in (area for area in merged[number] if area.left in texts):
                columns = range(left, right + 1) if looks_like_value(texts[left]) else [left]
                carried |= dict.fromkeys(columns, (texts[left], bottom))
        if texts:
            texts |= {column: text for column, (text, bottom) in carried.items() if number <= bottom}
        yield [texts.get(column, "") for column in range(1, max(texts, default=0) + 1)]


def _text(cell: Any, formula: bool) -> str:
    value = cell.value
    if value is None:
        return NOT_CALCULATED if formula and cell.data_type != "str" else ""
    if isinstance(value, date | time | timedelta):
        return A_DATE
    if isinstance(value, bool | str):
        return str(value)
    return _formatted(value, cell.number_format or "")


def _formatted(value: float, form: str) -> str:
    """Return a number as its cell format shows it, but never rounded.

    A part number may owe its leading zeros, its letters and its dashes to the format.
    """
    if abs(value) >= _MOST_DIGITS:
        return f"{value:.5E}"
    if (places := re.fullmatch(r"0\.(0+)", form)) and round(value, len(places[1])) == value:
        return f"{value:.{len(places[1])}f}"
    if value != int(value):
        return f"{value:.15g}"
    tokens, digits = _FORMAT_TOKEN.findall(form), str(int(value))
    if "".join(tokens) != form or not 0 <= value < 10 ** tokens.count("0"):
        return digits
    left = iter(digits.zfill(tokens.count("0")))
    return "".join(next(left) if token == "0" else token.removeprefix("\\").strip('"') for token in tokens)
