"""Parts lists as people keep them: from a CSV, TSV, XLSX or plain text file to an order line for each row."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from clutchcad.errors import InputError, one_of, quoted
from clutchcad.lists.cells import LARGEST_FILE, Cells, Table
from clutchcad.lists.columns import Columns
from clutchcad.lists.delimited import text_table
from clutchcad.lists.headers import CODE_EXAMPLES
from clutchcad.lists.rows import BadRow, Row, from_line
from clutchcad.userfile import name_of, read_bytes

_ZIP, _OLD_OFFICE, _PDF = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF"


@dataclass
class PartsList:
    rows: list[Row] = field(default_factory=list)
    bad_rows: list[BadRow] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def read_list(path: str | os.PathLike[str], sheet: str | None = None) -> PartsList:
    """Raises InputError for what is wrong with the whole file. What is wrong with one row is returned."""
    name = name_of(path)
    table = _table(read_bytes(path, "a parts list", LARGEST_FILE), name, sheet)
    found = PartsList(warnings=[*table.warnings])
    ignored: list[str] = []
    passed_over: list[int] = []
    for header, body in _sections(table.rows):
        columns = Columns(header, body, name, table.delimiter) if header and len(header.texts) > 1 else None
        ignored += columns.ignored if columns else ()
        for cells in body:
            try:
                row = columns.read(cells) if columns else from_line(cells)
            except InputError as error:
                found.bad_rows.append(BadRow(cells.number, str(error)))
                continue
            if row:
                found.rows.append(row)
            elif columns:
                passed_over.append(cells.number)
    if not any(cells.is_header for cells in table.rows) and not any(cells.begins_with_code for cells in table.rows):
        raise InputError(
            f"{name} has no line that begins with a type code, and no column headed {one_of(CODE_EXAMPLES)}"
        )
    if not found.rows and not found.bad_rows:
        raise InputError(f"{name} lists no parts under its header")
    if ignored:
        found.warnings.append(f"These columns were not used: {', '.join(map(quoted, dict.fromkeys(ignored)))}.")
    if passed_over:
        found.warnings.append(f"Rows without a type code that were taken for remarks or totals: {few(passed_over)}.")
    return found


def few(numbers: list[int], most: int = 10) -> str:
    """Row numbers for a message."""
    return ", ".join(map(str, numbers[:most])) + (f" and {len(numbers) - most} more" if len(numbers) > most else "")


def _table(raw: bytes, name: str, sheet: str | None) -> Table:
    if raw.startswith(_ZIP):
        from clutchcad.lists.workbook import workbook_table  # Spares a text list the import of openpyxl.

        return workbook_table(raw, name, sheet)
    if raw.startswith((_OLD_OFFICE, _PDF)):
        what = "a PDF" if raw.startswith(_PDF) else "an old or password-protected Office file"
        raise InputError(f"{name} is {what}; save the list as XLSX or CSV")
    if sheet is not None:
        raise InputError(f"{name} is no XLSX workbook, so it has no sheet {quoted(sheet)}")
    return text_table(raw, name)


def _sections(rows: list[Cells]) -> Iterator[tuple[Cells | None, list[Cells]]]:
    """Each header with the rows under it. All that precedes the header of the first type code is a title."""
    first_code = next((at for at, cells in enumerate(rows) if cells.has_code), len(rows))
    headers = [at for at, cells in enumerate(rows) if cells.is_header]
    start = max((at for at in headers if at < first_code), default=None)
    if start is None and headers:  # A title may name a code. A line that begins with one is a part.
        yield None, [cells for cells in rows[: headers[0]] if cells.begins_with_code]
    elif start is None:
        yield None, rows
    for here, following in pairwise([*(at for at in headers if at >= (start or 0)), len(rows)]):
        yield rows[here], rows[here + 1 : following]
