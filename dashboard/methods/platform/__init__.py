"""The load transfer platform."""
