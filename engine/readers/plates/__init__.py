"""A settlement plate's readings from a CSV or xlsx file."""
