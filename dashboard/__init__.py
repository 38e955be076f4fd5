"""The dashboard and the command line. No formula lives here.

For a notebook: `from dashboard import Dashboard, Inputs, plot`. These load when first asked for,
so that the launcher can import this package before Panel is installed.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

import engine  # noqa: F401  (It keeps moved modules importable.)

if TYPE_CHECKING:
    from dashboard.notebook.inputs import Inputs
    from dashboard.notebook.plots import plot
    from dashboard.notebook.viewer import Dashboard

__all__ = ["Dashboard", "Inputs", "plot"]

_MODULES = {"Dashboard": "viewer", "Inputs": "inputs", "plot": "plots"}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"dashboard.notebook.{_MODULES[name]}"), name)
