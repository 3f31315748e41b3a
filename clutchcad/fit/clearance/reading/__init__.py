"""A user's CAD file as named bodies in mm. A file that cannot be read whole is refused: what is missing would pass."""

from collections import Counter
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import numpy as np

from clutchcad.errors import InputError, KernelError
from clutchcad.fit.clearance.body import Body
from clutchcad.fit.files import FORMATS, LARGEST_FILE, format_of
from clutchcad.fit.setup import FARTHEST, UNITS
from clutchcad.parts.kernel import kernel_errors
from clutchcad.userfile import name_of, read_bytes

_SIGNS = {b"ISO-10303-21": "step", b"CASCADE Topology": "brep"}


class Named(NamedTuple):
    name: str
    """Its path in the assembly, unique in the file; empty if it is the file's only body."""
    body: Body


def read_bodies(path: Path, unit: str = "") -> list[Named]:
    """`unit` is for the formats that state none."""
    kind, name = format_of(path), name_of(path)
    raw = read_bytes(path, "a CAD file", LARGEST_FILE)
    for sign, other in _SIGNS.items():
        if kind != other and sign in raw[:40]:
            ending = next(each for each, named in FORMATS.items() if named == other)
            raise InputError(f"{name} is a {other.upper()} file; end its name with {ending}")
    try:
        with kernel_errors():
            found: list[Named] = import_module(f"{__name__}.{kind}").read(raw, name, UNITS[unit or "mm"])
            boxes = [each.body.box for each in found if not each.body.empty]
    except KernelError:
        raise InputError(f"{name} is damaged: the CAD kernel cannot read it; export it again") from None
    if not boxes:
        raise InputError(f"{name} holds no solid and no surface; export it again with its bodies")
    if not np.abs(boxes).max() <= 10 * FARTHEST:
        raise InputError(f"{name} reaches further than {FARTHEST // 100_000} km from its origin; is its unit right?")
    return _unique(found)


def _unique(found: list[Named]) -> list[Named]:
    if len(found) == 1:
        return found
    counts, seen, taken = Counter(each.name for each in found), Counter[str](), {each.name for each in found}
    named = []
    for name, body in found:
        label = name
        while (counts[name] > 1 or not name) and label in taken:
            seen[name] += 1
            label = f"{name or 'body'} #{seen[name]}"
        taken.add(label)
        named.append(Named(label, body))
    return named
