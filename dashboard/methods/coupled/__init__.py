"""The finite element analysis."""
