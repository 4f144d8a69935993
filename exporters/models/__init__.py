"""Three-dimensional models: CAD solids and meshes."""
