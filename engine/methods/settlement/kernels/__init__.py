"""The compiled loop that steps one cell and its water through time."""
