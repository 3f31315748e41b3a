"""A dimension file to fill in."""

import json

from clutchcad.core import Basis, Value, plain, to_ascii
from clutchcad.model import Model

VERSION = 1
"""Of the format. Every later release must read the files of every earlier one."""


def template(model: Model) -> str:
    """The guesses are comments, so that none passes for the user's by being left as it is.

    It is ASCII, and so means the same in whatever encoding a shell or an editor saves it.
    """
    order = model.order
    any_variant = len(order.defaulted) == len(order.chosen)
    heading = order.code if any_variant else model.order_line
    ratings = {key: each for key, each in model.entry.ratings.items() if each and each.basis is Basis.ASSUMED}
    guesses = {name: value for name, value in (model.assumed | ratings).items() if name not in order.variants}
    sums = {name: guesses.pop(name) for name, value in list(guesses.items()) if value.follows}
    rested_on = {name for interface in model.interfaces.values() for name in interface.assumed}
    first = {name: guesses.pop(name) for name in list(guesses) if name in rested_on}
    groups = (
        ("Your own values.", model.overrides, ""),
        ("Assumed, and an interface rests on them.", first, "# "),
        ("Assumed.", guesses, "# "),
        ("These follow from other values. Set those instead.", sums, "## "),
    )
    lines = [
        f'# Own dimensions. Use: clutchcad export "{heading}" --dimensions THIS_FILE -o part.step',
        "# Remove the # before each value that you know, and correct it. Give nominal sizes, in mm and degrees.",
        "# Any other dimension or rating that `clutchcad info` lists may be added.",
        f"version = {VERSION}",
        "",
        f"# The figures are those of {model.order_line}.",
        "# Under a type code they hold for all its variants, and under an order line for the variants that it gives.",
        f"[{json.dumps(to_ascii(heading))}]",
    ]
    for title, values, mark in groups:
        if values:
            entries = {f"{mark}{name} = {_written(value)}": value for name, value in values.items()}
            width = max(map(len, entries))
            lines += ("", f"## {title}", *(f"{text:{width}}  # {_meaning(value)}" for text, value in entries.items()))
    return to_ascii("\n".join(lines)) + "\n"


def _written(value: Value) -> str:
    text = f"{plain(value.value)} {value.tolerance}".strip()
    return json.dumps(text) if isinstance(value.value, str) or value.tolerance else text


def _meaning(value: Value) -> str:
    return value.meaning + (f" [{value.unit}]" if value.unit else "") + (f"; {value.source}" if value.follows else "")
