"""XLSX lists. A cell gives what Excel shows in it."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, time, timedelta
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from clutchcad.basis import plain
from clutchcad.errors import ClutchcadError, InputError, one_of, quoted
from clutchcad.lists.cells import MOST_ROWS, Cells, Table, filled_rows, too_long
from clutchcad.lists.rows import A_DATE, NOT_CALCULATED

LARGEST_UNPACKED = 100_000_000
"""In bytes."""
MOST_COLUMNS = 256
_LAST_ROW = 2**20

_FILLED_ROW = re.compile(rb"</(?:\w+:)?(?:v|is)></(?:\w+:)?c>(?:<(?:\w+:)?c [^<>]*/>)*</(?:\w+:)?row>")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]+[0-9]+:[A-Z]+[0-9]+)"')


def workbook_table(raw: bytes, name: str, sheet: str | None) -> Table:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They are about styles and extensions that openpyxl would not save.
            return Table(_list_in(raw, name, sheet))
    except ClutchcadError:
        raise
    except Exception as error:  # A damaged archive or its XML can fail in any way.
        raise InputError(f"{name} is no XLSX workbook that can be read; save it as XLSX or CSV") from error


def _list_in(raw: bytes, name: str, wanted: str | None) -> list[Cells]:
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
            raise InputError(f"{name} is larger than a parts list may be, {LARGEST_UNPACKED} bytes when unpacked")
    sheets = _opened(raw, values=True).worksheets
    if wanted is not None:
        for sheet in sheets:
            if sheet.title.casefold() == wanted.casefold():
                return _rows(raw, sheet, name)
        raise InputError(f"{name} has no sheet {quoted(wanted)}; choose {one_of(quoted(s.title) for s in sheets)}")
    visible = {sheet.title: _rows(raw, sheet, name) for sheet in sheets if sheet.sheet_state == "visible"}
    lists = {title: rows for title, rows in visible.items() if any(cells.has_code for cells in rows)}
    if len(lists) > 1:
        raise InputError(f"{name} has type codes on several sheets; choose {one_of(map(quoted, lists))} with --sheet")
    return next(iter((lists or visible).values()), [])


def _opened(raw: bytes, *, values: bool) -> Any:
    return openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=values, keep_links=False)


def _rows(raw: bytes, sheet: Any, name: str) -> list[Cells]:
    # In its streaming mode openpyxl tells nothing of merged cells, and counts rows only by parsing them.
    with sheet._get_source() as source:
        xml = source.read()
    if len(_FILLED_ROW.findall(xml)) > MOST_ROWS:
        raise too_long(name)
    formulas = set()
    if _FORMULA.search(xml):
        written = _cells(_opened(raw, values=False)[sheet.title])
        formulas = {(cell.row, cell.column) for row in written for cell in row if cell.data_type == "f"}
    merged: dict[int, list[tuple[int, int]]] = {}
    for area in _MERGED.findall(xml):
        column, top, _, bottom = (bound or 0 for bound in range_boundaries(area.decode()))
        merged.setdefault(top, []).append((column, bottom))
    return filled_rows(_texts(sheet, formulas, merged), name)


def _cells(sheet: Any) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # Some programs state a wrong size.
    for number, row in enumerate(sheet.iter_rows(), 1):
        if number > _LAST_ROW:
            raise ValueError("a row beyond the last")
        yield row[:MOST_COLUMNS]


def _texts(sheet: Any, formulas: set[tuple[int, int]], merged: dict[int, list[tuple[int, int]]]) -> Iterator[list[str]]:
    """`merged` has the column and the last row of the cells that begin in a row. They hold for every row they span."""
    carried: dict[int, tuple[str, int]] = {}
    for number, row in enumerate(_cells(sheet), 1):
        texts = {column: _text(cell, (number, column) in formulas) for column, cell in enumerate(row, 1)}
        texts = {column: text for column, text in texts.items() if text}
        if texts:
            texts |= {column: text for column, (text, bottom) in carried.items() if number <= bottom}
        carried |= {column: (texts[column], bottom) for column, bottom in merged.get(number, ()) if column in texts}
        yield [texts.get(column, "") for column in range(1, max(texts, default=0) + 1)]


def _text(cell: Any, formula: bool) -> str:
    value = cell.value
    if value is None:
        return NOT_CALCULATED if formula and cell.data_type != "str" else ""
    if isinstance(value, date | time | timedelta):
        return A_DATE
    if isinstance(value, bool | str):
        return str(value)
    if value != int(value):
        return plain(value)
    # A part number may owe its leading zeros, and its dashes, to the cell's format.
    digits, form = str(int(value)), re.sub(r'\\|"', "", cell.number_format or "")
    if not re.fullmatch(r"0[-0 /]*0", form) or not 0 <= value < 10 ** form.count("0"):
        return digits
    return form.replace("0", "{}").format(*digits.zfill(form.count("0")))
