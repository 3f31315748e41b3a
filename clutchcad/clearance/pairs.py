"""The verdict on one pair of pieces."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from clutchcad.clearance.assumed_faces import AssumedFaces
from clutchcad.clearance.body import MESHING, Body, BrepBody
from clutchcad.clearance.contacts.placed_interfaces import Joint
from clutchcad.clearance.measure import TOUCH, Gap, Overlap, corners, gaps, holds, overlap, sharpened
from clutchcad.clearance.motion.rotation import SAY_WHICH, Motion
from clutchcad.clearance.scene import PlacedBody
from clutchcad.clearance.triangles import box_gaps, box_of, to_local, vector
from clutchcad.clearance.wording import Wording
from clutchcad.core import Finding, KernelError, Verdict
from clutchcad.kernel import occt
from clutchcad.parts.inspection import contains
from clutchcad.parts.shapes import Shape

_FACING = 0.3
"""A face looks at a point if the cosine between its normal and the way there is more than this."""
_GLANCING = 0.1
"""Below this it looks past it, or away: that much is the slant of a facet."""
_MESHES = 4 * MESHING
"""By this much, the meshes of two B-reps can put two gaps in the wrong order."""
_STEP = 0.25
"""In mm. A line of sight is probed at this pitch."""
_ROUNDING = 1e-4
"""A gap that is short of the clearance by less, in mm, meets it."""


@dataclass
class Outcome:
    finding: Finding | None = None
    gap: Gap | None = None
    """The narrowest that is no intended contact, if it is within the limit."""
    shared: Overlap | None = None


@dataclass
class Pair:
    pieces: tuple[PlacedBody, PlacedBody]
    motion: Motion
    clearance: float
    margin: float
    guessed: dict[tuple[PlacedBody, bool], AssumedFaces] = field(default_factory=dict)
    """Shared by the pairs of one check."""
    ruled: bool = False
    """Whether a rule gives the clearance, which then holds within one file too."""
    standing: PlacedBody | None = None
    """One of the two that is to be judged as if it stood."""
    _mating: dict[tuple[int, int], bool] = field(default_factory=dict)
    _sharpened: dict[tuple[int, int], Gap] = field(default_factory=dict)

    @cached_property
    def together(self) -> bool:
        return not self.standing and self.motion.together(*self.pieces)

    @cached_property
    def bodies(self) -> tuple[Body, Body]:
        one, other = (
            piece.body if self.together or piece is self.standing else self.motion.swept(piece) for piece in self.pieces
        )
        return one, other

    @cached_property
    def turning(self) -> bool:
        return not self.together and any(map(self.motion.member_of, self.pieces))

    @cached_property
    def joints(self) -> list[tuple[int, Joint]]:
        """With the side whose interface each is."""
        both = ((side, self.pieces[side], self.pieces[1 - side]) for side in (0, 1))
        return [
            (side, joint) for side, ours, theirs in both if ours.component for joint in self.motion.joints(ours, theirs)
        ]

    @property
    def reach(self) -> float:
        """Nothing that is further apart can give a finding."""
        margin = self.margin if any(piece.component for piece in self.pieces) else 0
        return self.clearance + max(margin, sum(body.accuracy for body in self.bodies), TOUCH)

    def judge(self, limit: float) -> Outcome:
        """Gaps are looked for up to the `limit`, or as far as they matter."""
        try:
            return self._judged_both_ways(limit)
        except KernelError as error:
            return Outcome(self._words.unmeasured(str(error)))

    def _judged_both_ways(self, limit: float) -> Outcome:
        """A body that may be stationary or rotating is judged as both."""
        outcome = self._judged(limit)
        unsure = next((piece for piece in self.pieces if self.motion.unsure(piece)), None)
        if unsure and outcome.finding and self.turning:
            outcome.finding = replace(
                outcome.finding, text=f"{outcome.finding.text} {unsure.name} is only taken to turn. {SAY_WHICH}"
            )
        elif unsure and not outcome.finding and self.together and any(piece.component for piece in self.pieces):
            as_standing = Pair(self.pieces, self.motion, self.clearance, 0, standing=unsure)
            if found := as_standing._judged(0).finding:
                text = f"If {unsure.name} stands: {found.text} {SAY_WHICH}"
                outcome.finding = replace(found, verdict=Verdict.UNVERIFIED, kind="motion", text=text)
        return outcome

    def _judged(self, limit: float) -> Outcome:
        one, other = self.bodies
        bearing = self.motion.bearing(*self.pieces) if self.turning else None
        if bearing is not None or (self.pieces[0].item is self.pieces[1].item and not self.ruled):
            return self._strike(bearing or [])
        if self._closed and (shared := overlap(one, other, self._allowed(), self._film)):
            return self._overlapping(shared)
        if self.together:
            return Outcome(self._words.unjudged(None) if self._may_hide_an_overlap else None)
        if inside := self._inside():
            return inside
        near: list[Gap] = []
        for gap in filter(self._counts, gaps(one, other, max(limit, self.reach), self._wanted)):
            if near and gap.distance > max(self.reach, near[0].distance) + _MESHES:
                break
            near.append(gap)
        finding = self._near([gap for gap in near if gap.distance - gap.error <= self.reach])
        if (finding is None or finding.verdict is not Verdict.FAIL) and self._may_hide_an_overlap:
            finding = self._words.unjudged(self._least(near))
        return Outcome(finding, self._least(near, limit))

    @property
    def _film(self) -> float:
        """The mesh of a swept body is a little too large in places."""
        return TOUCH + sum(
            body.accuracy for piece, body in zip(self.pieces, self.bodies, strict=True) if body is not piece.body
        )

    @cached_property
    def _words(self) -> Wording:
        return Wording(self.pieces, self.bodies, self.turning, self.clearance, self.margin)

    @property
    def _closed(self) -> bool:
        return all(body.closed for body in self.bodies)

    def _strike(self, shells: Sequence[Shape]) -> Outcome:
        """Between the user's own bodies in one file, or at a bearing, any gap is theirs to choose."""
        allowed = [BrepBody(occt.solid(each)) for each in shells]
        if not (self._closed and (shared := overlap(*self.bodies, allowed, self._film))):
            return Outcome()
        one, other = self.pieces
        spindle = self.motion.spindle_of(one) or self.motion.spindle_of(other)
        if spindle and one.item is other.item and (at_rest := overlap(one.body, other.body, allowed)):
            low, high = box_of(at_rest.bodies[0].mesh.seen_from(spindle.axis).vertices)[:, :2]
            if abs(low + high).max() < 0.1:  # Makers draw a motor's shaft into its solid body.
                return Outcome()
        return self._overlapping(shared)

    def _inside(self) -> Outcome | None:
        """For a surface, which no boolean takes."""
        for side in (0, 1):
            inner, outer = self.bodies[side], self.bodies[1 - side]
            if outer.closed and not (inner.closed or self.joints) and box_gaps(inner.box, outer.box) == 0:
                for point in corners(inner, 30):
                    if holds(outer, point):
                        return Outcome(self._words.inside(side, point), Gap(0, (point, point), (0, 0), 0))
        return None

    def _sharp(self, gap: Gap) -> Gap:
        if gap.faces not in self._sharpened:
            self._sharpened[gap.faces] = sharpened(*self.bodies, gap)
        return self._sharpened[gap.faces]

    def _least(self, near: Sequence[Gap], below: float = math.inf) -> Gap | None:
        """The narrowest, exactly, if it can be `below` a figure. Faces that look at each other are the likeliest."""
        least = None
        for gap in sorted(near, key=lambda gap: (round(gap.distance, 4), -sum(gap.facing))):
            if max(gap.distance - gap.error, 0) < below - _ROUNDING and (exact := self._sharp(gap)).distance < below:
                least, below = exact, exact.distance
        return least

    def _allowed(self) -> list[BrepBody]:
        meshed = not all(isinstance(body, BrepBody) for body in self.bodies)
        shapes = (shape for _, joint in self.joints for shape in (*joint.threads, *(joint.shells if meshed else ())))
        return [BrepBody(occt.solid(shape)) for shape in dict.fromkeys(shapes)]

    def _guesses(self, side: int) -> AssumedFaces | None:
        piece = self.pieces[side]
        key = (piece, bool(piece.member) and not self.together)
        return self.guessed.setdefault(key, AssumedFaces(*key)) if piece.component and self.margin else None

    def _overlapping(self, shared: Overlap) -> Outcome:
        names: tuple[str, ...] = ()
        for side in (0, 1):
            if guesses := self._guesses(side):
                found, depth = guesses.of_overlap(shared)
                names += self._named(side, guesses.direct(found)) if depth <= self.margin else ()
        return Outcome(self._words.overlap(shared, names), shared=shared)

    def _wanted(self, *faces: int) -> bool:
        return not any(self._mates(side, faces[side]) for side in (0, 1))

    def _mates(self, side: int, face: int) -> bool:
        if (side, face) not in self._mating:
            joints = (
                joint for at, joint in self.joints if at == side and joint.site.member == self.pieces[side].member
            )
            self._mating[side, face] = any(joint.mates(self.bodies[side].face_mesh(face)) for joint in joints)
        return self._mating[side, face]

    def _counts(self, gap: Gap) -> bool:
        """Around a joint, only the gaps between faces that look at each other through the open air do."""
        touching = gap.distance <= TOUCH + gap.error
        for side, joint in self.joints:
            if joint.excuses(gap.points[side], gap.points[1 - side], touching, self.pieces[side].member):
                return False
            ours, theirs = (self.bodies[each].face_mesh(gap.faces[each]) for each in (side, 1 - side))
            if self.pieces[side].member == joint.site.member and joint.parts(ours, theirs, gap.points[side]):
                return False
        sides = {side for side, _ in self.joints}
        return all(min(gap.facing) > _GLANCING and self._sees(gap, side) for side in sides)

    def _sees(self, gap: Gap, side: int) -> bool:
        """Whether none of the part's own material lies in between."""
        if gap.distance <= TOUCH + 2 * gap.error:
            return True
        piece, steps = self.pieces[side], min(int(gap.distance / _STEP) + 1, 80)
        start, end = to_local(piece.item.pose(), [gap.points[side], gap.points[1 - side]])
        line = [vector(start + (end - start) * (n + 0.5) / steps) for n in range(steps)]
        return not any(contains(each.shape, point) for each in piece.model.geometry.components for point in line)

    def _near(self, near: Sequence[Gap]) -> Finding | None:
        """A narrow gap to a known face fails. One to a guessed face, even with the margin to spare, is unverified."""
        doubts = {gap.faces: names for gap in near if (names := self._doubts(gap))}
        # A guessed face that would only slide past the other body, no nearer than a known face is, decides nothing.
        known_gap = min(
            (gap.distance for gap in near if gap.faces not in doubts and min(gap.facing) > _FACING), default=math.inf
        )
        for gap in near:
            if gap.faces in doubts and max(known_gap - _MESHES, self.clearance, TOUCH) < self._aside(gap):
                del doubts[gap.faces]
        suspects = [gap for gap in near if self._too_narrow(gap.distance - gap.error)]
        # At an edge, a known face ends where a guessed one begins. The one that looks at the other body decides.
        sides = [side for side in (0, 1) if doubts and self.pieces[side].component]
        known = [
            gap for gap in suspects if gap.faces not in doubts and all(gap.facing[side] > _FACING for side in sides)
        ]
        # What touches through a mesh's error touches all the same.
        if any(self._too_narrow(gap.distance + gap.error * (gap.distance > TOUCH)) for gap in map(self._sharp, known)):
            return self._words.narrow(self._least(near) or near[0], ())
        if doubts:
            guessed = [gap for gap in near if gap.faces in doubts]
            names = tuple(name for each in doubts.values() for name in each)
            return self._words.narrow(self._least(guessed) or guessed[0], names)
        # The true surfaces behind two meshes may be nearer than they are.
        unsure = (self._sharp(gap) for gap in near if gap.distance - gap.error < max(self.clearance - _ROUNDING, 0))
        return next((self._words.coarse(gap) for gap in unsure if gap.error), None)

    def _aside(self, gap: Gap) -> float:
        """What is left of a gap if the components' faces move forward until they are level with each other."""
        facing = max(gap.facing[side] for side in (0, 1) if self.pieces[side].component)
        return gap.distance * math.sqrt(max(1 - facing**2, 0))

    def _too_narrow(self, distance: float) -> bool:
        """What turns may not even touch, and a surface that touches may be cutting through."""
        rubs = self.turning or not self._closed
        return distance < self.clearance - _ROUNDING or (rubs and distance <= TOUCH)

    def _doubts(self, gap: Gap) -> tuple[str, ...]:
        names: tuple[str, ...] = ()
        for side in (0, 1):
            guesses = self._guesses(side) if gap.distance < self.clearance + self.margin else None
            if (
                guesses
                and gap.facing[side] > _FACING
                and (found := guesses.of_face(gap.faces[side]))
                and self._sees(gap, side)
            ):
                spare = gap.distance - self.clearance
                found = tuple(
                    each for each in found if spare <= 0 or guesses.can_move(each, gap.faces[side], spare, self.margin)
                )
                names += self._named(side, guesses.direct(found))
        return names

    def _named(self, side: int, names: tuple[str, ...]) -> tuple[str, ...]:
        several = all(piece.component for piece in self.pieces)
        return tuple(f"{name} of {self.pieces[side].item.name}" if several and name else name for name in names)

    @property
    def _may_hide_an_overlap(self) -> bool:
        """An open body may stand for a solid that fills its box."""
        return not self._closed and bool(box_gaps(*(body.box for body in self.bodies)) == 0)
