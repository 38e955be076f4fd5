"""What is being built, and on what."""
