"""The examples in the README, the docs and examples/ run as written."""

import os
import re
import runpy
import shlex
import shutil
import subprocess
import sys
from itertools import product
from pathlib import Path

import cadquery as cq
import pytest

import basis_table
import clutchcad
from clutchcad import sizing
from designs import block, circle_of, disc, drilled, saved
from folders import ROOT
from freecad_run import environment
from measure import hole_circle, overlap
from systems import posix_only


def blocks(page, language):
    found = re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)
    assert found
    return found


PAGES = ["README.md", *(f"docs/{each.name}" for each in sorted((ROOT / "docs").glob("*.md")))]
WITH_COMMANDS = [page for page in PAGES if "```sh" in (ROOT / page).read_text("utf-8")]


def designers_files(folder):
    """Those that docs/check.md names: a base, a guard, and a wall for a flange Ø200."""
    base = drilled(block((-100, -100, -20), (100, 200, 0)), 6.8, -20, 0, product((-65, 65), (8, 148)))
    saved(folder, base.rotate((0, 0, 0), (1, 0, 0), -90)).rename(folder / "frame.step")
    saved(folder, block((-100, 170, -200), (100, 172, 50)), ending=".stl").rename(folder / "guard.stl")
    wall = drilled(block((-150, -150, 0), (150, 150, 20)), 11, 0, 20, circle_of(165)).cut(disc(130, 0, 20))
    saved(folder, wall.rotate((0, 0, 0), (0, 1, 0), 90).translate((400, 250, 0))).rename(folder / "wall.step")


@posix_only
@pytest.mark.parametrize("page", WITH_COMMANDS)
def test_commands(page, tmp_path):
    """In a shell, one after another."""
    designers_files(tmp_path)
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    path = os.pathsep.join((str(Path(sys.executable).parent), os.environ["PATH"]))
    variables = environment(tmp_path) | {"PATH": path}
    for line in "".join(blocks(page, "sh")).splitlines():
        if line.startswith("bin/test"):
            continue
        command = re.sub("^bin/", lambda _: shlex.quote(f"{ROOT}/bin/"), line)
        result = subprocess.run(["bash", "-c", command], cwd=tmp_path, env=variables, capture_output=True, text=True)
        told = re.search(r"# exit (.): (.*)", line)
        assert result.returncode == (int(told[1]) if told else 0), (line, result.stdout, result.stderr)
        assert not told or f": {told[2]} is the smallest" in result.stdout
        names = re.findall(r" (?:-o|>|--html|--junit|--step) (\S+)", line)
        assert names or result.stdout or " freecad " in line or "make_parts" in line, line
        for name, within in product(names, ("manifest.json", "index.html") if " library " in line else ("",)):
            content = (tmp_path / name / within).read_bytes()
            assert b"modified" in content if "--dimensions" in line else content


def test_links_lead_somewhere():
    for page in PAGES:
        for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", (ROOT / page).read_text("utf-8")):
            path = (ROOT / page).parent / target if target else ROOT / page
            assert path.is_file(), (page, target)
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text("utf-8")) if anchor else [""]
            assert anchor in (re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings), (
                page,
                anchor,
            )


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
    (python,), (toml,) = (blocks(page, language) for language in ("python", "toml"))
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
    designers_files(tmp_path)
    for page in ("docs/fit.md", "docs/check.md"):
        exec(*blocks(page, "python"), {})
    assert "All 4 holes are there" in Path("frame.html").read_text("utf-8")


def test_select():
    exec(*blocks("docs/select.md", "python"), {})
    lines = "".join(blocks("docs/sizing.md", "sh")).splitlines()
    assert {line.split()[2] for line in lines} == set(sizing.METHODS)


def test_the_basis_table_is_current():
    assert basis_table.PAGE.read_text("utf-8") == basis_table.page(), "run bin/basis-table"


def test_brake_on_plate(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(ROOT / "examples" / "brake_on_plate.py"))
    solids = cq.importers.importStep("brake_on_plate.step").solids().vals()
    assert len(solids) == 7
    assert not overlap(solids)
    assert hole_circle(max(solids, key=cq.Solid.Volume), 3.4) == (4, 58)
