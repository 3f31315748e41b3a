"""Read parts lists in text files: CSV, TSV, or an order line on each line."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from clutchcad.batch.parts_lists.cells import MOST_ROWS, Cells, Worksheet, filled_rows, is_header_like, mentions_code
from clutchcad.batch.parts_lists.headers import is_known
from clutchcad.catalog.registry import begins_with_code
from clutchcad.core import InputError, decode

DELIMITERS = "\t;,|"
_TITLE_LINES = 100
"""The number of lines that are searched for the header."""
_END = "end"
"""A line that is appended to the text. If it does not come back as a row, a quotation mark was left open."""


def read_text(raw: bytes, name: str) -> Worksheet:
    """Decode a text file, detect its delimiter and return its rows. `name` is the file's name for messages."""
    text, not_unicode = decode(raw, name)
    text = text.removesuffix("\x1a")  # This is the end-of-file mark of DOS.
    if hint := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):  # This line tells Excel the delimiter.
        text = "\n" + text[hint.end() :]
    warnings = (f"{name} is not Unicode, so it was read as Windows-1252.",) * not_unicode
    delimiter = _delimiter(text)
    if not delimiter:
        lines = ([line.strip(f"{DELIMITERS} \n")] for line in io.StringIO(text))
        return Worksheet(filled_rows(lines, name), "", warnings)
    try:
        *rows, last = filled_rows(_split(f"{text}\n{_END}", delimiter), name, MOST_ROWS + 1)
    except csv.Error:  # A cell of over 100 kB.
        raise InputError(f"{name} has a cell that never ends; close the quotation mark that begins it") from None
    if last.texts != (_END,):
        raise InputError(f"{name}: a cell in row {last.number} runs on to the file's end; close its quotation mark")
    for cells in rows:
        _refuse_swallowed_rows(cells, delimiter, name)
    return Worksheet(rows, delimiter, warnings)


def _split(text: str, delimiter: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)


def _delimiter(text: str) -> str:
    """Return the delimiter that gives the best header, or an empty string if no header has columns.

    Counting delimiters, as csv.Sniffer does, goes wrong with a title or with decimal commas.
    """
    lines = list(islice(filter(str.strip, io.StringIO(text)), _TITLE_LINES))
    best, chosen = (1, 1), ""
    for delimiter in DELIMITERS:
        for row in (row for line in lines for row in _split(line[:10_000], delimiter)):
            if is_header_like(row):
                score = sum(map(is_known, row)), len(row)
                if score > best:
                    best, chosen = score, delimiter
    return chosen


def _refuse_swallowed_rows(cells: Cells, delimiter: str, name: str) -> None:
    """Refuse a cell that holds the rows of other parts, as happens when a quotation mark is not closed."""
    later_lines = (line for text in cells.texts for line in text.split("\n")[1:])
    if any(begins_with_code(line) or (delimiter in line and mentions_code(line)) for line in later_lines):
        raise InputError(
            f"{name}: a cell in row {cells.number} runs on over a line with another type code; close its quotation "
            "mark, or give each part a row"
        )
