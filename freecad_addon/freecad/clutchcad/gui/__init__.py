"""The workbench, dialogs and view provider, which need FreeCAD's GUI."""
