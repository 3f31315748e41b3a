"""The `clutchcad counterpart` command."""

import gc
from collections import Counter
from typing import Annotated

from clutchcad import exports
from clutchcad.cli.arguments import (
    AsJson,
    Catalogs,
    Code,
    Confirm,
    Dimensions,
    Schema,
    Settings,
    Structure,
    Tolerance,
    option,
    read_model,
)
from clutchcad.cli.output import print_json, print_table, print_wrapped, tell, tell_defaults

_KINDS = "plate|cutter|shaft|hub|screws|keep-out"


def run(
    code: Code,
    output: Annotated[
        str,
        option("FILE", "The file to write: a 3D format, or .dxf or .pdf for a drilling template.", "--output", "-o"),
    ],
    interfaces: Annotated[
        list[str] | None, option("NAME", "Only for this interface. May be repeated.", "--interface")
    ] = None,
    kinds: Annotated[list[str] | None, option(_KINDS, "Only this kind. May be repeated.", "--kind")] = None,
    settings: Settings = None,
    files: Dimensions = None,
    confirm: Confirm = None,
    plate_thickness: Annotated[str | None, option("MM", "Default: a stock thickness that suits the screws.")] = None,
    plate_outline: Annotated[str | None, option("WxH|DIAMETER", "Default: a little larger than the face.")] = None,
    shaft_length: Annotated[str | None, option("MM", "The whole length of a shaft.")] = None,
    hub_diameter: Annotated[str | None, option("MM", "The outside diameter of a hub.")] = None,
    schema: Schema = None,
    structure: Structure = None,
    tolerance: Tolerance = None,
    catalog: Catalogs = None,
    as_json: AsJson = False,
) -> None:
    """Write the plates, shafts, hubs, keys and screws that mount a part, or a drilling template for it."""
    from clutchcad.mating.counterparts import counterparts

    model = read_model(code, settings, files, confirm)
    plate = {"plate_thickness": plate_thickness, "plate_outline": plate_outline}
    made = counterparts(model, interfaces, kinds, **plate, shaft_length=shaft_length, hub_diameter=hub_diameter)
    path = exports.write_bodies(made.body_set(), made.template, output, schema, tolerance, structure)
    flat = path.suffix.lower() in exports.TEMPLATE_FORMATS
    tell(f"Wrote {path.absolute()}: {made.template().title if flat else made.title}")
    if flat and (others := list(made.faces)[1:]):
        tell(f"A template shows one face. For another, give --interface {' or '.join(others)}.")
    tell_defaults(model.order)
    if as_json:
        print_json({"file": str(path), **made.as_dict()})
    else:
        counted = Counter((each.interface, each.piece.what, each.piece.text) for each in made.bodies)
        rows = ((name, str(count), what.replace("_", " "), text) for (name, what, text), count in counted.items())
        print_table(("Interface", "Count", "Body", "Size"), rows)
        if made.tolerances:
            print()
            rows = ((name, each.value, each.basis.value, each.feature) for name, each in made.tolerances)
            print_table(("Interface", "Tolerance", "Basis", "Of"), rows)
        if made.notes:
            print_wrapped("", *made.notes)
    for warning in made.warnings:
        tell(f"Warning: {warning}")
    gc.freeze()  # At exit, Python would scan the kernel's classes for garbage.
