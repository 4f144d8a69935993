"""Which prismatic coefficient suits a speed."""
