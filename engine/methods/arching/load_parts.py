"""Where a cell's load goes (Wu et al., Eqs. 1-6), before and after the column yields."""

from dataclasses import dataclass, replace

from scipy.optimize import brentq

from engine.common.errors import NotApplicable
from engine.design import Design
from engine.guidelines.cell import Cell
from engine.guidelines.result import GuidelineResult
from engine.guidelines.solvers import SOLVERS

__all__ = ["LoadParts", "load_parts", "parts_at", "yield_load", "yield_surcharge"]

_GREATEST_SURCHARGE = 1e5


@dataclass(frozen=True)
class LoadParts:
    """Forces on one cell, in kN."""

    arching: float
    """A: straight to the head."""
    geosynthetic: float
    """B: through the geosynthetic to the head."""
    subsoil: float
    """C: onto the soil."""
    applied: float
    coverage: float
    yielded: bool = False

    @property
    def column(self) -> float:
        return self.arching + self.geosynthetic

    @property
    def closure(self) -> float:
        """A + B + C over the applied load."""
        return (self.column + self.subsoil) / self.applied

    @property
    def efficacy(self) -> float:
        """Without the geosynthetic's share (Eq. 4)."""
        return self.arching / self.applied

    @property
    def efficacy_with_geosynthetic(self) -> float:
        """Eq. 5."""
        return self.column / self.applied

    @property
    def subsoil_stress_ratio(self) -> float:
        """Wu's stress reduction ratio, which is taken beneath the geosynthetic (Eq. 6)."""
        return self.subsoil / (self.applied * (1 - self.coverage))

    @property
    def stress_reduction_ratio(self) -> float:
        """The guidelines' ratio, which is taken on top of the geosynthetic."""
        return (self.geosynthetic + self.subsoil) / (self.applied * (1 - self.coverage))

    def capped(self, limit: float | None) -> "LoadParts":
        """The parts if the column can carry no more than `limit`. Our extension of the methods.

        Arching gives way first, down to the plain overburden on the head, and its excess lands
        on the geosynthetic. Column and soil then sink together, so the sheet's sag and its share
        stay as they were and the soil takes the excess. Only after that does the share fall too.
        """
        if limit is None or self.column <= limit:
            return self
        overburden = min(self.applied * self.coverage, self.arching, limit)
        arching = max(limit - self.geosynthetic, overburden)
        subsoil = self.subsoil + self.column - limit
        return replace(
            self, arching=arching, geosynthetic=limit - arching, subsoil=subsoil, yielded=True
        )


def yield_load(design: Design) -> float | None:
    """The load at which a column yields, in kN; None unless it is stiff and has a strength."""
    columns = design.columns
    if columns.mobilised_strength is None or columns.kind in ("stone", "none"):
        return None
    return columns.mobilised_strength * design.grid.shaft_area


def load_parts(result: GuidelineResult) -> LoadParts:
    """A method's parts for a column that does not yield."""
    cell, grid = result.cell, result.cell.grid
    between = result.soil_stress * grid.soil_area
    supported = 1.0
    if cell.levels:
        strips = [(m.strip.load * m.strip.span, m.supported_share) for m in result.membranes]
        total = sum(force for force, _ in strips)
        supported = sum(force * share for force, share in strips) / total if total else 1.0
    applied = cell.applied_stress * grid.cell_area
    hung, resting = between * (1 - supported), between * supported
    return LoadParts(result.column_stress * grid.head_area, hung, resting, applied, grid.coverage)


def parts_at(method: str, cell: Cell, surcharge: float) -> LoadParts | NotApplicable:
    """A method's parts under another surcharge, for a column that does not yield."""
    result = SOLVERS[method](replace(cell, surcharge=surcharge))
    return result if isinstance(result, NotApplicable) else load_parts(result)


def yield_surcharge(method: str, cell: Cell, limit: float) -> float | None:
    """The surcharge at which the column's load reaches `limit`, in kPa.

    Zero if the fill alone yields it; None if nothing does, or the method does not apply.
    """

    def excess(surcharge: float) -> float:
        parts = parts_at(method, cell, surcharge)
        return -limit if isinstance(parts, NotApplicable) else parts.column - limit

    if excess(0) >= 0:
        return 0.0
    if excess(_GREATEST_SURCHARGE) < 0:
        return None
    return float(brentq(excess, 0, _GREATEST_SURCHARGE, xtol=1e-6))
