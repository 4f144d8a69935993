"""The parts below the deck, each placed in her hold. `below.arrange_below` puts them together."""
