"""Resistance in calm water."""
