"""Read parts lists as people keep them, in CSV, TSV, XLSX or plain text, and get an order line from each row."""

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from clutchcad.batch.parts_lists.cells import LARGEST_FILE, Cells, Worksheet
from clutchcad.batch.parts_lists.columns import Columns
from clutchcad.batch.parts_lists.delimited import read_text
from clutchcad.batch.parts_lists.headers import CODE_EXAMPLES
from clutchcad.batch.parts_lists.list_tables import split
from clutchcad.batch.parts_lists.rows import BadRow, Row, from_line
from clutchcad.core import InputError, one_of, quoted, quoted_path, read_bytes

_ZIP, _OLD_OFFICE, _PDF = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF"


@dataclass
class PartsList:
    """The usable rows of a parts list, the rows that cannot be used, and warnings about the list."""

    rows: list[Row] = field(default_factory=list)
    bad_rows: list[BadRow] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def read_list(path: str | os.PathLike[str], sheet: str | None = None) -> PartsList:
    """Read a parts list. A problem with the whole file raises InputError; one with a single row goes to `bad_rows`."""
    name = quoted_path(path)
    worksheet = _worksheet(read_bytes(path, "a parts list", LARGEST_FILE), name, sheet)
    above, tables = split(worksheet.rows)
    found = PartsList(warnings=[*worksheet.warnings])
    if tables:
        _read_title(above, tables[0].header, found)
    elif any(cells.begins_with_code for cells in above):
        _read(above, from_line, found)
    else:
        raise _without_header(above, name)
    ignored: list[str] = []
    passed_over: list[int] = []
    for header, body in tables:
        if len(header.texts) > 1 or any(len(cells.filled) > 1 for cells in body):
            columns = Columns(header, body, name, worksheet.delimiter)
            ignored += columns.ignored
            passed_over += _read(body, columns.read, found)
        else:
            _read(body, from_line, found)
    if not found.rows and not found.bad_rows:
        raise InputError(f"{name} lists no parts under its header")
    if ignored:
        found.warnings.append(f"These columns were not used: {', '.join(dict.fromkeys(ignored))}.")
    if passed_over:
        found.warnings.append(f"Rows without a type code that were taken for remarks or totals: {few(passed_over)}.")
    return found


def few(numbers: list[int], most: int = 10) -> str:
    """Join row numbers for a message, and count those beyond the first `most`."""
    return ", ".join(map(str, numbers[:most])) + (f" and {len(numbers) - most} more" if len(numbers) > most else "")


def _worksheet(raw: bytes, name: str, sheet: str | None) -> Worksheet:
    if raw.startswith(_ZIP):
        from clutchcad.batch.parts_lists.workbook import read_workbook  # Spares a text list the import of openpyxl.

        return read_workbook(raw, name, sheet)
    if raw.startswith((_OLD_OFFICE, _PDF)):
        what = "a PDF" if raw.startswith(_PDF) else "an old or password-protected Office file"
        raise InputError(f"{name} is {what}; save the list as XLSX or CSV")
    if sheet is not None:
        raise InputError(f"{name} is no XLSX workbook, so it has no sheet {quoted(sheet)}")
    return read_text(raw, name)


def _read(rows: Iterable[Cells], read: Callable[[Cells], Row | None], found: PartsList) -> list[int]:
    """Add the rows to `found`, and return the numbers of those that are not parts."""
    others = []
    for cells in rows:
        try:
            if row := read(cells):
                found.rows.append(row)
            else:
                others.append(cells.number)
        except InputError as error:
            found.bad_rows.append(BadRow(cells.number, str(error)))
    return others


def _read_title(rows: list[Cells], header: Cells, found: PartsList) -> None:
    """Read the rows above the first header. A title may name one code; more are a table with an unknown header."""
    _read((cells for cells in rows if cells.begins_with_code), from_line, found)
    others = [cells for cells in rows if cells.has_code and not cells.begins_with_code]
    if len(others) == 1 and len(others[0].filled) <= 2:
        found.warnings.append(f"Row {others[0].number} has a type code, but was taken for part of the title.")
    else:
        reason = f'it is above the header in row {header.number}; put the header "code" above its type code'
        found.bad_rows += (BadRow(cells.number, reason) for cells in others)


def _without_header(rows: list[Cells], name: str) -> InputError:
    first = next((cells for cells in rows[:100] if cells.mentions_code), None)
    hint = f"; row {first.number} has a code, so give its column one of these headers" if first else ""
    headers = one_of(CODE_EXAMPLES)
    return InputError(f"{name} has no line that begins with a type code, and no column headed {headers}{hint}")
