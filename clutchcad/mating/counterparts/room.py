"""Measures the free room around an interface, from the shape recipes."""

import cmath
import math
from collections.abc import Iterable
from functools import lru_cache

from clutchcad.model import Interface, Model, frame_of
from clutchcad.model.features import member_of
from clutchcad.parts.frames import direction, inverse
from clutchcad.parts.hulls import Hull, hulls
from clutchcad.parts.rays import Span, joined, spans
from clutchcad.parts.shapes import Frame, Shape

_RAYS = 16
_SKIN = 1e-6


class _Obstacle:
    """One shape as seen from a frame. It remembers what was measured, since variants share most of their shapes."""

    def __init__(self, shape: Shape, frame: Frame) -> None:
        self._shape, self._frame, self.hulls = shape, frame, hulls(shape, inverse(frame))
        self.free = lru_cache(maxsize=256)(self._free)

    def spans(self, at: complex, z: float, sense: int) -> list[Span]:
        boxes = (each.box for each in self.hulls)
        if not any(box.low[0] <= at.real <= box.high[0] and box.low[1] <= at.imag <= box.high[1] for box in boxes):
            return []
        return spans(self._shape, self._frame.point(at.real, at.imag, z), direction(self._frame, (0, 0, sense)))

    def _free(self, centre: complex, diameter: float, z: float, sense: int, toward: complex) -> float:
        turns = (cmath.phase(toward) + math.tau * n / _RAYS for n in range(_RAYS if diameter else 1))
        hits = (span for turn in turns for span in self.spans(centre + cmath.rect(diameter / 2, turn), z, sense))
        return min((max(low, 0) for low, high in hits if high > _SKIN), default=math.inf)


_obstacle = lru_cache(maxsize=512)(_Obstacle)


class Room:
    """Shapes as seen from a frame. Points are x + iy in that frame, and a `sense` is 1 for +Z or -1 for -Z."""

    def __init__(self, frame: Frame, shapes: Iterable[Shape]) -> None:
        self.frame, self._obstacles = frame, list(dict.fromkeys(_obstacle(shape, frame) for shape in shapes))

    @classmethod
    def at(cls, model: Model, interface: Interface, *, own: bool | None = None, more: Iterable[Shape] = ()) -> "Room":
        """Return the room at an interface. `own` takes only the components that move with it, or only the others."""
        member, components = member_of(model, interface), model.geometry.components
        shapes = (each.shape for each in components if own is None or (each.member == member) is own)
        return cls(frame_of(interface), (*shapes, *more))

    @property
    def hulls(self) -> list[Hull]:
        return [hull for each in self._obstacles for hull in each.hulls]

    def material(self, at: complex, z: float, sense: int) -> list[Span]:
        """Return the stretches of material ahead of a point, as distances from it."""
        found = joined(span for each in self._obstacles for span in each.spans(at, z, sense))
        return [(max(low, 0), high) for low, high in found if high > _SKIN]

    def free(self, centre: complex, diameter: float, z: float, sense: int, toward: complex = 1) -> float:
        """Return how far a circle can move from `z` before it meets material. Its first probe lies `toward` a side."""
        return min((each.free(centre, diameter, z, sense, toward) for each in self._obstacles), default=math.inf)

    def top(self, diameter: float, below: float) -> float:
        """Return the greatest height, up to `below`, at which a circle about the axis meets material."""
        return below - self.free(0, diameter, below, -1)
