"""What needs FreeCAD's GUI."""
