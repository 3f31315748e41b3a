"""The whole repository lies in Mod, as the Addon Manager puts it there, and nobody has installed the generator."""

import sys
from pathlib import Path

import FreeCAD as App
import pytest

from freecad.clutchcad import ClutchcadError, insert
from seen import BRAKE

CLONE = Path(App.getUserAppDataDir(), "Mod", "clutchcad")


def test_freecad_reads_the_package_file():
    package = App.Metadata(str(CLONE / "package.xml"))
    (workbench,) = package.Content["workbench"]
    assert (package.Name, workbench.Classname) == ("clutchcad", "ClutchcadWorkbench")
    assert package.supportsCurrentFreeCAD()
    assert all((package.Description, package.Maintainer[0]["email"]))
    files = (package.Icon, package.License[0]["file"], f"{workbench.Subdirectory}/{workbench.Icon}")
    assert [(CLONE / each).is_file() for each in files] == [True] * 3


def test_the_addon_says_how_to_get_the_generator(doc):
    with pytest.raises(ClutchcadError) as refusal:
        insert(doc, BRAKE)
    for advice in ("not installed", f'pip install "{CLONE}"', "clutchcad freecad install", "Preferences"):
        assert advice in str(refusal.value)
    assert "clutchcad" not in sys.modules
