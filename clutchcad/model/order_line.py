"""The canonical order line, and the name that is made from it."""

import re
from collections.abc import Sequence

from clutchcad.core import plain, to_ascii
from clutchcad.model.order import Order, Variant, VariantKind


def write_line(order: Order, variants: Sequence[Variant]) -> str:
    """Return the canonical order line. A word such as the edition comes last, and only if it is not the default."""
    fields = [order.code]
    for variant in sorted(variants, key=lambda variant: variant.kind is VariantKind.WORD):
        choice = order.variants[variant.name]
        if variant.kind is VariantKind.WORD and choice == variant.choices[0]:
            continue
        if variant.kind is VariantKind.WORD or variant.spelt_out:
            fields.append(f"{variant.name.replace('_', ' ')} {plain(choice)}")
        else:
            fields.append(f"{plain(choice)} V" if variant.kind is VariantKind.VOLTAGE else f"Ø {plain(choice)}")
    return " - ".join(fields)


def example_line(code: str, variants: Sequence[Variant]) -> str:
    """Return the order line with the first choice of every variant."""
    return write_line(Order(code, tuple((variant.name, variant.choices[0]) for variant in variants)), variants)


def as_name(line: str) -> str:
    """Convert a canonical order line into an ASCII name without spaces, which is still a valid order line."""
    if " - " not in line:  # Some makers separate the fields with spaces alone.
        return to_ascii(line).replace(" ", "_")
    return re.sub(" - |(?<=[a-z]) (?=[a-z])", "_", to_ascii(line)).replace(" ", "")
