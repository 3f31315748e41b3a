"""Relates a model's interfaces to its geometry: their holes, their components and the axes that they rotate about."""

from typing import NamedTuple

from clutchcad.model.interface import Interface, InterfaceKind, frame_of
from clutchcad.model.model import Model
from clutchcad.parts.component import Component
from clutchcad.parts.frames import local_point
from clutchcad.parts.holes import HoleCircle
from clutchcad.parts.inspection import contains
from clutchcad.parts.shapes import HOME, Frame


class Hole(NamedTuple):
    """A hole of an interface, as x + iy in its frame. A slot extends by `reach` to either side."""

    centre: complex
    diameter: float
    reach: complex = 0


def holes_of(interface: Interface, circle: HoleCircle | None = None) -> list[Hole]:
    """Return the bolt holes of an interface, or the holes of another `circle` on it."""
    if feet := interface.foot_holes:
        inner, outer = feet.across / 2, (feet.across_max or feet.across) / 2
        places = ((x * (inner + outer) / 2, y * feet.along / 2) for y in (-1, 1) for x in (-1, 1))
        return [Hole(complex(*each), feet.diameter, (outer - inner) / 2) for each in places]
    if (circle := circle or interface.bolts) is None:
        return []
    local = (local_point(frame_of(interface), each) for each in interface.centres(circle))
    return [Hole(complex(round(x, 9), round(y, 9)), circle.diameter) for x, y, _ in local]


def member_of(model: Model, interface: Interface) -> str | None:
    """Return the rotating member that an interface belongs to, or None if it is stationary."""
    component = component_of(model, interface)
    return component.member if component else None


def member_axis(model: Model, member: str) -> Frame:
    """Return the axis of a rotating member: that of its shaft or bore, or else Z."""
    for interface in model.interfaces.values():
        shaft = interface.kind in (InterfaceKind.SHAFT, InterfaceKind.BORE) and any(interface.origin[:2])
        if shaft and (component := component_of(model, interface)) and component.member == member:
            return frame_of(interface)
    return HOME


def component_of(model: Model, interface: Interface) -> Component | None:
    """Return the component that an interface belongs to."""
    frame, radius, skin = frame_of(interface), interface.size / 2, 0.02
    if interface.kind is InterfaceKind.SHAFT:
        probes = [(0.0, skin - radius, (interface.length or 0) / 2)]
    elif interface.kind in (InterfaceKind.FLANGE, InterfaceKind.BOSS):
        probes = [
            (share * radius * x, share * radius * y, -skin) for share in (0.995, 0.9) for x, y in ((1, 0), (0.6, 0.8))
        ]
    elif interface.foot_holes:
        probes = [(interface.foot_holes.across / 2, interface.foot_holes.along / 2 - radius - 1, -skin)]
    else:
        depths = (skin, 0.5, 2, 4, 8, (interface.depth or 0) / 2)  # A large centre hole has a deep countersink.
        probes = [(side * (radius + skin), 0, -depth) for depth in depths for side in (1, -1)]
    found = (
        each for probe in probes for each in model.geometry.components if contains(each.shape, frame.point(*probe))
    )
    return next(found, None)
