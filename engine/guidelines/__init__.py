"""The design guidelines. None has been checked against its standard's own text."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from engine.guidelines.cell import Cell
    from engine.guidelines.methods import solve_guidelines
    from engine.guidelines.record import Guideline
    from engine.guidelines.result import GuidelineResult

__all__ = ["Cell", "Guideline", "GuidelineResult", "solve_guidelines"]

_HOMES = dict(zip(__all__, ("cell", "record", "result", "methods"), strict=True))


def __getattr__(name: str) -> Any:
    """Import on first use, so that a guideline's file can ask for these while it is being found."""
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


# The records declare inputs and a design's tables are built from the records, so the two packages
# need each other. They load only if the design's comes first.
import_module("engine.design")
