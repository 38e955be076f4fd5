"""The dashboard in a notebook or in a user's own Panel app, with no server of ours behind it."""

import sys
from functools import cache

__all__ = ["ready_to_display"]


@cache
def ready_to_display() -> None:
    """Load the plotting extension, so that a notebook's first plot shows without any setting up."""
    ipython = sys.modules.get("IPython")
    if ipython and getattr(ipython.get_ipython(), "kernel", None):
        import holoviews as hv

        hv.extension("bokeh", logo=False, inline=True)
