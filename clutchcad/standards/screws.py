"""Which screws go with a hole."""

from clutchcad.standards.threads import Thread, names, thread

_WIDEST = 1.3
"""A clearance hole is at most this many times its screw: IEC flanges have Ø15 for M12."""


def screws_for(hole: float) -> list[Thread]:
    """The screws that a through hole is made for, smallest first. An odd size gets the largest that passes."""
    passing = [each for each in map(thread, names()) if each.diameter < hole]
    return [each for each in passing if hole <= _WIDEST * each.diameter] or passing[-1:]
