"""The variants in an order line: reading what follows the type code, and writing the canonical form."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from clutchcad.basis import plain
from clutchcad.catalog.order import Choice, Kind, Order, Variant
from clutchcad.catalog.text import NUMBER, number, to_ascii
from clutchcad.errors import InputError, one_of, quoted

_GAP = re.compile(r"(?:[-\s,;/_()]|\.(?![0-9]))*")
_EMPTY_FIELD = re.compile(r"(?:([,;/]) ?\1|- -).*\w")
_IS = r"[\s_]*[=:]?\s*"
_DIAMETER_SIGN = r"(?:ø|dia\.?)"
_CLASS = r"(?:[e-hj-np]|js)[0-9]{1,2}"
_BY = re.compile(rf"({_DIAMETER_SIGN} ?{NUMBER}(?: ?mm)?(?: ?{_CLASS})?) ?[x×] ?(?={_DIAMETER_SIGN})")
"""As in `Ø8 x Ø10`. Beside a bare number it could be a quantity, and is not read."""
_VOLTAGE = re.compile(rf"(?:(?P<before>[ad]c)\s*)?(?P<figure>{NUMBER})\s*(?:volts?|v)\s*(?:-?(?P<after>[ad]c)|=)?")
_FIGURE = re.compile(
    rf"(?P<sign>{_DIAMETER_SIGN}\s*)?(?P<figure>{NUMBER})\s*(?P<mm>mm)?(?:\s*(?P<tolerance>{_CLASS}))?"
)
_ANY_BORE = ("bore", "bohrung", "alésage")
_USUAL_VOLTAGES = (12, 24, 48)
"""Coils are commonly wound for these, so such a bare number in the voltage's place is never taken for a diameter."""


@dataclass(frozen=True)
class Statement:
    """One thing that an order line or a setting says."""

    value: Choice
    kind: Kind | None = None
    """None for a bare number."""
    tolerance: str = ""


def read_variants(text: str, code: str, variants: Sequence[Variant]) -> Iterator[tuple[str, Statement]]:
    """What the normalised rest of an order line says, by variant name.

    A labelled value goes where its label says. The others fill the free variants in their printed order.
    """
    if _EMPTY_FIELD.search(text):
        raise InputError(
            "the order line has an empty field, so the values after it could be misplaced; fill it, or name them, "
            f'as in "{code} {variants[-1].name}={plain(variants[-1].choices[0])}"'
        )
    named: list[tuple[str, Statement]] = []
    loose: list[Statement] = []
    for name, statement in _statements(_BY.sub(r"\1 ", text), code, variants):
        if name:
            named.append((name, statement))
        else:
            loose.append(statement)
    yield from named

    free = [variant for variant in variants if variant.name not in dict(named)]
    diameters = [variant for variant in free if variant.kind is Kind.DIAMETER]
    voltage = next((variant for variant in free if variant.kind is Kind.VOLTAGE), None)
    if voltage and loose and loose[0].kind is None:
        if loose[0].value in voltage.choices or len(loose) > len(diameters):
            yield voltage.name, loose.pop(0)
        elif loose[0].value in _USUAL_VOLTAGES:
            figure = plain(loose[0].value)
            raise InputError(f'{figure} could be the voltage or a diameter; write "{figure} V" or "Ø {figure}"')
    if len(loose) > len(diameters):
        takes = ", then ".join(variant.name for variant in variants if variant.kind is Kind.DIAMETER)
        raise InputError(f"the order line has more diameters than {code} takes ({takes or 'none'})")
    yield from ((variant.name, statement) for variant, statement in zip(diameters, loose, strict=False))


def read_value(text: str) -> Statement:
    """The normalised value of a setting: a figure, with or without its unit or sign, or else a word."""
    found = _figure_at(text, 0)
    return found[0] if found and found[1] == len(text) else Statement(text, Kind.WORD)


def write_line(order: Order, variants: Sequence[Variant]) -> str:
    """The canonical order line. A word, such as the edition, follows the printed form, and only if not the default."""
    pieces = [order.code]
    for variant in sorted(variants, key=lambda variant: variant.kind is Kind.WORD):
        choice = order.variants[variant.name]
        if variant.kind is Kind.VOLTAGE:
            pieces.append(f"{plain(choice)} V")
        elif variant.kind is Kind.DIAMETER:
            pieces.append(f"Ø {plain(choice)}")
        elif choice != variant.choices[0]:
            pieces.append(f"{variant.name} {choice}")
    return " - ".join(pieces)


def as_name(line: str) -> str:
    """A canonical order line as an ASCII name without spaces, which still reads as an order line."""
    return to_ascii(line).replace(" - ", "_").replace(" ", "")


def _statements(text: str, code: str, variants: Sequence[Variant]) -> Iterator[tuple[str, Statement]]:
    """Each statement with the name of its variant, or with "" if only its place can tell."""
    labels = dict.fromkeys(_ANY_BORE, "") | {
        label: variant.name
        for variant in variants
        for label in (variant.name, variant.name.replace("_", " "), *variant.labels)
    }
    label_pattern = re.compile(f"({'|'.join(map(re.escape, sorted(labels, key=len, reverse=True)))}){_IS}")
    voltage = next((variant.name for variant in variants if variant.kind is Kind.VOLTAGE), "")
    start = _after_gap(text, 0)
    while start < len(text):
        label = label_pattern.match(text, start)
        name, at = (labels[label[1]], label.end()) if label else ("", start)
        if word := _word_at(text, at, [variant for variant in variants if not label or variant.name == name]):
            name, statement, end = word
        elif figure := _figure_at(text, at):
            statement, end = figure
            if label and not name and statement.kind is None:
                statement = Statement(statement.value, Kind.DIAMETER)
            name = name or (voltage if statement.kind is Kind.VOLTAGE else "")
        elif name and (other := re.compile(r"\w+").match(text, at)):
            statement, end = Statement(other[0], Kind.WORD), other.end()
        else:
            raise _unreadable(text[start:], code, variants)
        if text[end - 1 : end + 1].isalnum() and text[end : end + 1] not in ("", "ø"):
            raise _unreadable(text[start:], code, variants)
        yield name, statement
        start = _after_gap(text, end)


def _after_gap(text: str, at: int) -> int:
    gap = _GAP.match(text, at)
    return gap.end() if gap else at


def _word_at(text: str, at: int, variants: Sequence[Variant]) -> tuple[str, Statement, int] | None:
    for variant in variants:
        for word in variant.choices:
            if isinstance(word, str) and text.startswith(word.casefold(), at):
                return variant.name, Statement(word, Kind.WORD), at + len(word)
    return None


def _figure_at(text: str, at: int) -> tuple[Statement, int] | None:
    if found := _VOLTAGE.match(text, at):
        if "ac" in (found["before"], found["after"]):
            raise InputError(f"{quoted(found[0].upper())}: the coils take DC; give the DC voltage, as in 24 V DC")
        return Statement(number(found["figure"]), Kind.VOLTAGE), found.end()
    if found := _FIGURE.match(text, at):
        kind = Kind.DIAMETER if found["sign"] or found["mm"] or found["tolerance"] else None
        return Statement(number(found["figure"]), kind, found["tolerance"] or ""), found.end()
    return None


def _unreadable(text: str, code: str, variants: Sequence[Variant]) -> InputError:
    example = write_line(Order(code, tuple((variant.name, variant.choices[0]) for variant in variants)), variants)
    return InputError(
        f"cannot read {quoted(text)} in the order line; it may give {one_of(variant.name for variant in variants)}, "
        f'as in "{example}"'
    )
