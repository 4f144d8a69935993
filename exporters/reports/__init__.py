"""Reports and booklets."""
