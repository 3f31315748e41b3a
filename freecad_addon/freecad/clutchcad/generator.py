"""Which Python runs the generator, and how. Only the preferences and the installer say so, never a document."""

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
"""This is -I, but for the user's site-packages, where `pip install --user` puts the generator."""

_RECORD = ROOT / "generator.json"
_FREECADS_OWN = ("LD_LIBRARY_PATH", "LD_PRELOAD", "DYLD_", "PYTHON", "QT_", "CSF_", "CASROOT", "__PYVENV_LAUNCHER__")
"""Variables by which FreeCAD's bundles find their own libraries."""


def preferences() -> App.ParameterGrp:
    return App.ParamGet("User parameter:BaseApp/Preferences/Mod/clutchcad")


def timeout() -> int:
    """In seconds, for one answer."""
    return max(1, int(preferences().GetInt("Timeout", DEFAULT_TIMEOUT)))


def recorded_python() -> str:
    """What `clutchcad freecad install` noted; empty if it has not run."""
    try:
        return str(json.loads(_RECORD.read_bytes())["python"])
    except (OSError, ValueError, LookupError, TypeError):
        return ""


def python() -> str:
    """The preference, or else the record. The preference may also name an environment, or `clutchcad` in it."""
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
    return {name: value for name, value in os.environ.items() if not name.startswith(_FREECADS_OWN)}


def missing(cause: str) -> NoGenerator:
    # The Addon Manager fetches the whole repository, so the generator's source is then at hand.
    source = f'"{ROOT}"' if (ROOT / "pyproject.toml").exists() else "PATH/TO/A/CLONE/OF/clutchcad"
    programs = os.path.join("clutchcad-env", "Scripts" if os.name == "nt" else "bin", "")  # noqa: PTH118
    return NoGenerator(
        f"{cause}. The generator needs a Python 3.11 or later of its own. In a terminal, run\n"
        f"    {'py' if os.name == 'nt' else 'python3'} -m venv clutchcad-env\n"
        f"    {programs}pip install {source}\n"
        f"    {programs}clutchcad freecad install\n"
        "or name a Python that has it under Edit > Preferences > clutchcad."
    )
