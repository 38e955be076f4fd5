"""The guidelines applied to a design: its cell, its load parts and its edges."""
