"""The macros in the docs run as written."""

import re
from pathlib import Path

import FreeCAD as App


def test_the_macros():
    page = (Path(__file__).parents[3] / "docs" / "reference" / "freecad.md").read_text("utf-8")
    names = {}
    for macro in re.findall(r"```python\n(.*?)```", page, re.DOTALL):
        exec(macro, names)
    assert App.ActiveDocument.Clutchcad.Torque == 60
    assert names["result"]["verdict"] == "pass"
