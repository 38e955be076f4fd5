"""Concentric Arches (van Eekelen et al. 2013), the arching model of the Dutch guideline CUR226."""

import math
from dataclasses import replace

import numpy as np

from engine.common.errors import NotApplicable
from engine.guidelines.cell import Cell
from engine.guidelines.earth import passive_coefficient
from engine.guidelines.factoring import (
    PRODUCT,
    RECALLED,
    DesignTension,
    reduced_angle,
    tensions,
    thrust,
)
from engine.guidelines.limits import Limit, heavy_traffic, stiffness_ratio, strong_platform
from engine.guidelines.membrane import Membrane, Strip, cable
from engine.guidelines.record import STIFF_COLUMNS, Guideline
from engine.guidelines.result import GuidelineResult, Method, membrane_terms
from engine.guidelines.strips import cable_lines, loaded_area
from engine.inputs.fields import number, optional
from engine.inputs.group import Group
from engine.notation.working import Status

__all__ = ["GUIDELINE", "METHOD", "concentric_arches"]

METHOD = Method(
    "Concentric Arches",
    "Van Eekelen, Bezuijen & van Tol 2013 and CUR226:2016, from memory",
    Status.UNCONFIRMED,
    "The equations are from memory. They match the authors' worked example only as that too is "
    "remembered, and only for a square grid with full arching. The cable is our derivation, "
    "and the limit on the platform's friction our own.",
    "The surcharge scales the result. Each strip takes the inverse-triangular or the uniform load, "
    "whichever strains it less; all the soil between the heads can help.",
    ("grid", "concentric", "membrane"),
    "Arches put the load near the heads",
)

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(16)

_LINES = (
    ("Height of the largest dome", "Hg = min(H, √(sx² + sy²)/2)", "m"),
    ("Side of the square under the domes", "L3 = min(√((cx² + cy²)/2), √(2)·Hg)", "m"),
    ("Dome constant", "Q3 = γ·Kp/(2·Kp − 3)", "kN/m³"),
    ("Dome stress at the square's side",
     "P3 = γ·Kp·(H − Hg·(2·Kp − 2)/(2·Kp − 3))·(L3/(2·Hg))^(2·Kp − 2)", "kPa"),
    ("Integral over the square", "S: `∫((1 + t²)^(Kp − 1), t, 0, 1)`", ""),
    ("Load on the square",
     "Fsq = P3·L3²·S/Kp + Q3·L3³·(√(2) + ln(1 + √(2)))/6 + γ·H·max(0, cx·cy − L3²)", "kN"),
    ("Passed to the plane arches", "pt = (γ·H·cx·cy − Fsq)/(a·(Lx + Ly) + a²)", "kPa"),
    ("Load on the strip across", "Fx: the plane arches over `cx` under `γ·H + pt`", "kN"),
    ("Load on the strip along", "Fy: the plane arches over `cy` under `γ·H + pt`", "kN"),
    ("Soil stress", "σs = σv·min(1, max(0, (Fsq + Fx + Fy)/(γ·H·(sx·sy − a²))))", "kPa"),
    ("Mean load on the strips", "q = σs·(sx·sy − a²)/(a·(cx + cy))", "kPa"),
    *cable_lines("q, inverse-triangular or uniform"),
    ("Minimum height", "Hmin = 0.66·(√(sx² + sy²) − d)", "m"),
)  # fmt: skip


# fmt: off
class DutchFactors(Group):
    """CUR226's factors for its middle reliability class."""

    cur_model: float = number(1.4, "CUR226 model factor", "γM", "", (1, 3), RECALLED)
    cur_traffic: float = number(
        1.1, "CUR226 traffic", "γp", "", (1, 3), "From memory for RC2; RC1 1.05, RC3 1.2.")
    cur_friction: float = number(
        1.1, "CUR226 tan φ", "γφ", "", (1, 2), "From memory for RC2; RC1 1.05, RC3 1.15.")
    cur_unit_weight: float = number(
        0.9, "CUR226 unit weight", "γγ", "", (0.5, 1),
        "Divides. From memory for RC2; RC1 0.95, RC3 0.85.")
    cur_subgrade: float = number(1.3, "CUR226 subgrade", "γk", "", (1, 3), RECALLED)
    cur_stiffness: float = number(1.0, "CUR226 stiffness", "γEA", "", (1, 3), RECALLED)
    cur_strength: float = number(
        1.35, "CUR226 strength", "γT", "", (1, 3), "From memory for RC2; RC1 1.3, RC3 1.45.")
    cur_reduction: float = number(1.75, "CUR226 strength reduction", "RF", "", (1, 20), PRODUCT)
    cur_strain: float | None = optional(
        "not given", "CUR226 strain limit", "ε", "", (0.001, 0.2), "None is known to us.")
# fmt: on


def _solve(cell: Cell) -> GuidelineResult | NotApplicable:
    """Domes over the square between four heads, resting on plane arches over the strips."""
    kp = passive_coefficient(cell.friction_angle)
    if kp <= 2.001:
        return NotApplicable("Its plane arches need a friction angle above 19.5°.")
    grid, a, weight = cell.grid, cell.grid.head_width, cell.unit_weight * cell.height
    sx, sy = grid.across, grid.across if grid.pattern == "triangular" else grid.along
    cx, cy = sx - a, sy - a
    terms = {"sx": sx, "sy": sy, "cx": cx, "cy": cy, **_square(cell, kp, sx, sy)}
    lx, ly = min(cx, 2 * cell.height), min(cy, 2 * cell.height)
    passed = (weight * cx * cy - terms["Fsq"]) / (a * (lx + ly) + a**2)
    fx, fy = (_strip_force(cell, kp, spacing, passed) for spacing in (sx, sy))
    ratio = (terms["Fsq"] + fx + fy) / (weight * (sx * sy - a**2))
    stress = cell.applied_stress * min(1.0, max(0.0, ratio))
    load = stress * (sx * sy - a**2) / (a * (cx + cy))
    across = _membrane(cell, sx, sy, load, cell.stiffness_across)
    along = _membrane(cell, sy, sx, load, cell.stiffness_along)
    terms |= {"Lx": lx, "Ly": ly, "pt": passed, "Fx": fx, "Fy": fy, "q": load}
    terms |= membrane_terms(across, along)
    clear = math.hypot(sx, sy) - grid.head_diameter
    return GuidelineResult(METHOD, cell, stress, 0.66 * clear, across, along, (), terms, _LINES)


def _square(cell: Cell, kp: float, sx: float, sy: float) -> dict[str, float]:
    """The dome stress P·r^(2Kp−2) + Q·r integrated over the square, in one closed form."""
    a, gamma, height = cell.grid.head_width, cell.unit_weight, cell.height
    cx, cy = sx - a, sy - a
    dome = min(height, math.hypot(sx, sy) / 2)
    side = math.sqrt(2) * min(math.hypot(cx, cy) / 2, dome)
    linear = gamma * kp / (2 * kp - 3)
    power = gamma * kp * (height - dome * (2 * kp - 2) / (2 * kp - 3))
    power *= (side / (2 * dome)) ** (2 * kp - 2)
    integral = float(_WEIGHTS @ (1 + ((_NODES + 1) / 2) ** 2) ** (kp - 1)) / 2
    force = power * side**2 * integral / kp + linear * side**3 * (math.sqrt(2) + math.asinh(1)) / 6
    force += gamma * height * max(0.0, cx * cy - side**2)
    return {"Hg": dome, "L3": side, "Q3": linear, "P3": power, "S": integral, "Fsq": force}


def _strip_force(cell: Cell, kp: float, spacing: float, passed: float) -> float:
    a, gamma, height = cell.grid.head_width, cell.unit_weight, cell.height
    arch, width = min(height, spacing / 2), min(spacing - a, 2 * height)
    crown = gamma * height + passed - gamma * arch * (kp - 1) / (kp - 2)
    under_arches = (
        2 * crown * arch * (width / (2 * arch)) ** kp + gamma * kp / (kp - 2) * width**2 / 4
    )
    return float(a * (under_arches + gamma * height * (spacing - a - width)))


def _membrane(
    cell: Cell, spacing: float, other: float, load: float, stiffness: float
) -> Membrane | None:
    if not stiffness:
        return None
    a = cell.grid.head_width
    span = spacing - a
    area = max(loaded_area(spacing, other, cell.grid.head_diameter), 0.0)
    springs = cell.subgrade_modulus * area / (a * span)
    inverse = cable(Strip(span, load, stiffness, springs, "inverse_triangular"))
    uniform = cable(Strip(span, load, stiffness, springs, "uniform"))
    return min(inverse, uniform, key=lambda membrane: membrane.strain)


def _limits(result: GuidelineResult) -> tuple[Limit, ...]:
    cell, sx, sy = result.cell, result.terms["sx"], result.terms["sy"]
    clear = math.hypot(sx, sy) - cell.grid.head_diameter
    thickness, _, angle = cell.platform or (0.0, 0.0, cell.friction_angle)
    lowest = angle if thickness >= 0.66 * clear else min(angle, cell.friction_angle)
    ratio, levels = cell.height / clear, cell.levels or (0.0,)
    return (
        (ratio < 0.66, f"The fill is below 0.66(sd − d) = {0.66 * clear:.3g} m."),
        (ratio > 4, f"H/(sd − d) = {ratio:.3g} is above the 4 up to which it was validated."),
        (max(sx, sy) > 2.5, "The spacing exceeds 2.5 m."),
        (max(sx / sy, sy / sx) > 1.5, "The spacings differ by more than 3 to 2."),
        (cell.grid.head_width < 0.15 * max(sx, sy), "The heads are too small: a/s is below 0.15."),
        (lowest < 35, f"The lowest {0.66 * clear:.3g} m of fill needs a friction angle of 35°."),
        (cell.friction_angle < 30, "Below a friction angle of 30° its trends are unreliable."),
        (levels[0] > 0.15, "The lowest layer lies over 0.15 m above the heads."),
        (levels[-1] - levels[0] > 0.2 + 1e-9, "The layers lie more than 0.2 m apart."),
        (
            heavy_traffic(cell),
            "The surcharge exceeds the fill's weight; arching should be reduced, and here is not.",
        ),
        (
            cell.grid.pattern == "triangular",
            f"It is written for rectangular grids; this one is taken as square at {sx:g} m.",
        ),
        strong_platform(cell),
        stiffness_ratio(cell, 10),
    )


def _factored(result: GuidelineResult, f: DutchFactors) -> DesignTension:
    cell = result.cell
    factored = replace(
        cell,
        unit_weight=cell.unit_weight / f.cur_unit_weight,
        surcharge=cell.surcharge * f.cur_traffic,
        friction_angle=reduced_angle(cell.friction_angle, f.cur_friction),
        subgrade_modulus=cell.subgrade_modulus / f.cur_subgrade,
        stiffness_across=cell.stiffness_across / f.cur_stiffness,
        stiffness_along=cell.stiffness_along / f.cur_stiffness,
    )
    across, along = tensions(_solve(factored), f.cur_model)
    spreading, divisor = thrust(factored), f.cur_strength * f.cur_reduction
    basis = f"Factored inputs, membrane × {f.cur_model:g}; Tk/(γT·RF)"
    return DesignTension(across, along, spreading, divisor, f.cur_model, f.cur_strain, basis, 30)


GUIDELINE = Guideline(
    key="concentric_arches",
    order=60,
    colour="#332288",
    method=METHOD,
    columns=STIFF_COLUMNS,
    arching=_solve,
    limits=_limits,
    factors=DutchFactors,
    factored=_factored,
    reduction=lambda f: f.cur_reduction,
)
concentric_arches = GUIDELINE.compute
