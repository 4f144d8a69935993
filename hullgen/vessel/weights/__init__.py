"""The weight estimate."""
