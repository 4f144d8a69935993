"""Putting the workbench into FreeCAD, and taking it out. Nothing here is part of the Python API."""
