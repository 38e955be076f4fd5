"""A design as a section: its stages, its columns and its reinforcement."""
