"""Sets of files that are written into one folder, all or none."""
