"""Hewlett & Randolph's domes (1988), the alternative arching method of BS 8006."""

import math
from collections.abc import Iterator
from functools import partial

from engine.common.errors import NotApplicable
from engine.guidelines.bs8006 import (
    LINE_LOAD_CONVENTION,
    BritishFactors,
    british_limits,
    british_reduction,
    british_tension,
    bs8006_result,
)
from engine.guidelines.cell import Cell
from engine.guidelines.earth import passive_coefficient
from engine.guidelines.limits import Limit, heavy_traffic, strong_platform
from engine.guidelines.record import STIFF_COLUMNS, Guideline
from engine.guidelines.result import GuidelineResult, Method
from engine.notation.working import Status

__all__ = ["GUIDELINE", "METHOD", "hewlett_randolph"]

METHOD = Method(
    "Hewlett & Randolph",
    "Hewlett & Randolph 1988, as given in Wu et al. (Acta Geotechnica), Eqs. 7–12",
    Status.SECONDARY,
    "The crown's equation reproduces Zhao et al. and Wu et al. The cap branch agrees on 300 random "
    "cases with a transcription of Han 2015; that source is not the standard. BS 8006's line load "
    "and floor are from memory. The limits on layers, platform and traffic are our own.",
    "The worse of crown and cap governs. The surcharge scales the stress, unless it is set to "
    f"count as extra fill. {LINE_LOAD_CONVENTION}",
    ("grid", "dome", "membrane"),
    "Domes at their limit, at crown or cap",
)


def _solve(cell: Cell) -> GuidelineResult | NotApplicable:
    """Failure of the dome at its crown or on the cap, whichever leaves more on the soil."""
    kp = passive_coefficient(cell.friction_angle)
    if kp <= 1.501:
        return NotApplicable("The dome's equation needs a friction angle above 11.5°.")
    s, a = cell.spacing, cell.grid.head_width
    height = cell.applied_stress / cell.unit_weight if cell.surcharge_as_height else cell.height
    reach = (2 * kp - 2) / (2 * kp - 3) / (math.sqrt(2) * height)
    through = (1 - a / s) ** (2 * (kp - 1))
    crown = through * (1 - reach * s) + reach * (s - a)
    beta = 2 * kp / ((kp + 1) * (1 + a / s)) * ((1 - a / s) ** -kp - (1 + kp * a / s))
    cap = 1 / ((1 + beta) * (1 - (a / s) ** 2))
    terms = {"Ha": height, "c": reach, "α1": through, "Rcrown": crown, "β": beta, "Rcap": cap}
    lines = (
        (
            "Height of the dome's fill",
            "Ha = H + p/γ" if cell.surcharge_as_height else "Ha = H",
            "m",
        ),
        ("Passive coefficient", "Kp = (1 + sin(φ))/(1 − sin(φ))", ""),
        ("Auxiliary", "c = (2·Kp − 2)/((2·Kp − 3)·√(2)·Ha)", "1/m"),
        ("Auxiliary", "α1 = (1 − a/s)^(2·(Kp − 1))", ""),
        ("Stress ratio, crown", "Rcrown = α1·(1 − c·s) + c·(s − a)", ""),
        ("Auxiliary", "β = 2·Kp/((Kp + 1)·(1 + a/s))·((1 − a/s)^(−Kp) − 1 − Kp·a/s)", ""),
        ("Stress ratio, cap", "Rcap = 1/((1 + β)·(1 − a²/s²))", ""),
        ("Soil stress", "σs = σv·min(1, max(Rcrown, Rcap))", "kPa"),
    )
    stress = cell.applied_stress * min(1.0, max(crown, cap))
    return bs8006_result(METHOD, cell, stress, terms, lines)


def _limits(result: GuidelineResult) -> Iterator[Limit]:
    cell, dome = result.cell, result.cell.spacing / math.sqrt(2)
    yield from british_limits(result)
    yield cell.height < dome, f"The dome needs a fill of s/√2 = {dome:.3g} m."
    yield strong_platform(cell)
    yield (
        cell.surcharge_as_height and heavy_traffic(cell),
        "The surcharge exceeds the fill's weight, and is counted as fill that arches.",
    )


GUIDELINE = Guideline(
    key="hewlett_randolph",
    order=20,
    colour="#ddaa33",
    method=METHOD,
    columns=STIFF_COLUMNS,
    arching=_solve,
    limits=_limits,
    factors=BritishFactors,
    factored=partial(british_tension, _solve),
    reduction=british_reduction,
)
hewlett_randolph = GUIDELINE.compute
