"""The guidelines side by side."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from engine.cache import cached
from engine.errors import NotApplicable
from engine.guidelines.catalogue import RECORDS
from engine.guidelines.cell import Cell
from engine.guidelines.record import Guideline
from engine.guidelines.result import GuidelineResult

if TYPE_CHECKING:
    from engine.design import Design

__all__ = ["SOLVERS", "chosen", "solve_guidelines"]

SOLVERS: Mapping[str, Callable[[Cell], GuidelineResult | NotApplicable]] = {
    name: record.solve for name, record in RECORDS.items()
}


@cached()
def solve_guidelines(cell: Cell) -> Mapping[str, GuidelineResult | NotApplicable]:
    """Every guideline's result, or its reason for not applying."""
    return {name: solver(cell) for name, solver in SOLVERS.items()}


def chosen(design: "Design") -> list[Guideline[Any, Any]]:
    """The guidelines that a design is to satisfy, of those written for its kind of column."""
    return [
        record
        for record in RECORDS.values()
        if design.checks.guideline in ("all", record.key) and design.columns.kind in record.columns
    ]
