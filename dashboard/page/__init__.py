"""The frame of the page, and one visitor's session."""
