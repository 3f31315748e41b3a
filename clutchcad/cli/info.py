"""The `clutchcad info` command."""

from collections.abc import Iterable, Sequence
from typing import Annotated

import typer

from clutchcad.build.template import template
from clutchcad.catalog.parsing import variants_of
from clutchcad.cli.arguments import AsJson, Code, Confirm, Dimensions, Settings, read_model
from clutchcad.cli.output import print_json, print_table, print_wrapped, tell_defaults
from clutchcad.core import InputError, plain
from clutchcad.exports import report
from clutchcad.model import Order, Variant
from clutchcad.model.accessories import Accessory


def run(
    code: Code,
    settings: Settings = None,
    files: Dimensions = None,
    confirm: Confirm = None,
    as_json: AsJson = False,
    as_template: Annotated[
        bool,
        typer.Option("--template", help="Print a dimension file that lists the assumed values for you to fill in."),
    ] = False,
) -> None:
    """Show a part's variants, ratings, interfaces, dimensions and accessories, and where each value comes from."""
    if as_json and as_template:
        raise InputError("--json and --template each print a document of their own; give one of them")
    model = read_model(code, settings, files, confirm)
    if as_template:
        tell_defaults(model.order)
        print(template(model), end="")
        return
    if as_json:
        tell_defaults(model.order)
        print_json(report.document(model))
        return
    print(model.order_line, model.title, f"Catalogue: {model.entry.catalogue}", sep="\n")
    print("The meanings of the dimension letters are inferred, without the maker's drawing.")
    _table(("Variant", "Value", "Choices"), (_variant_row(each, model.order) for each in variants_of(model.order)))
    _table(("Ordering data", "Value, which the model does not show"), model.order.ordering)
    ratings = model.entry.ratings.items()
    _table(("Rating", "Value", "Basis", "Meaning"), (report.row(*each, model.notes) for each in ratings))
    _table(("Interface", "Basis", "Data, in mm"), report.interface_rows(model))
    dimensions = model.dimensions.items()
    _table(("Dimension", "Value", "Basis", "Meaning"), (report.row(*each, model.notes) for each in dimensions))
    _table(("Accessory", "Description and printed data"), ((each.code, _about(each)) for each in model.accessories))
    print_wrapped("", "Notes", *(f"[{number}] {note}" for number, note in enumerate(model.notes, 1)))


def _table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Print a table after a blank line, unless it has no rows."""
    if found := list(rows):
        print()
        print_table(headers, found)


def _about(accessory: Accessory) -> str:
    return ". ".join((accessory.title, *(f"{value.meaning}: {value}" for value in accessory.data.values())))


def _variant_row(variant: Variant, order: Order) -> tuple[str, str, str]:
    value = f"{plain(order.variants[variant.name])} {variant.unit}".strip()
    default = " (default)" if variant.name in order.defaulted else ""
    span = f"; any from {plain(variant.span[0])} to {plain(variant.span[1])}" if variant.span else ""
    return variant.name, value + default, ", ".join(map(plain, variant.choices)) + span
