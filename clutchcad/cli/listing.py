"""The `clutchcad list` command."""

from typing import Annotated

import typer

from clutchcad.catalog.registry import unknown_code
from clutchcad.catalog.search import KINDS, search, summary
from clutchcad.cli.arguments import AsJson, Catalogs, option
from clutchcad.cli.help import complete_code
from clutchcad.cli.output import print_json, print_table
from clutchcad.core import InputError, plain


def run(
    words: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[PATTERN]",
            help="A prefix (14.110), a pattern (*.04.*) or words (24V brake).",
            autocompletion=complete_code,
        ),
    ] = None,
    kind: Annotated[str | None, option("KIND", f"Only this kind: {', '.join(KINDS)}.")] = None,
    min_torque: Annotated[str | None, option("NM", "Only parts with at least this rated torque.")] = None,
    max_torque: Annotated[str | None, option("NM", "Only parts with at most this rated torque.")] = None,
    catalog: Catalogs = None,
    as_json: AsJson = False,
) -> None:
    """List the type codes, with their torques and descriptions."""
    pattern = " ".join(words or ())
    rows = list(map(summary, search(pattern, kind, min_torque, max_torque)))
    if not rows:
        if (kind or min_torque or max_torque) and search(pattern):
            raise InputError("no type code has that kind and torque; widen --kind, --min-torque or --max-torque")
        raise unknown_code(pattern, "no type code matches")
    if as_json:
        print_json(rows)
    else:
        print_table(
            ("Code", "Torque", "Description"),
            ((row["code"], f"{plain(row['torque_nm'])} Nm" if row["torque_nm"] else "", row["title"]) for row in rows),
        )
