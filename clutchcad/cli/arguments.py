"""The arguments that several commands share."""

import re
from typing import Annotated

import typer

from clutchcad.build import model_from_text, named_values
from clutchcad.cli.output import tell
from clutchcad.core import one_of, quoted_path
from clutchcad.exports.options import DEFAULT_TOLERANCE
from clutchcad.model import Model, key_of

Code = Annotated[
    list[str],
    typer.Argument(metavar="CODE", help='A type code, or a whole order line: "14.100.04.301 - 24 V - Ø 8 - Ø 10".'),
]
Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="NAME=VALUE",
        help="Choose a variant (rotor_bore=8), or replace a dimension or rating (flange_holes=3). May be repeated.",
    ),
]
Dimensions = Annotated[
    list[str] | None,
    typer.Option("--dimensions", metavar="FILE", help="Take own dimensions from a TOML file; see info --template."),
]
Schema = Annotated[str | None, typer.Option(metavar="ap214|ap242", help="For STEP; ap214 if not given.")]
Tolerance = Annotated[
    str | None,
    typer.Option(metavar="MM", help=f"How far a mesh may stray from the solid; {DEFAULT_TOLERANCE} if not given."),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON document.")]


_SEVERAL = {"--against": re.compile(r".*\.[A-Za-z][A-Za-z0-9]{1,5}", re.DOTALL), "--mate": re.compile(r"\w+=.*")}
"""The options that take several values, and what tells a further one from the type code."""


def new_app() -> typer.Typer:
    return typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )


def spread(arguments: list[str]) -> list[str]:
    """`--against a.step b.step` as `--against a.step --against b.step`, which is all that Click reads."""
    spelt: list[str] = []
    option = ""
    for argument in arguments:
        if argument.startswith("-"):
            option = argument.partition("=")[0]
        elif option in _SEVERAL and spelt[-1] != option:
            if _SEVERAL[option].fullmatch(argument):
                spelt.append(option)
            else:
                option = ""
        spelt.append(argument)
    return spelt


def read_settings(settings: list[str] | None) -> list[tuple[str, str]]:
    return named_values(settings or (), "--set takes NAME=VALUE, such as rotor_bore=8")


def read_model(words: list[str], settings: list[str] | None, files: list[str] | None) -> Model:
    """An order line that was pasted without quotes arrives as several words."""
    pairs = read_settings(settings)
    model = model_from_text(" ".join(words), pairs, files or ())
    if files and {key for key, _ in model.order.overrides} <= {key_of(name) for name, _ in pairs}:
        tell(f"Warning: No value was taken from {one_of(map(quoted_path, files))} for {model.order_line}.")
    return model
