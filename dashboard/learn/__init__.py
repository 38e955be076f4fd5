"""Lessons and validation."""
