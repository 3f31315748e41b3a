"""`clutchcad info`"""

from collections.abc import Iterable, Sequence
from typing import Annotated

import typer

from clutchcad.build.template import template
from clutchcad.catalog.parsing import variants_of
from clutchcad.cli.arguments import AsJson, Code, Dimensions, Settings, read_model
from clutchcad.cli.output import print_json, print_table, print_wrapped, tell_defaults
from clutchcad.core import InputError, plain
from clutchcad.exports import report
from clutchcad.model import Model
from clutchcad.model.accessories import Accessory


def run(
    code: Code,
    settings: Settings = None,
    files: Dimensions = None,
    as_json: AsJson = False,
    as_template: Annotated[
        bool, typer.Option("--template", help="Print a dimension file with the assumed values, to fill in.")
    ] = False,
) -> None:
    """Show a part's variants, ratings, interfaces, dimensions and accessories, each value with its basis."""
    if as_json and as_template:
        raise InputError("--json and --template each print a document of their own; give one of them")
    model = read_model(code, settings, files)
    if as_template:
        tell_defaults(model.order)
        print(template(model), end="")
        return
    if as_json:
        tell_defaults(model.order)
        print_json(report.document(model))
        return
    print(model.order_line, model.title, f"Catalogue: {model.entry.catalogue}", sep="\n")
    print("The meanings of its letters are inferred, without the maker's drawing.")
    _print_variants(model)
    ratings = model.entry.ratings.items()
    _section(("Rating", "Value", "Basis", "Meaning"), (report.row(*each, model.notes) for each in ratings))
    _section(("Interface", "Basis", "Data, in mm"), report.interface_rows(model))
    dimensions = model.dimensions.items()
    _section(("Dimension", "Value", "Basis", "Meaning"), (report.row(*each, model.notes) for each in dimensions))
    _section(("Accessory", "Description and printed data"), ((each.code, _about(each)) for each in model.accessories))
    print_wrapped("", "Notes", *(f"[{number}] {note}" for number, note in enumerate(model.notes, 1)))


def _section(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    if found := list(rows):
        print()
        print_table(headers, found)


def _about(accessory: Accessory) -> str:
    return ". ".join((accessory.title, *(f"{value.meaning}: {value}" for value in accessory.data.values())))


def _print_variants(model: Model) -> None:
    order = model.order
    _section(
        ("Variant", "Value", "Choices"),
        (
            (
                variant.name,
                f"{plain(order.variants[variant.name])} {variant.unit}".strip()
                + (" (default)" if variant.name in order.defaulted else ""),
                ", ".join(map(plain, variant.choices))
                + (f"; any from {plain(variant.span[0])} to {plain(variant.span[1])}" if variant.span else ""),
            )
            for variant in variants_of(order)
        ),
    )
