"""Accessories that have data but no dimensions, and so no type code and no model."""

from collections.abc import Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache

from clutchcad.core import Value
from clutchcad.core.csv_files import read_csv
from clutchcad.model.tables import TableFolder


@dataclass(frozen=True)
class Accessory:
    code: str
    title: str
    data: Mapping[str, Value]
    """The ratings. Each key ends with its unit."""
    suits: tuple[str, ...]
    """Glob patterns for the type codes that the accessory suits."""
    spelling: str
    """A regular expression for its name in a normalised order line."""

    def fits(self, code: str) -> bool:
        return any(fnmatchcase(code, pattern) for pattern in self.suits)


@cache
def accessories_in(tables: TableFolder | None) -> tuple[Accessory, ...]:
    """Read a product line's `accessories.csv`, if it has one."""
    if not (tables and (path := tables.path / "accessories.csv").exists()):
        return ()
    return tuple(_accessory(tables, row) for row in read_csv(path).rows)


def _accessory(tables: TableFolder, row: Mapping[str, str]) -> Accessory:
    data = tables.table(row["edition"], "accessories").values(row["column"])
    return Accessory(row["code"], row["title"], data, tuple(row["suits"].split("|")), row["spelling"])
