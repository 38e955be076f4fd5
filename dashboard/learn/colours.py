"""The colours of the parts and forces in sketches and lessons."""

from dashboard.content.palette import BLUE, MATERIALS, VERMILION, layer_colour

__all__ = ["BASE", "COLUMN", "FILL", "FORCE", "MARK", "PLATFORM", "SHEET", "SOIL", "WATER"]

FILL, PLATFORM, SOIL = MATERIALS["fill"], MATERIALS["platform"], layer_colour(1)
COLUMN, SHEET = MATERIALS["column"], MATERIALS["geosynthetic"]
BASE, WATER = MATERIALS["base"], MATERIALS["water"]
FORCE, MARK = BLUE, VERMILION
"""Loads and stresses; and the mechanism that a drawing is about."""
