"""What a user must be told about the values that they replaced, in any family."""

from collections.abc import Iterator
from dataclasses import replace

from clutchcad.catalog.parsing import variants_of
from clutchcad.catalog.registry import series_of
from clutchcad.core import ImpossiblePart, Value, plain
from clutchcad.model import DimensionSet, Entry, Order, key_of


def warnings_about(order: Order, entry: Entry, dims: DimensionSet) -> Iterator[str]:
    if not order.overrides:
        return
    keys = dict(order.overrides)
    own = {name: value for name, value in dims.by_name.items() if key_of(name) in keys}
    ratings = {name: value for name, value in dims.ratings.items() if value and key_of(name) in keys}
    for name, value in own.items():
        stock = entry.dimensions.get(name, value)
        if isinstance(value.value, str) != isinstance(stock.value, str) and name not in dims.either:
            raise ImpossiblePart(
                f"{name} must be {'a thread, such as M6' if isinstance(stock.value, str) else 'a number'}"
            )
    yield (
        f"This is not the catalogue's part: it has the user's own {_listed(own | ratings)}. The order line and the "
        "other ratings are the catalogue's."
    )
    if unused := {name: value for name, value in own.items() if name not in dims.used}:
        yield f"The solid does not rest on {_listed(unused)}, so that changes no shape."
    for variant in variants_of(order):
        for name in (name for name in own if name in entry.dimensions):
            choice = variant.match(own[name].value)
            if choice is None or choice == order.variants[variant.name]:
                continue
            other = replace(order, chosen=tuple((order.variants | {variant.name: choice}).items()))
            if entry.dimensions[name].value != choice and _chooses(other, name, choice):
                yield f"The order line does not show {name}. To order that size, set {variant.name}={plain(choice)}."


def _listed(values: dict[str, Value]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in values.items())


def _chooses(order: Order, name: str, figure: float | str) -> bool:
    """Whether the catalogue offers this order, and gives it that figure."""
    if any(variant.match(order.variants[variant.name]) is None for variant in variants_of(order)):
        return False
    found = series_of(order.code).entry(order).dimensions.get(name)
    return found is not None and found.value == figure
