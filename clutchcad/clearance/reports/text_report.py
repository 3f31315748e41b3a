"""Describes a check in text, for the terminal and for the other reports."""

import re
from collections.abc import Iterator
from itertools import groupby

from clutchcad.clearance.check_result import Check
from clutchcad.core import Finding, Verdict, shown
from clutchcad.model import Model

_SHOWN = 4


def lines(check: Check) -> Iterator[str]:
    """Yield the whole report, as `clutchcad check` prints it."""
    yield f"{check.verdict.upper()}: {check.setup.title}"
    yield from summary(check)
    for findings in filter(None, (check.findings, check.contacts)):
        yield ""
        for (verdict, names), group in groupby(findings, lambda each: (each.verdict, each.names)):
            yield f"{verdict.value:<12}{' and '.join(names)}"
            for each in group:
                yield f"{'':<12}{each.message}{where(each) if findings is check.findings else ''}"
                yield from (f"{'':<14}{line}" for line in consequences(each))
    if check.notes:
        yield from ("", "Notes:")
        yield from (f"  {note}" for note in check.notes)
    if advice := way_to_pass(check):
        yield from ("", *advice)


def consequences(finding: Finding) -> Iterator[str]:
    """Yield a line for each of the first few findings that follow from this one."""
    for each in finding.consequences[:_SHOWN]:
        yield f"- {' and '.join(each.names)}: {each.text}" if each.names != finding.names else f"- {each.text}"
    if len(finding.consequences) > _SHOWN:
        yield f"- and {len(finding.consequences) - _SHOWN} more that follow from it."


def way_to_pass(check: Check) -> list[str]:
    """Return the values to compare with the maker's drawing, and last the line that confirms them."""
    if check.verdict is not Verdict.UNVERIFIED or not check.confirm:
        return []
    words = (f'"{each}"' if re.search(r"[^\w.:]", each) else each for each in check.confirm)
    return [
        "Compare these assumed values with the maker's drawing:",
        *(f"  {each}" for each in to_confirm(check).values()),
        "Correct any that differs with --set. If they are right, add:",
        "  --confirm " + " --confirm ".join(words),
    ]


def to_confirm(check: Check) -> dict[str, str]:
    """Return a line with the value and the meaning of each name in `check.confirm`."""
    parts = {item.name: item.source for item in check.setup.items if isinstance(item.source, Model)}
    found = {}
    for given in check.confirm:
        part, _, name = given.rpartition(":")
        values = (each.dimensions[name] for key, each in parts.items() if part in ("", key) and name in each.dimensions)
        if value := next(values, None):
            found[given] = f"{given} = {value}: {value.meaning}"
    return found


def summary(check: Check) -> Iterator[str]:
    """Yield the total overlap or the narrowest gap, and then the limits that were applied."""
    setup = check.setup
    if check.overlap_mm3:
        yield f"Overlap: {shown(check.overlap_mm3)} mm3 in all."
    elif check.nearest and check.min_clearance_mm is not None:
        accuracy = f" (to {shown(error)} mm)" if (error := check.nearest["accuracy_mm"]) else ""
        yield f"Narrowest gap: {shown(check.min_clearance_mm)} mm{accuracy}, {' to '.join(check.nearest['names'])}."
    up_to = "up to " if setup.fixed_margin is None else ""
    rules = ", except where the plan's rules differ" if setup.rules else ""
    yield f"Clearance: {shown(setup.clearance)} mm; margin for assumed shapes: {up_to}{shown(setup.margin)} mm{rules}."


def where(finding: Finding) -> str:
    """Return " At (x, y, z)." to append to a finding's message, or "" if it has no place or already names it."""
    points = dict.fromkeys(f"({', '.join(map(shown, point))})" for point in finding.data.get("points_mm", ()))
    return f" At {' and '.join(points)}." if points and finding.kind != "hole" else ""
