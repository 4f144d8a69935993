"""A grid or a sample of hulls, with a row of figures for each."""
