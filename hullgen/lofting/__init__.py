"""What the loft floor needs."""
