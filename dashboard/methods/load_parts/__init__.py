"""The parts of the load."""
