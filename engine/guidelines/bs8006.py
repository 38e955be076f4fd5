"""What BS 8006 applies after either of its arching methods: line load, tension and factors."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace

from engine.common.errors import NotApplicable
from engine.guidelines.cell import Cell
from engine.guidelines.factoring import (
    PRODUCT,
    RECALLED,
    DesignTension,
    reduced_angle,
    tensions,
    thrust,
)
from engine.guidelines.limits import Limit, low_sheets, square_grid
from engine.guidelines.membrane import parabola
from engine.guidelines.result import GuidelineResult, Line, Method, membrane_terms
from engine.inputs.fields import number
from engine.inputs.group import Group

__all__ = [
    "LINE_LOAD_CONVENTION",
    "BritishFactors",
    "british_limits",
    "british_reduction",
    "british_tension",
    "bs8006_result",
    "parabola_lines",
]

_SEEN = "Seen in a supplier's printout."

LINE_LOAD_CONVENTION = (
    "The line load is s·σs with a floor of 15% of the applied load or, as modified in 2011, "
    "σs·(s + a)/2 with no floor. There is no subsoil support."
)


# fmt: off
class BritishFactors(Group):
    """BS 8006's factors, which the edge checks take under every guideline."""

    bs8006_fill: float = number(1.3, "BS 8006 fill weight", "ffs", "", (1, 3), _SEEN)
    bs8006_surcharge: float = number(1.3, "BS 8006 live load", "fq", "", (1, 3), _SEEN)
    bs8006_consequence: float = number(
        1.1, "BS 8006 consequence", "fn", "", (1, 2), "1.1 for the highest category, else 1.")
    bs8006_friction: float = number(1.0, "BS 8006 soil friction", "fms", "", (1, 2), _SEEN)
    bs8006_sliding: float = number(1.3, "BS 8006 sliding", "fs", "", (1, 3), RECALLED)
    bs8006_pull_out: float = number(1.3, "BS 8006 pull-out", "fp", "", (1, 3), RECALLED)
    bs8006_creep: float = number(1.45, "BS 8006 creep reduction", "RFcr", "", (1, 10), PRODUCT)
    bs8006_material: float = number(
        1.2, "BS 8006 material", "fm", "", (1, 10), "Damage, weathering and chemicals; assumed.")
    bs8006_strain: float = number(0.06, "BS 8006 strain limit", "ε", "", (0.001, 0.2), RECALLED)
# fmt: on


def parabola_lines(cell: Cell) -> tuple[Line, ...]:
    """The working from the force w at each head to the tension in both directions."""

    def strain(x: str) -> str:
        how = f"the root of `J{x}·ε{x} = w·√(1 + 1/(6·ε{x}))`"
        return f"ε{x}: {'as chosen' if cell.design_strain else how}"

    return (
        ("Strain across", strain("x"), ""),
        ("Tension across", "Tx = w·√(1 + 1/(6·εx))", "kN/m"),
        ("Strain along", strain("y"), ""),
        ("Tension along", "Ty = w·√(1 + 1/(6·εy))", "kN/m"),
    )


def bs8006_result(
    method: Method,
    cell: Cell,
    soil_stress: float,
    terms: Mapping[str, float],
    lines: Iterable[Line],
    warnings: Iterable[str] = (),
) -> GuidelineResult:
    """Complete an arching result with the standard's membrane."""
    s, a, span = cell.spacing, cell.grid.head_width, cell.clear_span
    floor = 0.15 * s * cell.applied_stress
    if cell.modified_line_load:
        line_load, equation = soil_stress * (s + a) / 2, "WT = σs·(s + a)/2"
    else:
        line_load, equation = max(s * soil_stress, floor), "WT = max(s·σs, Wmin)"
    end_load = line_load * span / (2 * a)
    across = parabola(end_load, span, cell.stiffness_across, cell.design_strain)
    along = parabola(end_load, span, cell.stiffness_along, cell.design_strain)
    return GuidelineResult(
        method,
        cell,
        soil_stress,
        0.7 * span,
        across,
        along,
        tuple(warnings),
        {**terms, "Wmin": floor, "WT": line_load, "w": end_load, **membrane_terms(across, along)},
        (
            *lines,
            ("The standard's least line load", "Wmin = 0.15·s·σv", "kN/m"),
            ("Line load between heads", equation, "kN/m"),
            ("Vertical force at each head", "w = WT·(s − a)/(2·a)", "kN/m"),
            *parabola_lines(cell),
            ("Minimum height", "Hmin = 0.7·(s − a)", "m"),
        ),
    )


def british_limits(result: GuidelineResult) -> Iterator[Limit]:
    cell, least = result.cell, result.minimum_height
    yield square_grid(cell)
    yield cell.height < least, f"The fill is below 0.7(s − a) = {least:.3g} m."
    yield low_sheets(cell)


def british_tension(
    arching: Callable[[Cell], GuidelineResult | NotApplicable],
    result: GuidelineResult,
    f: BritishFactors,
) -> DesignTension:
    """The arching solved again under factored loads."""
    cell = result.cell
    factored = replace(
        cell,
        unit_weight=f.bs8006_fill * cell.unit_weight,
        surcharge=f.bs8006_surcharge * cell.surcharge,
        friction_angle=reduced_angle(cell.friction_angle, f.bs8006_friction),
    )
    across, along = tensions(arching(factored))
    divisor = f.bs8006_consequence * british_reduction(f)
    basis = f"Fill × {f.bs8006_fill:g}, surcharge × {f.bs8006_surcharge:g}; Tk/(fn·RFcr·fm)"
    return DesignTension(across, along, thrust(factored), divisor, 1, f.bs8006_strain, basis)


def british_reduction(f: BritishFactors) -> float:
    return f.bs8006_creep * f.bs8006_material
