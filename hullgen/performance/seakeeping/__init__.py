"""Motions in waves."""
