"""OCCT's own format: a compound of the components, without names or colours."""

import io

from OCP.BRepTools import BRepTools
from OCP.TopTools import TopTools_FormatVersion_VERSION_1

from clutchcad.exports.options import Options
from clutchcad.kernel import occt
from clutchcad.model import Model


def render(model: Model, options: Options) -> bytes:
    whole = occt.compound(occt.copy(occt.solid(each.shape)) for each in model.components(options.detail))
    # The format has no place for comments, but a reader ignores whatever follows the shape.
    comment = f"\nclutchcad, {', '.join(model.marks)}, {model.name(options.detail)}\n" if model.marks else ""
    return text(whole) + comment.encode("ascii")


def text(shape: occt.Built) -> bytes:
    """Return a shape in the BREP text format."""
    stream = io.BytesIO()
    BRepTools.Write_s(shape, stream, False, False, TopTools_FormatVersion_VERSION_1)  # Every OCCT reads version 1.
    return stream.getvalue()
