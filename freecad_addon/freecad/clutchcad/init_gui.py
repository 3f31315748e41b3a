"""FreeCAD imports this as its GUI starts. It starts no worker."""

from freecad.clutchcad.gui.workbench import register

register()
