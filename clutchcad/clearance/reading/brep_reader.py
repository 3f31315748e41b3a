"""Reads BREP, OCCT's text format, which has neither names nor a unit."""

import io
import re

from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.BRepTools import BRepTools
from OCP.gp import gp, gp_Trsf
from OCP.TopoDS import TopoDS_Shape

from clutchcad.clearance.reading import NamedBody
from clutchcad.clearance.reading.shape_bodies import bodies_in, right_way_out
from clutchcad.core import InputError
from clutchcad.exports.step_solid import our_settings

_TABLES = (
    b"Locations",
    b"Curve2ds",
    b"Curves",
    b"Polygon3D",
    b"PolygonOnTriangulations",
    b"Surfaces",
    b"Triangulations",
)


def read(raw: bytes, name: str, scale: float) -> list[NamedBody]:
    raw = raw.removeprefix(b"\xef\xbb\xbf").replace(b"\r\n", b"\n")
    if not re.search(rb"(?m)^CASCADE Topology V[1-3]", raw[:200]):
        raise InputError(f"{name} is not a BREP file in OCCT's text format; save it as that, or as STEP")
    if not _whole(raw):  # The kernel would hang or crash on it.
        raise InputError(f"{name} is cut short or damaged; export or copy it again")
    shape = TopoDS_Shape()
    with our_settings():
        BRepTools.Read_s(shape, io.BytesIO(raw), BRep_Builder())
    if shape.IsNull():
        raise InputError(f"{name} is damaged: the CAD kernel cannot read it; export it again")
    if scale != 1:
        scaling = gp_Trsf()
        scaling.SetScale(gp.Origin_s(), scale)
        shape = BRepBuilderAPI_Transform(shape, scaling, True).Shape()
    return [NamedBody("", right_way_out(body)) for body in bodies_in(shape)]


def _whole(raw: bytes) -> bool:
    """Return whether the file has all its tables, as many shapes as it announces, and the root shape at its end."""
    tables, _, shapes = raw.partition(b"\nTShapes ")
    count = re.match(rb"[0-9]{1,9}", shapes)
    return bool(
        count
        and all(b"\n" + table + b" " in tables for table in _TABLES)
        and int(count[0]) == len(re.findall(rb"(?m)^(?:Ve|Ed|Wi|Fa|Sh|So|CS|Co)$", shapes))
        and int(count[0]) == shapes.count(b"*")
        and re.search(rb"\*\s+[-+ie][0-9]+ [0-9]+\s*0?\s*$", shapes[-200:])
    )
