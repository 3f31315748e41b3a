"""Finds the Python that runs the generator. Only the preferences and the installer can name it, never a document."""

from __future__ import annotations

import json
import os
from pathlib import Path

import FreeCAD as App

from freecad.clutchcad.messages import NoGenerator

ROOT = Path(__file__).parents[3]
"""The add-on's folder in Mod."""
DEFAULT_TIMEOUT = 60
ARGUMENTS = ("-E", "-P", "-m", "clutchcad.addon.worker")
"""These act like -I, but keep the user's site-packages, where `pip install --user` puts the generator."""

_RECORD = ROOT / "generator.json"
_FREECAD_VARIABLES = (
    "LD_LIBRARY_PATH",
    "LD_PRELOAD",
    "DYLD_",
    "PYTHON",
    "QT_",
    "CSF_",
    "CASROOT",
    "__PYVENV_LAUNCHER__",
)
"""Prefixes of the environment variables by which FreeCAD's bundles find their libraries."""


def preferences() -> App.ParameterGrp:
    return App.ParamGet("User parameter:BaseApp/Preferences/Mod/clutchcad")


def timeout() -> int:
    """Return how many seconds to wait for one answer from the worker."""
    return max(1, int(preferences().GetInt("Timeout", DEFAULT_TIMEOUT)))


def recorded_python() -> str:
    """Return the Python that `clutchcad freecad install` recorded, or "" if that command has not been run."""
    try:
        return str(json.loads(_RECORD.read_bytes())["python"])
    except (OSError, ValueError, LookupError, TypeError):
        return ""


def python() -> str:
    """Return the path of the generator's Python: from the preferences, or else as the installer recorded it.

    The preference may also name a virtual environment, or the `clutchcad` program in one.
    """
    preferred = preferences().GetString("Python").strip().strip('"')
    given = preferred or recorded_python()
    if not given:
        raise missing("the generator is not installed")
    path = Path(os.path.expandvars(given) if preferred else given)
    path = path.expanduser() if path.parts[:1] == ("~",) else path
    beside = path.parent if path.stem == "clutchcad" and not path.is_dir() else path
    names = ("bin/python", "Scripts/python.exe", "python", "python.exe")
    for each in (*(beside / name for name in names), path):
        if each.is_absolute() and os.path.isfile(each):  # noqa: PTH113 (Path.is_file raises for some names.)
            return str(each)
    raise missing(f"there is no Python at {given}, which {'the preferences name' if preferred else 'was installed'}")


def environment() -> dict[str, str]:
    """Return the worker's environment variables, without those that would load FreeCAD's libraries."""
    return {name: value for name, value in os.environ.items() if not name.startswith(_FREECAD_VARIABLES)}


def missing(cause: str) -> NoGenerator:
    # The Addon Manager fetches the whole repository, so the generator's source is then at hand.
    """Return an error that gives `cause` and the commands that install the generator."""
    source = f'"{ROOT}"' if (ROOT / "pyproject.toml").exists() else "PATH/TO/A/CLONE/OF/clutchcad"
    programs = os.path.join("clutchcad-env", "Scripts" if os.name == "nt" else "bin", "")  # noqa: PTH118
    return NoGenerator(
        f"{cause}. The generator needs a Python 3.11 or later of its own. In a terminal, run\n"
        f"    {'py' if os.name == 'nt' else 'python3'} -m venv clutchcad-env\n"
        f"    {programs}pip install {source}\n"
        f"    {programs}clutchcad freecad install\n"
        "or name a Python that has it under Edit > Preferences > clutchcad."
    )
