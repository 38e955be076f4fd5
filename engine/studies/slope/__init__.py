"""The analysis of a section file."""
