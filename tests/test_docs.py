"""The examples in the README, the docs and examples/ run as written."""

import re
import runpy
import shlex
import subprocess
import sys
from itertools import product
from pathlib import Path

import cadquery as cq
import pytest

import basis_table
import clutchcad
from clutchcad import sizing
from designs import block, drilled, saved
from measure import hole_circle, overlap
from selecting import command

ROOT = Path(__file__).parent.parent


def blocks(page, language):
    found = re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)
    assert found
    return found


SHELL = "".join((*blocks("README.md", "sh"), *blocks("docs/library.md", "sh"), *blocks("docs/fit.md", "sh")))
COMMANDS = [line for line in SHELL.splitlines() if "clutchcad " in line]


@pytest.mark.parametrize("line", COMMANDS, ids=ascii)
def test_commands(line, tmp_path):
    _, *arguments = shlex.split(line, comments=True)
    result = subprocess.run([sys.executable, "-m", "clutchcad", *arguments], cwd=tmp_path, capture_output=True)
    assert result.returncode == 0
    written = tmp_path / arguments[-1] / ("manifest.json" if "library" in arguments else "")
    assert written.read_bytes() if "-o" in arguments else result.stdout


def test_readme_python(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for code in blocks("README.md", "python"):
        exec(code, {})
    assert (tmp_path / "clutch.step").exists()


def test_the_order_lines_in_the_docs_are_one_part():
    for lines in map(str.splitlines, blocks("docs/usage.md", "text")):
        assert {clutchcad.part(line).order_line for line in lines} == {lines[0]}


def test_own_dimensions(tmp_path):
    page = "docs/own-dimensions.md"
    (commands,), (python,), (toml,) = (blocks(page, language) for language in ("sh", "python", "toml"))
    template, export = (shlex.split(line)[1:] for line in commands.splitlines())
    program = [sys.executable, "-m", "clutchcad"]
    (tmp_path / template[-1]).write_bytes(subprocess.check_output([*program, *template[:-2]]))
    subprocess.run([*program, *export], cwd=tmp_path, check=True)
    assert b"modified" in (tmp_path / export[-1]).read_bytes()
    exec(python, {})
    (tmp_path / "own.toml").write_text(toml)
    assert set(clutchcad.part("14.512.16.22", dimensions=tmp_path / "own.toml").own) == {"bolt_holes", "s", "b"}


def test_libraries(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(*blocks("docs/library.md", "python"), {})
    Path("list.csv").write_text(*blocks("docs/parts-lists.md", "csv"), "utf-8")
    result = clutchcad.library(None, parts_list="list.csv", dry_run=True)
    assert (len(result.pending), result.pending[0], result.failures) == (3, "14.100/K-100.step", ())


def test_fit_and_check(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    plate = drilled(block((-100, -100, -20), (100, 200, 0)), 6.8, -20, 0, product((-65, 65), (8, 148)))
    saved(tmp_path, plate.rotate((0, 0, 0), (1, 0, 0), -90)).rename("frame.step")
    for page in ("docs/fit.md", "docs/check.md"):
        exec(*blocks(page, "python"), {})
    assert "All 4 holes are there" in Path("frame.html").read_text("utf-8")


def test_select():
    exec(*blocks("docs/select.md", "python"), {})
    lines = "".join(blocks("docs/sizing.md", "sh")).splitlines()
    assert {line.split()[2] for line in lines} == set(sizing.METHODS)
    for line in lines:
        status, code = re.search(r"# exit (.): (.*)", line).groups()
        result = command(*shlex.split(line, comments=True)[2:])
        assert (result.exit_code, f": {code} is the smallest" in result.stdout) == (int(status), True), line


def test_the_basis_table_is_current():
    assert basis_table.PAGE.read_text("utf-8") == basis_table.page(), "run bin/basis-table"


def test_brake_on_plate(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(ROOT / "examples" / "brake_on_plate.py"))
    solids = cq.importers.importStep("brake_on_plate.step").solids().vals()
    assert len(solids) == 7
    assert not overlap(solids)
    assert hole_circle(max(solids, key=cq.Solid.Volume), 3.4) == (4, 58)
