"""Splits the text after the type code of an order line into statements: numbers and words, each with its label."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from clutchcad.core import InputError, one_of, plain, quoted
from clutchcad.core.numbers import NUMBER, number
from clutchcad.model import Choice, Variant, VariantKind, variant_labels

_GAP = re.compile(r"(?:[-\s,;/_()]|\.(?![0-9]))*")
_EMPTY_FIELD = re.compile(r"(?:([,;/]) ?\1|- -).*\w")
_IS = r"(?: ?diameters?|durchmesser)?[\s_]*[=:]?\s*"
_DIAMETER_SIGN = r"(?:ø|dia\.?)"
_CLASS = r"(?:[e-hj-np]|js)[0-9]{1,2}"
_BY = re.compile(rf"({_DIAMETER_SIGN} ?{NUMBER}(?: ?mm)?(?: ?{_CLASS})?) ?[x×] ?(?={_DIAMETER_SIGN})")
"""Matches the first half of `Ø8 x Ø10`. Beside a bare number, an `x` could mean a quantity, and is not read."""
_VOLTAGE = re.compile(rf"(?:(?P<before>[ad]c)\s*)?(?P<number>{NUMBER})\s*(?:volts?|v)\s*(?:-?(?P<after>[ad]c)|=)?")
_RATIO = re.compile(rf"(?P<one>1 ?: ?)?(?P<number>{NUMBER})(?(one)| ?: ?1)")
_SIZE = re.compile(rf"(?P<sign>{_DIAMETER_SIGN}\s*)?(?P<number>{NUMBER})\s*(?P<mm>mm)?(?:\s*(?P<tolerance>{_CLASS}))?")
_PAIR = re.compile(rf"\s*/\s*(?:{_DIAMETER_SIGN}\s*)?[0-9]")
"""Matches what follows the first number of `Shaft Ø 19 / 24`, where the label is for both."""
_BOTH_SIDES = re.compile(rf"input and output ((?:hollow )?shaft|flange)s?{_IS}({_SIZE.pattern})")
_SAME_COILS = re.compile(rf"^(\W*)({NUMBER}) ?/ ?(?=\2 ?v)")
_FIRST_COIL = re.compile(rf"({NUMBER}) ?/ ?")
"""Matches the first half of `24/96 V`."""


class Unreadable(InputError):
    """Text that states no variant. `without` is the line's text without it, if no value can be lost that way."""

    without: str | None = None


@dataclass(frozen=True)
class Statement:
    """One value that an order line or a setting gives."""

    value: Choice
    kind: VariantKind | None = None
    """How the value is written, or None for a bare number."""
    tolerance: str = ""
    written: str = ""
    """The number as it was written."""
    about: tuple[Variant, ...] = ()
    """The variants that the label or the unit allows. Empty if only the position in the line can decide."""
    start: int = 0
    """The position in the line."""
    named: bool = False
    """Whether the label or the unit identifies one variant. A label such as "shaft" only narrows the choice."""


def read_statements(text: str, code: str, variants: Sequence[Variant]) -> Iterator[Statement]:
    """Yield the statements in the normalised rest of an order line. Unreadable text raises InputError."""
    if not variants and _after_gap(text, 0) < len(text):
        raise InputError(f"cannot read {quoted(text.strip())}: {code} has no variants, so give its code alone")
    if _EMPTY_FIELD.search(text):
        raise InputError(
            "the order line has an empty field, so the values after it could be misplaced; fill it, or write each "
            f"value as NAME=VALUE, with the names {', '.join(variant.name for variant in variants)}"
        )
    text = _BOTH_SIDES.sub(_for_both_sides, _SAME_COILS.sub(r"\1", _BY.sub(r"\1 ", text)))
    labelled = _by_label(variants)
    label_pattern = re.compile(f"({'|'.join(map(re.escape, sorted(labelled, key=len, reverse=True)))}){_IS}")
    start = _after_gap(text, 0)
    while start < len(text):
        label = label_pattern.match(text, start)
        about, at = (labelled[label[1]], label.end()) if label else ((), start)
        if found := _word_at(text, at, about if label else variants):
            statement, end = found
        elif found := _coils_at(text, at, variants) or _number_at(text, at):
            statement, end = found
            if label and not about and statement.kind is None:
                statement = replace(statement, kind=VariantKind.DIAMETER)
            if not about and statement.kind is VariantKind.VOLTAGE:
                about = tuple(variant for variant in variants if variant.kind is VariantKind.VOLTAGE)
            vague = label and about and about[0].group and label[1] in variant_labels.WITHOUT_SIDE
            if vague and _PAIR.match(text, end):
                about = tuple(variant for variant in variants if variant.group == about[0].group)
            statement = replace(statement, about=about, named=len(about) == 1 and not vague)
        elif about and about[0].kind is VariantKind.WORD and (other := re.compile(r"\w+").match(text, at)):
            statement, end = Statement(other[0], VariantKind.WORD, about=about, named=True), other.end()
        else:
            raise _unreadable(text, start, variants)
        if text[end - 1 : end + 1].isalnum() and text[end : end + 1] not in ("", "ø"):
            raise _unreadable(text, start, variants)
        yield replace(statement, start=start)
        start = _after_gap(text, end)


def read_value(text: str) -> Statement:
    """Read the normalised value of a setting: a number, with or without its unit or sign, or else a word."""
    bare_pair = re.fullmatch(f"{NUMBER}/{NUMBER}", text)
    found = _coils_at(text + "v" * bool(bare_pair), 0, ()) or _number_at(text, 0)
    return found[0] if found and found[1] >= len(text) else Statement(text, VariantKind.WORD)


def _for_both_sides(found: re.Match[str]) -> str:
    label, size = found[1], found[2]
    pair = _PAIR.match(found.string, found.end())
    return f"{label} {size}" if pair else f"input {label} {size}, output {label} {size}"


def _by_label(variants: Sequence[Variant]) -> dict[str, tuple[Variant, ...]]:
    found: dict[str, tuple[Variant, ...]] = {}
    for variant in variants:
        for label in {variant.name, variant.name.replace("_", " "), *variant.labels}:
            found[label] = (*found.get(label, ()), variant)
    # Where all diameters are bores, that word identifies none of them. A hole's class is in capitals.
    only_bores = all(variant.tolerance.isupper() for variant in variants if variant.kind is VariantKind.DIAMETER)
    return dict.fromkeys(variant_labels.BORE if only_bores else (), ()) | found


def _after_gap(text: str, at: int) -> int:
    gap = _GAP.match(text, at)
    return gap.end() if gap else at


def _word_at(text: str, at: int, variants: Sequence[Variant]) -> tuple[Statement, int] | None:
    for variant in variants:
        for word, _ in variant.spellings:
            if isinstance(word, str) and text.startswith(word.casefold(), at):
                return Statement(word, VariantKind.WORD, about=(variant,), named=True), at + len(word)
    return None


def _coils_at(text: str, at: int, variants: Sequence[Variant]) -> tuple[Statement, int] | None:
    """Read two different voltages, the clutch's and the brake's."""
    first = _FIRST_COIL.match(text, at)
    one = (Statement(number(first[1])), first.end()) if first else _number_at(text, at)
    if not one or not (first or one[0].kind is VariantKind.VOLTAGE):
        return None
    other = _number_at(text, _after_gap(text, one[1]))
    if not other or other[0].kind is not VariantKind.VOLTAGE or other[0].value == one[0].value:
        return None
    if first and any(each.kind is VariantKind.VOLTAGE and other[0].value in each.choices for each in variants):
        sizes = (each for each in variants if each.kind is not VariantKind.VOLTAGE)
        if any(each.match(one[0].value) is not None for each in sizes):  # A size and the voltage, as in `12/24 V`.
            return None
    return Statement(f"{plain(one[0].value)}/{plain(other[0].value)}", VariantKind.VOLTAGE), other[1]


def _number_at(text: str, at: int) -> tuple[Statement, int] | None:
    kind: VariantKind | None
    if found := _VOLTAGE.match(text, at):
        if "ac" in (found["before"], found["after"]):
            raise InputError(f"{quoted(found[0].upper())}: the coils take DC; give their DC voltage")
        kind = VariantKind.VOLTAGE
    elif found := _RATIO.match(text, at):
        kind = VariantKind.RATIO
    elif found := _SIZE.match(text, at):
        is_diameter = found["sign"] or found["tolerance"]
        kind = VariantKind.DIAMETER if is_diameter else VariantKind.LENGTH if found["mm"] else None
    else:
        return None
    tolerance = found.groupdict().get("tolerance") or ""
    return Statement(number(found["number"]), kind, tolerance, found["number"]), found.end()


def _unreadable(text: str, start: int, variants: Sequence[Variant]) -> Unreadable:
    hint = "; give a user dimension with --set" if "=" in text[start:] else ""
    names = one_of(variant.name for variant in variants)
    error = Unreadable(f"cannot read {quoted(text[start:])} in the order line; it may give {names}{hint}")
    # A word before a bare number may be its label, and one after it may be its unit.
    word = re.compile(r"[^\W\d_]{3,}(?![^\W_])(?! ?[=:]| [0-9.,]+(?![0-9.,]| ?v))").match(text, start)
    if word and not re.search(r"(?<![ø=0-9.,])(?<!ø )[0-9.,]*[0-9] $", text[:start]):
        error.without = re.sub(r" ?[-,;/_]? ?$", "", text[:start]) + text[word.end() :]
    return error
