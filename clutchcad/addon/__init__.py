"""The generator's side of the FreeCAD add-on: its installer, and the worker that answers it."""
