"""Finds the tables in a list: each header with the rows under it, and the title above them all."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from clutchcad.batch.parts_lists.cells import Cells, is_header_like
from clutchcad.batch.parts_lists.headers import heads_codes, is_known


class ListTable(NamedTuple):
    header: Cells
    body: list[Cells]


def split(rows: list[Cells]) -> tuple[list[Cells], list[ListTable]]:
    """What stands above the first table, and the tables. Without any, that is all the rows."""
    bounds = [*_header_places(rows), len(rows)]
    sections = [ListTable(rows[here], rows[here + 1 : following]) for here, following in pairwise(bounds)]
    while len(sections) > 1 and _is_title(sections[0]):
        del sections[0], bounds[0]
    return rows[: bounds[0]], sections


def _header_places(rows: list[Cells]) -> Iterator[int]:
    """Among the parts, the word `Typ` in a cell is not enough: the rows after it would lose their columns."""
    last: Cells | None = None
    among_parts = False
    for at, cells in enumerate(rows):
        if is_header_like(cells.filled) and (not among_parts or _begins_a_table(cells, rows[at - 1], last)):
            last = cells
            yield at
        elif last and not among_parts:
            among_parts = cells.has_code or _known(last) > 1


def _begins_a_table(cells: Cells, before: Cells, last: Cells | None) -> bool:
    set_off = cells.number > before.number + 1 and not any(sign.isdigit() for text in cells.texts for sign in text)
    return set_off or _known(cells) > 1 or (last is not None and cells.filled == last.filled)


def _is_title(section: ListTable) -> bool:
    """Such as `Typ;Förderband`, above the date and the author."""
    column = next(at for at, text in enumerate(section.header.texts) if heads_codes(text))
    like_parts = any(cells.has_code or cells.at(column)[:1].isdigit() for cells in section.body)
    return _known(section.header) == 1 and not like_parts


def _known(cells: Cells) -> int:
    return sum(map(is_known, cells.filled))
