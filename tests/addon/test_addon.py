"""The generator's side of the add-on, without FreeCAD: the installer, and what the worker answers."""

import json
import os
import re
import runpy
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

import clutchcad
from clutchcad.addon import install, part_data
from clutchcad.addon.worker import handlers
from clutchcad.core.worker_protocol import answer
from folders import ROOT
from systems import posix_only


def command(home, *arguments):
    program = [sys.executable, "-m", "clutchcad", "freecad", *map(str, arguments)]
    variables = os.environ | {"FREECAD_USER_HOME": str(home), "FREECAD_USER_DATA": ""}
    return subprocess.run(program, env=variables, capture_output=True, text=True)


def files(folder):
    return {each.relative_to(folder).as_posix(): each.read_bytes() for each in folder.rglob("*") if each.is_file()}


@pytest.mark.parametrize(
    ("platform", "variables", "folder"),
    [
        ("linux", {}, "/home/me/.local/share/FreeCAD/Mod"),
        pytest.param("linux", {"XDG_DATA_HOME": "/data"}, "/data/FreeCAD/Mod", marks=posix_only),
        ("linux", {"XDG_DATA_HOME": "data", "FREECAD_USER_HOME": ""}, "/home/me/.local/share/FreeCAD/Mod"),
        ("darwin", {}, "/home/me/Library/Application Support/FreeCAD/Mod"),
        ("win32", {"APPDATA": "/roaming"}, "/roaming/FreeCAD/Mod"),
        ("win32", {"APPDATA": "/roaming", "FREECAD_USER_HOME": "/stick"}, "/stick/Mod"),
        ("linux", {"FREECAD_USER_HOME": "/stick", "FREECAD_USER_DATA": "/data"}, "/data/Mod"),
    ],
)
def test_the_mod_folder(platform, variables, folder):
    assert install.mod_folders(variables, platform, Path("/home/me")) == [Path(folder)]


def test_each_version_of_freecad_gets_the_addon(tmp_path):
    base = tmp_path / "FreeCAD"
    for name in ("v1-1", "v1-2", "v-old"):
        (base / name).mkdir(parents=True)
    found = install.mod_folders({"APPDATA": str(tmp_path)}, "win32", tmp_path)
    assert found == [base / "Mod", base / "v1-1" / "Mod", base / "v1-2" / "Mod"]


def test_install_again_and_uninstall(tmp_path):
    target = tmp_path / "new home" / "Mod" / "clutchcad"
    assert str(target) in command(target.parents[1], "install").stdout
    first = files(target)
    assert json.loads(first["generator.json"]) == {"version": 1, "python": sys.executable, "copied": True}
    assert {"package.xml", "freecad_addon/freecad/clutchcad/icons/insert.svg"} <= set(first)
    (target / "freecad_addon" / "old.py").touch()
    assert command(tmp_path, "install", "--mod", target.parent).returncode == 0
    assert files(target) == first
    for start in ("Removed", "There is no"):
        result = command(target.parents[1], "uninstall")
        assert (result.returncode, result.stdout.startswith(start), list(target.parent.iterdir())) == (0, True, [])


def test_the_addon_managers_copy_only_learns_of_the_python(tmp_path):
    target = tmp_path / "Mod" / "clutchcad"
    (target / "freecad_addon").mkdir(parents=True)
    (target / "package.xml").write_text("theirs")
    assert command(tmp_path, "install").stdout.startswith("Recorded")
    result = command(tmp_path, "uninstall")
    assert (result.returncode, "Addon Manager" in result.stderr) == (2, True)
    assert set(files(target)) == {"package.xml", "generator.json"}
    assert (target / "package.xml").read_text() == "theirs"


@pytest.mark.parametrize("in_the_way", ["Mod", "Mod/clutchcad", "Mod/clutchcad/mine.FCStd"])
def test_what_is_in_the_way_is_kept(tmp_path, in_the_way):
    (tmp_path / in_the_way).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / in_the_way).write_text("mine")
    result = command(tmp_path, "install")
    assert (result.returncode, result.stderr.count("\n"), files(tmp_path)) == (2, 1, {in_the_way: b"mine"})


def test_a_failed_update_keeps_the_old_copy(tmp_path, monkeypatch):
    install.install(tmp_path)
    before = files(tmp_path)
    monkeypatch.setattr(Path, "write_bytes", lambda *_: os.close(-1))
    with pytest.raises(clutchcad.OutputError):
        install.install(tmp_path)
    assert files(tmp_path) == before


def test_the_package_file_has_our_version():
    assert f"<version>{clutchcad.__version__}</version>" in (ROOT / "package.xml").read_text("utf-8")


def test_the_addon_names_no_family():
    families = [re.escape(each["name"]) for each in part_data.catalogue()]
    for file in (ROOT / "freecad_addon").rglob("*.py"):
        assert not re.search("|".join(families), file.read_text("utf-8")), file


def test_the_catalogue_has_every_code_once():
    families = part_data.catalogue()
    assert [each["code"] for family in families for each in family["codes"]] == clutchcad.codes()
    assert len({each["name"] for each in families}) == len(families)
    (units,) = (each for each in families if each["name"] == "14.800")
    assert (units["title"], units["torque"]) == ("Clutch-brake unit", "7.5 to 120 Nm")


@pytest.mark.parametrize("family", part_data.catalogue(), ids=lambda family: family["name"])
def test_whatever_a_box_offers_is_taken_and_stays(family):
    """The add-on turns a variant's name into a property's and back, which holds for small letters and underscores."""
    code = family["codes"][-1]["code"]
    for variant in part_data.describe(line=code)["variants"]:
        assert re.fullmatch("[a-z]+(_[a-z]+)*", variant["name"])
        for choice in variant["choices"]:
            part = json.loads(json.dumps(part_data.describe(line=code, variants={variant["name"]: choice})))
            chosen = {each["name"]: each["value"] for each in part["variants"]}
            assert chosen[variant["name"]] == choice
            assert part_data.describe(line=code, variants=chosen, was=code)["told"] == []


def test_a_choice_that_is_not_offered_falls_back_alone():
    part = part_data.describe(line="NFF HH 14", variants={"frame": "100", "input_flange": "B14", "voltage": "700"})
    assert part["told"][0] == "voltage 700 is not offered with this NFF HH 14, so it is now 24."
    assert {each["name"]: each["value"] for each in part["variants"]}["frame"] == "100"


@pytest.mark.parametrize("line", ["14.800.10.11.1", " 14.800.10.11.1 ", "14.800.10.11.1 -", "14 800 10 11 1"])
def test_a_code_keeps_the_variants_however_it_is_typed(line):
    assert "Ø 24" in part_data.describe(line=line, variants={"input_shaft": "24"})["order_line"]


def test_a_fault_of_ours_is_an_answer_too():
    assert "fault of clutchcad" in answer({"ask": "describe", "with": {}}, handlers(print))["error"]


def test_every_text_of_the_addon_has_its_german():
    file = ROOT / "freecad_addon/freecad/clutchcad/translations/clutchcad_de.ts"
    german = {each.findtext("source"): each.findtext("translation") for each in ElementTree.parse(file).iter("message")}
    texts = runpy.run_path(str(ROOT / "bin" / "translations"))["texts"]()
    assert set(german) == {text for each in texts.values() for text in each}
    for source, translation in german.items():
        assert translation
        assert sorted(re.findall(r"{.*?}", translation)) == sorted(re.findall(r"{.*?}", source))
    assert "model-made" in file.read_text("utf-8")


@pytest.mark.parametrize(
    ("smaller", "larger"),
    [
        ("14.110.04.103", "14.110.05.103"),
        ("14.512.08.32", "14.512.16.32"),
        ("14.800.12.13.7", "14.800.16.13.7"),
        ("14.852.06.GST06.1", "14.852.08.GST06.1"),
        ("NFF HE 09", "NFF HE 11"),
    ],
)
def test_the_next_size_has_the_same_design(smaller, larger):
    assert (part_data.next_size(smaller, 1), part_data.next_size(larger, -1)) == (larger, smaller)
