"""Accessories that have data but no dimensions, and so no type code and no model."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase

from clutchcad.basis import Value
from clutchcad.catalog.table import TABLES, table
from clutchcad.csvfile import read_csv

_LIST = TABLES / "accessories" / "list.csv"


@dataclass(frozen=True)
class Accessory:
    code: str
    title: str
    data: Mapping[str, Value]
    """With the unit in each key."""
    suits: tuple[str, ...]
    """Globs of type codes."""

    def fits(self, code: str) -> bool:
        return any(fnmatchcase(code, pattern) for pattern in self.suits)


def accessories_of(code: str) -> tuple[Accessory, ...]:
    return tuple(each for each in map(_accessory, read_csv(_LIST).rows) if each.fits(code))


def accessories_named(text: str) -> tuple[Accessory, ...]:
    """Those that a normalised order line begins with; for a number such as 14.198, all that have it."""
    rows = read_csv(_LIST).rows
    named = [row for row in rows if re.match(row["spelling"], text)]
    number = re.match(r"14\W([0-9]{3})\b", text)
    return tuple(map(_accessory, named or [row for row in rows if number and row["code"][3:6] == number[1]]))


def _accessory(row: Mapping[str, str]) -> Accessory:
    data = table("accessories", *row["table"].split("/")).values(row["column"])
    return Accessory(row["code"], row["title"], data, tuple(row["suits"].split("|")))
