"""Compiled inner loops. They work on plain arrays, with the soil sliding to the right."""
