"""Ratios and estimates, for judging a design beside others."""
