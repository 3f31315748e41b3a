"""Finds shafts in bores, hubs on shafts, keys, screws and pins, and checks that they sit correctly."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from clutchcad.clearance.body import MESHING
from clutchcad.clearance.contacts.cylinders import SEATED, CylindricalFace
from clutchcad.clearance.contacts.placed_interfaces import (
    Contacts,
    Joint,
    JointKind,
    PlacedInterface,
    Zone,
    shell,
)
from clutchcad.clearance.measure import TOUCH
from clutchcad.clearance.scene import PlacedBody
from clutchcad.core import reported, shown
from clutchcad.mating.sides import is_blind
from clutchcad.model import InterfaceKind
from clutchcad.model.features import Hole, holes_of
from clutchcad.parts.shapes import FORWARD, Cylinder, Placed
from clutchcad.standards.threads import thread

PLAY = 0.1
"""How much thinner than its bore a shaft may be drawn, in mm."""
_HEAD = 1.7
"""The largest radius of a screw head, nut or washer, in diameters of its hole."""


def in_bores(ifaces: Sequence[tuple[PlacedInterface, list[PlacedBody]]], margin: float, found: Contacts) -> None:
    """Find and judge the shafts in all bores of one part. A shaft that sits in one may run free through another."""
    entered = [(iface, body, cyl) for iface, bodies in ifaces for body in bodies if (cyl := _shaft_in(iface, body))]
    carried = {body for iface, body, cyl in entered if cyl.diameter >= iface.interface.size - PLAY}
    for iface, body, cyl in entered:
        bore = iface.interface
        if cyl.diameter < bore.size - PLAY and any(
            at is iface and each.diameter > cyl.diameter for at, _, each in entered
        ):
            continue  # A screw or a rod within the shaft.
        if cyl.diameter < bore.size - PLAY and body in carried:
            found.notes.append(f"{body.name}, Ø{shown(cyl.diameter)}, runs free in {iface.label}, Ø{shown(bore.size)}.")
            continue
        way = bore.keyway
        widest = max(bore.size, math.hypot(bore.size + 2 * way.depth, way.width) if way else 0)
        found.joints.append(
            Joint(iface, body, JointKind.AXLE, seats=(Zone(0, widest),), shells=(shell(iface.frame, cyl, bore.size),))
        )
        _judge(iface, body, cyl, _span(iface), found)
        if is_blind(iface.model, bore):
            _judge_depth(iface, body, cyl, margin, found)
    for body in dict.fromkeys(body for _, body, _ in entered):
        bores = [
            iface.label for iface, each, cyl in entered if each is body and cyl.diameter >= iface.interface.size - PLAY
        ]
        if len(bores) > 1:
            found.notes.append(
                f"{body.name} sits in {' and in '.join(bores)}, so the two could never rotate independently."
            )
    for iface, bodies in ifaces:
        found.joints += (
            Joint(iface, body, JointKind.AXLE, seats=(Zone(0, 2 * iface.interface.size),))
            for body in bodies
            if _is_key(iface, body)
        )


def on_shaft(iface: PlacedInterface, bodies: Sequence[PlacedBody], found: Contacts) -> None:
    """Find and judge the hubs on a shaft or boss."""
    span, hubs = _span(iface), {body: _hubs_on(iface, body) for body in bodies}
    sitting = [cyl for each in hubs.values() for cyl in each if cyl.diameter <= iface.interface.size + PLAY]
    for body, around in hubs.items():
        # A wide bore over a narrow one sits on that bush, and not on the shaft.
        if around and (
            any(each in sitting for each in around)
            or not any(around[0].engages(each.low, each.high) > 0 for each in sitting)
        ):
            shells = tuple(shell(iface.frame, cyl, iface.interface.size) for cyl in around)
            found.joints.append(
                Joint(iface, body, JointKind.AXLE, (Zone(iface.interface.size, iface.interface.size),), shells=shells)
            )
            _judge(iface, body, min(around, key=lambda cyl: cyl.diameter), span, found)


def screws(iface: PlacedInterface, bodies: Sequence[PlacedBody], found: Contacts) -> None:
    """Find the fasteners in bolt holes, threads and slots: screws with their nuts and washers, studs and pins."""
    at = iface.interface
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
            (body, cyl)
            for body in bodies
            for cyl in iface.cylindrical_faces(body)
            if abs(cyl.centre - hole.centre) < abs(hole.reach) + size / 2
        ]
        shanks = [
            (body, cyl)
            for body, cyl in along
            if not cyl.hole and cyl.engages(-depth, 0) > SEATED and 0.6 * size < cyl.diameter < size + SEATED
        ]
        start = (hole.centre.real, hole.centre.imag, -depth)
        threads = (
            (Placed(Cylinder(tapped + 4 * MESHING, start, FORWARD, depth + SEATED), iface.frame),) if tapped else ()
        )
        for body in dict.fromkeys(body for body, _ in shanks):
            found.joints.append(Joint(iface, body, JointKind.SCREW, seats=(zone,), threads=threads))
        nuts = (
            body
            for body, cyl in along
            if cyl.hole and any(abs(cyl.centre - each.centre) < size / 4 for _, each in shanks)
        )
        found.joints += (
            Joint(iface, body, JointKind.SCREW, seats=(zone,))
            for body in dict.fromkeys(nuts)
            if zone.has(iface.mesh(body).vertices)
        )


def key_angle(iface: PlacedInterface, bodies: Sequence[PlacedBody]) -> float | None:
    """Return the angle from the interface's keyway to the mating key or keyway, in degrees about its axis."""
    sits = _shaft_in if iface.interface.kind is InterfaceKind.BORE else _hubs_on
    keys = (_key_of(iface, body) for body in bodies if sits(iface, body))
    return next((key[0] for key in keys if key), None)


def _key_of(iface: PlacedInterface, body: PlacedBody) -> tuple[float, float] | None:
    """Return the angle and width of a body's key or keyway, found by its flat flanks parallel to the axis."""
    at, (low, high), mesh = iface.interface, _span(iface), iface.mesh(body)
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


def _span(iface: PlacedInterface) -> tuple[float, float]:
    """Return where an interface begins and ends along its axis. Only the end of a boss is known."""
    at = iface.interface
    return (0, at.length) if at.length else (-(at.depth or at.size), 0)


def _hubs_on(iface: PlacedInterface, body: PlacedBody) -> list[CylindricalFace]:
    """Return a body's bores on a shaft. A wider hole without a keyway is no hub: the shaft and key must clear it."""
    size, span = iface.interface.size, _span(iface)
    return [
        cyl
        for cyl in iface.cylindrical_faces(body)
        if cyl.hole and not cyl.reach and cyl.engages(*span) > SEATED and cyl.off_centre(*span) < size / 2
        if 0.7 * size < cyl.diameter <= (2.1 * size if cyl.keyed else size + PLAY)
    ]


def _shaft_in(iface: PlacedInterface, body: PlacedBody) -> CylindricalFace | None:
    bore, span = iface.interface, _span(iface)
    inside = [
        cyl
        for cyl in iface.cylindrical_faces(body)
        if not cyl.hole and not cyl.reach and cyl.engages(*span) > SEATED
        if cyl.diameter < 1.4 * bore.size
        if cyl.off_centre(*span) < (bore.size / 2 if cyl.diameter > 0.45 * bore.size else SEATED)
    ]
    return max(inside, key=lambda cyl: cyl.diameter, default=None)


def _is_key(iface: PlacedInterface, body: PlacedBody) -> bool:
    bore, (x, y, z) = iface.interface, iface.mesh(body).vertices.T
    if bore.keyway is None or z.min() >= 0 or z.max() <= -(bore.depth or 0):
        return False
    within = np.abs(x).max() <= bore.keyway.width / 2 + SEATED and y.min() >= 0
    return bool(within and bore.size / 2 < y.max() <= bore.size / 2 + bore.keyway.depth + SEATED)


def _judge(
    iface: PlacedInterface, body: PlacedBody, cyl: CylindricalFace, span: tuple[float, float], found: Contacts
) -> None:
    size, off = iface.interface.size, cyl.off_centre(*span)
    shaft, bore = (size, cyl.diameter) if cyl.hole else (cyl.diameter, size)
    faults = []
    if shaft > bore + 2 * TOUCH or shaft < bore - PLAY:
        faults.append(f"{shown(abs(shaft - bore))} mm too {'thick' if shaft > bore else 'thin'}")
    if off > SEATED:
        tilt = math.degrees(math.atan(abs(cyl.slope)))
        faults.append(f"{shown(off)} mm off centre" + (f", and leans by {shown(tilt, 2)} deg" if tilt >= 0.005 else ""))
    if cyl.engages(*span) < min(size / 4, cyl.high - cyl.low, span[1] - span[0]) - SEATED:
        faults.append(f"engaged by only {shown(cyl.engages(*span))} mm")
    way, key = iface.interface.keyway, _key_of(iface, body)
    if way and key and abs(key[1] - way.width) > PLAY and not faults:
        faults.append(f"keyed {shown(key[1])} wide on one side and {shown(way.width)} on the other")
    both = f"The shaft Ø{shown(shaft)} in the bore Ø{shown(bore)}"
    state = " and ".join(faults) or f"on centre, and engages {shown(cyl.engages(*span))} mm"
    assumed = (
        iface.assumptions(lambda each: (each.size, key and each.keyway and each.keyway.width)) if off <= SEATED else ()
    )
    middle = iface.point(0, (max(span[0], cyl.low) + min(span[1], cyl.high)) / 2)
    data = {"shaft_mm": reported(shaft), "bore_mm": reported(bore), "offset_mm": reported(off), "points_mm": middle}
    found.findings.append(iface.finding("shaft", body.name, not faults, f"{both} is {state}.", assumed, **data))


def _judge_depth(
    iface: PlacedInterface, body: PlacedBody, cyl: CylindricalFace, margin: float, found: Contacts
) -> None:
    bore, (x, y, z) = iface.interface, iface.mesh(body).vertices.T
    depth = bore.depth or 0
    # A chamfer or a thinner end may extend beyond the cylinder, and so may further steps of the shaft.
    lowest = min(
        each.low
        for each in iface.cylindrical_faces(body)
        if not each.hole
        and abs(each.centre) + each.diameter / 2 <= abs(cyl.centre) + cyl.diameter / 2 + SEATED
        and each.high > -depth
    )
    on_end = (np.hypot(x, y) <= cyl.diameter / 2 + abs(cyl.centre) + SEATED) & (z >= lowest - bore.size / 2)
    enters = -float(z[on_end].min(initial=lowest))
    assumed = iface.assumptions(lambda interface: interface.depth) if abs(depth - enters) < margin else ()
    if enters > depth + TOUCH or assumed:
        over = f": it is {shown(enters - depth)} mm too long" if enters > depth + TOUCH else ""
        text = f"The shaft enters {shown(enters)} mm, and the blind bore is {shown(depth)} deep{over}."
        data = {"engagement_mm": reported(enters), "depth_mm": depth, "points_mm": iface.point(0, -depth)}
        found.findings.append(iface.finding("depth", body.name, False, text, assumed, **data))
