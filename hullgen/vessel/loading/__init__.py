"""Loading conditions, and the files that list them."""
