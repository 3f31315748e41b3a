"""The counterparts of a part, as the add-on cuts them into a user's body or adds them to a document."""

import cmath
from collections.abc import Mapping
from typing import Any

from clutchcad.addon.part_data import brep_text
from clutchcad.addon.request import PartRequest
from clutchcad.exports.report import Json
from clutchcad.mating.counterparts import counterparts
from clutchcad.mating.counterparts.request import FACES, kinds_for, usual_interfaces
from clutchcad.model import Interface, frame_of
from clutchcad.model.features import holes_of
from clutchcad.parts.shapes import Vector


def offers(part: Mapping[str, Any]) -> list[Json]:
    """Return each interface with the kinds of counterpart that suit it, and whether the part is usually held by it.

    A mounting face has `probes` too: points on it, beside its holes, at which to measure a plate's thickness.
    """
    model = PartRequest(**part).resolved().model
    usual = usual_interfaces(model)
    return [
        {"interface": name, "kinds": kinds_for(model, name), "usual": name in usual}
        | {"axis": each.axis, "probes": _probes(each)}
        for name, each in model.interfaces.items()
    ]


def bodies(part: Mapping[str, Any], interface: str, kind: str, sizes: Mapping[str, float]) -> Json:
    """Return the counterparts of one kind, in the part's coordinates.

    An `interface` of "" stands for the whole part.
    """
    found = counterparts(PartRequest(**part).resolved().model, interface or None, kind, **sizes)
    pieces = [each.piece for each in found.bodies]
    texts = [each.text for each in pieces]
    warnings = [each for each in found.warnings if each not in found.model.warnings]
    if spigot := next((each.text for each in pieces if each.what == "cutter_seat"), ""):
        warnings.append(f"The part centres on this: {spigot}. It is cut only where the part is sunk into the body.")
    return {
        "bodies": [{"colour": each.colour.value, "brep": brep_text(each.shape)} for each in pieces],
        "text": "; ".join(f"{texts.count(each)} x {each}".removeprefix("1 x ") for each in dict.fromkeys(texts)),
        "warnings": warnings,
    }


def _probes(face: Interface) -> list[Vector]:
    if face.kind not in FACES:
        return []
    beside = [hole.centre + 0.8 * hole.diameter * 1j**turn for hole in holes_of(face) for turn in range(4)]
    points = beside or [cmath.rect(0.45 * face.size, turn) for turn in range(6)]
    return [frame_of(face).point(each.real, each.imag, 0) for each in points]
