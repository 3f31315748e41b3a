"""The meaning of each column under one header. A column that could be a variant's is never passed over."""

import re
from collections.abc import Iterator, Sequence

from clutchcad.batch.parts_lists import headers
from clutchcad.batch.parts_lists.cells import Cells, mentions_code
from clutchcad.batch.parts_lists.rows import Row, intact, is_figure
from clutchcad.catalog.parsing import Setting, any_variant, parse, split_line
from clutchcad.catalog.registry import begins_with_code, series_of
from clutchcad.core import InputError, normalise, one_of, quoted
from clutchcad.model import Order

_TOTAL = re.compile(r"(?:(?:sub|grand )?total|sum|(?:zwischen|gesamt)?summe|gesamt)\b", re.IGNORECASE)
_UNIT = re.compile(r"[\[(]?(?:mm|v|v ?dc|nm|kg|pcs|stk|st|stück|eur|€|-)\.?[\])]?", re.IGNORECASE)
_NOTHING = ("", "-", "--", "---", "/", "n/a")


class Columns:
    def __init__(self, header: Cells, body: Sequence[Cells], name: str, delimiter: str) -> None:
        self._header, self._delimiter = header, delimiter
        self._codes: list[int] = []
        self._variants: list[int] = []
        self._numbers: list[int] = []
        self.ignored: list[str] = []
        """The other columns, as a message names them."""
        # In a text file, a cell beyond the last header is its own row's fault.
        width = max(len(cells.texts) for cells in (header, *(() if delimiter else body)))
        for column in range(width):
            values = [cells.at(column) for cells in body if cells.at(column)]
            if not self._take(column, values, name) and (values or header.at(column)):
                self.ignored.append(self._name(column))
        if len(self._numbers) > 1:
            both = " and ".join(quoted(header.texts[column]) for column in self._numbers)
            raise InputError(f"{name} has several columns of part numbers, {both}; rename all but the files' names")
        # Where no column has a code, the rows are told so by the first that should.
        self._codes = self._codes or [next(at for at, text in enumerate(header.texts) if headers.heads_codes(text))]
        self._usual_width = max(min((len(cells.texts) for cells in body), default=0), len(header.texts))

    def _name(self, column: int) -> str:
        return quoted(self._header.at(column)) if self._header.at(column) else f"no. {column + 1} (without a header)"

    def _take(self, column: int, values: list[str], name: str) -> bool:
        header = self._header.at(column)
        if not values:
            return headers.is_known(header)
        if headers.heads_codes(header):  # Beside the codes, `Type` may head "clutch" and "brake".
            into = self._codes if any(map(mentions_code, values)) else None
        elif headers.heads_part_numbers(header):
            into = self._numbers
        elif headers.heads_variants(header):
            into = self._variants if not headers.names_a_side(header) or any(map(is_figure, values)) else None
        else:
            into, meant = None, headers.misspelt_variant(header)
            # Without a header, the figures before the codes are positions.
            suspect = headers.speaks_of_a_variant(header) if header else bool(self._codes)
            if meant or any(is_figure(each) for each in values if suspect or normalise(each[:1]) == "ø"):
                choices = meant or any_variant()
                raise InputError(
                    f"{name}: the column {self._name(column)} could be meant for a variant; head it {choices}, or if "
                    "it is none, give it another header and leave out any Ø"
                )
        if into is not None:
            into.append(column)
        return into is not None

    def read(self, cells: Cells) -> Row | None:
        """None for a remark between the parts."""
        if self._is_remark(cells):
            return None
        self._refuse_shifted(cells)
        lines = [line for column in self._codes if (line := self._value(cells, column))]
        numbers = [self._value(cells, column) for column in self._numbers]
        if not lines:
            raise InputError(f"there is no type code under {quoted(self._header.texts[self._codes[0]])}")
        code = split_line(lines[0])[0]
        settings = list(self._settings(cells, code))
        for line in lines[1:]:
            settings += _same_part(parse(line)[0], code).stated.items()
        return Row(cells.number, lines[0], tuple(settings), "".join(numbers))

    def _is_remark(self, cells: Cells) -> bool:
        """A total, a signature, the units, or a lone cell that is no part's."""
        if any(begins_with_code(cells.at(column)) for column in self._codes) or cells.mentions_code:
            return False
        first, *others = cells.filled
        if first.endswith(":") or any(map(_TOTAL.match, cells.filled)) or all(map(_UNIT.fullmatch, cells.filled)):
            return True
        # In the first column, several words are a caption or a footnote, whatever its header.
        used = (*self._numbers, *self._variants)
        a_value = any(cells.at(at) and (at or " " not in first) for at in used)
        return not others and not a_value and not any(map(cells.at, self._codes))

    def _value(self, cells: Cells, column: int) -> str:
        text = intact(cells.at(column), f"the cell under {quoted(self._header.texts[column])}")
        if wrapped := re.fullmatch(r'="(.*)"', text):  # How exports keep Excel from changing a value.
            text = wrapped[1]
        return "" if len(text) < 4 and normalise(text) in _NOTHING and not text.isalpha() else text

    def _settings(self, cells: Cells, code: str) -> Iterator[Setting]:
        variants = series_of(code).variants(code, {})
        for column in self._variants:
            if value := self._value(cells, column):
                header = self._header.texts[column]
                names = headers.variants_under(header, variants)
                if len(names) > 1:
                    raise InputError(f"{quoted(header)} could be {one_of(names)} of {code}; give each its own column")
                if not names:
                    has = f"it has {one_of(each.name for each in variants)}" if variants else "it has none"
                    raise InputError(f"{code} has no variant {quoted(header)}, so leave that cell empty; {has}")
                yield names[0], value

    def _refuse_shifted(self, cells: Cells) -> None:
        """A delimiter within a value, such as a decimal comma, moves the cells after it."""
        beyond = cells.texts[len(self._header.texts) :]
        split_figure = self._delimiter == "," and any(cells.at(column + 1).isdigit() for column in self._variants)
        if self._delimiter and (any(beyond) or (split_figure and len(cells.texts) > self._usual_width)):
            raise InputError(
                f"it has {len(cells.texts)} cells under {len(self._header.texts)} headers, so they may have moved; "
                f"put a value that holds {quoted(self._delimiter)} in quotation marks"
            )


def _same_part(other: Order, code: str) -> Order:
    if other.code != code:
        raise InputError(f"it has two type codes, {code} and {other.code}")
    return other
