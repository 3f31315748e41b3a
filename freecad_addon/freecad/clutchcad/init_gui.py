"""Registers the workbench, without starting a worker. FreeCAD imports this module as its GUI starts."""

from freecad.clutchcad.gui.workbench import register

register()
