"""Finds the screws that suit a through hole."""

from clutchcad.standards.threads import Thread, names, thread

_WIDEST = 1.3
"""The largest ratio of a clearance hole to its screw. IEC flanges have Ø15 for M12."""


def screws_for(hole: float) -> list[Thread]:
    """Return the screws that a through hole is made for, smallest first. An odd size gets the largest that passes."""
    passing = [each for each in map(thread, names()) if each.diameter < hole]
    return [each for each in passing if hole <= _WIDEST * each.diameter] or passing[-1:]
