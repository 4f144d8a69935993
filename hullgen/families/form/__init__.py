"""Workboats and ships, from main dimensions and form coefficients."""
