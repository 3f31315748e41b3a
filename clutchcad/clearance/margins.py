"""How far an assumed surface may be from the real one, unless the user says. Loads no CAD kernel."""

from functools import lru_cache

from clutchcad.model import Model
from clutchcad.parts.component import Component
from clutchcad.parts.hulls import hulls
from clutchcad.parts.rays import Span
from clutchcad.parts.shapes import HOME, Shape

_ESTIMATED, _SKETCHED, _UNKNOWN = 0.025, 0.05, 0.1
"""The margin as a share of the size: as a rule, for a casting or a motor, and where the whole body is assumed."""


def default_margin(model: Model, component: Component) -> float:
    """Return a share of the component's length or, if that is more, of the part's width; in steps of 0.5 mm.

    What is fixed to a casting or a motor, such as its terminal box, is as uncertain as that.
    """
    width, components = sides(model.geometry.outline)[1], model.geometry.components
    margin = (_UNKNOWN if model.body_assumed else _ESTIMATED) * max(sides((component.shape,))[2], width)
    hosts = (each for each in components if each.sketched and _meet(_box((each.shape,)), _box((component.shape,))))
    margin = max([margin, *(_SKETCHED * max(sides((each.shape,))[2], width) for each in hosts)])
    return max(round(2 * margin) / 2, 1)


def sides(shapes: tuple[Shape, ...]) -> list[float]:
    """Return the sides of the box around some shapes, shortest first."""
    return sorted(high - low for low, high in _box(shapes))


def _meet(one: list[Span], other: list[Span]) -> bool:
    return all(a[0] <= b[1] + 1e-6 and b[0] <= a[1] + 1e-6 for a, b in zip(one, other, strict=True))


@lru_cache(maxsize=256)
def _box(shapes: tuple[Shape, ...]) -> list[Span]:
    boxes = [hull.box for shape in shapes for hull in hulls(shape, HOME)]
    return [(min(each.low[n] for each in boxes), max(each.high[n] for each in boxes)) for n in range(3)]
