"""Files from a model. One small module a format, each with `render(model, options) -> bytes`, imported on first use."""

import os
from importlib import import_module
from pathlib import Path

from clutchcad.errors import InputError, one_of, quoted
from clutchcad.exports.atomic import check_target, write_whole
from clutchcad.exports.options import Options
from clutchcad.exports.ready import make_ready
from clutchcad.parts.model import Model

FORMATS = {".step": "step", ".stp": "step", ".stl": "stl", ".3mf": "three_mf", ".glb": "glb", ".brep": "brep"}
"""The module for each extension."""

_APPLIES_TO = {"schema": (".step", ".stp"), "tolerance": (".stl", ".3mf", ".glb")}


def export(
    model: Model,
    file: str | os.PathLike[str],
    detail: object = "full",
    schema: object = None,
    tolerance: object = None,
) -> Path:
    """Write the file, whole or not at all. A bad name or option is refused before the kernel is loaded."""
    path = Path(file)
    extension = path.suffix.lower()
    if os.fspath(file).endswith(("/", os.sep)):
        raise InputError(f"{quoted(file)} names a folder; give a file name that ends with {one_of(FORMATS)}")
    if extension not in FORMATS:
        raise InputError(f"cannot tell the format of {quoted(path.name)}; end the name with {one_of(FORMATS)}")
    for name, value in (("schema", schema), ("tolerance", tolerance)):
        if value is not None and extension not in _APPLIES_TO[name]:
            raise InputError(f"{name} applies to {one_of(_APPLIES_TO[name])} files, not to {extension}")
    options = Options.read(detail, schema, tolerance)
    check_target(path)
    make_ready(model)
    write_whole(path, import_module(f"{__name__}.{FORMATS[extension]}").render(model, options))
    return path
