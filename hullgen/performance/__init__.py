"""Resistance, propulsion and sails."""
