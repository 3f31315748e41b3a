"""Runs in FreeCAD's GUI for addon.py, and writes the seconds of each edit to the file that RESULT names."""

import json
import os
import time
import traceback
from pathlib import Path

import FreeCAD as App
import FreeCADGui as Gui
from PySide import QtCore

from freecad.clutchcad import insert

CODES = ("14.800.10.11.1", "14.800.10.13.2", "14.100.04.301", "14.512.16.22", "14.866.12.12.1", "14.853.12.GST11.1")


def shown(obj: App.DocumentObject, name: str, value: str) -> float:
    """Return the seconds from setting a property until the view has been redrawn."""
    start = time.perf_counter()
    obj.Document.openTransaction("Edit")
    setattr(obj, name, value)
    obj.Document.recompute()
    obj.Document.commitTransaction()
    Gui.ActiveDocument.ActiveView.redraw()
    Gui.updateGui()
    seconds = time.perf_counter() - start
    assert obj.isValid(), obj.Message
    return seconds


def edits(code: str) -> list[float]:
    """Time each choice of each variant once, so that none is cached. Edits that change no shape are left out."""
    document = App.newDocument()
    obj, times = insert(document, code), []
    Gui.SendMsgToActiveView("ViewFit")
    Gui.updateGui()
    for name in [each for each in obj.PropertiesList if obj.getGroupOfProperty(each) == "Variants"]:
        for value in obj.getEnumerationsOfProperty(name)[1:]:
            before = obj.Shape.exportBrepToString()
            seconds = shown(obj, name, value)
            times += [seconds] * (obj.Shape.exportBrepToString() != before)
    App.closeDocument(document.Name)
    return times


def main() -> None:
    try:
        start = time.perf_counter()
        Gui.activateWorkbench("ClutchcadWorkbench")
        loading = time.perf_counter() - start
        children = [each.read_text().rpartition(")")[2].split()[1] for each in Path("/proc").glob("[0-9]*/stat")]
        found = {"loading": loading, "processes": children.count(str(os.getpid()))}
        Path(os.environ["RESULT"]).write_text(json.dumps(found | {"edits": {code: edits(code) for code in CODES}}))
    except Exception:
        Path(os.environ["RESULT"]).write_text(traceback.format_exc())
    os._exit(0)


QtCore.QTimer.singleShot(0, main)
