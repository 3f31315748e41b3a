"""Measures the free room around an interface, from the shape recipes."""

import cmath
import math
from collections.abc import Iterable, Iterator

from clutchcad.model import Interface, Model, frame_of
from clutchcad.model.features import member_of
from clutchcad.parts.frames import direction, inverse
from clutchcad.parts.hulls import Hull, hulls
from clutchcad.parts.rays import Span, joined, spans
from clutchcad.parts.shapes import Frame, Shape

_RAYS = 16
_SKIN = 1e-6


class Room:
    """Shapes as seen from a frame. Points are x + iy in that frame, and a `sense` is 1 for +Z or -1 for -Z."""

    def __init__(self, frame: Frame, shapes: Iterable[Shape]) -> None:
        self.frame, self._shapes = frame, {shape: hulls(shape, inverse(frame)) for shape in shapes}

    @classmethod
    def at(cls, model: Model, interface: Interface, *, own: bool | None = None, more: Iterable[Shape] = ()) -> "Room":
        """Return the room at an interface. `own` takes only the components that move with it, or only the others."""
        member, components = member_of(model, interface), model.geometry.components
        shapes = (each.shape for each in components if own is None or (each.member == member) is own)
        return cls(frame_of(interface), (*shapes, *more))

    @property
    def hulls(self) -> list[Hull]:
        return [hull for each in self._shapes.values() for hull in each]

    def material(self, at: complex, z: float, sense: int) -> list[Span]:
        """Return the stretches of material ahead of a point, as distances from it."""
        start, way = self.frame.point(at.real, at.imag, z), direction(self.frame, (0, 0, sense))
        found = joined(span for shape in self._met(at) for span in spans(shape, start, way))
        return [(max(low, 0), high) for low, high in found if high > _SKIN]

    def free(self, centre: complex, diameter: float, z: float, sense: int, toward: complex = 1) -> float:
        """Return how far a circle can move from `z` before it meets material. Its first probe lies `toward` a side."""
        turns = (cmath.phase(toward) + math.tau * n / _RAYS for n in range(_RAYS if diameter else 1))
        hits = (self.material(centre + cmath.rect(diameter / 2, turn), z, sense) for turn in turns)
        return min((each[0][0] for each in hits if each), default=math.inf)

    def top(self, diameter: float, below: float) -> float:
        """Return the greatest height, up to `below`, at which a circle about the axis meets material."""
        return below - self.free(0, diameter, below, -1)

    def _met(self, at: complex) -> Iterator[Shape]:
        def over(hull: Hull) -> bool:
            (x0, y0, _), (x1, y1, _) = hull.box.low, hull.box.high
            return x0 <= at.real <= x1 and y0 <= at.imag <= y1

        return (shape for shape, each in self._shapes.items() if any(map(over, each)))
