"""Sets up a check from arguments, and runs it. Input is validated as far as possible before the CAD kernel loads."""

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from clutchcad.clearance.cad_files import format_of
from clutchcad.clearance.check_result import Check
from clutchcad.clearance.setup import Item, Setup, placement, read_margin, read_motion, read_unit
from clutchcad.core import InputError, Verdict, quoted
from clutchcad.core.numbers import read_number
from clutchcad.kernel import load_kernel
from clutchcad.mating.fitting import fit
from clutchcad.mating.sides import interface_named
from clutchcad.model import InterfaceKind, Model, frame_of
from clutchcad.parts.shapes import HOME

Files = str | os.PathLike[str] | Iterable[str | os.PathLike[str]]


def setup_for(
    model: Model,
    against: Files,
    *,
    at: object = None,
    axis: object = None,
    turn: object = None,
    interface: object = None,
    clearance: object = None,
    margin: object = None,
    unit: object = None,
    mounting: bool = True,
    **motion: object,
) -> Setup:
    """Return the setup for checking one part against CAD files. An argument that is None takes its default."""
    given = [against] if isinstance(against, str | os.PathLike) or not isinstance(against, Iterable) else list(against)
    if not given or not all(isinstance(each, str | os.PathLike) for each in given):
        raise InputError(f"against takes the paths of STEP, BREP or STL files, not {quoted(against)}")
    anchor = "" if interface is None else interface_named(model, interface, tuple(InterfaceKind))
    frame = placement(frame_of(model.interfaces[anchor]) if anchor else HOME, at, axis, turn)
    least = read_number("clearance", 0 if clearance is None else clearance)
    scale = "" if unit is None else read_unit(unit)
    paths = list(dict.fromkeys(map(Path, given)))
    if {format_of(path) for path in paths} == {"step"} and scale:
        raise InputError("unit applies to STL and BREP files; a STEP file states its own")
    alike = len({path.name for path in paths}) < len(paths)
    obstacles = (Item(str(path) if alike else path.name, path, obstacle=True, unit=scale) for path in paths)
    items = (Item(model.order.code, model, frame, anchor, mounting=mounting), *obstacles)
    return Setup(model.order_line, items, least, read_margin(margin, items), **read_motion(motion))


def run_check(setup: Setup) -> Check:
    """Compare the mates, measure the placed bodies, and return all findings as one result."""
    fits = [
        (item, fit(item.source, item.mates)) for item in setup.items if isinstance(item.source, Model) and item.mates
    ]
    load_kernel()
    from clutchcad.clearance.scene import load
    from clutchcad.clearance.scene_check import check_scene

    result = check_scene(load(setup))
    compared = [
        replace(each, names=(f"{item.name}:{each.names[0]}", each.names[1]))
        for item, found in fits
        for each in found.findings
    ]
    findings = (*(each for each in compared if each.verdict is not Verdict.PASS), *result.findings)
    others = (f"In place of {item.name}, this would fit: {line}" for item, found in fits for line in found.alternatives)
    return replace(
        result,
        findings=tuple(sorted(findings, key=lambda each: each.verdict is not Verdict.FAIL)),
        contacts=(*(each for each in compared if each.verdict is Verdict.PASS), *result.contacts),
        notes=(*others, *result.notes),
    )
