"""Speed under sail."""
