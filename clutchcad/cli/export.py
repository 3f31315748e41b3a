"""`clutchcad export`"""

import gc
from typing import Annotated

import typer

from clutchcad import exports
from clutchcad.cli.arguments import Code, Dimensions, Schema, Settings, Tolerance, read_model
from clutchcad.cli.output import tell, tell_defaults


def run(
    code: Code,
    output: Annotated[
        str, typer.Option("--output", "-o", metavar="FILE", help=f"The file to write: {', '.join(exports.FORMATS)}.")
    ],
    settings: Settings = None,
    files: Dimensions = None,
    detail: Annotated[
        str, typer.Option(metavar="full|envelope", help="Every component, or one solid that contains them.")
    ] = "full",
    schema: Schema = None,
    tolerance: Tolerance = None,
) -> None:
    """Write a part as a CAD file, a drawing, a datasheet or a picture, in the format that its extension names."""
    model = read_model(code, settings, files)
    path = exports.write(model, output, detail, schema, tolerance)
    tell(f"Wrote {path.absolute()}: {', '.join((model.order_line, *model.marks))}")
    tell_defaults(model.order)
    for warning in model.warnings:
        tell(f"Warning: {warning}")
    doubtful = {name: interface.assumed for name, interface in model.interfaces.items() if interface.assumed}
    if doubtful:
        tell("These interfaces rest on assumed values; confirm them against the maker's drawing:")
        for name, assumed in doubtful.items():
            tell(f"  {name}: {', '.join(assumed)}")
    info = f'clutchcad info "{model.order_line}"' + ", with the same --set and --dimensions" * bool(model.overrides)
    tell(f"Assumed dimensions: {len(model.assumed)}, notes: {len(model.notes)}. See: {info}")
    gc.freeze()  # On its way out, Python would search the kernel's classes for garbage: a sixth of an export's time.
