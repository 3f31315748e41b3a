"""The bodies in a shape that OCCT has read."""

from collections.abc import Iterator

from OCP.BRep import BRep_Tool
from OCP.BRepClass3d import BRepClass3d_SolidClassifier
from OCP.TopAbs import TopAbs_FACE, TopAbs_IN, TopAbs_SHELL, TopAbs_SOLID, TopAbs_VERTEX
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location

from clutchcad.fit.clearance.body import Exact
from clutchcad.parts import kernel


def bodies_in(shape: kernel.Built) -> Iterator[Exact]:
    """Each solid, and then all other faces as one surface. A solid with a face missing is a surface.

    Curves and points are no bodies. A shape with nothing at all in it is an empty one, so that the check can name it.
    """
    if is_blank(shape):
        yield Exact(shape)
        return
    loose: list[kernel.Built] = []
    for solid in kernel.within(shape, TopAbs_SOLID):
        shells = list(kernel.within(solid, TopAbs_SHELL))
        if Exact(solid).empty or all(map(BRep_Tool.IsClosed_s, shells)):
            yield Exact(solid)
        else:
            loose += kernel.within(solid, TopAbs_FACE)
    broken = bool(loose)
    explorer = TopExp_Explorer(shape, TopAbs_FACE, TopAbs_SOLID)
    while explorer.More():
        loose.append(explorer.Current())
        explorer.Next()
    if loose:
        yield Exact(kernel.compound(loose), broken=broken)


def is_blank(shape: kernel.Built) -> bool:
    return bool(shape.IsNull()) or next(kernel.within(shape, TopAbs_VERTEX), None) is None


def right_way_out(body: Exact) -> Exact:
    """A solid that is inside out would be all of space but itself."""
    if body.empty or not body.closed:
        return body
    classifier = BRepClass3d_SolidClassifier(body.shape.Located(TopLoc_Location()))
    classifier.PerformInfinitePoint(1e-7)
    return Exact(body.shape.Reversed()) if classifier.State() == TopAbs_IN else body
