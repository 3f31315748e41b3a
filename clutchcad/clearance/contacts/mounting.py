"""A flange or the feet on the user's mounting face: are the holes and the spigot there, and aligned?"""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from clutchcad.clearance.contacts.cylinders import SEATED, SHARE, flat_on_face, nearly_on_face
from clutchcad.clearance.contacts.mounting_holes import ALIGNED, MatingHole, is_drilled, judge_holes, judge_reliefs
from clutchcad.clearance.contacts.placed_interfaces import Contacts, Joint, JointKind, PlacedInterface, Zone, shell
from clutchcad.clearance.measure import TOUCH
from clutchcad.clearance.scene import PlacedBody
from clutchcad.core import Finding, Verdict, reported, shown
from clutchcad.mating.compare import CENTRING_PLAY
from clutchcad.mating.sides import Cylindrical, side_of


def on_face(site: PlacedInterface, own: Sequence[PlacedBody], pieces: Sequence[PlacedBody], found: Contacts) -> None:
    if not pieces:
        return
    faces = [flat_on_face(site.mesh(piece), 1) for piece in site.near(own) if piece.member == site.member]
    face = sum(faces[1:], faces[0])
    turning = {each.piece for each in found.joints if each.site.item is site.item and each.grip is JointKind.AXLE}

    def rubs(piece: PlacedBody) -> bool:
        """A keyed hub that is not screwed to the standing face is a pulley, and no gearbox."""
        keyed = piece in turning and any(each.keyed and each.hole for each in site.cylindrical_faces(piece))
        return keyed and not site.member and not is_drilled(site, piece)

    covered = {piece: area for piece in pieces if (area := _on_the_face(site, piece, face)) and not rubs(piece)}
    if sum(covered.values()) < SHARE * face.area() and not any(is_drilled(site, piece) for piece in covered):
        found.findings += _near_misses(site, [piece for piece in pieces if piece not in turning], face)
        return
    theirs = [MatingHole(piece, wall) for piece in covered for wall in site.cylindrical_faces(piece)]
    side = side_of(site.model, site.name, False)
    centrings = [each for each in (side.centring, side.other_centring) if each]
    for piece in covered:
        found.joints.append(_joint(site, piece, centrings))
    name = max(covered, key=lambda piece: covered[piece]).name
    if not site.item.mounting:
        found.findings.append(site.finding("face", name, True, "It lies on the face; the holes were not looked for."))
        return
    found.findings += (*judge_holes(site, name, theirs), *judge_reliefs(site, name, list(covered)))
    if centrings:
        # A spigot may be a body of its own, or belong to one behind the plate.
        around = [
            MatingHole(piece, wall) for piece in pieces for wall in site.cylindrical_faces(piece) if not wall.reach
        ]
        found.findings += _centring(site, name, centrings, side.optional_centring, around, set(covered))


def _on_the_face(site: PlacedInterface, piece: PlacedBody, face: Any) -> float:
    area: float = (flat_on_face(site.mesh(piece), -1) ^ face).area()
    return area if area > 0.01 else 0


def _near_misses(site: PlacedInterface, pieces: Sequence[PlacedBody], face: Any) -> Iterator[Finding]:
    """A face that is meant to be the mounting, but is not quite there, must not pass as a mere neighbour."""
    for piece in pieces:
        if (
            site.item.mounting
            and (found := nearly_on_face(site.mesh(piece), face))
            and found[0] <= ALIGNED
            and found[1] >= -ALIGNED
        ):
            off = " to ".join(dict.fromkeys(map(shown, found)))
            text = f"Its face lies {off} mm from the interface, and not on it, so no hole or spigot was checked."
            yield Finding(Verdict.UNVERIFIED, "face", (site.label, piece.name), text, {"points_mm": site.point(0)})


def _span(site: PlacedInterface, centring: Cylindrical) -> tuple[float, float]:
    """Along the axis. A flat flange is centred over its own thickness."""
    length = centring.length or site.interface.depth or 0
    return (0, length) if centring.length and not centring.hole else (-length, 0)


def _joint(site: PlacedInterface, piece: PlacedBody, centrings: Sequence[Cylindrical]) -> Joint:
    surfaces, seats, shells = [Zone(0, math.inf, 0, 0)], [], []
    for centring in centrings:
        low, high = _span(site, centring)
        size = centring.diameter
        if centring.length and centring.hole:
            surfaces.append(Zone(0, size, low, high))
            seats.append(Zone(0, size, low))
        else:
            surfaces += [Zone(size, size, low, high), *([Zone(0, size, high, high)] if centring.length else [])]
        for wall in site.cylindrical_faces(piece):
            if (
                wall.hole != centring.hole
                and abs(wall.diameter - size) <= CENTRING_PLAY
                and wall.engages(low, high) > 0
            ):
                shells.append(shell(site.frame, wall, size))
                surfaces.append(Zone(min(size, wall.diameter), max(size, wall.diameter), low, high))
    return Joint(site, piece, JointKind.FACE, tuple(surfaces), tuple(seats), shells=tuple(shells))


def _centring(
    site: PlacedInterface,
    name: str,
    options: Sequence[Cylindrical],
    optional: bool,
    around: Sequence[MatingHole],
    seated: set[PlacedBody],
) -> Iterator[Finding]:
    def doubts() -> tuple[str, ...]:
        return site.doubts(lambda interface: interface.centring.diameter if interface.centring else interface.size)

    near = [
        (abs(each.wall.diameter - ours.diameter), ours, each)
        for ours in options
        for each in around
        if each.wall.hole != ours.hole and each.wall.engages(*_span(site, ours)) > SEATED
        if abs(each.wall.centre) < ours.diameter / 4
        if abs(each.wall.diameter - ours.diameter)
        <= (CENTRING_PLAY if optional or each.piece not in seated else ours.diameter / 4)
    ]
    if not near:
        ours = options[0]
        if optional:
            yield site.finding("centring", name, True, "Nothing centres the flange, by its rim or by its bore.")
            return
        lacking, own = ("spigot", "recess") if ours.hole else ("recess", "spigot")
        text = f"The {lacking} for the {own} Ø{shown(ours.diameter)} is missing."
        yield site.finding("centring", name, False, text, diameter_mm=ours.diameter, points_mm=site.point(0))
        return
    _, ours, (piece, wall) = min(near, key=lambda each: each[0])
    off, what = wall.off_centre(*_span(site, ours)), "spigot" if ours.hole else "recess"
    play = (ours.diameter - wall.diameter) * (1 if ours.hole else -1)
    faults = []
    if not -2 * TOUCH <= play <= CENTRING_PLAY:
        faults.append(f"{shown(abs(play))} mm too {'large' if wall.diameter > ours.diameter else 'small'}")
    if off > SEATED:
        faults.append(f"{shown(off)} mm off centre")
    text = f"The {what} Ø{shown(wall.diameter)} for Ø{shown(ours.diameter)} is {' and '.join(faults) or 'on centre'}."
    data = {"diameter_mm": reported(wall.diameter), "offset_mm": reported(off), "points_mm": site.point(wall.centre)}
    yield site.finding("centring", piece.name, not faults, text, doubts() if off <= SEATED else (), **data)
