"""The FreeCAD side of clutchcad. It never imports the generator or its CAD kernel: a worker process runs those.

The generator is the `clutchcad` package, installed in a separate Python. FreeCAD imports this package as it starts,
with or without a GUI. The code must run on Python 3.8, which FreeCAD 0.20 ships with.
"""

from freecad.clutchcad.clearance import check
from freecad.clutchcad.inserting import insert
from freecad.clutchcad.messages import ClutchcadError
from freecad.clutchcad.mounting import add_counterpart, cut_holes
from freecad.clutchcad.restoring import watch_documents

__all__ = ["ClutchcadError", "add_counterpart", "check", "cut_holes", "insert"]

watch_documents()
