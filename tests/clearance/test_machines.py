"""Whole machines: a right one passes, and a mistake is named first, in the designer's terms."""

import pytest

import clutchcad
import samples
from machines import ASKEW, assembly, b5, belt_drive, brake, coupling, place, worm

PATTERN = ["flange_holes", "flange_hole_angle"]
MACHINES = {
    brake: ("14.110.05.101 armature_bore=12", {"clearance": 2, "confirm": PATTERN}),
    coupling: ("14.100.05.111 - 24 V - 12 - 12", {"clearance": 1, "confirm": PATTERN}),
    belt_drive: ("14.800.10.11.1", {"clearance": 2}),
    b5: ("14.800.10.12.3", {"clearance": 2}),
    worm: ("14.867.08.06.1", {"clearance": 3, "stationary": ["*_side_plate", "*cross_member"]}),
}
RIGHT = [
    *((machine, {}, {}) for machine in MACHINES),
    (brake, {"bolted": True}, {}),
    (belt_drive, {}, {"clearance": 3}),
    (worm, {"clamped": True}, {}),
]
WRONG = [
    (brake, {"bolts": 56}, "fail", "The plate's holes are on Ø56; the flange's are on Ø58.", 1),
    (brake, {"d": 11}, "fail", "1 mm too thin", 1),
    (brake, {"lid": 39.7}, "fail", "1 mm apart when rotating", None),
    (brake, {"sheet": 15.6}, "fail", "mm apart when rotating", 1),
    (brake, {"sheet": 15}, "fail", "touch when rotating", 1),
    (brake, {"disc": True}, "fail", "touch when rotating", 1),
    (brake, {"cut": (6.2, 9, 0, 50)}, "fail", "stands only 0.2 mm proud", 1),
    (brake, {"cut": (0, 9, 32, 50)}, "unverified", "bears over only 2.3 mm", 1),
    (brake, {"gap": 0.5}, "fail", "0.5 mm from the interface", 1),
    (brake, {"fused": True}, "fail", "nothing can turn", 1),
    (brake, {"rib": True}, "unverified", "2.75 mm in front of cable_outlet", 1),
    (coupling, {"through": True}, "fail", "can never release", 1),
    (belt_drive, {"along": 135}, "fail", "135 apart along the axis; the feet's are 140", 1),
    (belt_drive, {"m": 5}, "fail", "too small for M8", 1),
    (belt_drive, {"length": 30, "blind": True}, "fail", "enters 24.4 mm, and its hole is 15 deep", 1),
    (belt_drive, {"end": 30}, "fail", "enters 26 mm, and the thread is 16 deep", 2),
    (belt_drive, {"guard": 1}, "fail", "1 mm apart when rotating", 2),
    (belt_drive, {"duct": True}, "unverified", "4 mm in front of cable_outlet", 1),
    (belt_drive, {"shelf": True}, "unverified", "4 mm above a screw", 1),
    (b5, {"length": 16}, "fail", "grips only 2 mm", 1),
    (b5, {"gap": 0.5}, "fail", "0.5 mm from the interface", 1),
    (b5, {"width": 8}, "fail", "keyed 8 wide on one side and 6 on the other", 1),
    (b5, {"bore": 20}, "fail", "The shaft Ø19 in the bore Ø20", 1),
    (worm, {"d": 29}, "fail", "1 mm too thin", 1),
    (worm, {"width": 10}, "fail", "keyed 10 wide", 1),
    (worm, {"keyless": True}, "fail", "has no key", 1),
    (worm, {"side": -78}, "fail", "They overlap", None),
]
WAYS = ["saved", "placed"] if samples.FULL_SAMPLE else ["saved"]


def checked(folder, machine, drawn, way, **more):
    line, options = MACHINES[machine]
    part, (at, axis, turn) = clutchcad.part(line), ASKEW
    path = assembly(folder, machine(**drawn), place(*ASKEW), part if way == "saved" else None)
    if way == "saved":
        return clutchcad.check(path, **options | more)
    return part.check(path, at=at, axis=axis, turn=turn, **options | more)


def label(value):
    return getattr(value, "__name__", None) or (",".join(value) or "-" if isinstance(value, dict) else None)


@pytest.mark.parametrize("way", ["saved", "placed"])
@pytest.mark.parametrize(("machine", "drawn", "options"), RIGHT, ids=label)
def test_a_right_machine_passes(machine, drawn, options, way, tmp_path):
    assert [each.message for each in checked(tmp_path, machine, drawn, way, **options).findings] == []


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize(("machine", "drawn", "verdict", "words", "count"), WRONG, ids=label)
def test_a_mistake_is_named_first(machine, drawn, verdict, words, count, way, tmp_path):
    result = checked(tmp_path, machine, drawn, way)
    assert (result.verdict, len(result.findings)) == (verdict, count or len(result.findings))
    assert words in result.findings[0].text
