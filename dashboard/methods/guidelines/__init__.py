"""The guidelines."""
