"""Each input, declared once in its group, with its label, unit, bounds and help."""
