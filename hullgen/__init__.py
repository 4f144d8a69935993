"""From a waterline length and a prismatic coefficient to a fair hull and its figures."""

__version__ = "0.1.0"
