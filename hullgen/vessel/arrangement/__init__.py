"""What stands on the deck and what lies below it, placed in her hull."""
