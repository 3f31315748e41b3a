"""Find the tables in a list: each header with the rows under it, and the title above them all."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from clutchcad.batch.parts_lists.cells import Cells, is_header_like
from clutchcad.batch.parts_lists.headers import heads_codes, is_known


class ListTable(NamedTuple):
    header: Cells
    body: list[Cells]


def split(rows: list[Cells]) -> tuple[list[Cells], list[ListTable]]:
    """Return the rows above the first table, and the tables. If there is no table, all rows count as above it."""
    bounds = [*_header_places(rows), len(rows)]
    tables = [ListTable(rows[here], rows[here + 1 : following]) for here, following in pairwise(bounds)]
    while len(tables) > 1 and _is_title(tables[0]):
        del tables[0], bounds[0]
    return rows[: bounds[0]], tables


def _header_places(rows: list[Cells]) -> Iterator[int]:
    """Yield the index of each header row.

    Among the parts, the word `Typ` in a cell is not enough to make a header: the rows after it would lose their
    columns.
    """
    last: Cells | None = None
    among_parts = False
    for at, cells in enumerate(rows):
        if is_header_like(cells.filled) and (not among_parts or _begins_a_table(cells, rows[at - 1], last)):
            last = cells
            yield at
        elif last and not among_parts:
            among_parts = cells.has_code or _known(last) > 1


def _begins_a_table(cells: Cells, before: Cells, last: Cells | None) -> bool:
    set_off = cells.number > before.number + 1 and not any(char.isdigit() for text in cells.texts for char in text)
    return set_off or _known(cells) > 1 or (last is not None and cells.filled == last.filled)


def _is_title(table: ListTable) -> bool:
    """Return whether a table is really a title block, such as `Typ;Förderband` above the date and the author."""
    column = next(at for at, text in enumerate(table.header.texts) if heads_codes(text))
    like_parts = any(cells.has_code or cells.at(column)[:1].isdigit() for cells in table.body)
    return _known(table.header) == 1 and not like_parts


def _known(cells: Cells) -> int:
    return sum(map(is_known, cells.filled))
