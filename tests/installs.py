"""Installs the product as a user would, into a new environment outside the checkout, and uses it there.

It fetches every dependency, so `bin/test` leaves it out: run `bin/test tests/installs.py`. CI runs the wheel.
"""

import json
import os
import subprocess
import sys

import cadquery as cq
import pytest
from pypdf import PdfReader

from designs import block, saved
from folders import ROOT
from freecad_run import environment, profile, run_tests
from serving import serving

UNIT = "14.800.10.10.1"


def wheel(folder):
    subprocess.run([sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", folder, ROOT], check=True)
    (built,) = folder.glob("*.whl")
    return f"{built}[web]"


def git(_):
    """The last commit, without what is not committed."""
    return f"clutchcad[web] @ git+{ROOT.as_uri()}"


@pytest.mark.freecad
@pytest.mark.parametrize("source", [wheel, git])
def test_installed_from(source, tmp_path):
    env, home = tmp_path / "my env ü", profile(tmp_path / "my home ü", addon=False)
    variables = {name: value for name, value in environment(home).items() if name != "PYTHONPATH"}

    def run(program, *arguments):
        command = [env / "bin" / program, *map(os.fspath, arguments)]
        result = subprocess.run(command, cwd=home, env=variables, stdout=subprocess.PIPE, text=True)
        return result.returncode, result.stdout

    subprocess.run([sys.executable, "-m", "venv", env], check=True)
    assert run("python", "-m", "pip", "install", "-q", "--no-compile", source(tmp_path))[0] == 0
    assert run("python", "-c", "import clutchcad; print(clutchcad.__file__)")[1].startswith(str(env))

    assert run("clutchcad", "export", UNIT, "-o", "unit.step")[0] == 0
    assert cq.importers.importStep(str(home / "unit.step")).val().BoundingBox().zlen == pytest.approx(280, abs=0.01)

    formats = ("step", "stl", "3mf", "glb", "brep", "svg", "dxf", "pdf", "png")
    assert run("clutchcad", "library", "14.110.04", "--format", ",".join(formats), "--pictures", "-o", "parts")[0] == 0
    assert {path.suffix[1:] for path in (home / "parts" / "14.110").iterdir()} == set(formats)
    assert "14.110.04.101" in PdfReader(min((home / "parts" / "14.110").glob("*.pdf"))).pages[0].extract_text()
    assert "pictures/14.110.04.101.png" in (home / "parts" / "index.html").read_text("utf-8")

    wall = saved(home, block((-50, -50, 72), (50, 50, 80)), ending=".stl")  # The shaft ends at z = 62.
    for clearance, status in (("2", 0), ("11", 1)):
        found, report = run("clutchcad", "check", UNIT, "--against", wall, "--clearance", clearance, "--json")
        assert (found, json.loads(report)["min_clearance_mm"]) == (status, pytest.approx(10, abs=0.02))

    with serving(home, program=[env / "bin" / "clutchcad"], environment=variables) as server:
        assert server.ask(f"/api/parts/{UNIT}/file").content == (home / "unit.step").read_bytes()
        assert {server.ask(each).status for each in ("/", "/page/main.js", "/page/de.json", "/page/three.js")} == {200}

    assert run("clutchcad", "freecad", "install")[0] == 0
    assert "my env" in (home / "Mod" / "clutchcad" / "generator.json").read_text()
    run_tests(home, "test_docs.py")
