"""Work out what each column of a table means. A column that could hold a variant is never silently ignored."""

import re
from collections.abc import Iterator, Sequence

from clutchcad.batch.parts_lists import headers
from clutchcad.batch.parts_lists.cells import Cells, mentions_code
from clutchcad.batch.parts_lists.rows import Row, intact, looks_like_value
from clutchcad.catalog.parsing import Setting, any_variant, parse, split_line
from clutchcad.catalog.registry import begins_with_code, series_of
from clutchcad.core import InputError, normalise, one_of, quoted
from clutchcad.model import Order

_TOTAL = re.compile(r"(?:(?:sub|grand )?total|sum|(?:zwischen|gesamt)?summe|gesamt)\b", re.IGNORECASE)
_UNIT = re.compile(r"[\[(]?(?:mm|v|v ?dc|nm|kg|pcs|stk|st|stück|eur|€|-)\.?[\])]?", re.IGNORECASE)
_BLANKS = ("", "-", "--", "---", "/", "n/a")


class Columns:
    """The columns of one table, sorted into type codes, variants, part numbers and others."""

    def __init__(self, header: Cells, body: Sequence[Cells], name: str, delimiter: str) -> None:
        self._header, self._delimiter = header, delimiter
        self._codes: list[int] = []
        self._variants: list[int] = []
        self._numbers: list[int] = []
        self.ignored: list[str] = []
        """The columns that are not used, as a message names them."""
        # In a text file, a cell beyond the last header fails only its row.
        width = max(len(cells.texts) for cells in (header, *(() if delimiter else body)))
        for column in range(width):
            values = [cells.at(column) for cells in body if cells.at(column)]
            if not self._classify(column, values, name) and (values or header.at(column)):
                self.ignored.append(self._name(column))
        if len(self._numbers) > 1:
            both = " and ".join(quoted(header.texts[column]) for column in self._numbers)
            raise InputError(
                f"{name} has several columns of part numbers, {both}; rename all but the one for file names"
            )
        # If no column holds a code, use the first with a code's header, so that each row reports its missing code.
        self._codes = self._codes or [next(at for at, text in enumerate(header.texts) if headers.heads_codes(text))]
        self._usual_width = max(min((len(cells.texts) for cells in body), default=0), len(header.texts))

    def _name(self, column: int) -> str:
        return quoted(self._header.at(column)) if self._header.at(column) else f"no. {column + 1} (without a header)"

    def _classify(self, column: int, values: list[str], name: str) -> bool:
        """Record what a column holds, and return whether it is known.

        Raise InputError if it only resembles a variant.
        """
        header = self._header.at(column)
        if not values:
            return headers.is_known(header)
        if headers.heads_codes(header):  # Beside the codes, `Type` may head "clutch" and "brake".
            into = self._codes if any(map(mentions_code, values)) else None
        elif headers.heads_part_numbers(header):
            into = self._numbers
        elif headers.heads_variants(header):
            into = self._variants if not headers.names_a_side(header) or any(map(looks_like_value, values)) else None
        else:
            into, meant = None, headers.misspelt_variant(header)
            # Without a header, numbers to the left of the codes are item numbers.
            suspect = headers.suggests_a_variant(header) if header else bool(self._codes)
            if meant or any(looks_like_value(each) for each in values if suspect or normalise(each[:1]) == "ø"):
                choices = meant or any_variant()
                raise InputError(
                    f"{name}: the column {self._name(column)} could be meant for a variant; name it {choices}, or if "
                    "it is not a variant, give it another header and leave out any Ø"
                )
        if into is not None:
            into.append(column)
        return into is not None

    def read(self, cells: Cells) -> Row | None:
        """Return the part that a row asks for, or None for a remark between the parts."""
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
        """Return whether a row is a total, a signature, a row of units, or a lone cell that belongs to no part."""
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
        if wrapped := re.fullmatch(r'="(.*)"', text):  # Programs write this to keep Excel from changing a value.
            text = wrapped[1]
        return "" if len(text) < 4 and normalise(text) in _BLANKS and not text.isalpha() else text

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
        """Refuse a row whose cells have been shifted by a delimiter within a value, such as a decimal comma."""
        beyond = cells.texts[len(self._header.texts) :]
        split_number = self._delimiter == "," and any(cells.at(column + 1).isdigit() for column in self._variants)
        if self._delimiter and (any(beyond) or (split_number and len(cells.texts) > self._usual_width)):
            raise InputError(
                f"it has {len(cells.texts)} cells under {len(self._header.texts)} headers, so they may have moved; "
                f"put a value that holds {quoted(self._delimiter)} in quotation marks"
            )


def _same_part(other: Order, code: str) -> Order:
    if other.code != code:
        raise InputError(f"it has two type codes, {code} and {other.code}")
    return other
