"""From a design to a mesh with materials and an initial state."""
