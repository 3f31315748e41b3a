"""Puts the values that a user asks for into an order, or refuses them by name."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from itertools import islice

from clutchcad.build.faults import first_fault
from clutchcad.build.models import make_model, rebuild
from clutchcad.catalog.parsing import no_variant
from clutchcad.core import ImpossiblePart, InputError, OverrideError, one_of, plain, quoted
from clutchcad.model import Model, Order, Override, key_of, read_override


@dataclass(frozen=True)
class OverrideRequest:
    name: str
    given: object
    place: str = ""
    """Where it stands, if in a file."""
    meant_for_another: Callable[[str], bool] = lambda key: False
    """Whether a name that this part lacks is no slip, since another part under the same heading has it."""

    def placed(self, error: InputError) -> InputError:
        return InputError(f"{self.place}: {error}") if self.place else error


def with_overrides(
    order: Order, settings: Sequence[OverrideRequest], from_files: Sequence[OverrideRequest] = ()
) -> Order:
    if not settings and not from_files:
        return order
    stock = make_model(order)
    requests = {key_of(each.name): each for each in from_files}
    own: dict[str, Override] = {}
    for each in settings:
        key, value = key_of(each.name), _read(each, stock)
        if own.setdefault(key, value) != value:
            raise InputError(f"{each.name} is given twice, as {own[key]} and as {value}; give it once")
        requests[key] = each
    own = {key: _read(each, stock) for key, each in requests.items()}

    try:
        model = rebuild(order, own)
        _refuse_unknown(requests, model)
        fault = first_fault(model, stock)
    except OverrideError as error:
        raise requests[key_of(error.name)].placed(error) from None
    except ImpossiblePart as error:
        fault = ("", str(error))
    if fault:
        culprits = _fewest(own, lambda some: _fault(stock, some, fault[0]) == fault)
        others = _in_the_way(stock, own, fault)
        hint = f"; if the assumed {one_of(others)} is in the way, set that too" if others else ""
        raise impossible(stock, culprits, fault[1] + hint)
    # However they were written, equal values make equal orders.
    canonical = {key_of(name): Override(value.value, value.tolerance) for name, value in model.overrides.items()}
    return replace(order, overrides=tuple(sorted(canonical.items())))


def impossible(stock: Model, culprits: Mapping[str, Override], why: str) -> InputError:
    def named(key: str, own: Override) -> str:
        name = names_of(stock).get(key, key)
        had = stock.dimensions[name].value if name in stock.dimensions else own.value
        return f"{name} = {own}" + ("" if had == own.value else f" (in place of {plain(had)})")

    values = " and ".join(named(*each) for each in culprits.items())
    return InputError(f"{stock.order.code} is impossible with {values}: {why}")


def names_of(model: Model) -> dict[str, str]:
    """All that can be replaced, by its key."""
    return {key_of(name): name for name in (*model.dimensions, *model.entry.ratings)}


def _read(request: OverrideRequest, stock: Model) -> Override:
    try:
        return read_override(request.name, request.given)
    except InputError as error:
        if key_of(request.name) not in names_of(stock) and not request.place:
            raise _unknown(request, stock) from None
        raise request.placed(error) from None


def _refuse_unknown(requests: Mapping[str, OverrideRequest], model: Model) -> None:
    """Only now is it known which names there are: a second set screw, say, brings a dimension of its own."""
    known = names_of(model)
    for key, request in requests.items():
        if key not in known and not request.meant_for_another(key):
            raise _unknown(request, model)


def _unknown(request: OverrideRequest, model: Model) -> InputError:
    known, asked = names_of(model), key_of(request.name)
    sides = [key for key in known if key.partition("_")[2] == asked]  # A drawing leaves the side out of `input_d1`.
    nearest = [known[key] for key in sides or get_close_matches(asked, known, n=3)]
    hint = f"such as {one_of(nearest)}" if nearest else "as `clutchcad info` lists them"
    if request.place:
        return InputError(
            f"{request.place}: {model.order.code} has no {quoted(request.name)}; give a dimension, {hint}"
        )
    return InputError(f"{no_variant(model.order.code, request.name, request.given)}, {hint}")


def _fault(stock: Model, overrides: Mapping[str, Override], interface: str) -> tuple[str, str] | None:
    try:
        return first_fault(rebuild(stock.order, overrides), stock, only=interface)
    except InputError as error:
        return "", str(error)


def _fewest(own: Mapping[str, Override], fails: Callable[[Mapping[str, Override]], bool]) -> Mapping[str, Override]:
    """Leaves out every value without which it `fails` all the same."""
    for key in list(own):
        rest = {other: value for other, value in own.items() if other != key}
        if rest and fails(rest):
            own = rest
    return own


def _in_the_way(stock: Model, own: Mapping[str, Override], fault: tuple[str, str]) -> list[str]:
    """The first few estimates that cure the fault if they are halved, or made half as large again."""
    interface = stock.interfaces.get(fault[0])

    def cures(name: str) -> bool:
        value = stock.dimensions[name]
        if key_of(name) in own or value.unit != "mm" or value.follows:
            return False
        trials = ({**own, key_of(name): Override(value.number * factor)} for factor in (0.5, 1.5))
        return any(_fault(stock, trial, fault[0]) is None for trial in trials)

    return list(islice(filter(cures, interface.assumed if interface else stock.assumed), 3))
