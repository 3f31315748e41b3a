import pytest

from clutchcad import InputError
from clutchcad.standards import iec60072
from clutchcad.standards.din332 import centre_hole_for
from clutchcad.standards.din6885 import key_for
from clutchcad.standards.lookup import rows
from clutchcad.standards.threads import thread


@pytest.mark.parametrize(
    ("diameter", "expected"),
    [
        (6.1, (2, 2, 1.2, 1)),
        (8, (2, 2, 1.2, 1)),
        (8.1, (3, 3, 1.8, 1.4)),
        (19, (6, 6, 3.5, 2.8)),
        (38, (10, 8, 5, 3.3)),
    ],
)
def test_a_key_range_includes_its_upper_end(diameter, expected):
    key = key_for(diameter)
    assert (key.width, key.height, key.shaft_depth, key.hub_depth) == expected


@pytest.mark.parametrize(("diameter", "sheet"), [(5, 1), (6, 1), (111, 1), (12, 3), (float("nan"), 1)])
def test_no_key_outside_the_standard(diameter, sheet):
    assert key_for(diameter, sheet) is None


@pytest.mark.parametrize(
    ("diameter", "expected"),
    [(11, ("M4", 10, "assumed")), (24, ("M8", 19, "standard")), (24.1, ("M10", 22, "standard"))],
)
def test_centre_holes(diameter, expected):
    hole = centre_hole_for(diameter)
    assert (hole.thread.value, hole.thread_depth.value, hole.thread.basis) == expected
    assert centre_hole_for(10) is None


def test_unsourced_depths_of_low_keys_are_assumed():
    low = key_for(14, 3)
    assert (low.width, low.height, low.hub_depth) == (5, 3, 1.2)
    assert (low.hub_depth_basis, low.shaft_depth_basis) == ("standard", "assumed")
    assert key_for(35, 3).hub_depth_basis == "assumed"


@pytest.mark.parametrize("sheet", [1, 3])
def test_key_ranges_join_and_keys_have_top_clearance(sheet):
    table = rows(f"din6885_{sheet}")
    assert [row["over"] for row in table[1:]] == [row["up_to"] for row in table[:-1]]
    assert all(0.05 < float(row["t1"]) + float(row["t2"]) - float(row["h"]) < 0.45 for row in table)


def test_iec_frame():
    frame = iec60072.frame(90)
    b5, b14 = frame.flanges["B5"], frame.flanges["B14"]
    assert (frame.shaft, frame.shaft_length) == (24, 50)
    assert (b5.outside, b5.spigot, b5.bolt_circle, b5.hole, b5.thread) == (200, 130, 165, 12, None)
    assert (b14.outside, b14.spigot, b14.bolt_circle, b14.hole, b14.thread) == (140, 95, 115, None, "M8")


def test_threads():
    assert (thread("M2.5").diameter, thread("M8").tap_drill, thread("M8").clearance_medium) == (2.5, 6.8, 9)
    for each in (thread(row["thread"]) for row in rows("threads")):
        assert each.tap_drill == pytest.approx(each.diameter - each.pitch, abs=0.06)
        assert 1.07 < each.clearance_medium / each.diameter <= 1.2


@pytest.mark.parametrize(
    ("call", "choices"),
    [
        (lambda: thread("M7"), "M6, M8"),
        (lambda: iec60072.frame(85), "80, 90"),
    ],
)
def test_what_is_not_on_file_names_what_is(call, choices):
    with pytest.raises(InputError, match=choices):
        call()
