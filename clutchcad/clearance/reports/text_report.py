"""Describes a check in text, for the terminal and for the other reports."""

from collections.abc import Iterator
from itertools import groupby

from clutchcad.clearance.check_result import Check
from clutchcad.core import Finding, shown


def lines(check: Check) -> Iterator[str]:
    """Yield the whole report, as `clutchcad check` prints it."""
    yield f"{check.verdict.upper()}: {check.setup.title}"
    yield from summary(check)
    for findings in filter(None, (check.findings, check.contacts)):
        yield ""
        for (verdict, names), group in groupby(findings, lambda each: (each.verdict, each.names)):
            yield f"{verdict.value:<12}{' and '.join(names)}"
            yield from (f"{'':<12}{each.message}{where(each) if findings is check.findings else ''}" for each in group)
    if check.notes:
        yield from ("", "Notes:")
        yield from (f"  {note}" for note in check.notes)


def summary(check: Check) -> Iterator[str]:
    """Yield the total overlap or the narrowest gap, and then the limits that were applied."""
    setup = check.setup
    if check.overlap_mm3:
        yield f"Overlap: {shown(check.overlap_mm3)} mm3 in all."
    elif check.nearest and check.min_clearance_mm is not None:
        accuracy = f" (to {shown(error)} mm)" if (error := check.nearest["accuracy_mm"]) else ""
        yield f"Narrowest gap: {shown(check.min_clearance_mm)} mm{accuracy}, {' to '.join(check.nearest['names'])}."
    rules = ", except where the plan's rules differ" if setup.rules else ""
    yield f"Clearance: {shown(setup.clearance)} mm; margin for assumed shapes: {shown(setup.margin)} mm{rules}."


def where(finding: Finding) -> str:
    """Return " At (x, y, z)." to append to a finding's message, or "" if it has no place or already names it."""
    points = dict.fromkeys(f"({', '.join(map(shown, point))})" for point in finding.data.get("points_mm", ()))
    return f" At {' and '.join(points)}." if points and finding.kind != "hole" else ""
