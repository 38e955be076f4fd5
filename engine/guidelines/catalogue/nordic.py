"""The Nordic guideline (2003): the reinforcement carries a wedge of soil with a 30° apex."""

import math

from engine.guidelines.bs8006 import parabola_lines
from engine.guidelines.cell import Cell
from engine.guidelines.factoring import RECALLED, UNKNOWN, lumped
from engine.guidelines.limits import Limit, heavy_traffic, low_sheets, square_grid
from engine.guidelines.membrane import parabola
from engine.guidelines.record import STIFF_COLUMNS, Guideline
from engine.guidelines.result import GuidelineResult, Method, membrane_terms
from engine.inputs.fields import number, optional
from engine.inputs.group import Group
from engine.notation.working import Status

__all__ = ["GUIDELINE", "METHOD", "nordic"]

METHOD = Method(
    "Nordic",
    "Nordic guidelines for reinforced soils and fills 2003, from memory",
    Status.UNCONFIRMED,
    "The wedge's height and the frustum reproduce Zhao et al. The wedge's weight, its spread to "
    "three dimensions and the limits are from memory, not checked against the source; the soil "
    "stress is our own reduction, for comparison. The limits on traffic and on the level of the "
    "layers are our own.",
    "Surcharge and friction angle do not enter. The tension carries the whole wedge even if the "
    "fill is lower; the soil stress is capped at the applied stress. There is no subsoil support.",
    ("grid", "wedge", "membrane"),
    "A fixed wedge, with no surcharge",
)

_MATERIAL_FACTOR = 1.3
"""The part of the one reduction that is a margin of safety. Recalled."""

_ROAD_TRAFFIC = 30.0
"""In kPa. A heavier surcharge is not ignored where the wedge reaches the crest."""


# fmt: off
class NordicFactors(Group):
    """One factor on the forces and one on the strength."""

    nordic_load: float | None = optional(
        "not given", "Nordic load factor", "γf", "", (1, 3), UNKNOWN)
    nordic_reduction: float | None = optional(
        "not given", "Nordic strength reduction", "RF", "", (1, 20), "All reductions together.")
    nordic_strain: float = number(0.06, "Nordic strain limit", "ε", "", (0.001, 0.2), RECALLED)
# fmt: on


def _solve(cell: Cell) -> GuidelineResult:
    """The wedge between two heads, spread over the cell."""
    s, a, span = cell.spacing, cell.grid.head_width, cell.clear_span
    wedge = span / (2 * math.tan(math.radians(15)))
    plane = cell.unit_weight * wedge * span / 2
    end_load = plane * (1 + s / a) / 4
    if cell.nordic_stress == "frustum":
        stress = cell.unit_weight * wedge * (s**2 - (a**2 + a * s + s**2) / 3) / (s**2 - a**2)
        equation = "σs = min(σv, γ·hw·(s² − (a² + a·s + s²)/3)/(s² − a²))"
    else:
        stress, equation = plane / span, "σs = min(σv, W2/(s − a))"
    across = parabola(end_load, span, cell.stiffness_across, cell.design_strain)
    along = parabola(end_load, span, cell.stiffness_along, cell.design_strain)
    terms = {"hw": wedge, "W2": plane, "W3": 2 * end_load, "w": end_load}
    lines = (
        ("Height of the wedge", "hw = (s − a)/(2·tan(15))", "m"),
        ("Weight of the wedge", "W2 = γ·hw·(s − a)/2", "kN/m"),
        ("Spread over the cell", "W3 = W2·(1 + s/a)/2", "kN/m"),
        ("Soil stress", equation, "kPa"),
        ("Vertical force at each head", "w = W3/2", "kN/m"),
        *parabola_lines(cell),
        ("Minimum height", "Hmin = 1.2·(s − a)", "m"),
    )
    return GuidelineResult(
        METHOD,
        cell,
        min(stress, cell.applied_stress),
        1.2 * span,
        across,
        along,
        (),
        terms | membrane_terms(across, along),
        lines,
    )


def _limits(result: GuidelineResult) -> tuple[Limit, ...]:
    cell, least = result.cell, result.minimum_height
    sag = max((membrane.sag for membrane in result.membranes), default=0)
    on_the_wedge = cell.surcharge > _ROAD_TRAFFIC and cell.height < result.terms["hw"]
    return (
        square_grid(cell),
        (cell.height < least, f"The fill is below 1.2(s − a) = {least:.3g} m."),
        (cell.grid.coverage < 0.1, f"The heads cover {cell.grid.coverage:.1%}, less than 10%."),
        (sag > 0.2, f"The sag of {sag:.3g} m exceeds 0.1 to 0.2 m."),
        (
            heavy_traffic(cell) or on_the_wedge,
            f"Its membrane ignores the surcharge, and {cell.surcharge:g} kPa on {cell.height:g} m "
            "of fill is too much to ignore.",
        ),
        low_sheets(cell),
    )


GUIDELINE = Guideline(
    key="nordic",
    order=40,
    colour="#44aa99",
    method=METHOD,
    columns=STIFF_COLUMNS,
    arching=_solve,
    limits=_limits,
    factors=NordicFactors,
    factored=lambda result, f: lumped(result, f.nordic_load, f.nordic_reduction, f.nordic_strain),
    reduction=lambda f: f.nordic_reduction and f.nordic_reduction / _MATERIAL_FACTOR,
)
nordic = GUIDELINE.compute
