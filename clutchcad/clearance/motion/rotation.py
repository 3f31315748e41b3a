"""What turns, about which axis, and with what."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from clutchcad.clearance.body import Body
from clutchcad.clearance.contacts.placed_interfaces import Joint, JointKind, shell
from clutchcad.clearance.motion.rotation_groups import RotationGroup
from clutchcad.clearance.scene import PlacedBody, Scene, member_axis
from clutchcad.clearance.swept_volume import is_round, swept_body
from clutchcad.core import Finding, Verdict, shown
from clutchcad.parts.frames import within
from clutchcad.parts.shapes import Shape

Member = tuple[str, str]
"""An item's name, and one of its rotating members."""

SAY_WHICH = "Say whether it is stationary or rotating, with --stationary or --rotating."
_NAMED = 12
_LARGE = 1.5
"""A body that reaches further from the axis than this many times the part's size is more likely a frame."""


class Motion:
    def __init__(self, scene: Scene, joints: Sequence[Joint]) -> None:
        self._setup, self._own = scene.setup, [piece for piece in scene.pieces if not piece.component]
        self._joints: dict[tuple[str, object], list[Joint]] = defaultdict(list)
        self._leaders: dict[Member, Member] = {}
        self._spindles: dict[Member, RotationGroup] = {}
        self._carried: dict[PlacedBody, Member] = {}
        self._holding: dict[PlacedBody, list[Member]] = defaultdict(list)
        """Bodies that hold a member and yet stand, such as a motor that is drawn as one solid with its shaft."""
        self._swept: dict[PlacedBody, Body] = {}
        self._mounted = {each.piece for each in joints if each.site.member is None and each.grip is JointKind.FACE}
        self._screwed = {each.piece for each in joints if each.site.member is None and each.grip is JointKind.SCREW}
        for joint in joints:
            self._join(joint)
        for member, spindle in self._spindles.items():
            carriers = [piece for piece, each in self._carried.items() if self._leader(each) == self._leader(member)]
            for piece in spindle.riders(carriers, self._known):
                self._carry(piece, member)

    def _said(self, piece: PlacedBody) -> bool | None:
        """Whether the user says that it turns."""
        if any(map(piece.matches, self._setup.stationary)):
            return False
        return any(map(piece.matches, self._setup.rotating)) or None

    def _known(self, piece: PlacedBody) -> bool | None:
        """For a body beside a member. One that turns with another member, as an idler does, is not carried along."""
        if piece in self._carried:
            return False
        said = self._said(piece)
        return False if said is None and (piece in self._mounted or piece in self._screwed) else said

    def _join(self, joint: Joint) -> None:
        piece, site = joint.piece, joint.site
        self._joints[site.item.name, _owner(piece)].append(joint)
        if site.member is None:
            return
        member = (site.item.name, site.member)
        if member not in self._spindles:
            self._spindles[member] = RotationGroup(
                within(site.item.pose(), member_axis(site.model, site.member)), self._own
            )
        if not piece.member and (piece.component or piece in self._mounted):
            self._holding[piece].append(member)
        elif piece.member or self._said(piece) is not False:
            self._carry(piece, member)

    def _carry(self, piece: PlacedBody, member: Member) -> None:
        self._leaders[self._leader(self.member_of(piece) or member)] = self._leader(member)
        if not piece.component:
            self._carried.setdefault(piece, member)

    def _leader(self, member: Member) -> Member:
        """The same for all members that are coupled."""
        while self._leaders.get(member, member) != member:
            member = self._leaders[member]
        return member

    def joints(self, ours: PlacedBody, theirs: PlacedBody) -> list[Joint]:
        """Those of a component's part with a piece or, if that is a component too, with its part."""
        return self._joints.get((ours.item.name, _owner(theirs)), [])

    def member_of(self, piece: PlacedBody) -> Member | None:
        return (piece.item.name, piece.member) if piece.member else self._carried.get(piece)

    def spindle_of(self, piece: PlacedBody) -> RotationGroup | None:
        """Of a user's body that turns."""
        return self._spindles[self._carried[piece]] if piece in self._carried else None

    def unsure(self, piece: PlacedBody) -> bool:
        """Whether it is taken to turn only because nothing was seen to hold it."""
        return self._said(piece) is None and any(piece in each.unsure for each in self._spindles.values())

    def notes(self) -> Iterator[str]:
        """What was read from the geometry, for the user to confirm."""
        bearings = [piece for each in self._spindles.values() for piece in each.bearings(list(self._carried))]
        for what, pieces in (("turn", list(self._carried)), ("stand, as bearings do", list(dict.fromkeys(bearings)))):
            if pieces:
                more = f" and {len(pieces) - _NAMED} more" if len(pieces) > _NAMED else ""
                yield f"Taken to {what}: {', '.join(piece.name for piece in pieces[:_NAMED])}{more}."

    def oddities(self, scene: Scene) -> Iterator[Finding]:
        """What is too large to be taken to turn without a word, and what stands but is screwed to something turning."""
        for piece, (name, _) in self._carried.items():
            spindle = self.spindle_of(piece)
            assert spindle
            part = max(np.ptp(each.body.box, axis=0).max() for each in scene.pieces if each.item.name == name)
            if (
                spindle.radius(piece) > _LARGE * part
                and not self._said(piece)
                and not is_round(piece.body, spindle.axis)
            ):
                text = f"It would turn with the part, and sweep Ø{shown(2 * spindle.radius(piece), 0)}. {SAY_WHICH}"
                yield Finding(Verdict.UNVERIFIED, "motion", (name, piece.name), text)
        for joint in (joint for each in self._joints.values() for joint in each):
            if joint.grip is JointKind.FACE and joint.site.member and not self.member_of(joint.piece):
                text = "It stands, but lies on a face that turns."
                yield Finding(
                    Verdict.FAIL,
                    "motion",
                    (joint.site.label, joint.piece.name),
                    text,
                    {"points_mm": joint.site.point(0)},
                )

    def together(self, one: PlacedBody, other: PlacedBody) -> bool:
        """Whether turning changes nothing between the two."""
        for first, second in ((one, other), (other, one)):
            if member := self.member_of(first):
                theirs = [self.member_of(second), *self._holding.get(second, ())]
                if any(each and self._leader(each) == self._leader(member) for each in theirs):
                    return True
        return False

    def bearing(self, one: PlacedBody, other: PlacedBody) -> list[Shape] | None:
        """Whether one of the user's bodies runs in or against a bearing of theirs; and where their meshes may cross."""
        for first, second in ((one, other), (other, one)):
            if (spindle := self.spindle_of(first)) and not second.component:
                if journals := spindle.journals(first, second):
                    return [shell(spindle.axis, wall, wall.diameter, first.body.accuracy) for wall in journals]
                beside = (each for each in self._carried if self.together(each, first))
                if any(spindle.journals(each, second) for each in beside) and is_round(second.body, spindle.axis):
                    return []
        return None

    def swept(self, piece: PlacedBody) -> Body:
        if (spindle := self.spindle_of(piece)) is None:
            return piece.swept if piece.member else piece.body
        if piece not in self._swept:
            self._swept[piece] = swept_body(piece.body, spindle.axis)
        return self._swept[piece]


def _owner(piece: PlacedBody) -> PlacedBody | str:
    return piece.item.name if piece.component else piece
