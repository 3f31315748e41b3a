"""Simplabloc's tables against the second transcription, against their chains, and against IEC 60072."""

import math

import pytest

import printed_simplabloc as p
from clutchcad.families.simplabloc.series.base import TABLES
from clutchcad.model.tables import choices_in
from clutchcad.standards import iec60072
from clutchcad.standards.din332 import centre_hole_for
from measure import STEEL
from simplabloc import column

every_size = pytest.mark.parametrize("size", p.UNIT_SIZES)


def ours(name, size):
    """As plain figures; a cell with one figure is that figure."""
    cells = TABLES.table("2000", name).cells(size)
    return {symbol: choices_in(cell) if len(cell) > 1 else cell[0].value for symbol, cell in cells.items()}


_POWERS = {"torque": "M", "clutch_power": "P_clutch", "brake_power": "P_brake"}
_MASSES = dict.fromkeys(("852", "862", "855", "865"), "feet") | dict.fromkeys(("857", "867"), "hollow")
_GEARBOX = {"thread": "centre_thread", "frame": "motor_frame"} | {
    f"mass_{kind}": f"mass_{_MASSES.get(str(kind), 'flange')}" for kind in range(852, 868)
}
_SELECTION = {"power": "P_in", "frame": None}
# Our table, the second transcription's, the headings of its columns, and where its symbols are not ours.
PAIRS = [
    *((name, name.upper().replace("-", "_"), p.UNIT_SIZES, {"m": "mass"}) for name in ("free-free", "feet", "flange")),
    *((f"{i}-{o}", f"{i}_{o}".upper(), p.UNIT_SIZES, {"m": "mass"}) for i in ("b5", "b14") for o in ("free", "hollow")),
    *(("feet", name, p.UNIT_SIZES, {"m": "mass"}) for name in ("FEET_B14_FREE", "FEET_B14_HOLLOW")),
    ("flange", "FLANGE_B5_FREE", p.UNIT_SIZES, {"m": "mass"}),
    ("flange", "FLANGE_B14_FREE", p.UNIT_SIZES, {"m": "mass", "s2": None}),  # This copy's s2 is the damaged one.
    *(("hollow-flange", name, p.UNIT_SIZES, {"m": "mass"}) for name in ("HOLLOW_FLANGE_B5", "HOLLOW_FLANGE_B14")),
    ("motors", "MOTORS", p.UNIT_SIZES, {"frame": "motor_frame", "B5": "b5_flange", "B14": "b14_flange"}),
    ("ratings", "RADIAL_FORCE", p.UNIT_SIZES, {}),
    (
        "ratings",
        "TIMES",
        p.UNIT_SIZES,
        {"clutch_t12": "t12", "clutch_t1": "t1", "brake_t12": "t12_brake", "brake_t1": "t1_brake"},
    ),
    *(
        (
            "ratings",
            f"RATINGS_{kind.upper()}",
            p.UNIT_SIZES,
            _POWERS | {"J_armature": f"J_armature_{kind}", "J_output_shaft": f"J_shaft_{kind}"},
        )
        for kind in ("splined", "backlash_free")
    ),
    (
        "element-ratings",
        "ELEMENT_RATINGS",
        p.UNIT_SIZES,
        _POWERS | {"J_137": "J_armature_backlash_free", "J_138": "J_armature_splined"},
    ),
    (
        "elements",
        "ELEMENTS",
        p.UNIT_SIZES,
        {f"{bore}_standard": bore for bore in ("d", "d1", "d11")} | {"mass_137": None, "mass_138": None},
    ),
    ("helical-free", "HELICAL_FREE", p.HELICAL_PAIRS, _GEARBOX),
    ("helical-motor", "HELICAL_MOTOR", p.HELICAL_PAIRS, _GEARBOX),
    ("helical-ratios", "HELICAL_SELECTION", p.HELICAL_PAIRS, _SELECTION),
    ("worm-free", "WORM_FREE", p.WORM_PAIRS, _GEARBOX),
    ("worm-motor", "WORM_MOTOR", p.WORM_PAIRS, _GEARBOX | {"i1": "i2"}),
    ("worm-ratios", "WORM_SELECTION", p.WORM_PAIRS, _SELECTION),
]


@pytest.mark.parametrize(("name", "second", "headings", "symbols"), PAIRS, ids=[each[1] for each in PAIRS])
def test_both_transcriptions_read_the_same(name, second, headings, symbols):
    """Every difference must be a correction that keeps what is printed, or a figure that the copy has lost."""
    for place, heading in enumerate(headings):
        cells = TABLES.table("2000", name).cells(heading)
        for symbol, theirs in column(getattr(p, second), heading, headings).items():
            key = symbols.get(symbol, symbol)
            if key is None or theirs is None:
                continue
            theirs = theirs if isinstance(theirs, tuple) else (theirs,) * len(cells[key])
            cell = cells[key] * len(theirs) if len(cells[key]) == 1 else cells[key]
            for value, figure in zip(cell, theirs, strict=True):
                read = value.value
                if value.printed and value.printed != "class H9":
                    read = float(value.printed)
                elif value.unit == "kgm2":
                    read = round(read * 1e5, 6)
                elif isinstance(read, str) and read.startswith("Pg"):
                    read = int(read.removeprefix("Pg"))
                assert figure in (None, read), (heading, symbol)
            if tolerance := p.TOLERANCES.get(second, {}).get(symbol.removesuffix("_standard")):
                tolerance = tolerance[place] if isinstance(tolerance, tuple) else tolerance
                assert tolerance in (None, cell[0].tolerance, cell[0].printed.removeprefix("class ")), (heading, symbol)


@pytest.mark.parametrize(
    ("name", "sizes", "symbol", "second"),
    [
        ("worm-loads", p.WORM_SIZES, "F_r", p.WORM_RADIAL),
        ("helical-loads", p.HELICAL_SIZES, "F_r", p.HELICAL_RADIAL),
        ("helical-loads", p.HELICAL_SIZES, "F_a", p.HELICAL_AXIAL),
    ],
)
def test_both_transcriptions_read_the_same_forces(name, sizes, symbol, second):
    for size in sizes:
        t = ours(name, size)
        limit = {"max": t["F_max"]} if symbol == "F_r" else {}
        assert dict(zip(t["speeds"], t[symbol], strict=True)) | limit == column(second, size, sizes)


@every_size
def test_chains_of_the_unit(size):
    chain, free, feet, flange = (ours(name, size) for name in ("chains", "free-free", "feet", "flange"))
    housing, shift = chain["housing_length"], chain["hollow_output_face"]
    for n, i1 in enumerate(free["i1"]):
        assert free["k1"][n] - 2 * i1 == housing
        assert i1 - free["l1"][n] == flange["c1"]
        assert feet["i"][n] - i1 == (housing - feet["a"]) / 2
        assert ours("b5-free", size)["k3"][n] - i1 == chain["b5_length"]
        assert ours("b14-free", size)["k4"][n] - i1 == chain["b14_length"]
    b5, b14 = ours("b5-hollow", size), ours("b14-hollow", size)
    assert b5["k3"] - b5["i5"] == chain["b5_length"] + shift
    assert b14["k4"] - b14["i5"] == chain["b14_length"] + shift
    assert b14["i5"] + shift + (housing - feet["a"]) / 2 - feet["i6"] == (1 if size == "12" else 0)
    times = ours("ratings", size)
    assert (times["t1"], times["t1_brake"]) == (times["t11"] + times["t12"], times["t11"] + times["t12_brake"])


@pytest.mark.parametrize("pair", p.HELICAL_PAIRS)
def test_chains_of_the_helical_gearboxes(pair):
    free, motor, ratios, chain = (
        *(ours(f"helical-{name}", pair) for name in ("free", "motor", "ratios")),
        ours("chains", pair[:2]),
    )
    assert motor["k"] == motor["k1"] + motor["k2"] + motor["k3"]
    assert motor["k3"] == ours("motors", pair[:2])["motor_length"]
    rest = free["k1"] + motor["u"] + chain["housing_length"] - chain["b14_length"]
    assert free["k7"] == tuple(rest + i1 for i1 in free["i1"])
    assert free["i3"] == free["l"]
    assert centre_hole_for(free["d"]).thread.value == free["centre_thread"]
    assert motor["h"] in (100, 125, 160, 200, 250)
    for ratio, speed in zip(ratios["ratio"], ratios["n2"], strict=True):
        assert 0 <= ratios["n1"] / ratio - speed + 0.5 < 1.5


@pytest.mark.parametrize("pair", p.WORM_PAIRS)
def test_chains_of_the_worm_gearboxes(pair):
    free, motor, chain = ours("worm-free", pair), ours("worm-motor", pair), ours("chains", pair[:2])
    assert motor["k4"] == motor["k5"] + motor["k2"] + motor["k3"]
    rest = free["k5"] + motor["k2"] + chain["housing_length"] - chain["b14_length"]
    assert free["k6"] == tuple(rest + i1 for i1 in free["i1"])
    assert centre_hole_for(free["d2"]).thread.value == free["centre_thread"]
    assert free["n"] == math.ceil(free["n2"] + free["l2"])
    assert motor["mass_feet"] - free["mass_feet"] == ours("motors", pair[:2])["mass"]


FRAMES = [iec60072.frame(size) for size in (56, 63, 71, 80, 90, 100, 112, 132)]
IEC = {(mounting, flange.outside): flange for frame in FRAMES for mounting, flange in frame.flanges.items()}


def each(cell, count):
    return cell if isinstance(cell, tuple) else (cell,) * count


@pytest.mark.parametrize(
    ("name", "mounting", "letters", "play"),
    [
        ("flange", "B5", "a2 b2 e2 f2", 0),
        ("hollow-flange", "B5", "a5 b6 e6 f6", 0.2),
        ("b5-free", "B5", "a3 b3 e3 f3", 0.2),
        ("b5-hollow", "B5", "a3 b3 e3 f3", 0.2),
        ("b14-free", "B14", "a4 b4 e4 f4", 0.2),
        ("b14-hollow", "B14", "a4 b4 e4 f4", 0.2),
        ("helical-free", "B5", "a1 b3 e3 f3", 0),
        ("worm-free", "B5", "a3 b3 e3 f3", 0),
    ],
)
def test_flanges_are_those_of_iec_60072(name, mounting, letters, play):
    """A spigot is the standard's. A recess is a little wider, and at least as deep."""
    for size in TABLES.table("2000", name).sizes:
        cells = [ours(name, size)[letter] for letter in letters.split()]
        count = len(each(cells[0], 1))
        for outside, centring, circle, length in zip(*(each(cell, count) for cell in cells), strict=True):
            if outside == 350:  # Larger than any frame on file.
                continue
            flange = IEC[mounting, outside]
            assert (centring, circle) == pytest.approx((flange.spigot + play, flange.bolt_circle))
            assert length >= flange.spigot_length if play else length == flange.spigot_length


@every_size
def test_shafts_heights_and_motors_are_those_of_iec_60072(size):
    free, motors = ours("free-free", size), ours("motors", size)
    ends = {(frame.shaft, frame.shaft_length) for frame in FRAMES}
    hollow = ours("b14-hollow", size)
    assert {*zip(free["d1"], free["l1"], strict=True), *zip(hollow["d5"], hollow["l5"], strict=True)} <= ends
    assert set(free["h"]) <= {frame.axis_height for frame in FRAMES}
    motor = iec60072.frame(motors["motor_frame"])
    assert (motor.flanges["B5"].outside, motor.flanges["B14"].outside) == (motors["b5_flange"], motors["b14_flange"])
    assert motor.shaft == free["d1"][1]
    assert motor.shaft_length <= min(hollow["l4"], ours("b5-free", size)["l3"])


@every_size
def test_one_steel_plate_has_the_inertia_of_the_splined_armature(size):
    t = ours("elements", size)
    thickness = t["k"] - t["b"] - t["b1"] - 2 * t["sLu"]
    inertia = STEEL * math.pi / 32 * t["armature_diameter"] ** 4 * thickness * 1e-6
    assert 0.89 < inertia / ours("element-ratings", size)["J_armature_splined"] < 1
