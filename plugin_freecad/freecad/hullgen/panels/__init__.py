"""Task panels and their widgets."""
