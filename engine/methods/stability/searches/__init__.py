"""The searches for a section's critical circle and polyline."""
