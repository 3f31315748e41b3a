"""Screw holes and rivet reliefs in the user's mounting face, against those of an interface."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from clutchcad.clearance.contacts.cylinders import SEATED, CylindricalFace, first_hit
from clutchcad.clearance.contacts.placed_interfaces import Hole, PlacedInterface, holes_of
from clutchcad.clearance.scene import PlacedBody
from clutchcad.core import Finding, reported, shown
from clutchcad.model import Interface
from clutchcad.standards.screws import screws_for
from clutchcad.standards.threads import thread

ALIGNED = 0.1
"""How far a screw hole may be from its place, in mm."""
_COUNTERSINK = 3
"""How far below the face a hole's wall may begin, in mm."""


class MatingHole(NamedTuple):
    piece: PlacedBody
    wall: CylindricalFace


def is_drilled(site: PlacedInterface, piece: PlacedBody) -> bool:
    """Whether it has at least one of the holes."""
    found = _screw_holes(site, [MatingHole(piece, wall) for wall in site.cylindrical_faces(piece)])
    return any(_offset(hole, each.wall) < hole.diameter / 2 for hole in holes_of(site.interface) for each in found)


def judge_holes(site: PlacedInterface, name: str, theirs: Sequence[MatingHole]) -> Iterator[Finding]:
    at, holes, drilled = site.interface, holes_of(site.interface), _screw_holes(site, theirs)
    pitch = min((abs(a.centre - b.centre) for a, b in combinations(holes, 2)), default=at.size)
    reliefs = holes_of(at, at.relief) if at.relief else []
    free = [each for each in drilled if all(_offset(hole, each.wall) > ALIGNED for hole in reliefs)]
    matched: dict[int, MatingHole] = {}
    for off, n, m in sorted(
        (_offset(hole, each.wall), n, m) for n, hole in enumerate(holes) for m, each in enumerate(free)
    ):
        if (
            off < 0.6 * pitch
            and n not in matched
            and free[m] not in matched.values()
            and abs(free[m].wall.centre) > SEATED
        ):
            matched[n] = free[m]

    def pattern(interface: Interface) -> object:
        return holes_of(interface), interface.thread

    doubts = site.doubts(pattern, placed=True)
    excusable = doubts if _could_be_the_real_pattern(site, free) else ()
    right = True
    for n, hole in enumerate(holes):
        where = site.point(hole.centre)
        label = f"Hole {n + 1} of {len(holes)}, at ({', '.join(map(shown, where[0]))}),"
        if n not in matched:
            right = False
            yield site.finding(
                "hole", name, False, f"{label} is missing.", excusable, hole=n + 1, offset_mm=None, points_mm=where
            )
            continue
        piece, wall = matched[n]
        off = _offset(hole, wall)
        faults = [*([f"is {shown(off)} mm off"] if off > ALIGNED else []), *_unfit(site, hole, wall)]
        if faults:
            right = False
            data = {"hole": n + 1, "offset_mm": reported(off), "points_mm": where + site.point(wall.centre)}
            unsure = excusable if off > ALIGNED else site.doubts(lambda each: (holes_of(each)[0].diameter, each.thread))
            yield site.finding("hole", piece.name, False, f"{label} {' and '.join(faults)}.", unsure, **data)
    if right and holes:
        text = f"All {len(holes)} holes are there, and aligned{' with those of the model' if doubts else ''}."
        yield site.finding("holes", name, True, text, doubts, points_mm=site.point(holes[0].centre))


def judge_reliefs(site: PlacedInterface, name: str, pieces: Sequence[PlacedBody]) -> Iterator[Finding]:
    """The room that the maker asks for around rivet heads. A groove does as well as holes."""
    at = site.interface
    if at.relief is None:
        return

    def free(hole: Hole, turn: float = 0) -> bool:
        rim = (hole.centre * 1j ** (turn / 90) + (hole.diameter / 2 - ALIGNED) * 1j ** (n / 2) for n in range(8))
        return all(
            first_hit(site.mesh(piece), each) >= (at.relief_depth or 0) - SEATED for each in rim for piece in pieces
        )

    holes = holes_of(at, at.relief)
    if blocked := [hole for hole in holes if not free(hole)]:
        elsewhere = any(all(free(hole, turn) for hole in holes) for turn in range(1, 360 // len(holes)))
        doubts = site.doubts(lambda each: each.relief) if elsewhere else ()
        size = f"Ø{shown(at.relief.diameter)} x {shown(at.relief_depth or 0)} deep"
        text = f"{len(blocked)} of the {len(holes)} reliefs for the rivets, {size}, are missing or too small."
        yield site.finding("relief", name, False, text, doubts, points_mm=site.point(blocked[0].centre))


def _screw_holes(site: PlacedInterface, theirs: Sequence[MatingHole]) -> list[MatingHole]:
    """Of a counterbored hole, the narrowest step. A stud counts as a hole with its screw."""
    size = max((hole.diameter for hole in holes_of(site.interface)), default=0)
    fitting = [
        each
        for each in theirs
        if each.wall.diameter <= 2.2 * size
        if (
            each.wall.high > SEATED and each.wall.low < _COUNTERSINK
            if each.wall.hole
            else each.wall.low < -SEATED <= each.wall.high
        )
    ]
    kept: list[MatingHole] = []
    for each in sorted(fitting, key=lambda each: each.wall.diameter):
        if all(abs(each.wall.centre - other.wall.centre) > SEATED for other in kept):
            kept.append(each)
    return kept


def _offset(hole: Hole, wall: CylindricalFace) -> float:
    """Between two centres or, for slots, between the lines on which a screw can stand."""
    ours, theirs = ((each.centre - each.reach, each.centre + each.reach) for each in (hole, wall))

    def beside(point: complex, line: tuple[complex, complex]) -> complex:
        """Its real part runs from 0 to 1 along the line."""
        return (point - line[0]) / (line[1] - line[0]) if line[0] != line[1] else 0

    pairs = ((ours, theirs), (theirs, ours))
    if all(beside(ends[0], line).imag * beside(ends[1], line).imag < 0 for ends, line in pairs):
        return 0
    return min(
        abs(point - line[0] - min(max(beside(point, line).real, 0), 1) * (line[1] - line[0]))
        for ends, line in pairs
        for point in ends
    )


def _unfit(site: PlacedInterface, hole: Hole, wall: CylindricalFace) -> Iterator[str]:
    """Why no screw would go there."""
    at = site.interface
    screws = [thread(at.thread)] if at.thread else screws_for(hole.diameter)
    if not screws or not wall.hole:
        return
    screw, size = screws[0], f"Ø{shown(wall.diameter)}"
    least = screw.diameter if at.tapped else screw.diameter - 1.25 * screw.pitch
    if wall.diameter < least - SEATED:
        yield f"is {size}, too small {'to pass' if at.tapped else 'for'} {screw.name}"
    # A plate behind a shim may close the hole too; a screw that is drawn in it does not.
    closing = (
        each
        for each in site.before(wall.centre, wall.high + wall.diameter / 2)
        if not any(
            not other.hole and abs(other.centre - wall.centre) < wall.diameter / 2
            for other in site.cylindrical_faces(each)
        )
    )
    floor = min((first_hit(site.mesh(each), wall.centre) for each in closing), default=math.inf)
    if floor > wall.high + wall.diameter / 2:
        return
    if at.tapped or floor < 0.75 * screw.diameter:
        yield f"is blind, {shown(floor)} deep" + (", so no screw can reach the thread" if at.tapped else "")
    elif wall.diameter > screws[-1].diameter + ALIGNED and not wall.reach:
        yield f"is blind and {size}, too wide for a thread {screws[-1].name}"


def _could_be_the_real_pattern(site: PlacedInterface, theirs: Sequence[MatingHole]) -> bool:
    """Whether the user's holes may be right where our assumed ones are wrong: even, and on the printed circle."""
    if len(theirs) < 2:
        return False
    bolts = site.interface.bolts
    if bolts is None or site.doubts(lambda interface: interface.bolts and interface.bolts.circle):
        return True
    angles = sorted(
        cmath.phase(each.wall.centre) for each in theirs if abs(abs(each.wall.centre) - bolts.circle / 2) <= ALIGNED
    )
    steps = np.diff([*angles, *(angle + math.tau for angle in angles[:1])])
    return len(angles) > 1 and bool(np.ptp(steps) * bolts.circle / 2 <= 2 * ALIGNED)
