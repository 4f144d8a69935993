"""Damaged stability and floodable length."""
