"""Factors of safety from the element stresses."""
