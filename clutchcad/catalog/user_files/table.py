"""Reads a catalogue's table of sizes, as a spreadsheet program saves it."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path

from clutchcad.core import InputError, decode, normalise, quoted, quoted_path, read_bytes
from clutchcad.core.toml_files import LARGEST_FILE

CODE = "code"

_CODE_HEADERS = frozenset((CODE, "type_code", "type", "typ", "order_code", "bestellbezeichnung"))
_REMARKS = re.compile(r"(?:#|(?:note|remark|comment|bemerkung|kommentar)(?:s|en|e)?$)")
_DELIMITERS = "\t;,|"
_UNIT = re.compile(r"(.*?)[\s_]*[(\[](.*)[)\]]\s*", re.DOTALL)
_UNITS = re.compile(r"[(\[]?(?:|-|[a-z°ω]{1,4}|kg ?c?m2|[1j]/h)[)\]]?")
_TITLE_ROWS = 30

Cells = list[tuple[str, str, str]]
"""The name, the text and the header's unit for each cell of a row."""


def name_of(header: str) -> str:
    """Return a header or a key as the name of a value: `Flange diameter` is `flange_diameter`."""
    return re.sub(r"[\s_-]+", "_", normalise(f"x {header}")[2:].strip(" :*"))


def read_table(path: Path) -> Iterator[tuple[int, Cells]]:
    """Yield each row with its number, as a spreadsheet counts it. Raises InputError if the file cannot be read."""
    name = quoted_path(path)
    text = decode(read_bytes(path, "a catalogue's table", LARGEST_FILE), name).text.removesuffix("\x1a")
    try:
        tables = [_rows(text, delimiter) for delimiter in _DELIMITERS]
    except csv.Error:
        raise InputError(f"{name} has a cell that never ends; close the quotation mark that begins it") from None
    headed = [rows[at:] for rows in tables for at, (_, row) in enumerate(rows[:_TITLE_ROWS]) if _heads_codes(row)]
    if not headed:
        raise InputError(f"{name} has no column headed {CODE}; give it a header row of names, and a row for each size")
    (_, header), *rows = max(headed, key=lambda rows: sum(map(bool, rows[0][1])))
    columns = [_column(each) for each in header]
    if rows and all(_UNITS.fullmatch(normalise(cell)) for cell in rows[0][1]):  # A second header row, of units.
        units = [cell.strip("()[]") for cell in rows.pop(0)[1]] + [""] * len(columns)
        columns = [(key, own or unit) for (key, own), unit in zip(columns, units, strict=False)]
    for number, row in rows:
        if row[: len(header)] == header or row[0].startswith("#"):
            continue
        columns += [("", "")] * (len(row) - len(columns))
        if stray := next((cell for (key, _), cell in zip(columns, row, strict=False) if cell and not key), None):
            raise InputError(
                f"{name}, row {number}: {quoted(stray)} is in a column without a name. If a decimal comma has split a "
                "number, save the table with semicolons"
            )
        if len(row) < max(n for n, each in enumerate(header, 1) if each):
            raise InputError(
                f"{name}, row {number} has fewer cells than the header, so its values could be in the wrong columns; "
                "keep a cell for each column, even an empty one, and close every quotation mark"
            )
        cells = zip(columns, row, strict=False)
        yield number, [(key, cell, unit) for (key, unit), cell in cells if key and not _REMARKS.match(key)]


def _rows(text: str, delimiter: str) -> list[tuple[int, list[str]]]:
    rows = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != "\t")
    cleaned = ([re.sub(r'^="(.*)"$', r"\1", cell.strip()) for cell in row] for row in rows)
    return [(number, row) for number, row in enumerate(cleaned, 1) if any(row)]


def _heads_codes(row: list[str]) -> bool:
    return any(len(cell) < 40 and name_of(cell) in _CODE_HEADERS for cell in row)


def _column(header: str) -> tuple[str, str]:
    found = _UNIT.fullmatch(header[:200])
    name, unit = (name_of(found[1]), found[2].strip()) if found else (name_of(header), "")
    return CODE if name in _CODE_HEADERS else name, unit
