"""The magnet side of a friction clutch or brake: stator, coil, rotor, and what holds the stator.

The stator's back is at z = 0, and its poles face +Z.
"""

import math
from dataclasses import dataclass

from clutchcad.parts.chamfers import chamfered
from clutchcad.parts.component import Colour, Component, ComponentGroup
from clutchcad.parts.holes import Bore, HoleCircle, SetScrews
from clutchcad.parts.shapes import OVERSHOOT, Box, Cylinder, Revolve, Solid, radial, ring, stepped


@dataclass(frozen=True)
class Outlet:
    """The grommet through which the leads leave the coil."""

    diameter: float
    z: float
    angle: float
    reach: float
    """How far the grommet projects beyond the body."""


@dataclass(frozen=True)
class StatorNeck:
    """The narrow length behind a stator's flange, which leaves room for the screws."""

    diameter: float
    end: float


@dataclass(frozen=True)
class Magnet:
    """A steel ring of U section, with the coil between its two poles."""

    bore: float
    diameter: float
    length: float
    wall: float
    outlet: Outlet
    neck: StatorNeck | None = None

    def body(self) -> Revolve:
        if not self.neck:
            return ring(self.bore, self.diameter, 0, self.length)
        return stepped(0, (self.neck.diameter, self.neck.end), (self.diameter, self.length), bore=self.bore)

    def pocket(self, start: float, end: float) -> Revolve:
        """Return a length of the space for the coil, which keeps its wall at the neck."""
        outside = min(self.neck.diameter, self.diameter) if self.neck else self.diameter
        return ring(self.bore + 2 * self.wall, outside - 2 * self.wall, start, end)

    def grommet(self) -> Cylinder:
        mid_coil = (self.bore + self.diameter) / 4
        outlet = self.outlet
        return radial(outlet.diameter, outlet.angle, outlet.z, mid_coil, self.diameter / 2 + outlet.reach)


def flange(
    magnet: Magnet, diameter: float, thickness: float, centring: float, holes: HoleCircle, rotor_start: float = math.inf
) -> Solid:
    """Return a flange as the `mount` of `stator`.

    The holes run the stator's whole length, so they relieve the body where they cut into it. The centring bore is an
    opening only as far as a rotor's hub leaves it free.
    """
    free = (chamfered(ring(0, centring, 0, min(thickness, rotor_start)), (centring, 0)),) if rotor_start > 0 else ()
    plate = chamfered(ring(centring, diameter, 0, thickness), (diameter, 0))
    return Solid(add=(plate,), cut=(*free, *holes.cylinders(0, magnet.length)))


def tag(
    *, z: float, root: float, tip: float, width: float, thickness: float, slot_floor: float, slot_width: float
) -> Solid:
    """Return a slotted anti-rotation tag toward -Y as the `mount` of `stator`.

    `root`, `tip` and `slot_floor` are radii.
    """
    return Solid(
        add=(Box((-width / 2, -tip, z), (width / 2, -root, z + thickness)),),
        cut=(Box((-slot_width / 2, -tip - OVERSHOOT, z), (slot_width / 2, -slot_floor, z + thickness)),),
    )


def stator(magnet: Magnet, mount: Solid, lining: float = 0) -> ComponentGroup:
    """Return the stator with its coil and cable outlet. `lining` is the thickness of a brake's friction lining."""
    body = chamfered(magnet.body(), (magnet.diameter, 0), (magnet.diameter, magnet.length))
    pocket = magnet.pocket(magnet.wall, magnet.length)
    coil = magnet.pocket(magnet.wall, magnet.length - lining)
    grommet = magnet.grommet()
    components = [
        Component("stator", Solid((body, *mount.add), (pocket, grommet, *mount.cut)), Colour.STATOR),
        Component("coil", Solid((coil,), (grommet,)), Colour.COPPER),
        Component("cable_outlet", grommet, Colour.RUBBER),
    ]
    if lining:
        pad = magnet.pocket(magnet.length - lining, magnet.length)
        components.append(Component("lining", pad, Colour.LINING))
    return ComponentGroup(tuple(components), (body, grommet, *mount.add), mount.cut)


@dataclass(frozen=True)
class Rotor:
    """A disc in front of the stator's poles, on a hub that runs back through the stator."""

    hub: float
    start: float
    """The z at which the hub begins; negative if it projects from the stator's back."""
    face: float
    disc: float
    lining: float
    bore: Bore


def rotor(magnet: Magnet, size: Rotor, member: str, screws: SetScrews | None = None) -> ComponentGroup:
    body = stepped(size.start, (size.hub, size.face - size.disc), (magnet.diameter, size.face))
    lining = ring(magnet.bore + 2 * magnet.wall, magnet.diameter - 2 * magnet.wall, size.face - size.lining, size.face)
    bore = size.bore.cutters(size.start, size.face)
    holes = screws.cutters(size.bore.diameter, size.hub) if screws else ()
    start = max(size.start, 0)
    narrow = ((magnet.neck.diameter, magnet.neck.end),) if magnet.neck and start < magnet.neck.end else ()
    outline = stepped(start, *narrow, (magnet.diameter, size.face))
    return ComponentGroup(
        (
            Component("rotor", Solid((body,), (lining, *bore, *holes)), Colour.STEEL, member),
            Component("lining", lining, Colour.LINING, member),
        ),
        (outline,),
        bore,
    )


def collar(magnet: Magnet, size: Rotor, diameter: float, gap: float, screws: SetScrews, member: str) -> ComponentGroup:
    """Return the fixing collar on a rotor's hub, `gap` behind the stator, and the bearing that carries the stator."""
    holes = screws.cutters(size.bore.diameter, diameter)
    return ComponentGroup(
        (
            Component("collar", Solid((ring(size.hub, diameter, size.start, -gap),), holes), Colour.DARK_STEEL, member),
            Component("bearing", ring(size.hub, magnet.bore, 0, magnet.length), Colour.BRONZE),
        ),
        (ring(0, diameter, size.start, 0),),
        holes,
    )
