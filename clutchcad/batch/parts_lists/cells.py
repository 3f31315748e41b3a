"""A list as rows of text, whatever file it came from."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from clutchcad.batch.parts_lists.headers import heads_codes
from clutchcad.catalog.registry import begins_with_code
from clutchcad.core import InputError

LARGEST_FILE = 10_000_000
"""In bytes."""
MOST_ROWS = 50_000
"""That are not empty: three times every variant of every code."""


@dataclass(frozen=True)
class Cells:
    number: int
    """As a spreadsheet counts it, from 1."""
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
    rows: list[Cells]
    delimiter: str = ""
    """Of a text file with columns."""
    warnings: tuple[str, ...] = ()


def is_header_like(texts: Sequence[str]) -> bool:
    return any(map(heads_codes, texts)) and not any(map(begins_with_code, texts))


def mentions_code(text: str) -> bool:
    """Anywhere in the text, as in `Bremse 14.110.04.101`."""
    return any(begins_with_code(text[word.start() :]) for word in re.finditer(r"(?<![\w.])\w", text[:200]))


def filled_rows(rows: Iterable[Iterable[str]], name: str, most: int = MOST_ROWS) -> list[Cells]:
    found = []
    for number, row in enumerate(rows, 1):
        texts = tuple(text.strip() for text in row)
        if any(texts):
            found.append(Cells(number, texts))
            if len(found) > most:
                raise too_long(name)
    return found


def too_long(name: str) -> InputError:
    return InputError(f"{name} has more rows than a parts list may have, {MOST_ROWS}; split it")
