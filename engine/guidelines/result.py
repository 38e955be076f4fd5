"""What every guideline returns."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from engine.guidelines.cell import Cell
from engine.guidelines.limits import broken, square_grid
from engine.guidelines.membrane import Membrane
from engine.notation.working import Status, Working, worked

__all__ = ["GuidelineResult", "Line", "Method", "membrane_terms", "square_grid_only"]

Line = tuple[str, str, str]
"""A label, an equation and a unit; see `engine.notation.working.worked`."""


@dataclass(frozen=True)
class Method:
    """What is true of a method whatever the design."""

    title: str
    source: str
    status: Status
    """That of the arching equations."""
    confirmation: str
    """What has and has not been confirmed, part by part."""
    convention: str
    sketches: tuple[str, ...] = ()
    """The names of the drawings that show its symbols."""
    idea: str = "Its own arching"
    """What sets its answer apart, in a few words."""


@dataclass(frozen=True)
class GuidelineResult:
    """Unfactored values for one cell. Stresses are in kPa, on top of the reinforcement."""

    method: Method
    cell: Cell
    soil_stress: float
    minimum_height: float
    across: Membrane | None
    """None without a geosynthetic, as is the next."""
    along: Membrane | None
    warnings: tuple[str, ...]
    """The limits of application that the design breaks."""
    terms: Mapping[str, float]
    lines: tuple[Line, ...]

    def __repr__(self) -> str:
        pull = "" if self.tension is None else f", tension {self.tension:.3g} kN/m"
        out = ", out of range" if self.warnings else ""
        return (
            f"<{self.method.title}: efficacy {self.efficacy:.2f}, soil stress "
            f"{self.soil_stress:.3g} kPa{pull}{out}>"
        )

    @property
    def stress_reduction_ratio(self) -> float:
        return self.soil_stress / self.cell.applied_stress

    @property
    def efficacy(self) -> float:
        """The share of the load that arches directly onto the head."""
        return 1 - self.stress_reduction_ratio * (1 - self.cell.grid.coverage)

    @property
    def column_stress(self) -> float:
        return self.efficacy * self.cell.applied_stress / self.cell.grid.coverage

    @property
    def membranes(self) -> tuple[Membrane, ...]:
        return tuple(membrane for membrane in (self.across, self.along) if membrane)

    @property
    def tension(self) -> float | None:
        """The membrane tension in the worse direction, in kN/m, without lateral spreading."""
        return max((membrane.tension for membrane in self.membranes), default=None)

    @property
    def strain(self) -> float | None:
        return max((membrane.strain for membrane in self.membranes), default=None)

    def working(self) -> Working:
        """The equations with this cell's numbers."""
        terms = {
            **self.cell.terms(),
            **self.terms,
            "σs": self.soil_stress,
            "as": self.cell.grid.coverage,
            "Jx": self.cell.stiffness_across,
            "Jy": self.cell.stiffness_along,
            "E": self.efficacy,
            "σc": self.column_stress,
            "Hmin": self.minimum_height,
        }
        lines = (
            ("Applied stress", "σv = γ·H + p", "kPa"),
            *self.lines,
            ("Efficacy", "E = 1 − (σs/σv)·(1 − as)", ""),
            ("Stress on the head", "σc = E·σv/as", "kPa"),
        )
        known = [line for line in lines if line[1].replace(":", " ").split()[0] in terms]
        method = self.method
        notes = (method.convention, method.confirmation)
        steps = worked(terms, *known)
        return Working(method.title, method.source, method.status, steps, notes, method.sketches)


def membrane_terms(across: Membrane | None, along: Membrane | None) -> dict[str, float]:
    """Symbols for the strips that exist: x across the embankment, y along it."""
    terms: dict[str, float] = {}
    for axis, membrane in (("x", across), ("y", along)):
        if membrane and membrane.tension:
            terms |= {f"T{axis}": membrane.tension, f"ε{axis}": membrane.strain}
    return terms


def square_grid_only(cell: Cell) -> Iterator[str]:
    """The warning of a method that is written for square grids."""
    return broken([square_grid(cell)])
