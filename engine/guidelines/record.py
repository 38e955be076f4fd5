"""Everything that makes a guideline, in one record. No part has a default to fall back on."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from engine.common.errors import NotApplicable
from engine.guidelines.cell import Cell
from engine.guidelines.factoring import DesignTension
from engine.guidelines.limits import Limit, broken
from engine.guidelines.result import GuidelineResult, Method
from engine.inputs.group import Group

__all__ = ["STIFF_COLUMNS", "Guideline"]

F = TypeVar("F", bound=Group)
R = TypeVar("R", bound=GuidelineResult | NotApplicable)

STIFF_COLUMNS = ("rigid", "deep_mixed")


@dataclass(frozen=True, kw_only=True)
class Guideline(Generic[F, R]):
    """Assign one to `GUIDELINE` in a file of `engine/guidelines/catalogue/`."""

    key: str
    """Its name in case files and JSON."""
    order: int
    """Its place in tables and plots."""
    colour: str
    method: Method
    """Its title, source and status."""
    columns: tuple[str, ...]
    """The kinds of column that it is written for."""
    arching: Callable[[Cell], R]
    """The unfactored stresses, membrane and minimum height."""
    limits: Callable[[GuidelineResult], Iterable[Limit]]
    """Its range of application. While a limit is broken, none of its checks can pass."""
    factors: type[F]
    """Its inputs, which join the `factors` table. That of the strain limit ends in `_strain`."""
    factored: Callable[[GuidelineResult, F], DesignTension]
    reduction: Callable[[F], float | None]
    """Of the strength for creep, damage and ageing alone; None if a factor is missing."""

    @property
    def title(self) -> str:
        return self.method.title

    def compute(self, cell: Cell) -> R:
        """The result with the limits that it breaks, whatever the kind of column."""
        result = self.arching(cell)
        if isinstance(result, GuidelineResult):
            return replace(result, warnings=tuple(broken(self.limits(result))))
        return result

    def solve(self, cell: Cell) -> GuidelineResult | NotApplicable:
        """The result, or why the guideline does not apply."""
        if cell.column_kind == "none":
            return NotApplicable("There are no columns for the fill to arch onto.")
        if cell.column_kind not in self.columns:
            kind = cell.column_kind.replace("_", "-")
            piles = "is written for stiff piles, and " if cell.column_kind == "stone" else ""
            return NotApplicable(f"It {piles}does not apply to {kind} columns.")
        return self.compute(cell)
