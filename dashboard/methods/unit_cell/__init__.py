"""The unit cell."""
