"""Plots and shaded pictures."""
