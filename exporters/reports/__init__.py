"""Reports, booklets and packages of files."""
