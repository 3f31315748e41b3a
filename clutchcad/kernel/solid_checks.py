"""The last word on a modified part, from the CAD kernel: valid solids that hang together and do not overlap."""

from collections.abc import Callable, Iterator
from itertools import combinations, product

from clutchcad.build.models import rebuild, try_rebuild
from clutchcad.build.validation import impossible
from clutchcad.core import KernelError
from clutchcad.kernel import occt
from clutchcad.model import Model
from clutchcad.parts.component import Component, ComponentGroup
from clutchcad.parts.shapes import Shape

_NO_VOLUME = 1e-5
"""In mm3."""


def verify(model: Model) -> None:
    """Raises InputError with the names of the user's values that spoil it."""
    stock = rebuild(model.order, {})
    if model.geometry == stock.geometry:
        return
    for names, why, sound in _checks(model.geometry, set(stock.geometry.components)):
        if _holds(sound):
            continue
        own = dict(model.order.overrides)
        culprits = {key: value for key, value in own.items() if _shapes(model, key, names)}
        raise impossible(stock, culprits or own, why)


def _holds(check: Callable[[], bool]) -> bool:
    try:
        return check()
    except KernelError:
        return False


def _checks(whole: ComponentGroup, known: set[Component]) -> Iterator[tuple[tuple[str, ...], str, Callable[[], bool]]]:
    """The components that each is about, what is wrong if it fails, and the check. `known` components are sound."""
    for each in whole.components:
        if each not in known:
            yield (each.name,), f"the {_words(each)} would not be one valid solid", _is_solid(each)
    for one, other in combinations(whole.components, 2):
        if not {one, other} <= known:
            yield (
                (one.name, other.name),
                f"the {_words(one)} would run into the {_words(other)}",
                _apart(one.shape, other.shape),
            )
    envelope = whole.envelope()
    if not _holds(_is_solid(envelope)):  # A hole may have cut a piece off it.
        for each, hole in product(whole.components, whole.openings):
            yield (), f"the {_words(each)} would lie in the way of a hole", _apart(each.shape, hole)
    yield (), "its components would not hang together", _is_solid(envelope)
    for each in whole.components:
        yield (), f"the {_words(each)} would lie in the way of a hole, or outside the body", _within(each, envelope)


def _is_solid(component: Component) -> Callable[[], bool]:
    return lambda: occt.volume(occt.solid(component.shape)) > _NO_VOLUME


def _apart(one: Shape, other: Shape) -> Callable[[], bool]:
    return lambda: occt.shared_volume(occt.solid(one), occt.solid(other)) < _NO_VOLUME


def _within(inner: Component, outer: Component) -> Callable[[], bool]:
    return lambda: occt.volume_outside(occt.solid(inner.shape), occt.solid(outer.shape)) < _NO_VOLUME


def _words(component: Component) -> str:
    return component.name.replace("_", " ")


def _shapes(model: Model, key: str, names: tuple[str, ...]) -> bool:
    """Whether the user's value has a part in these components; without names, in any."""
    without = try_rebuild(model.order, {other: value for other, value in model.order.overrides if other != key})
    if without is None:
        return True
    return any(
        each not in without.geometry.components for each in model.geometry.components if each.name in names or not names
    )
