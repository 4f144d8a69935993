"""Hulls fitted to an existing boat's table of offsets."""
