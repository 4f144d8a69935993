"""B-spline surfaces, the hull, its mesh and its curves."""
