"""Which of the user's bodies turn because they are fixed to one that does.

A file does not say what is fixed to what, so it is read from what touches. A body with a keyway on a turning shaft
turns. So does whatever hangs on a turning body and has no other hold. What is also held by something standing, as a
bearing is by its block and that by the base, stands. A bearing does not hold its shaft, and an overlap holds nothing.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from clutchcad.clearance.contacts.cylinders import SEATED, CylindricalFace, cylindrical_faces
from clutchcad.clearance.measure import touch
from clutchcad.clearance.scene import PlacedBody
from clutchcad.clearance.swept_volume import is_round
from clutchcad.clearance.triangles import Floats, box_gaps
from clutchcad.parts.shapes import Frame

_PLAY = 0.25
"""How much wider than its shaft a user may draw a bore, in mm."""


@dataclass(eq=False)
class RotationGroup:
    """The user's bodies, as seen from one axis of rotation."""

    axis: Frame
    pieces: Sequence[PlacedBody]
    unsure: set[PlacedBody] = field(default_factory=set)
    """The riders that could as well be a frame whose own hold was not drawn."""
    _walls: dict[PlacedBody, list[CylindricalFace]] = field(default_factory=dict)
    _touching: dict[PlacedBody, list[PlacedBody]] = field(default_factory=dict)

    def journals(self, one: PlacedBody, other: PlacedBody) -> list[CylindricalFace]:
        """The bores about the axis by which either sits on the other."""
        return [
            first if first.hole else second
            for first in self._coaxial(one)
            for second in self._coaxial(other)
            if first.hole != second.hole and abs(first.diameter - second.diameter) <= _PLAY
            if first.engages(second.low, second.high) > SEATED
        ]

    def riders(self, carriers: Sequence[PlacedBody], known: Callable[[PlacedBody], bool | None]) -> list[PlacedBody]:
        """What turns with the `carriers`. `known` is true for what is said to turn, and false for what stands."""
        turning, standing = list(carriers), set[PlacedBody]()
        while more := next(self._driven(turning, known), None) or next(self._hung(turning, standing, known), None):
            turning += more
        return turning[len(carriers) :]

    def bearings(self, turning: Sequence[PlacedBody]) -> list[PlacedBody]:
        """What sits on something that turns, and yet does not turn."""
        return list(dict.fromkeys(other for one, other in self._around(turning) if self.journals(one, other)))

    def _around(self, turning: Sequence[PlacedBody]) -> Iterator[tuple[PlacedBody, PlacedBody]]:
        return ((one, other) for one in turning for other in self._neighbours(one) if other not in turning)

    def _driven(
        self, turning: Sequence[PlacedBody], known: Callable[[PlacedBody], bool | None]
    ) -> Iterator[list[PlacedBody]]:
        for carrier, piece in self._around(turning):
            if known(piece) or (known(piece) is None and any(each.keyed for each in self.journals(carrier, piece))):
                yield [piece]

    def _hung(
        self, turning: Sequence[PlacedBody], standing: set[PlacedBody], known: Callable[[PlacedBody], bool | None]
    ) -> Iterator[list[PlacedBody]]:
        def on_the_shaft(piece: PlacedBody) -> bool:
            return any(self.journals(each, piece) for each in self._neighbours(piece) if each in turning)

        def holds(piece: PlacedBody, other: PlacedBody) -> bool:
            if journals := self.journals(piece, other):
                return not self._is_shaft(piece) or any(each.keyed for each in journals)
            # Two things that stand side by side around a shaft do not hold each other.
            return not (on_the_shaft(piece) and (on_the_shaft(other) or self._is_housing(other)))

        for carrier, first in self._around(turning):
            group = [first]
            for piece in group:  # Grows as it goes.
                if piece in standing or known(piece) is False:
                    standing.update(group[: group.index(piece) + 1])
                    break
                others = (each for each in self._neighbours(piece) if each not in group and each not in turning)
                group += [each for each in others if holds(piece, each)]
            else:
                wide = [each for each in group if not self._blends(each, carrier)]
                # A wall in a file of its own that merely touches a pulley is rubbed by it.
                if first.item is carrier.item or on_the_shaft(first) or not wide:
                    self.unsure.update(wide)
                    yield group

    def _is_shaft(self, piece: PlacedBody) -> bool:
        low, high = self._extent(piece)[1:]
        bored = sum(each.high - each.low for each in self._coaxial(piece) if each.hole)
        return bool(self._coaxial(piece)) and bored < (high - low) / 2 and self._extent(piece)[0] < high - low

    def _is_housing(self, piece: PlacedBody) -> bool:
        return any(self.journals(piece, each) for each in self._neighbours(piece)) and not is_round(
            piece.body, self.axis
        )

    def _extent(self, piece: PlacedBody) -> tuple[float, float, float]:
        """Its radius, and where it begins and ends along the axis."""
        x, y, z = piece.body.mesh.seen_from(self.axis).vertices.T
        return np.hypot(x, y).max(), z.min(), z.max()

    def radius(self, piece: PlacedBody) -> float:
        return self._extent(piece)[0]

    def _blends(self, piece: PlacedBody, carrier: PlacedBody) -> bool:
        """Whether it is round, or no wider than its carrier: a disc, a key, a screw."""
        return self.radius(piece) <= self.radius(carrier) + SEATED or is_round(piece.body, self.axis)

    @cached_property
    def _boxes(self) -> Floats:
        return np.array([piece.body.box for piece in self.pieces])

    def _neighbours(self, piece: PlacedBody) -> list[PlacedBody]:
        if piece not in self._touching:
            near = (self.pieces[n] for n in np.flatnonzero(box_gaps(self._boxes, piece.body.box) <= _PLAY).tolist())
            self._touching[piece] = [
                each
                for each in near
                if each is not piece and (self.journals(piece, each) or touch(piece.body, each.body))
            ]
        return self._touching[piece]

    def _coaxial(self, piece: PlacedBody) -> list[CylindricalFace]:
        if piece not in self._walls:
            found = cylindrical_faces(piece.body.mesh.seen_from(self.axis))
            self._walls[piece] = [
                each for each in found if not each.reach and each.off_centre(each.low, each.high) <= SEATED
            ]
        return self._walls[piece]
