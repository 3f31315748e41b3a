"""A list as rows of text, whatever file it came from."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from clutchcad.batch.parts_lists.headers import heads_codes
from clutchcad.catalog.registry import begins_with_code
from clutchcad.core import InputError

LARGEST_FILE = 10_000_000
"""The largest size of a parts list, in bytes."""
MOST_ROWS = 50_000
"""The most non-empty rows that a list may have: three times as many as all variants of all codes."""


@dataclass(frozen=True)
class Cells:
    """The cells of one row that is not empty."""

    number: int
    """The row number as a spreadsheet counts it, from 1."""
    texts: tuple[str, ...]

    def at(self, column: int) -> str:
        return self.texts[column] if column < len(self.texts) else ""

    @property
    def filled(self) -> list[str]:
        return [text for text in self.texts if text]

    @cached_property
    def has_code(self) -> bool:
        return any(map(begins_with_code, self.filled))

    @property
    def begins_with_code(self) -> bool:
        return begins_with_code(self.filled[0])

    @property
    def mentions_code(self) -> bool:
        return any(map(mentions_code, self.filled))


@dataclass(frozen=True)
class Worksheet:
    """The non-empty rows of a worksheet or a text file."""

    rows: list[Cells]
    delimiter: str = ""
    """The delimiter if the rows are from a text file with columns, or else empty."""
    warnings: tuple[str, ...] = ()


def is_header_like(texts: Sequence[str]) -> bool:
    """Return whether a row has the header of a column of type codes, and no type code itself."""
    return any(map(heads_codes, texts)) and not any(map(begins_with_code, texts))


def mentions_code(text: str) -> bool:
    """Return whether a type code occurs within the text, as in `Bremse 14.110.04.101`."""
    return any(begins_with_code(text[word.start() :]) for word in re.finditer(r"(?<![\w.])\w", text[:200]))


def filled_rows(rows: Iterable[Iterable[str]], name: str, most: int = MOST_ROWS) -> list[Cells]:
    """Number the rows, and return those that are not empty. Raise InputError if there are more than `most`."""
    found = []
    for number, row in enumerate(rows, 1):
        texts = tuple(text.strip() for text in row)
        if any(texts):
            found.append(Cells(number, texts))
            if len(found) > most:
                raise too_long(name)
    return found


def too_long(name: str) -> InputError:
    """Return the error for a list with too many rows."""
    return InputError(f"{name} has more rows than a parts list may have, {MOST_ROWS}; split it")
