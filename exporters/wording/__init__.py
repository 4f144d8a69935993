"""How results are named and rounded, so that the terminal and the reports agree."""
