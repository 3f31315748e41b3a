"""Turns shape recipes into OCCT solids.

It uses OCP directly, which loads in under half of cadquery's time. Built shapes are cached and shared, so nothing
may change one: booleans run non-destructively, and whoever meshes a shape or hands it to a user takes a `copy`.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any, TypeAlias, assert_never

from OCP.BRep import BRep_Builder
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_Copy,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakePolygon,
    BRepBuilderAPI_Transform,
)
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakeCylinder, BRepPrimAPI_MakeRevol
from OCP.gp import gp, gp_Ax2, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec
from OCP.ShapeUpgrade import ShapeUpgrade_UnifySameDomain
from OCP.TopAbs import TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS_Compound
from OCP.TopTools import TopTools_ListOfShape

from clutchcad.errors import KernelError
from clutchcad.parts.shapes import Box, Cylinder, Placed, Shape, Solid, Turned

Built: TypeAlias = Any
"""A TopoDS_Shape. OCP ships no type information."""


@lru_cache(maxsize=512)
def solid(shape: Shape) -> Built:
    """The shape as one valid solid."""
    solids = list(within(_build(shape), TopAbs_SOLID))
    if len(solids) != 1 or not BRepCheck_Analyzer(solids[0]).IsValid():
        raise KernelError("the CAD kernel could not make one valid solid of a component")
    return solids[0]


def copy(shape: Built) -> Built:
    return BRepBuilderAPI_Copy(shape).Shape()


def union(shapes: Sequence[Built]) -> Built:
    return shapes[0] if len(shapes) == 1 else _boolean(BRepAlgoAPI_Fuse(), shapes[0], shapes[1:])


def compound(shapes: Iterable[Built]) -> Built:
    whole, builder = TopoDS_Compound(), BRep_Builder()
    builder.MakeCompound(whole)
    for shape in shapes:
        builder.Add(whole, shape)
    return whole


def within(shape: Built, kind: Any) -> Iterator[Built]:
    """The sub-shapes of one TopAbs kind."""
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def _build(shape: Shape) -> Built:
    match shape:
        case Turned(outline):
            polygon = BRepBuilderAPI_MakePolygon()
            for radius, z in outline:
                polygon.Add(gp_Pnt(radius, 0, z))
            polygon.Close()
            return BRepPrimAPI_MakeRevol(BRepBuilderAPI_MakeFace(polygon.Wire(), True).Face(), gp.OZ_s()).Shape()
        case Cylinder(diameter, base, direction, length):
            return BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(*base), gp_Dir(*direction)), diameter / 2, length).Shape()
        case Box(low, high):
            return BRepPrimAPI_MakeBox(gp_Pnt(*low), gp_Pnt(*high)).Shape()
        case Solid(add, cut):
            body = union([_build(each) for each in add])
            if cut:
                body = _boolean(BRepAlgoAPI_Cut(), body, [_build(each) for each in cut])
            merged = ShapeUpgrade_UnifySameDomain(body)
            merged.Build()
            return merged.Shape()
        case Placed(inner, z, flipped):
            move = gp_Trsf()
            if flipped:
                move.SetMirror(gp.OY_s())  # Symmetry about a line is an exact half turn.
            move.SetTranslationPart(gp_Vec(0, 0, z))
            return BRepBuilderAPI_Transform(solid(inner), move, True).Shape()
        case _:
            assert_never(shape)


def _boolean(operation: Any, body: Built, tools: Sequence[Built]) -> Built:
    operation.SetArguments(_listed([body]))
    operation.SetTools(_listed(tools))
    operation.SetNonDestructive(True)
    operation.SetToFillHistory(False)
    operation.Build()
    if not operation.IsDone():
        raise KernelError("the CAD kernel could not combine two shapes")
    return operation.Shape()


def _listed(shapes: Iterable[Built]) -> Any:
    listed = TopTools_ListOfShape()
    for shape in shapes:
        listed.Append(shape)
    return listed
