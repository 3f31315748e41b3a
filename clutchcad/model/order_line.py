"""The canonical order line, and the name that is made from it."""

import re
from collections.abc import Sequence

from clutchcad.core import plain, to_ascii
from clutchcad.model.coils import voltage_text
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
            fields.append(voltage_text(choice) if variant.kind is VariantKind.VOLTAGE else f"Ø {plain(choice)}")
    return " - ".join(fields)


def as_name(line: str) -> str:
    """Convert a canonical order line into an ASCII name without spaces, which is still a valid order line."""
    first, *fields = to_ascii(line).split(" - ")
    spaced = not fields or first.count(" ") > 1  # Some makers separate the variants with spaces alone.
    rest = (re.sub(", |(?<=[a-z]) (?=[a-z])", "_", each).replace(" ", "") for each in fields)
    return "_".join((first.replace(" ", "_" * spaced), *rest)).replace("/", "_")
