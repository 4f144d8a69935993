"""What makes a hull."""
