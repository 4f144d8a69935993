"""Scale and full-size drawings, and the formats that render them."""
