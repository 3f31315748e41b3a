"""Finds all intended contact between the interfaces of a scene's parts and its other pieces."""

from collections.abc import Iterator

from clutchcad.clearance.contacts import axles, mounting
from clutchcad.clearance.contacts.placed_interfaces import Contacts, JointKind, PlacedInterface
from clutchcad.clearance.scene import PlacedBody, Scene
from clutchcad.clearance.setup import Item
from clutchcad.core import Finding, Verdict, shown
from clutchcad.model import InterfaceKind, Model, frame_of
from clutchcad.parts.frames import inverse, rotated, within

_FACES = (InterfaceKind.FLANGE, InterfaceKind.FEET)


def find_joints(scene: Scene) -> Contacts:
    found = Contacts()
    parts = [(item, item.source) for item in scene.setup.items if isinstance(item.source, Model)]
    for item, model in parts:
        found.notes += _line_up_keys(scene, item, model)
    for item, model in parts:
        sites = _sites(scene, item, model)
        axles.in_bores(
            [each for each in sites if each[0].interface.kind is InterfaceKind.BORE], scene.setup.margin, found
        )
        for site, near in sites:
            if site.interface.kind in (InterfaceKind.SHAFT, InterfaceKind.BOSS):
                axles.on_shaft(site, near, found)
        for site, near in sites:
            if site.interface.kind in _FACES:
                mounting.on_face(site, scene.of(item), near, found)
            if site.interface.kind in (*_FACES, InterfaceKind.THREAD, InterfaceKind.SLOT):
                axles.screws(site, [piece for piece in near if not piece.component], found)
        used = [joint.site.name for joint in found.joints if joint.site.item is item]
        if not used or (item.anchor and item.anchor not in used):
            where = f"{item.name}:{item.anchor}" if used else f"any interface of {item.name}"
            found.notes.append(f"Nothing sits on {where}, so no hole, spigot or shaft was checked there.")
    for seat in scene.setup.seats:
        sitting = (
            each for each in found.joints if each.grip is not JointKind.SCREW and each.piece.item.name == seat.item
        )
        if not any((joint.site.item.name, joint.site.name) == (seat.part, seat.interface) for joint in sitting):
            text = "They are mated, but no face, shaft or bore of the right size meets the interface."
            found.findings.append(Finding(Verdict.FAIL, "mate", (f"{seat.part}:{seat.interface}", seat.item), text))
    return found


def _sites(scene: Scene, item: Item, model: Model) -> list[tuple[PlacedInterface, list[PlacedBody]]]:
    """Each with the other items' pieces that come near it."""
    others = [piece for piece in scene.pieces if piece.item is not item]
    spins = {piece.member: piece.spin for piece in scene.of(item)}
    sites = (PlacedInterface(item, model, name, spins, others) for name in model.interfaces)
    return [(site, site.near()) for site in sites]


def _line_up_keys(scene: Scene, item: Item, model: Model) -> Iterator[str]:
    """A shaft is free to turn, so each member is turned to where the user has drawn its key."""
    done = set[str | None]()
    for site, near in _sites(scene, item, model):
        if site.interface.keyway and site.member not in done and (angle := axles.key_angle(site, near)) is not None:
            done.add(site.member)
            if abs(angle) > 1e-3:
                own = frame_of(site.interface)
                for piece in scene.of(item):
                    if piece.member == site.member:
                        piece.turn_to(within(rotated(own, angle), inverse(own)))
                yield f"{site.label} was turned by {shown(angle, 2)} deg, to line up its keyway."
