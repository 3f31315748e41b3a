"""Says in one sentence how a whole pattern of holes differs from an interface's."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from clutchcad.clearance.contacts.cylinders import CylindricalFace
from clutchcad.core import Finding, plain, shown
from clutchcad.model import Interface
from clutchcad.model.features import Hole, holes_of

_SAME = 0.05


def common_cause(
    at: Interface,
    pairs: Sequence[tuple[Hole, CylindricalFace]],
    drilled: Sequence[CylindricalFace],
    wrong: Sequence[Finding],
) -> str:
    """Return the one mistake behind several `wrong` holes, or "" if there is none.

    `pairs` has each of our holes with the nearest of the designer's, and `drilled` has all of theirs.
    """
    count = len(holes_of(at))
    if at.bolts:
        on_circle = [each for each in drilled if abs(abs(each.centre) - at.bolts.circle / 2) < at.bolts.diameter]
        exact = all(abs(abs(each.centre) - at.bolts.circle / 2) < _SAME for each in on_circle)
        if len(on_circle) not in (0, 1, count) and exact and _evenly_spaced(on_circle):
            return f"The plate has {len(on_circle)} holes on Ø{plain(at.bolts.circle)}; the flange has {count}."
    if len(wrong) < count:
        return ""
    faults = {each.text.partition("), ")[2] for each in wrong}
    if len(pairs) == count and (cause := _misplaced(at, pairs)):
        return f"{cause} Each hole {faults.pop()}" if len(faults) == 1 else cause
    return f"{wrong[0].text} So are all the others." if len(faults) == 1 else f"None of the {count} holes is right."


def _misplaced(at: Interface, pairs: Sequence[tuple[Hole, CylindricalFace]]) -> str:
    ours, theirs = np.array([hole.centre for hole, _ in pairs]), np.array([cyl.centre for _, cyl in pairs])
    shift = complex(theirs.mean())
    centred, causes = theirs - shift, []
    if feet := at.foot_holes:
        along, across = float(np.ptp(centred.imag)), float(np.ptp(centred.real))
        if max(np.ptp(np.abs(centred.imag)), np.ptp(np.abs(centred.real))) > _SAME:
            return ""
        if abs(along - feet.along) > _SAME:
            causes.append(
                f"The base's holes are {shown(along)} apart along the axis; the feet's are {plain(feet.along)}."
            )
        if not feet.across - _SAME < across < (feet.across_max or feet.across) + _SAME:
            ours_across = " to ".join(plain(each) for each in (feet.across, feet.across_max) if each)
            causes.append(f"The base's holes are {shown(across)} apart across the axis; the feet's are {ours_across}.")
    elif at.bolts:
        ratios = centred / ours
        if np.abs(ratios - ratios[0]).max() * at.bolts.circle / 2 > _SAME:
            return ""
        circle, turn = abs(ratios[0]) * at.bolts.circle, abs(math.degrees(cmath.phase(ratios[0])))
        if abs(circle - at.bolts.circle) > _SAME:
            causes.append(
                f"The plate's holes are on Ø{shown(circle, 2)}; the flange's are on Ø{plain(at.bolts.circle)}."
            )
        if math.radians(turn) * circle / 2 > _SAME:
            causes.append(f"The plate's holes are turned by {shown(turn, 2)} deg against the flange's.")
    if abs(shift) > _SAME:
        causes.append(f"The whole pattern of holes is {shown(abs(shift))} mm off.")
    return " ".join(causes)


def _evenly_spaced(holes: Sequence[CylindricalFace]) -> bool:
    angles = sorted(cmath.phase(each.centre) for each in holes)
    return bool(np.ptp(np.diff([*angles, angles[0] + math.tau])) * abs(holes[0].centre) < 4 * _SAME)
