"""The content of a datasheet, as plain text and tables. This does not load the CAD kernel."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from clutchcad.core import Basis, plain
from clutchcad.exports import report
from clutchcad.model import Model


class DatasheetTable(NamedTuple):
    title: str
    columns: Mapping[str, float]
    """The heading of each column, with its share of the width."""
    rows: Sequence[Sequence[str]]


_VALUES = {"Value": 26, "Basis": 16, "Meaning": 100}


def introduction(model: Model) -> Iterator[str]:
    """Yield the lines under the order line: the variants, and the catalogue that the data is from."""
    if variants := model.order.variants:
        yield f"Variants: {', '.join(f'{name}={plain(choice)}' for name, choice in variants.items())}."
    yield f"Data from: {model.entry.catalogue}."


def tables(model: Model, drawn: Collection[str]) -> Iterator[DatasheetTable]:
    """Yield the datasheet's tables. `drawn` has the names of the dimensions that the drawing shows."""
    ratings = [report.row(*each, model.notes) for each in model.entry.ratings.items()]
    yield DatasheetTable("Ratings", {"Name": 56} | _VALUES, ratings)
    yield DatasheetTable("Interfaces, in mm", {"Name": 34, "Basis": 16, "Data": 144}, report.interface_rows(model))
    for title, assumed in (("What is assumed", True), ("Dimensions that are not assumed", False)):
        rows = [
            (*report.row(name, value, model.notes), "yes" * (name in drawn))
            for name, value in sorted(model.dimensions.items(), key=lambda each: each[0] not in drawn)
            if (value.basis is Basis.ASSUMED) is assumed
        ]
        yield DatasheetTable(title, {"Name": 42} | _VALUES | {"Drawn": 10}, rows)
    notes = [(f"[{number}]", note) for number, note in enumerate(model.notes, 1)]
    yield DatasheetTable("Notes", {"": 8, "Corrections, caveats and limits": 186}, notes)
