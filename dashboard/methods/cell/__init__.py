"""The finite elements of one cell."""
