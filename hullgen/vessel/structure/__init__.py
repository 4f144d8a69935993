"""The planking or plating, framing and deck: their sizes, and their shapes."""
