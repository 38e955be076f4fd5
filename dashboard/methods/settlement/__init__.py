"""The column and its settlement."""
