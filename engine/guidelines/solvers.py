"""The guidelines side by side."""

from collections.abc import Callable, Mapping

from engine.common.cache import cached
from engine.common.errors import NotApplicable
from engine.guidelines.catalogue import RECORDS
from engine.guidelines.cell import Cell
from engine.guidelines.result import GuidelineResult

__all__ = ["SOLVERS", "solve_guidelines"]

SOLVERS: Mapping[str, Callable[[Cell], GuidelineResult | NotApplicable]] = {
    name: record.solve for name, record in RECORDS.items()
}


@cached()
def solve_guidelines(cell: Cell) -> Mapping[str, GuidelineResult | NotApplicable]:
    """Every guideline's result, or its reason for not applying."""
    return {name: solver(cell) for name, solver in SOLVERS.items()}
