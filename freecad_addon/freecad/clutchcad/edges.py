"""Reads a circular edge of the user's body: where it is, and which holes and keyway go with it."""

from __future__ import annotations

import math
from collections import Counter
from typing import NamedTuple

import FreeCAD as App
import Part

from freecad.clutchcad import links
from freecad.clutchcad.messages import ClutchcadError, tr
from freecad.clutchcad.properties import Json

_TINY = 1e-5


class EdgeSeat(NamedTuple):
    """A circular edge on which a part can be placed, in the document's coordinates."""

    top: App.DocumentObject
    path: str
    """The path from `top` to the edge, as in a selection: `Body.Pad.Edge3`."""
    centre: App.Vector
    normal: App.Vector
    """The direction out of the flat face that the edge bounds, if there is one."""
    diameter: float
    rim: bool
    """Whether the edge is the outline of that face, as at the end of a shaft."""
    shaft: bool
    """Whether the material is inside the circle."""

    @property
    def body(self) -> Part.Shape:
        return Part.getShape(self.top, links.split(self.path)[0])

    def across(self, point: App.Vector) -> App.Vector:
        """Return the vector from the edge's axis to a point."""
        away = point - self.centre
        return away - self.normal * away.dot(self.normal)

    def holes(self) -> list[App.Vector]:
        """Return the centres of the other holes in the edge's plane."""
        circles = ((each.Curve, each.Length) for each in self.body.Edges if is_circle(each))
        centres = (curve.Center for curve, length in circles if length > math.pi * curve.Radius - _TINY)
        level = (each for each in centres if abs((each - self.centre).dot(self.normal)) < _TINY)
        found = {tuple(round(n, 4) for n in each): each for each in level if self.across(each).Length > _TINY}
        return list(found.values())

    def keyway(self) -> App.Vector | None:
        """Return the direction toward the nearest keyway or key: a flat face that looks at the axis or away from it."""
        radius, found = self.diameter / 2, []
        for face in (each for each in self.body.Faces if isinstance(each.Surface, Part.Plane)):
            out = self.across(face.CenterOfMass)
            reach = max((self.across(each.Point).Length for each in face.Vertexes), default=math.inf)
            if radius / 2 < out.Length <= reach < 1.5 * radius + 1 and out.cross(face.Surface.Axis).Length < 0.01:
                found.append((abs((face.CenterOfMass - self.centre).dot(self.normal)), out))
        return min(found, key=lambda each: each[0])[1] if found else None

    def described(self) -> Json:
        """Return the edge as the worker takes it."""
        circles = Counter(round(2 * self.across(each).Length, 2) for each in self.holes())
        patterns = [size for size, count in circles.items() if count > 1]
        return {"diameter": round(self.diameter, 3), "shaft": self.shaft, "circles": patterns}


def is_circle(edge: Part.Shape) -> bool:
    try:
        return isinstance(edge.Curve, Part.Circle)
    except (AttributeError, TypeError, RuntimeError):  # It is no edge, or a degenerate one.
        return False


def seat_at(top: App.DocumentObject, path: str) -> EdgeSeat:
    """Return the seat at an edge. `path` leads to it from any object. Both edges of a chamfer give the same seat."""
    top, path = links.from_top(top, path)
    objects, element = links.split(path)
    try:
        body = Part.getShape(top, objects)
        edge = body.getElement(element) if element.startswith("Edge") else None
    except (ValueError, IndexError, RuntimeError, Part.OCCError):
        edge = None
    if not is_circle(edge):
        text = tr("{0} of {1} is no circular edge; choose the rim of a hole, spigot or shaft", repr(path), top.Label)
        raise ClutchcadError(text)
    assert edge
    owner = top.getSubObject(objects, 1)
    if owner.isDerivedFrom("PartDesign::Body") and owner.Tip:  # Later features may cut the edge away.
        objects += f"{owner.Tip.Name}."
    edges = [edge, *_beyond_chamfer(body, edge)]
    faces = [(each, face) for each in edges for face in body.ancestorsOfType(each, Part.Face)]
    flat_edge, flat = next(((each, face) for each, face in faces if face.findPlane() is not None), (edge, None))
    size_edge, wall = next((pair for pair in faces if isinstance(pair[1].Surface, Part.Cylinder)), (edge, None))
    circle = flat_edge.Curve
    normal = flat.normalAt(*flat.ParameterRange[::2]) if flat else circle.Axis
    rim = flat is not None and any(each.isSame(flat_edge) for each in flat.OuterWire.Edges)
    seat = EdgeSeat(top, objects + element, circle.Center, normal, 2 * size_edge.Curve.Radius, rim, rim)
    if wall:
        corner = wall.ParameterRange[::2]
        return seat._replace(shaft=seat.across(wall.valueAt(*corner)).dot(wall.normalAt(*corner)) > 0)
    return seat


def _beyond_chamfer(body: Part.Shape, edge: Part.Edge) -> list[Part.Edge]:
    """Return the other circles of a small chamfer or fillet at an edge."""
    faces = (
        each for each in body.ancestorsOfType(edge, Part.Face) if isinstance(each.Surface, (Part.Cone, Part.Toroid))
    )
    circles = (each for face in faces for each in face.Edges if is_circle(each) and not each.isSame(edge))
    here = edge.Curve
    coaxial = (each for each in circles if (each.Curve.Center - here.Center).cross(here.Axis).Length < _TINY)
    return [each for each in coaxial if (each.Curve.Center - here.Center).Length < here.Radius / 2]
