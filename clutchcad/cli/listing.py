"""The `clutchcad list` command."""

from typing import Annotated, Any

import typer

from clutchcad.catalog.registry import search, series_of, unknown_code
from clutchcad.cli.arguments import AsJson, Catalogs
from clutchcad.cli.help import complete_code
from clutchcad.cli.output import print_json, print_table
from clutchcad.core import plain


def run(
    pattern: Annotated[
        str,
        typer.Argument(
            metavar="[PATTERN]", help="A prefix (14.110), a pattern (*.04.*) or words.", autocompletion=complete_code
        ),
    ] = "",
    catalog: Catalogs = None,
    as_json: AsJson = False,
) -> None:
    """List the type codes, with their torques and descriptions."""
    rows = [_summary(code) for code in search(pattern)]
    if not rows:
        raise unknown_code(pattern, "no type code matches")
    if as_json:
        print_json(rows)
    else:
        print_table(
            ("Code", "Torque", "Description"),
            ((row["code"], f"{plain(row['torque_nm'])} Nm" if row["torque_nm"] else "", row["title"]) for row in rows),
        )


def _summary(code: str) -> dict[str, Any]:
    series = series_of(code)
    torque = series.torque(code)
    return {"code": code, "title": series.title(code), "torque_nm": torque.value if torque else None}
