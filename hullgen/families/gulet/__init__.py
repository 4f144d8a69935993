"""Gulets, after the 22 real boats of the thesis."""
