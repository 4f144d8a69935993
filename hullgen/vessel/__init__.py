"""The boat: a hull with all that is built on it and carried in it."""
