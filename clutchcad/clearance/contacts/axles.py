"""Shafts in bores, hubs on shafts, keys, screws and pins: which bodies sit there, and whether they sit right."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from clutchcad.clearance.body import MESHING
from clutchcad.clearance.contacts.cylinders import SEATED, CylindricalFace
from clutchcad.clearance.contacts.placed_interfaces import (
    Contacts,
    Hole,
    Joint,
    JointKind,
    PlacedInterface,
    Zone,
    holes_of,
    shell,
)
from clutchcad.clearance.measure import TOUCH
from clutchcad.clearance.scene import PlacedBody
from clutchcad.core import reported, shown
from clutchcad.mating.sides import is_blind
from clutchcad.model import InterfaceKind
from clutchcad.parts.shapes import FORWARD, Cylinder, Placed
from clutchcad.standards.threads import thread

PLAY = 0.1
"""How much thinner than its bore a shaft may be drawn, in mm."""
_HEAD = 1.7
"""A screw, nut or washer reaches no further from its hole's centre than this many of the hole's diameters."""


def in_bores(sites: Sequence[tuple[PlacedInterface, list[PlacedBody]]], margin: float, found: Contacts) -> None:
    """All bores of one part at once: a shaft that sits in one of them may run free through another."""
    entered = [(site, piece, wall) for site, pieces in sites for piece in pieces if (wall := _shaft_in(site, piece))]
    carried = {piece for site, piece, wall in entered if wall.diameter >= site.interface.size - PLAY}
    for site, piece, wall in entered:
        bore = site.interface
        if wall.diameter < bore.size - PLAY and any(
            at is site and each.diameter > wall.diameter for at, _, each in entered
        ):
            continue  # A screw or a rod within the shaft.
        if wall.diameter < bore.size - PLAY and piece in carried:
            found.notes.append(
                f"{piece.name}, Ø{shown(wall.diameter)}, runs free in {site.label}, Ø{shown(bore.size)}."
            )
            continue
        way = bore.keyway
        widest = max(bore.size, math.hypot(bore.size + 2 * way.depth, way.width) if way else 0)
        found.joints.append(
            Joint(site, piece, JointKind.AXLE, seats=(Zone(0, widest),), shells=(shell(site.frame, wall, bore.size),))
        )
        _judge(site, piece, wall, _span(site), found)
        if is_blind(site.model, bore):
            _judge_depth(site, piece, wall, margin, found)
    for piece in dict.fromkeys(piece for _, piece, _ in entered):
        bores = [
            site.label for site, each, wall in entered if each is piece and wall.diameter >= site.interface.size - PLAY
        ]
        if len(bores) > 1:
            found.notes.append(f"{piece.name} sits in {' and in '.join(bores)}, so the two could never turn apart.")
    for site, pieces in sites:
        found.joints += (
            Joint(site, piece, JointKind.AXLE, seats=(Zone(0, 2 * site.interface.size),))
            for piece in pieces
            if _is_key(site, piece)
        )


def on_shaft(site: PlacedInterface, pieces: Sequence[PlacedBody], found: Contacts) -> None:
    span, hubs = _span(site), {piece: _hubs_on(site, piece) for piece in pieces}
    sitting = [wall for each in hubs.values() for wall in each if wall.diameter <= site.interface.size + PLAY]
    for piece, around in hubs.items():
        # A wide bore over a narrow one sits on that bush, and not on the shaft.
        if around and (
            any(each in sitting for each in around)
            or not any(around[0].engages(each.low, each.high) > 0 for each in sitting)
        ):
            shells = tuple(shell(site.frame, wall, site.interface.size) for wall in around)
            found.joints.append(
                Joint(site, piece, JointKind.AXLE, (Zone(site.interface.size, site.interface.size),), shells=shells)
            )
            _judge(site, piece, min(around, key=lambda wall: wall.diameter), span, found)


def screws(site: PlacedInterface, pieces: Sequence[PlacedBody], found: Contacts) -> None:
    """What sits in a bolt hole, a thread or a slot: a screw with its nut and washers, a stud or a pin."""
    at = site.interface
    holes = holes_of(at)
    if at.kind is InterfaceKind.THREAD:
        holes = [Hole(0, at.size)]
    elif at.kind is InterfaceKind.SLOT:
        holes = [Hole(0.5j * (at.length or 0), at.size, 0.5j * (at.length or 0))]
    tapped = thread(at.thread).diameter if at.tapped or at.kind is InterfaceKind.THREAD else 0
    depth = at.depth or math.hypot(*at.origin[:2]) or at.size
    for hole in holes:
        size = max(hole.diameter, tapped)
        zone = Zone(0, 2 * (_HEAD * size + abs(hole.reach)), -depth - 4 * size, 4 * size, hole.centre)
        along = [
            (piece, wall)
            for piece in pieces
            for wall in site.cylindrical_faces(piece)
            if abs(wall.centre - hole.centre) < abs(hole.reach) + size / 2
        ]
        shanks = [
            (piece, wall)
            for piece, wall in along
            if not wall.hole and wall.engages(-depth, 0) > SEATED and 0.6 * size < wall.diameter < size + SEATED
        ]
        start = (hole.centre.real, hole.centre.imag, -depth)
        threads = (
            (Placed(Cylinder(tapped + 4 * MESHING, start, FORWARD, depth + SEATED), site.frame),) if tapped else ()
        )
        for piece in dict.fromkeys(piece for piece, _ in shanks):
            found.joints.append(Joint(site, piece, JointKind.SCREW, seats=(zone,), threads=threads))
        nuts = (
            piece
            for piece, wall in along
            if wall.hole and any(abs(wall.centre - each.centre) < size / 4 for _, each in shanks)
        )
        found.joints += (
            Joint(site, piece, JointKind.SCREW, seats=(zone,))
            for piece in dict.fromkeys(nuts)
            if zone.has(site.mesh(piece).vertices)
        )


def key_angle(site: PlacedInterface, pieces: Sequence[PlacedBody]) -> float | None:
    """From the interface's keyway to the key or keyway of what sits there, in degrees about its axis."""
    sits = _shaft_in if site.interface.kind is InterfaceKind.BORE else _hubs_on
    keys = (_key_of(site, piece) for piece in pieces if sits(site, piece))
    return next((key[0] for key in keys if key), None)


def _key_of(site: PlacedInterface, piece: PlacedBody) -> tuple[float, float] | None:
    """The angle and the width of a shaft's or a hub's key or keyway. Its flanks are flat, and parallel to the axis."""
    at, (low, high), mesh = site.interface, _span(site), site.mesh(piece)
    if (way := at.keyway) is None:
        return None
    corners, z = mesh.corners[..., 0] + 1j * mesh.corners[..., 1], mesh.corners[..., 2]
    normals = mesh.normals[:, 0] + 1j * mesh.normals[:, 1]
    aside = corners.mean(axis=1) * normals.conj()
    flanks = (np.abs(mesh.normals[:, 2]) < 1e-3) & (np.abs(aside.imag) > at.size / 4)
    flanks &= (way.width / 4 < np.abs(aside.real)) & (np.abs(aside.real) < way.width)
    flanks &= np.minimum(z.max(axis=1), high) - np.maximum(z.min(axis=1), low) > way.width
    flanks &= np.abs(np.abs(corners) - at.size / 2).max(axis=1) < way.key_height
    if not flanks.any():
        return None
    n = int(np.where(flanks, mesh.areas, 0).argmax())
    return math.degrees(cmath.phase(normals[n] * np.sign(aside[n].imag))), 2 * abs(aside[n].real)


def _span(site: PlacedInterface) -> tuple[float, float]:
    """Along its axis. Of a boss only the end is known."""
    at = site.interface
    return (0, at.length) if at.length else (-(at.depth or at.size), 0)


def _hubs_on(site: PlacedInterface, piece: PlacedBody) -> list[CylindricalFace]:
    """A wider hole without a keyway is no hub: the shaft and its key must clear it."""
    size, span = site.interface.size, _span(site)
    return [
        wall
        for wall in site.cylindrical_faces(piece)
        if wall.hole and not wall.reach and wall.engages(*span) > SEATED and wall.off_centre(*span) < size / 2
        if 0.7 * size < wall.diameter <= (2.1 * size if wall.keyed else size + PLAY)
    ]


def _shaft_in(site: PlacedInterface, piece: PlacedBody) -> CylindricalFace | None:
    bore, span = site.interface, _span(site)
    inside = [
        wall
        for wall in site.cylindrical_faces(piece)
        if not wall.hole and not wall.reach and wall.engages(*span) > SEATED
        if wall.diameter < 1.4 * bore.size
        if wall.off_centre(*span) < (bore.size / 2 if wall.diameter > 0.45 * bore.size else SEATED)
    ]
    return max(inside, key=lambda wall: wall.diameter, default=None)


def _is_key(site: PlacedInterface, piece: PlacedBody) -> bool:
    bore, (x, y, z) = site.interface, site.mesh(piece).vertices.T
    if bore.keyway is None or z.min() >= 0 or z.max() <= -(bore.depth or 0):
        return False
    within = np.abs(x).max() <= bore.keyway.width / 2 + SEATED and y.min() >= 0
    return bool(within and bore.size / 2 < y.max() <= bore.size / 2 + bore.keyway.depth + SEATED)


def _judge(
    site: PlacedInterface, piece: PlacedBody, wall: CylindricalFace, span: tuple[float, float], found: Contacts
) -> None:
    size, off = site.interface.size, wall.off_centre(*span)
    shaft, bore = (size, wall.diameter) if wall.hole else (wall.diameter, size)
    faults = []
    if shaft > bore + 2 * TOUCH or shaft < bore - PLAY:
        faults.append(f"{shown(abs(shaft - bore))} mm too {'thick' if shaft > bore else 'thin'}")
    if off > SEATED:
        tilt = math.degrees(math.atan(abs(wall.slope)))
        faults.append(f"{shown(off)} mm off centre" + (f", and leans by {shown(tilt, 2)} deg" if tilt >= 0.005 else ""))
    if wall.engages(*span) < min(size / 4, wall.high - wall.low, span[1] - span[0]) - SEATED:
        faults.append(f"engaged by only {shown(wall.engages(*span))} mm")
    way, key = site.interface.keyway, _key_of(site, piece)
    if way and key and abs(key[1] - way.width) > PLAY and not faults:
        faults.append(f"keyed {shown(key[1])} wide on one side and {shown(way.width)} on the other")
    both = f"The shaft Ø{shown(shaft)} in the bore Ø{shown(bore)}"
    text = (
        f"{both} is {' and '.join(faults)}."
        if faults
        else f"{both} is on centre, and engages {shown(wall.engages(*span))} mm."
    )
    found.findings.append(
        site.finding(
            "shaft",
            piece.name,
            not faults,
            text,
            site.doubts(lambda each: (each.size, key and each.keyway and each.keyway.width)) if off <= SEATED else (),
            shaft_mm=reported(shaft),
            bore_mm=reported(bore),
            offset_mm=reported(off),
            points_mm=site.point(0, (max(span[0], wall.low) + min(span[1], wall.high)) / 2),
        )
    )


def _judge_depth(
    site: PlacedInterface, piece: PlacedBody, wall: CylindricalFace, margin: float, found: Contacts
) -> None:
    bore, (x, y, z) = site.interface, site.mesh(piece).vertices.T
    depth = bore.depth or 0
    # A chamfer or a thinner end may go on beyond the wall, and so may walls that join it.
    lowest = min(
        each.low
        for each in site.cylindrical_faces(piece)
        if not each.hole
        and abs(each.centre) + each.diameter / 2 <= abs(wall.centre) + wall.diameter / 2 + SEATED
        and each.high > -depth
    )
    enters = -float(
        z[(np.hypot(x, y) <= wall.diameter / 2 + abs(wall.centre) + SEATED) & (z >= lowest - bore.size / 2)].min(
            initial=lowest
        )
    )
    doubts = site.doubts(lambda interface: interface.depth) if abs(depth - enters) < margin else ()
    if enters > depth + TOUCH or doubts:
        over = f": it is {shown(enters - depth)} mm too long" if enters > depth + TOUCH else ""
        text = f"The shaft enters {shown(enters)} mm, and the blind bore is {shown(depth)} deep{over}."
        data = {"engagement_mm": reported(enters), "depth_mm": depth, "points_mm": site.point(0, -depth)}
        found.findings.append(site.finding("depth", piece.name, False, text, doubts, **data))
