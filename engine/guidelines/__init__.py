"""The design guidelines. None has been checked against its standard's own text."""

# First, since a design's tables are built from the guidelines' records, which declare inputs.
import engine.design  # noqa: F401
from engine.guidelines.cell import Cell
from engine.guidelines.methods import solve_guidelines
from engine.guidelines.record import Guideline
from engine.guidelines.result import GuidelineResult

__all__ = ["Cell", "Guideline", "GuidelineResult", "solve_guidelines"]
