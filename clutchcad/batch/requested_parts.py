"""The parts that a library is to have: from patterns or a parts list, with the user's settings and dimension files."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from clutchcad.batch.all_variants import Varying, orders_of
from clutchcad.batch.library_result import Failure
from clutchcad.batch.parts_lists import few, read_list
from clutchcad.build import Dimensions, split_sources
from clutchcad.build.dimension_files import read_headings, requests_from
from clutchcad.build.validation import OverrideRequest, with_overrides
from clutchcad.catalog.parsing import (
    Setting,
    any_variant,
    every_variant,
    order_line,
    parse,
    split_line,
    variant_names,
    variants_of,
)
from clutchcad.catalog.registry import begins_with_code, codes, series_of, unknown_code
from clutchcad.core import InputError, one_of, quoted, quoted_path
from clutchcad.model import Coverage, Order, key_of


@dataclass(frozen=True)
class RequestedPart:
    order: Order
    part_number: str = ""
    row: int | None = None


class RequestedParts:
    """A setting goes to every part that has a variant, a dimension or a rating of its name."""

    def __init__(
        self,
        all_variants: bool,
        vary: Sequence[str],
        settings: Iterable[Setting],
        dimensions: Dimensions | list[Dimensions] | None,
    ) -> None:
        self.wanted: list[RequestedPart] = []
        self.failures: list[Failure] = []
        self.warnings: list[str] = []
        more, self._paths = split_sources(dimensions)
        self._headings = read_headings(self._paths)
        self._settings = [(str(name), value) for name, value in (*settings, *more) if value is not None]
        known = variant_names(every_variant()) if self._settings or vary else {}
        for name in vary:
            if key_of(name) not in known:
                raise InputError(f"there is no variant {quoted(name)} to vary; choose {any_variant()}")
        self._varying = Varying(all_variants, tuple(map(key_of, vary)))
        own = [(name, value) for name, value in self._settings if key_of(name) not in known]
        self._own = [OverrideRequest(name, value, meant_for_another=lambda key: True) for name, value in own]
        self._taken: set[str] = set()
        """The variants and own values that some part has."""

    def add_patterns(self, patterns: Sequence[str]) -> None:
        """A pattern may be an order line, too."""
        lines: list[str] = []
        for pattern in patterns:
            if matching := codes(pattern):
                lines += matching
            elif begins_with_code(pattern):
                parse(pattern)
                lines.append(pattern)
            elif os.path.isfile(pattern):  # noqa: PTH113  (Path raises for a name that is too long.)
                raise InputError(
                    f"{quoted_path(pattern)} is a file; give a parts list with --from, and a glob in quotes"
                )
            else:
                raise unknown_code(pattern, "no type code matches")
        for line in dict.fromkeys(lines):
            self._add(line)
        if not self.wanted:
            raise InputError(self.failures[0].reason)
        self._finish()

    def add_list(self, path: str | os.PathLike[str], sheet: str | None) -> None:
        parts = read_list(path, sheet)
        self.warnings += parts.warnings
        self.failures += (Failure(each.reason, row=each.number) for each in parts.bad_rows)
        for row in parts.rows:
            self._add(row.line, row.settings, row.part_number, row.number)
        self._finish()

    def _add(self, line: str, stated: Sequence[Setting] = (), part_number: str = "", row: int | None = None) -> None:
        subject = "" if row else line
        try:
            code = split_line(line)[0]
            names = variant_names(series_of(code).variants(code, {}))
            self._taken.update(names)
            settings = [(names[key_of(name)], value) for name, value in self._settings if key_of(name) in names]
            # A part number stands for one part.
            orders = orders_of(line, [*stated, *settings], Varying() if part_number else self._varying)
        except InputError as error:
            self.failures.append(Failure(str(error), subject, row))
            return
        for order in orders:
            try:
                changed = with_overrides(order, self._own, requests_from(self._headings, order))
            except InputError as error:
                self.failures.append(Failure(str(error), order_line(order), row))
                self._taken.update(key_of(each.name) for each in self._own)
                continue
            self._taken.update(key for key, _ in changed.overrides)
            self.wanted.append(RequestedPart(changed, part_number, row))

    def _finish(self) -> None:
        if not self.wanted:
            return
        for name in (*(name for name, _ in self._settings), *self._varying.names):
            if key_of(name) not in self._taken:
                raise InputError(
                    f"none of these parts has a variant or a dimension {quoted(name)}; `clutchcad info` lists a part's"
                )
        from_settings = {key_of(each.name) for each in self._own}
        if self._paths and all(key in from_settings for each in self.wanted for key, _ in each.order.overrides):
            self.warnings.append(f"No value was taken from {one_of(map(quoted_path, self._paths))}.")
        self._warn_of_defaults()

    def _warn_of_defaults(self) -> None:
        """Only where there was a choice, and with the rows only for a size."""
        rows: dict[str, dict[int | None, None]] = {}
        for each in self.wanted:
            for variant in variants_of(each.order) if each.order.defaulted else ():
                if variant.name in each.order.defaulted and len(variant.choices) > 1:
                    rows.setdefault(variant.name, {})[each.row if variant.coverage is Coverage.ALL else None] = None
        if rows:
            taken = (
                name
                if None in numbers
                else f"{name} (row{'s' * (len(numbers) > 1)} {few(list(filter(None, numbers)))})"
                for name, numbers in rows.items()
            )
            self.warnings.append(f"Not given, so the first printed choice was taken: {', '.join(taken)}.")
