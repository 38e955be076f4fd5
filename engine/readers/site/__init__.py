"""The ground from a site investigation: its files, and the layers that they suggest.

Import from the modules: `files` reads, `proposal` interprets, and `soils` has typical values.
"""
