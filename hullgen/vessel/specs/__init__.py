"""The tables of vessel.toml that describe her structure and her arrangement."""
