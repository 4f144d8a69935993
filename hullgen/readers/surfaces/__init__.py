"""Hulls from mesh and CAD files."""
