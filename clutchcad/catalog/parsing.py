"""Parses what the user wrote into an order that the catalogue offers."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from clutchcad.catalog.descriptions import check_description, split_lead
from clutchcad.catalog.registry import (
    cached_by_registry,
    codes,
    new_order,
    series_for,
    series_of,
    split_code,
    user_codes,
)
from clutchcad.catalog.remarks import Remarks
from clutchcad.catalog.stated_ratings import unchecked
from clutchcad.catalog.statements import Statement, Unreadable, read_value
from clutchcad.catalog.variant_matching import read_variants
from clutchcad.core import InputError, normalise, one_of, plain, quoted
from clutchcad.model import Choice, Order, Variant, VariantKind, key_of
from clutchcad.model.coils import voltage_text
from clutchcad.model.order_line import write_line
from clutchcad.model.ordering_data import RATED, fields_of

LONGEST_LINE = 500

Setting = tuple[str, object]


def parse(line: str, settings: Iterable[Setting] = ()) -> tuple[Order, list[Setting]]:
    """Return the order for a type code or an order line, and the settings that name no variant.

    A setting that names a variant chooses it. A value of None counts as not set. Raises InputError.
    """
    lead, code, rest = _split(line)
    series = series_of(code)
    remarks, given = Remarks(rest, code, series.variants(code, {})), []
    for name, value in ((str(name), value) for name, value in settings if value is not None):
        if key_of(name) in (*series.ordering_data(code), RATED):
            remarks.add(key_of(name), value)
        else:
            given.append((name, value))
    if words := lead + remarks.words:
        shape = series.shape(code)
        check_description(words, code, series.title(code), shape.name if shape else "")
    try:
        order, others = _chosen(code, remarks.rest, given)
    except Unreadable as error:
        raise InputError(f"{error}{_suggestion(code, error.without, remarks)}") from None
    return replace(order, ordering=remarks.ordering(unchecked(remarks.ratings, order))), others


def _chosen(code: str, text: str, settings: Iterable[Setting]) -> tuple[Order, list[Setting]]:
    series = series_of(code)
    variants = series.variants(code, {})
    stated: dict[str, list[Statement]] = {variant.name: [] for variant in variants}
    for name, statement in read_variants(text, code, variants):
        stated[name].append(statement)
    names, others = variant_names(variants), []
    for name, value in settings:
        if key_of(name) in names:
            stated[names[key_of(name)]].append(read_value(normalise(str(value))))
        else:
            others.append((name, value))

    chosen: dict[str, Choice] = {}
    for index, (name, statements) in enumerate(stated.items()):
        variant = series.variants(code, chosen)[index]
        picks = list(dict.fromkeys(_pick(statement, variant, code, chosen) for statement in statements))
        if len(picks) > 1:
            raise InputError(f"{name} is given twice, as {plain(picks[0])} and as {plain(picks[1])}; give it once")
        chosen[name] = picks[0] if picks else variant.choices[0]
    defaulted = tuple(name for name, statements in stated.items() if not statements)
    return new_order(code, chosen.items(), defaulted), others


def _suggestion(code: str, text: str | None, remarks: Remarks) -> str:
    """Return the hint with a line that keeps every value of `text`, or "" if no such line is certain."""
    while text is not None:
        try:
            order = _chosen(code, text, ())[0]
            order = replace(order, ordering=remarks.ordering(unchecked(remarks.ratings, order)))
        except Unreadable as error:
            text = error.without
        except InputError:
            break
        else:
            stated = (f"{name}={plain(each)}{' V' * (name == 'voltage')}" for name, each in order.stated.items())
            line = _with_data(" - ".join((code, *stated)), order)
            return f'. If that text does not change the part, leave it out, as in "{line}"'
    return ""


def split_line(line: str) -> tuple[str, str]:
    """Split an order line into its type code and the normalised rest."""
    return _split(line)[1:]


def _split(line: str) -> tuple[str, str, str]:
    if not isinstance(line, str):
        raise InputError(f'the order code must be text, such as "14.100.04.301", not {quoted(line)}')
    if len(line) > LONGEST_LINE:
        raise InputError(f"an order line has at most {LONGEST_LINE} characters; this one has {len(line)}")
    text = normalise(line)
    lead = (user_codes().split(text) or split_lead(text))[0]
    return re.split(r"[\\/]", lead)[-1], *split_code(text)


def names_variants(line: str) -> bool:
    """Return whether an order line chooses any variant."""
    code, rest = split_line(line)
    variants = series_of(code).variants(code, {})
    return any(read_variants(Remarks(rest, code, variants).rest, code, variants))


def variant_names(variants: Iterable[Variant]) -> dict[str, str]:
    """Map each name or alias by which a variant can be set to the variant's name."""
    return {name: each.name for each in variants for name in (each.name, *each.aliases)}


def no_variant(order: Order, name: str, value: object) -> str:
    """Return the message for a setting that names no variant. The caller appends examples of dimensions."""
    code, series = order.code, series_for(order)
    reason = series.why_not(code, key_of(name), read_value(normalise(str(value))).value)
    names = [variant.name for variant in series.variants(code, {})]
    choice = f"choose {one_of(names)}, or a dimension" if names else "choose a dimension"
    return f"{code} has no variant {quoted(name)}{f' ({reason})' if reason else ''}; {choice}"


def variants_of(order: Order) -> tuple[Variant, ...]:
    """Return the variants of an order's code, with the choices that are open to this order."""
    return series_for(order).variants(order.code, order.variants)


def order_line(order: Order) -> str:
    """Return the canonical order line, in the maker's form if the series has one."""
    return _with_data(series_for(order).write_line(order) or write_line(order, variants_of(order)), order)


def _with_data(line: str, order: Order) -> str:
    return " - ".join((line, *fields_of(order)))


def all_orders(code: str, varies: Callable[[Variant], bool] = lambda variant: True) -> Iterator[Order]:
    """Yield every combination of printed choices for a code. Where `varies` is false, only the first choice is used."""
    series = series_of(code)
    count = len(series.variants(code, {}))

    def completed(chosen: tuple[tuple[str, Choice], ...]) -> Iterator[Order]:
        if len(chosen) == count:
            yield new_order(code, chosen)
            return
        variant = series.variants(code, dict(chosen))[len(chosen)]
        for choice in variant.choices if varies(variant) else variant.choices[:1]:
            yield from completed((*chosen, (variant.name, choice)))

    return completed(())


@cached_by_registry
def every_variant() -> tuple[Variant, ...]:
    """Return the distinct variants of all codes, as their default orders have them."""
    return tuple(dict.fromkeys(variant for code in codes() for variant in series_of(code).variants(code, {})))


def any_variant() -> str:
    """List the names of all variants in words, for a message."""
    return one_of(dict.fromkeys(variant.name for variant in every_variant()))


def _pick(statement: Statement, variant: Variant, code: str, chosen: dict[str, Choice]) -> Choice:
    """Return the choice that a statement means, or raise InputError with the choices that are offered."""
    if statement.kind and not variant.takes(statement.kind):
        given = quoted(statement.value) if isinstance(statement.value, str) else f"a {statement.kind.name.lower()}"
        raise InputError(f"{variant.name} cannot be {given}; choose {variant.offer}")
    choice = variant.accept(statement.value)
    if choice is None:
        given = quoted(statement.value) if isinstance(statement.value, str) else plain(statement.value)
        message = f"{variant.name} {given} is not offered for {code}; choose {variant.offer}"
        reason = series_of(code).why_not(code, variant.name, statement.value)
        raise InputError(message + _offered_elsewhere(statement, code, chosen) + (f" ({reason})" if reason else ""))
    two = variant.kind is VariantKind.VOLTAGE and "/" in plain(choice)
    if two and "brake_torque_nm" not in series_of(code).duty_ratings(code):
        raise InputError(f"voltage is given twice, as {voltage_text(choice)}, but {code} has one coil; give it once")
    if statement.tolerance and statement.tolerance != variant.tolerance.casefold():
        made = f"is made to {variant.tolerance}, not" if variant.tolerance else "has no tolerance class; leave out"
        # Letter case is lost. Of the classes that are read, these are usual for holes.
        given = statement.tolerance.upper() if statement.tolerance[0] in "efgh" else statement.tolerance
        raise InputError(f"{variant.name} of {code} {made} {given}")
    return choice


def _offered_elsewhere(statement: Statement, code: str, chosen: dict[str, Choice]) -> str:
    """Return a hint if another choice of an earlier variant, such as the edition, offers the value; otherwise ""."""
    series = series_of(code)
    for earlier in series.variants(code, chosen)[: len(chosen)]:
        for other in earlier.choices:
            if series.variants(code, chosen | {earlier.name: other})[len(chosen)].match(statement.value) is not None:
                return f" ({plain(statement.value)} is offered with {earlier.name}={plain(other)})"
    return ""
