"""From a location's evidence to layers: their bounds, their values, and the doubts about them."""
