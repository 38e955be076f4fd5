"""The ground from a site investigation: its files, and the layers that they suggest."""
