"""Files that users give us."""
