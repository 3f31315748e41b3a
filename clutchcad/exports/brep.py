"""OCCT's own format: a compound of the components, without names or colours."""

import io

from OCP.BRepTools import BRepTools
from OCP.TopTools import TopTools_FormatVersion_VERSION_1

from clutchcad.exports.attributes import bodies_of
from clutchcad.exports.options import Options
from clutchcad.kernel import occt
from clutchcad.model import Model
from clutchcad.model.documents import BodySet


def render(model: Model, options: Options) -> bytes:
    return render_bodies(bodies_of(model, options.detail), options)


def render_bodies(bodies: BodySet, options: Options) -> bytes:
    whole = occt.compound(occt.copy(occt.solid(each.shape)) for each in bodies.components)
    # The format has no place for comments, but a reader ignores whatever follows the shape.
    comment = f"\nclutchcad, {', '.join(bodies.marks)}, {bodies.name}\n" if bodies.marks else ""
    return text(whole) + comment.encode("ascii")


def text(shape: occt.Built) -> bytes:
    """Return a shape in the BREP text format."""
    stream = io.BytesIO()
    BRepTools.Write_s(shape, stream, False, False, TopTools_FormatVersion_VERSION_1)  # Every OCCT reads version 1.
    return stream.getvalue()
