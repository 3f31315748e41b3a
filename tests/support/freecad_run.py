"""Starts the real FreeCAD with a profile of its own, and runs the tests of tests/in_freecad in it."""

import importlib.util
import json
import os
import shutil
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from folders import ROOT

INSIDE = ROOT / "tests" / "addon" / "in_freecad"

_PYTEST = ("pytest", "_pytest", "py", "pluggy", "iniconfig", "packaging", "pygments")
"""FreeCAD is lent these alone, so that it could not import the generator even by mistake."""
_SETTINGS = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences">
<FCParamGroup Name="General"><FCText Name="AutoloadModule">PartWorkbench</FCText>
<FCText Name="Language">{}</FCText></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""


def program(name):
    """`bin/test-freecad` names the folder of another FreeCAD than the one on PATH."""
    found = shutil.which(name, path=os.environ.get("CLUTCHCAD_FREECAD") if name.startswith("freecad") else None)
    assert found, f"{name} is missing; `bin/setup freecad` installs it"
    return found


def profile(home, *, addon=True, language="English"):
    """A new FREECAD_USER_HOME."""
    home.mkdir(parents=True)
    (home / "user.cfg").write_text(_SETTINGS.format(language))
    if addon:
        command = [sys.executable, "-m", "clutchcad", "freecad", "install"]
        subprocess.run(command, env=environment(home), check=True, capture_output=True)
    return home


def profile_with_source(home):
    """A new profile with the whole repository in Mod, as the Addon Manager puts it there."""
    clone = profile(home, addon=False) / "Mod" / "clutchcad"
    shutil.copytree(ROOT, clone, ignore=shutil.ignore_patterns(".*", "__pycache__", "generator.json"))
    return home


def environment(home):
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(("PYTEST", "FREECAD"))}
    return inherited | {"FREECAD_USER_HOME": str(home), "XDG_RUNTIME_DIR": str(home), "LC_ALL": "C.UTF-8"}


def start(home, script, *, gui=False, **variables):
    """`script` must end FreeCAD itself. FreeCAD's own exit status would hide an exception."""
    screen = [program("xvfb-run"), "-a", "-s", "-screen 0 1600x1000x24"] if gui else []
    return subprocess.Popen(
        [*screen, program("freecad" if gui else "freecadcmd"), str(script)],
        env=environment(home) | variables,
        cwd=home,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
    )


def finish(process, seconds=300):
    """Its exit status and all that it printed."""
    with suppress(subprocess.TimeoutExpired):
        process.communicate(timeout=seconds)
    with suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGKILL)
    output, _ = process.communicate()
    return process.returncode, output


def run_tests(home, *tests, gui=False, shared="", seconds=900):
    """`shared` is a folder in which one run leaves documents for the next."""
    lent = home / "lent"
    if not lent.exists():
        lent.mkdir()
        for name in _PYTEST:
            origin = Path(importlib.util.find_spec(name).origin)
            module = origin.parent if origin.name == "__init__.py" else origin
            (lent / module.name).symlink_to(module)
    arguments = [
        *(each if each[0] == "-" else str(INSIDE / each) for each in tests),
        "--basetemp",
        str(home / "scratch"),
    ]
    variables = {
        "TESTS": json.dumps(arguments),
        "LENT": str(lent),
        "SHARED": str(shared),
        "PATIENCE": str(seconds - 60),
    }
    status, output = finish(start(home, INSIDE / "main.py", gui=gui, **variables), seconds)
    print(output)
    assert status == 0
    assert " passed" in output
