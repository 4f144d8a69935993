"""A first arrangement of a whole boat in a given hull."""
