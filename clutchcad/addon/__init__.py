"""The parts of the FreeCAD add-on that run outside FreeCAD: the installer, and the worker that answers requests."""
