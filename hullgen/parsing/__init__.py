"""Numbers, tables and TOML as people write them. Nothing here knows what a boat is."""
