"""A slope's section, and one slip surface on it."""
