"""Keel, stem, deadwood, sternpost and rudder."""
