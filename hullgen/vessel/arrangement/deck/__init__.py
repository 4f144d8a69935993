"""The bulwark, the deckhouses and the openings: their places, their shapes and their clashes."""
