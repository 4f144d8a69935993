"""Masts and sails."""
