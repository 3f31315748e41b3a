"""The canonical order line, and the name that is made from it."""

import re
from collections.abc import Sequence

from clutchcad.core import plain, to_ascii
from clutchcad.model.order import Order, Variant, VariantKind


def write_line(order: Order, variants: Sequence[Variant]) -> str:
    """A word, such as the edition, follows the printed form, and only if it is not the default."""
    pieces = [order.code]
    for variant in sorted(variants, key=lambda variant: variant.kind is VariantKind.WORD):
        choice = order.variants[variant.name]
        if variant.kind is VariantKind.WORD and choice == variant.choices[0]:
            continue
        if variant.kind is VariantKind.WORD or variant.spelt_out:
            pieces.append(f"{variant.name.replace('_', ' ')} {plain(choice)}")
        else:
            pieces.append(f"{plain(choice)} V" if variant.kind is VariantKind.VOLTAGE else f"Ø {plain(choice)}")
    return " - ".join(pieces)


def example_line(code: str, variants: Sequence[Variant]) -> str:
    """The line with the first of every choice."""
    return write_line(Order(code, tuple((variant.name, variant.choices[0]) for variant in variants)), variants)


def as_name(line: str) -> str:
    """A canonical order line as an ASCII name without spaces, which still reads as an order line."""
    if " - " not in line:  # A maker's own form, with a space between its words.
        return to_ascii(line).replace(" ", "_")
    return re.sub(" - |(?<=[a-z]) (?=[a-z])", "_", to_ascii(line)).replace(" ", "")
