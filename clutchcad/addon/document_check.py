"""A check of the things in a FreeCAD document: catalogue parts in their places, and files of all other bodies."""

import re
from collections.abc import Sequence
from pathlib import Path

from clutchcad.addon.request import PartRequest
from clutchcad.exports.report import Json
from clutchcad.parts.shapes import Frame


def check(
    things: Sequence[Json],
    hidden: Sequence[str],
    clearance: object,
    margin: object,
    mounting: bool,
    **motion: object,
) -> Json:
    """The document of `check --json`. Each finding also has the places of its pair among the `things`."""
    from clutchcad.clearance.checking import run_check
    from clutchcad.clearance.reports.text_report import summary
    from clutchcad.clearance.setup import Item, Setup, read_margin, read_motion
    from clutchcad.core.numbers import read_number

    places: dict[str, int] = {}
    items, unmeasured = [], []
    for thing in things:
        name = _free(thing["name"], places)
        places[name] = len(places)
        if "defect" in thing:
            unmeasured.append((name, thing["defect"]))
        if "file" in thing:
            items.append(Item(name, Path(thing["file"]), obstacle=True, from_document=True))
        elif "part" in thing:
            frame = Frame(*(tuple(round(each, 12) + 0.0 for each in vector) for vector in thing["frame"]))
            items.append(Item(name, PartRequest(**thing["part"]).resolved().model, frame, mounting=mounting))
    least, widest = read_number("clearance", clearance), read_margin(margin, items)
    result = run_check(Setup("", tuple(items), least, widest, unmeasured=tuple(unmeasured), **read_motion(motion)))
    document = result.as_dict()
    for finding in (*document["findings"], *document["contacts"]):
        finding["things"] = [places[re.split("[/:]", name)[0]] for name in finding["names"]]
    for item in document["items"]:
        item.pop("file", None)
    if hidden:
        document["notes"].insert(0, f"Hidden, and so not checked: {', '.join(dict.fromkeys(hidden))}.")
    return document | {"summary": list(summary(result))}


def _free(label: str, taken: dict[str, int]) -> str:
    """An item's name has neither of the signs that part it from a body's or an interface's."""
    stem = "".join("_" if sign in "/:" or not sign.isprintable() else sign for sign in label)
    names = (stem if n == 1 else f"{stem} #{n}" for n in range(1, len(taken) + 2))
    return next(name for name in names if name not in taken)
