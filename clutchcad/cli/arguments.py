"""The arguments that several commands share."""

from typing import Annotated

import typer

from clutchcad.catalog.resolve import resolve
from clutchcad.errors import InputError, quoted
from clutchcad.families import model_of
from clutchcad.parts.model import Model

Code = Annotated[
    list[str],
    typer.Argument(metavar="CODE", help='A type code, or a whole order line: "14.100.04.301 - 24 V - Ø 8 - Ø 10".'),
]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="NAME=VALUE", help="Choose a variant, such as rotor_bore=8. May be repeated."),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON document.")]


def read_model(words: list[str], settings: list[str] | None) -> Model:
    """An order line that was pasted without quotes arrives as several words."""
    pairs = []
    for setting in settings or []:
        name, equals, value = setting.partition("=")
        if not equals:
            raise InputError(f"--set takes NAME=VALUE, such as rotor_bore=8, not {quoted(setting)}")
        pairs.append((name, value))
    return model_of(resolve(" ".join(words), pairs))
