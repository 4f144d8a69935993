"""Making and judging many hulls, for sweeps and searches."""
