"""The guidelines side by side."""

from collections.abc import Callable, Mapping

from engine.common.cache import cached
from engine.common.errors import NotApplicable
from engine.guidelines.catalogue import RECORDS
from engine.guidelines.cell import Cell
from engine.guidelines.result import GuidelineResult

__all__ = ["SOLVERS", "solve_guideline", "solve_guidelines"]

SOLVERS: Mapping[str, Callable[[Cell], GuidelineResult | NotApplicable]] = {
    name: record.solve for name, record in RECORDS.items()
}


@cached()
def solve_guidelines(cell: Cell) -> Mapping[str, GuidelineResult | NotApplicable]:
    """Every guideline's result, or its reason for not applying."""
    return {name: solve_guideline(cell, name) for name in SOLVERS}


@cached(solver=False)
def solve_guideline(cell: Cell, name: str) -> GuidelineResult | NotApplicable:
    """One of those, by its key."""
    return SOLVERS[name](cell)
