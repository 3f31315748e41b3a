"""Places an interface of a part on a circular edge."""

from __future__ import annotations

from typing import NamedTuple

import FreeCAD as App
import Part

from freecad.clutchcad.frames import placement_of
from freecad.clutchcad.messages import ClutchcadError
from freecad.clutchcad.properties import Json

_SAME = 0.11
"""Diameters that differ by less than this, in mm, are taken to mate."""


class EdgeSeat(NamedTuple):
    """A circular edge on which a part can be placed, in the document's coordinates."""

    centre: App.Vector
    normal: App.Vector
    """The direction out of the flat face that the edge bounds, if there is one."""
    diameter: float
    rim: bool
    """Whether the edge is the outline of that face, as at the end of a shaft."""


def seat_at(top: App.DocumentObject, path: str) -> EdgeSeat:
    """Return the seat at an edge. `path` leads to it from a top-level object, as in a selection: `Body.Pad.Edge3`."""
    try:
        edge = Part.getShape(top, path, needSubElement=True)
        circle = edge.Curve
    except (AttributeError, TypeError, ValueError, RuntimeError, Part.OCCError):
        circle = None
    if not isinstance(circle, Part.Circle):
        raise ClutchcadError(f"{path!r} of {top.Label} is no circular edge; choose the rim of a hole, spigot or shaft")

    def is_the_circle(other: Part.Edge) -> bool:
        middle = other.valueAt((other.FirstParameter + other.LastParameter) / 2)
        return bool((middle - edge.valueAt((edge.FirstParameter + edge.LastParameter) / 2)).Length < 1e-6)

    for face in Part.getShape(top, path).Faces:
        if any(map(is_the_circle, face.Edges)) and face.findPlane() is not None:
            rim = any(map(is_the_circle, face.OuterWire.Edges))
            return EdgeSeat(circle.Center, face.normalAt(*face.ParameterRange[::2]), 2 * circle.Radius, rim)
    return EdgeSeat(circle.Center, circle.Axis, 2 * circle.Radius, False)


def seat_of(obj: App.DocumentObject, path: str) -> EdgeSeat:
    """Return the seat at an edge of any object, including the placements of the object's containers."""
    while container := obj.getParentGeoFeatureGroup():
        obj, path = container, f"{obj.Name}.{path}"
    return seat_at(obj, path)


def best_interface(interfaces: dict[str, Json], seat: EdgeSeat) -> str:
    """Return the interface with the edge's diameter, else a flange, else any but a cable's, or "" if there is none."""

    def rank(name: str) -> tuple[bool, ...]:
        each = interfaces[name]
        sizes = (each["size_mm"], each.get("centring", {}).get("diameter_mm", 0))
        mates = each["kind"] in ("flange", "recess", "bore", "shaft", "boss")
        matches = mates and any(abs(size - seat.diameter) < _SAME for size in sizes)
        return matches, each["kind"] == "flange" and "centring" in each, each["kind"] == "flange", mates

    return max(interfaces, key=rank, default="")


def placement_on(interfaces: dict[str, Json], seat: EdgeSeat, name: str | None, flip: bool) -> App.Placement:
    """Return the placement that puts the interface `name` on a seat, with the part's top upward where possible.

    The interface faces the flat face that the edge bounds, but a bore goes over the end of a shaft.
    """
    name = best_interface(interfaces, seat) if name is None else name
    if name and name not in interfaces:
        raise ClutchcadError(f"there is no interface {name!r}; choose one of {', '.join(interfaces) or 'none'}")
    interface = interfaces.get(name, {"kind": "", "origin_mm": (0, 0, 0), "axis": (0, 0, -1), "up": (0, 1, 0)})
    over_the_end = seat.rim and interface["kind"] == "bore" and seat.diameter < interface["size_mm"] + _SAME
    axis = seat.normal if over_the_end != flip else seat.normal.negative()
    upright = App.Vector(0, 0, 1) if abs(axis.z) < 0.999 else App.Vector(0, 1, 0)
    target = placement_of({"origin_mm": seat.centre, "axis": axis, "up": upright})
    return target.multiply(placement_of(interface).inverse())
