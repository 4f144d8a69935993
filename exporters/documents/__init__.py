"""A report described once, and rendered as HTML or PDF."""
