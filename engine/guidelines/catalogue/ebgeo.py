"""EBGEO 2010: Zaeske's multi-shell arches, and a strip under a triangular load."""

import math
from dataclasses import replace

from engine.guidelines.cell import Cell
from engine.guidelines.earth import passive_coefficient
from engine.guidelines.factoring import PRODUCT, RECALLED, DesignTension, tensions, thrust
from engine.guidelines.limits import Limit, heavy_traffic, stiffness_ratio, strong_platform
from engine.guidelines.membrane import Membrane, Strip, cable
from engine.guidelines.record import STIFF_COLUMNS, Guideline
from engine.guidelines.result import GuidelineResult, Method, membrane_terms
from engine.guidelines.strips import cable_lines, loaded_area
from engine.inputs.fields import number, optional
from engine.inputs.group import Group
from engine.notation.working import Status

__all__ = ["GUIDELINE", "METHOD", "ebgeo", "zaeske"]

METHOD = Method(
    "EBGEO",
    "EBGEO 2010; arching as given in Wu et al. (Acta Geotechnica), Eq. 15",
    Status.SECONDARY,
    "The arching equation reproduces Zhao et al. Using the head's diameter in it, the strip loads "
    "and the limits are from memory, not checked against the source. The cable is solved directly "
    "and has not been compared with EBGEO's chart. The limit on the platform's friction is our "
    "own.",
    "The head enters as its equal-area diameter; Zhao and Wu put its width there, which gives more "
    "load. The strip's load is triangular, highest at mid-span; only soil beneath it can help.",
    ("grid", "shells", "membrane"),
    "Shells put the load at mid-span",
)

_ARCHING = (
    ("Auxiliary", "λ1 = (sd − d)²/8", "m²"),
    ("Auxiliary", "λ2 = (sd² + 2·d·sd − d²)/(2·sd²)", ""),
    ("Auxiliary", "χ = d·(Kp − 1)/(λ2·sd)", ""),
    ("Height of the arch", "hg = min(H, sd/2)", "m"),
    (
        "Soil stress",
        "σs = (γ + p/H)·((H − hg)·(λ1/(λ1 + hg²·λ2))^χ + hg·(λ1/(λ1 + hg²·λ2/4))^χ)",
        "kPa",
    ),
    ("Force on the strip across", "Fx = Ax·σs", "kN"),
    ("Force on the strip along", "Fy = Ay·σs", "kN"),
)


# fmt: off
class EbgeoFactors(Group):
    """EBGEO's factors for the persistent situation."""

    ebgeo_permanent: float = number(1.35, "EBGEO permanent load", "γG", "", (1, 3), RECALLED)
    ebgeo_variable: float = number(1.5, "EBGEO variable load", "γQ", "", (1, 3), RECALLED)
    ebgeo_material: float = number(1.4, "EBGEO material", "γM", "", (1, 3), RECALLED)
    ebgeo_calibration: float = number(1.1, "EBGEO calibration", "ηM", "", (0.5, 2), RECALLED)
    ebgeo_creep: float = number(1.45, "EBGEO creep", "A1", "", (1, 10), PRODUCT)
    ebgeo_damage: float = number(1.1, "EBGEO damage", "A2", "", (1, 10), PRODUCT)
    ebgeo_joints: float = number(1.0, "EBGEO joints", "A3", "", (1, 10), PRODUCT)
    ebgeo_environment: float = number(1.1, "EBGEO environment", "A4", "", (1, 10), PRODUCT)
    ebgeo_dynamic: float = number(1.0, "EBGEO dynamic load", "A5", "", (1, 10), PRODUCT)
    ebgeo_strain: float | None = optional(
        "not given", "EBGEO strain limit", "ε", "", (0.001, 0.2), "None is known to us.")
# fmt: on


def zaeske(
    height: float, friction_angle: float, diagonal: float, head: float
) -> tuple[float, dict[str, float]]:
    """The stress reduction ratio under an arch over a diagonal, with its auxiliary values."""
    first = (diagonal - head) ** 2 / 8
    second = (diagonal**2 + 2 * head * diagonal - head**2) / (2 * diagonal**2)
    power = head * (passive_coefficient(friction_angle) - 1) / (second * diagonal)
    arch = min(height, diagonal / 2)
    above, within = ((first / (first + share * arch**2 * second)) ** power for share in (1, 0.25))
    ratio = ((height - arch) * above + arch * within) / height
    return ratio, {"sd": diagonal, "λ1": first, "λ2": second, "χ": power, "hg": arch}


def _solve(cell: Cell) -> GuidelineResult:
    """Arching over the diagonal, then one strip each way."""
    grid, d = cell.grid, cell.grid.head_diameter
    triangular = grid.pattern == "triangular"
    diagonal = 2 * grid.along if triangular else grid.diagonal
    ratio, terms = zaeske(cell.height, cell.friction_angle, diagonal, d)
    stress = ratio * cell.applied_stress
    stiffnesses = (cell.stiffness_across, cell.stiffness_along)
    if triangular:
        shares = [j / sum(stiffnesses) if j else 0.5 for j in stiffnesses]
        areas, spacings = [grid.soil_area * share for share in shares], (grid.across,) * 2
    else:
        areas = [loaded_area(grid.across, grid.along, d), loaded_area(grid.along, grid.across, d)]
        spacings = (grid.across, grid.along)
    areas = [max(area, 0.0) for area in areas]
    across, along = (
        _strip(cell, spacing, area * stress, stiffness)
        for spacing, area, stiffness in zip(spacings, areas, stiffnesses, strict=True)
    )
    terms |= {"Ax": areas[0], "Ay": areas[1], "Fx": areas[0] * stress, "Fy": areas[1] * stress}
    lines = (
        *_ARCHING,
        *cable_lines("the triangular load `Fx/(a·(s − a))`"),
        ("Minimum height", "Hmin = 0.8·(sd − d)", "m"),
    )
    terms |= membrane_terms(across, along)
    least = 0.8 * (diagonal - d)
    return GuidelineResult(METHOD, cell, stress, least, across, along, (), terms, lines)


def _strip(cell: Cell, spacing: float, force: float, stiffness: float) -> Membrane | None:
    if not stiffness:
        return None
    width = cell.grid.head_width
    span = spacing - width
    return cable(
        Strip(span, force / (width * span), stiffness, cell.subgrade_modulus, "triangular")
    )


def _limits(result: GuidelineResult) -> tuple[Limit, ...]:
    cell, grid, diagonal = result.cell, result.cell.grid, result.terms["sd"]
    least, clear, heavy = result.minimum_height, diagonal - grid.head_diameter, heavy_traffic(cell)
    share, widest = grid.head_diameter / diagonal, 2.5 if heavy else 3
    highest = 0.15 if len(cell.levels) == 1 else 0.30
    return (
        (cell.height < least, f"The fill is below 0.8(sd − d) = {least:.3g} m."),
        (
            heavy and cell.height < 2 * clear,
            f"The surcharge exceeds the fill's weight, which needs a fill of {2 * clear:.3g} m.",
        ),
        (share < 0.15, f"The heads are too small: d/sd = {share:.3f} is below 0.15."),
        (clear > widest, f"The clear diagonal of {clear:.3g} m exceeds {widest:g} m."),
        (abs(math.log2(grid.across / grid.along)) > 1, "The spacings differ by more than 2 to 1."),
        (cell.friction_angle < 30, "The fill's friction angle is below 30°."),
        (max(cell.levels, default=0) > highest, f"A layer lies over {highest} m above the heads."),
        (len(cell.levels) > 2, "It covers one or two layers."),
        (
            grid.pattern == "triangular",
            "Its triangular grid is a square one turned by 45°; an equilateral grid extends it.",
        ),
        strong_platform(cell),
        stiffness_ratio(cell, 75),
    )


def _reduction(f: EbgeoFactors) -> float:
    return f.ebgeo_creep * f.ebgeo_damage * f.ebgeo_joints * f.ebgeo_environment * f.ebgeo_dynamic


def _factored(result: GuidelineResult, f: EbgeoFactors) -> DesignTension:
    def combined(permanent: float, total: float) -> float:
        return f.ebgeo_permanent * permanent + f.ebgeo_variable * (total - permanent)

    cell = result.cell
    unloaded, level = replace(cell, surcharge=0.0), min(cell.levels, default=0.0)
    across, along = (
        None if permanent is None or total is None else combined(permanent, total)
        for permanent, total in zip(tensions(_solve(unloaded)), tensions(result), strict=True)
    )
    divisor = _reduction(f) * f.ebgeo_material / f.ebgeo_calibration
    spreading = combined(thrust(unloaded, level), thrust(cell, level))
    basis = f"{f.ebgeo_permanent:g}·TG + {f.ebgeo_variable:g}·(TG+Q − TG); ηM·Tk/(A1…A5·γM)"
    return DesignTension(across, along, spreading, divisor, 1, f.ebgeo_strain, basis, 30)


GUIDELINE = Guideline(
    key="ebgeo",
    order=30,
    colour="#56b4e9",
    method=METHOD,
    columns=STIFF_COLUMNS,
    arching=_solve,
    limits=_limits,
    factors=EbgeoFactors,
    factored=_factored,
    reduction=_reduction,
)
ebgeo = GUIDELINE.compute
