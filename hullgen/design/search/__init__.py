"""From an owner's brief to a few best hulls."""
