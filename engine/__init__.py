"""Springline's solvers. They import no Panel, Bokeh or HoloViews.

>>> from engine import analyse, load
>>> result = analyse(load("road").replace({"columns.spacing": 2.2}))
>>> 0 < result.guidelines["ebgeo"].efficacy < 1
True
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from engine.common.moved import keep_old_addresses, moved_out

if TYPE_CHECKING:
    from engine.analysis import Analysis, analyse
    from engine.common.errors import AnalysisError, InputError, NotApplicable
    from engine.design import Design, dump_case, load, new_design
    from engine.export import to_json

__all__ = [
    "Analysis",
    "AnalysisError",
    "Design",
    "InputError",
    "NotApplicable",
    "analyse",
    "dump_case",
    "load",
    "new_design",
    "to_json",
]

keep_old_addresses()


def __getattr__(name: str) -> Any:
    """Import on first use, so that reading a case does not wait for the compiled solvers."""
    if name in __all__:
        for home in ("common.errors", "design", "analysis", "export"):
            if name in (module := import_module(f"engine.{home}")).__all__:
                return getattr(module, name)
    return moved_out(__name__, name)
