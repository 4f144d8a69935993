"""Integrals below a water plane, and equilibrium."""
