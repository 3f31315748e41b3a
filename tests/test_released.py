"""Pickled parts and a STEP file of release 0.1.0. Its FreeCAD documents are opened in in_freecad/test_released.py."""

import pickle

import pytest

import clutchcad
from folders import STORED
from measure import StepFile, hole_circle, rounds, span


def test_pickled_parts(tmp_path):
    unit, brake = pickle.loads((STORED / "parts.pickle").read_bytes())
    assert unit == clutchcad.part("14.800.10.11.1", input_shaft=24)
    assert brake == clutchcad.part("14.512.16.22-24-42", c=72)
    assert (unit.interfaces["input_shaft"].size, "axis_height" in unit.defaulted) == (24, True)
    assert (brake.dimensions["c"].value, brake.dimensions["c"].basis) == (72, "user")
    assert span(StepFile(brake.export(tmp_path / "brake.step")).solids["body"]) == (0, 72)
    assert pickle.loads(pickle.dumps(brake)) == brake


def test_an_exported_step_file_has_its_interfaces_where_a_new_one_has(tmp_path):
    part = clutchcad.part("14.110.05.101", armature_bore=12)
    old, new = (StepFile(path).solids for path in (STORED / "14.110.05.101.step", part.export(tmp_path / "new.step")))
    assert list(old) == list(new)
    for solids in (old, new):
        assert span(*solids.values()) == (0, 38.7)
        assert hole_circle(solids["stator"], 3.4) == (4, 58)
        assert 12 in {each.diameter for each in rounds(solids["hub"])}


def test_an_exported_step_file_can_be_checked_against():
    result = clutchcad.part("14.110.04.101").check(STORED / "14.110.05.101.step", at=(0, 0, 50), margin=0)
    assert (result.verdict, result.min_clearance_mm) == ("pass", pytest.approx(50 - 38.7))
