"""Elements, materials and time stepping."""
