"""A dimension file to fill in."""

import json

from clutchcad.basis import Basis, Value, plain
from clutchcad.catalog.text import to_ascii
from clutchcad.parts.model import Model

VERSION = 1
"""Of the format. Every later release must read the files of every earlier one."""


def template(model: Model) -> str:
    """The guesses are comments, so that none passes for the user's by being left as it is.

    It is ASCII, and so means the same in whatever encoding a shell or an editor saves it.
    """
    code = model.order.code
    ratings = {key: each for key, each in model.entry.ratings.items() if each and each.basis is Basis.ASSUMED}
    guesses = {name: value for name, value in (model.assumed | ratings).items() if name not in model.order.variants}
    at_interfaces = {name for interface in model.interfaces.values() for name in interface.assumed}
    groups = (
        ("Your own values.", model.own, ""),
        ("Assumed, and an interface rests on them.", {n: v for n, v in guesses.items() if n in at_interfaces}, "# "),
        ("Assumed.", {name: value for name, value in guesses.items() if name not in at_interfaces}, "# "),
    )
    lines = [
        f'# Own dimensions for clutchcad. Use: clutchcad export "{code}" --dimensions THIS_FILE -o part.step',
        "# Remove the # before each value that you know, and correct it. Lengths are in mm and angles in degrees.",
        "# Any other dimension or rating that `clutchcad info` lists may be added.",
        f"version = {VERSION}",
        "",
        f"# The figures below are those of {model.order_line}.",
        "# The heading makes them hold for every variant. For one alone, make its order line the heading.",
        f"[{json.dumps(code)}]",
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
    return f"{value.meaning} [{value.unit}]" if value.unit else value.meaning
