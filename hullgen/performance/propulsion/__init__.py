"""Propeller, engine and wake."""
