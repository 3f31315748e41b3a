"""An interface in its place, and the joints that other bodies make with it."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from clutchcad.build.sensitivity import rests_on
from clutchcad.clearance.body import MESHING
from clutchcad.clearance.contacts.cylinders import SEATED, CylindricalFace, cylindrical_faces
from clutchcad.clearance.scene import PlacedBody, bearer_of
from clutchcad.clearance.setup import Item
from clutchcad.clearance.triangles import Floats, Triangles, box_corners, box_gaps, to_local
from clutchcad.core import Finding, judged
from clutchcad.model import Interface, InterfaceKind, Model, frame_of
from clutchcad.parts.frames import within
from clutchcad.parts.holes import HoleCircle
from clutchcad.parts.shapes import HOME, Frame, Placed, Shape, ring

_AROUND = 5
"""How far beyond an interface bodies are looked at, in mm."""


class Hole(NamedTuple):
    """One of an interface's own, as x + iy in its frame. A slot has a `reach` to either side."""

    centre: complex
    diameter: float
    reach: complex = 0


@dataclass(eq=False)
class PlacedInterface:
    item: Item
    model: Model
    name: str
    spins: Mapping[str | None, Frame]
    """How each member is turned within the part."""
    others: Sequence[PlacedBody]
    """The pieces of all other items."""
    _seen: dict[PlacedBody, Triangles] = field(default_factory=dict)
    _walls: dict[PlacedBody, list[CylindricalFace]] = field(default_factory=dict)

    @property
    def interface(self) -> Interface:
        return self.model.interfaces[self.name]

    @property
    def label(self) -> str:
        return f"{self.item.name}:{self.name}"

    @cached_property
    def frame(self) -> Frame:
        return self.frame_in(self.model)

    def frame_in(self, model: Model) -> Frame:
        pose = within(self.item.pose(model), self.spins.get(self.member, HOME))
        return within(pose, frame_of(model.interfaces[self.name]))

    @cached_property
    def member(self) -> str | None:
        bearer = bearer_of(self.model, self.interface)
        return bearer.member if bearer else None

    @cached_property
    def _boxes(self) -> Floats:
        return self._local(self.others)

    def _local(self, pieces: Sequence[PlacedBody]) -> Floats:
        corners = to_local(self.frame, box_corners(np.reshape([piece.body.box for piece in pieces], (-1, 2, 3))))
        return np.stack([corners.min(axis=-2), corners.max(axis=-2)], axis=-2)

    def near(self, own: Sequence[PlacedBody] = ()) -> list[PlacedBody]:
        """The other items' pieces, or those of its `own`, whose boxes come near it."""
        at = self.interface
        radius = max([at.size / 2, *(abs(each.centre) + abs(each.reach) + each.diameter for each in holes_of(at))])
        side = radius + (at.length or 0 if at.kind is InterfaceKind.SLOT else 0) + _AROUND
        behind, ahead = at.depth or at.size, max(at.length or 0, at.centring.length if at.centring else 0)
        region = np.array([[-side, -side, -behind - _AROUND], [side, side, ahead + _AROUND]])
        gaps = box_gaps(self._local(own) if own else self._boxes, region)
        return [piece for piece, gap in zip(own or self.others, gaps, strict=True) if gap == 0]

    def before(self, at: complex, reach: float) -> list[PlacedBody]:
        """The other items' pieces whose boxes meet a line from a point of the face outward."""
        gaps = box_gaps(self._boxes, np.array([[at.real, at.imag, 0], [at.real, at.imag, reach]]))
        return [piece for piece, gap in zip(self.others, gaps, strict=True) if gap == 0]

    def mesh(self, piece: PlacedBody) -> Triangles:
        """In the interface's frame."""
        if piece not in self._seen:
            self._seen[piece] = piece.body.mesh.seen_from(self.frame)
        return self._seen[piece]

    def cylindrical_faces(self, piece: PlacedBody) -> list[CylindricalFace]:
        if piece not in self._walls:
            self._walls[piece] = cylindrical_faces(self.mesh(piece))
        return self._walls[piece]

    def doubts(self, aspect: Callable[[Interface], object], *, placed: bool = False) -> tuple[str, ...]:
        """The assumed dimensions that an aspect rests on; with `placed`, also those that would move the interface."""

        def seen(model: Model) -> object:
            place = np.round(self.frame_in(model).origin, 6).tolist() if placed else None
            return aspect(model.interfaces[self.name]), place

        anchor = self.model.interfaces[self.item.anchor].assumed if placed and self.item.anchor else ()
        return rests_on(
            self.model, (*self.interface.assumed, *anchor), seen, place=placed and self.name != self.item.anchor
        )

    def finding(
        self, kind: str, other: str, holds: bool, text: str, doubts: tuple[str, ...] = (), **data: Any
    ) -> Finding:
        return Finding(judged(holds, doubts), kind, (self.label, other), text, data, doubts)

    def point(self, at: complex, z: float = 0) -> list[list[float]]:
        """For a finding's `points_mm`."""
        return [[round(each, 4) + 0.0 for each in self.frame.point(at.real, at.imag, z)]]


def shell(frame: Frame, wall: CylindricalFace, diameter: float, more: float = 0) -> Shape:
    """Where the facets of a wall and of the cylinder that it sits on may cross."""
    thick = 2 * (wall.sag + 2 * MESHING + SEATED + more)
    return Placed(ring(max(diameter - thick, 0), diameter + thick, wall.low - SEATED, wall.high + SEATED), frame)


def holes_of(interface: Interface, circle: HoleCircle | None = None) -> list[Hole]:
    """Its bolt holes, or those of another `circle`."""
    if feet := interface.foot_holes:
        inner, outer = feet.across / 2, (feet.across_max or feet.across) / 2
        places = ((x * (inner + outer) / 2, y * feet.along / 2) for y in (-1, 1) for x in (-1, 1))
        return [Hole(complex(*each), feet.diameter, (outer - inner) / 2) for each in places]
    if (circle := circle or interface.bolts) is None:
        return []
    local = to_local(frame_of(interface), interface.centres(circle))
    return [Hole(complex(round(x, 9), round(y, 9)), circle.diameter) for x, y, _ in local]


class Zone(NamedTuple):
    """A ring about an axis that is parallel to an interface's."""

    inner: float
    outer: float
    """Diameters."""
    low: float = -math.inf
    high: float = math.inf
    centre: complex = 0

    def has(self, points: Floats) -> bool:
        across, z = 2 * np.abs(points[..., 0] + 1j * points[..., 1] - self.centre), points[..., 2]
        inside = (self.inner - 4 * SEATED <= across) & (across <= self.outer + 4 * SEATED)
        return bool((inside & (self.low - SEATED <= z) & (z <= self.high + SEATED)).all())


class JointKind(Enum):
    AXLE = auto()
    """A shaft in a bore, a hub on a shaft, or a key."""
    FACE = auto()
    SCREW = auto()


@dataclass(frozen=True, eq=False)
class Joint:
    """Intended contact between an interface and a piece of another item."""

    site: PlacedInterface
    piece: PlacedBody
    grip: JointKind
    surfaces: tuple[Zone, ...] = ()
    """The part's mating surfaces."""
    seats: tuple[Zone, ...] = ()
    """Where the piece belongs, however near that is to the rest of the part."""
    threads: tuple[Shape, ...] = ()
    """Where the piece may overlap the part: a tapped hole is modelled at its tap drill's size."""
    shells: tuple[Shape, ...] = ()
    """Where their meshes may."""

    def mates(self, face: Triangles) -> bool:
        """Whether a face of the part is one of the mating ones."""
        local = to_local(self.site.frame, face.vertices)
        return any(zone.has(local) for zone in self.surfaces)

    def parts(self, ours: Triangles, theirs: Triangles, point: Floats) -> bool:
        """Whether two faces lie on either side of the mating face, and are nearest on it: the rims of two holes."""
        behind, beyond, (here,) = (
            to_local(self.site.frame, each)[:, 2] for each in (ours.vertices, theirs.vertices, [point])
        )
        return bool(self.grip is JointKind.FACE and max(behind.max(), -beyond.min(), abs(here)) <= SEATED)

    def excuses(self, ours: Floats, theirs: Floats, touching: bool, member: str | None) -> bool:
        """Whether a gap between two points is that of the joint, or follows from it by the maker's design."""
        here, there = to_local(self.site.frame, [ours, theirs])
        alike = member == self.site.member
        if touching:
            return alike and any(zone.has(here) for zone in (*self.surfaces, *self.seats))
        if any(zone.has(there) for zone in self.seats):
            return alike or self.grip is not JointKind.SCREW
        behind = self.grip is JointKind.FACE and here[2] < -SEATED
        return bool(behind and Zone(0, self.site.interface.size, 0).has(there))


@dataclass
class Contacts:
    joints: list[Joint] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    """Those that pass too."""
    notes: list[str] = field(default_factory=list)
