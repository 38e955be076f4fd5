"""The design guidelines. None has been checked against its standard's own text.

Each works on a plain `Cell` and declares its own factors, which a design then holds as inputs.
So they know nothing of a design; `engine.methods.arching` applies them to one.
"""

from functools import partial
from typing import TYPE_CHECKING

from engine.common.moved import moved_out
from engine.guidelines.cell import Cell
from engine.guidelines.record import Guideline
from engine.guidelines.result import GuidelineResult
from engine.guidelines.solvers import solve_guidelines

__all__ = ["Cell", "Guideline", "GuidelineResult", "solve_guidelines"]

if not TYPE_CHECKING:
    __getattr__ = partial(moved_out, __name__)
