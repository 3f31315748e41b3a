"""The catalogue tables: a row for each symbol, a column for each size.

A table lies in `tables/SERIES/EDITION/`. Its legend (units and meanings) and `remarks.csv` (corrections and doubts,
for the cells marked `*`) lie one folder up.
"""

from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path

from clutchcad.basis import Basis, Value, tidy
from clutchcad.csvfile import read_csv

TABLES = Path(__file__).with_name("tables")
_NOT_SIZES = ("symbol", "tolerance", "basis")

Cell = tuple[Value, ...]
"""One value, or several to choose from, in printed order."""


@dataclass(frozen=True)
class Table:
    path: Path

    @property
    def catalogue(self) -> str:
        return read_csv(self.path).about["catalogue"]

    @property
    def sizes(self) -> tuple[str, ...]:
        return tuple(column for column in read_csv(self.path).rows[0] if column not in _NOT_SIZES)

    def cells(self, size: str) -> dict[str, Cell]:
        """The cells of one size by symbol, without those that the catalogue leaves empty."""
        return dict(_cells(self.path, size))

    def values(self, size: str) -> dict[str, Value]:
        """As `cells`, with the first choice of each."""
        return {symbol: cell[0] for symbol, cell in _cells(self.path, size)}


def table(series: str, edition: str, name: str) -> Table:
    return Table(TABLES / series / edition / f"{name}.csv")


@cache
def _cells(path: Path, size: str) -> tuple[tuple[str, Cell], ...]:
    file = read_csv(path)
    legend = {row["symbol"]: row for row in read_csv(path.parent.with_name(f"{file.about['legend']}.csv")).rows}
    source = f"{file.about['catalogue']}: {file.about['table']}"
    cells = []
    for row in file.rows:
        if not row[size]:
            continue
        symbol = row["symbol"]
        blank = Value(
            0, legend[symbol]["unit"], Basis(row["basis"]), legend[symbol]["meaning"], source, row["tolerance"]
        )
        if row[size].endswith("*"):
            blank = _with_remark(blank, path, symbol, size)
        cells.append((symbol, tuple(replace(blank, value=_figure(text)) for text in row[size].rstrip("*").split("|"))))
    return tuple(cells)


def _with_remark(value: Value, path: Path, symbol: str, size: str) -> Value:
    (remark,) = (
        row
        for row in read_csv(path.parent.with_name("remarks.csv")).rows
        if fnmatchcase(f"{path.parent.name}/{path.stem}", row["tables"])
        and symbol in row["symbols"].split()
        and size in row["sizes"].split()
    )
    return replace(
        value, basis=Basis(remark["basis"] or value.basis), printed=remark["printed"], notes=(remark["reason"],)
    )


def _figure(text: str) -> float | str:
    """A number, or a name such as `M3`."""
    return tidy(float(text)) if text[0].isdigit() else text
