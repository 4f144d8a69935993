"""First dimensions of a cargo ship or a gulet."""
