"""The findings about a pair of pieces, in words and figures."""

from collections.abc import Sequence
from dataclasses import dataclass

from clutchcad.clearance.assumed_faces import SKETCH
from clutchcad.clearance.body import MESHING, Body, BrepBody
from clutchcad.clearance.measure import TOUCH, Gap, Overlap
from clutchcad.clearance.scene import PlacedBody
from clutchcad.clearance.triangles import Floats
from clutchcad.core import Finding, Verdict, judged, reported, shown


@dataclass(frozen=True)
class Wording:
    """`guessed` names the assumed dimensions that a finding rests on. Without any, it is a failure."""

    pieces: tuple[PlacedBody, PlacedBody]
    bodies: tuple[Body, Body]
    turning: bool
    clearance: float
    margin: float

    def overlap(self, shared: Overlap, guessed: Sequence[str]) -> Finding:
        text = f"They overlap by {shown(shared.volume, 3 if shared.volume < 100 else 1)} mm3{self._while}."
        error = (
            0 if isinstance(shared.bodies[0], BrepBody) else sum(body.accuracy for body in self.bodies) or 2 * MESHING
        )
        gap = Gap(0, (shared.point,) * 2, (0, 0), error)
        return self._finding(judged(False, guessed), "overlap", text, gap, shared.volume, guessed)

    def inside(self, side: int, point: Floats) -> Finding:
        text = f"{self.pieces[side].name} reaches inside {self.pieces[1 - side].name}{self._while}."
        return self._finding(Verdict.FAIL, "overlap", text, Gap(0, (point, point), (0, 0), 0), None)

    def narrow(self, gap: Gap, guessed: Sequence[str]) -> Finding:
        state = "touch" if self._closed else "touch or cross"
        text = f"They {f'are {shown(gap.distance)} mm apart' if gap.distance > TOUCH else state}{self._while}"
        text += f"; the clearance is {shown(self.clearance)} mm." if self.clearance else "."
        kind = "assumed" if guessed else "clearance"
        return self._finding(judged(False, guessed), kind, text, gap, 0 if self._closed else None, guessed)

    def coarse(self, gap: Gap) -> Finding:
        text = f"They are {shown(gap.distance)} mm apart{self._while}, give or take {shown(gap.error)} mm"
        text += ", which is too near to tell."
        if not all(isinstance(piece.body, BrepBody) for piece in self.pieces):
            text += " Export the mesh finer, or as STEP."
        return self._finding(Verdict.UNVERIFIED, "mesh", text, gap, 0)

    def unjudged(self, gap: Gap | None) -> Finding:
        why = "a surface or an open mesh has no inside"
        apart = f"They are {shown(gap.distance)} mm apart, but overlap" if gap else "Overlap"
        return self._finding(Verdict.UNVERIFIED, "open", f"{apart} cannot be judged: {why}.", gap, None)

    def unmeasured(self, cause: str) -> Finding:
        return self._finding(Verdict.UNVERIFIED, "unmeasured", f"They could not be measured: {cause}.", None, None)

    @property
    def _closed(self) -> bool:
        return all(body.closed for body in self.bodies)

    @property
    def _while(self) -> str:
        return " when turning" if self.turning else ""

    def _finding(
        self, verdict: Verdict, kind: str, text: str, gap: Gap | None, volume: float | None, guessed: Sequence[str] = ()
    ) -> Finding:
        data = {
            "distance_mm": reported(gap.distance) if gap else None,
            "overlap_mm3": None if volume is None else reported(volume),
            "points_mm": [[reported(each) for each in point] for point in gap.points] if gap else [],
            "clearance_mm": reported(self.clearance),
            "turning": self.turning,
            **({"accuracy_mm": reported(gap.error)} if gap and gap.error else {}),
        }
        if guessed:
            text += f" The surface there is a guess, and may be {shown(self.margin)} mm out."
        if SKETCH in guessed:
            text += " No dimension describes it: confirm it on the maker's drawing."
        measure = tuple(name for name in dict.fromkeys(guessed) if name != SKETCH)
        return Finding(verdict, kind, (self.pieces[0].name, self.pieces[1].name), text, data, measure)
