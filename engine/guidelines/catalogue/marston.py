"""BS 8006 with Marston's formula for a positive projecting conduit."""

from collections.abc import Iterator
from functools import partial

from engine.guidelines.bs8006 import (
    LINE_LOAD_CONVENTION,
    BritishFactors,
    british_limits,
    british_reduction,
    british_tension,
    bs8006_result,
)
from engine.guidelines.cell import Cell
from engine.guidelines.limits import Limit, heavy_traffic
from engine.guidelines.record import STIFF_COLUMNS, Guideline
from engine.guidelines.result import GuidelineResult, Method
from engine.notation.working import Status

__all__ = ["GUIDELINE", "METHOD", "marston"]

METHOD = Method(
    "BS 8006 Marston",
    "BS 8006-1:2010, from memory; modification by van Eekelen, Bezuijen & van Tol 2011",
    Status.CROSS_CHECKED,
    "Marston's equations are from memory, and agree on 300 random cases with an outside program; "
    "that source is not the standard. The minimum height reproduces Wu et al.; the 1.4(s − a) "
    "threshold and the parabola were read in a transcription of Han 2015. The limits on traffic "
    "and on the level of the layers are our own.",
    "The friction angle does not enter. Above a height of 1.4(s − a) the surcharge leaves the "
    f"formula, so the load drops abruptly there. {LINE_LOAD_CONVENTION}",
    ("grid", "marston", "membrane"),
    "An empirical share goes to the heads",
)


def _solve(cell: Cell) -> GuidelineResult:
    """Arching from the height and the head's width alone."""
    s, a, height = cell.spacing, cell.grid.head_width, cell.height
    slope, offset = (1.95, 0.18) if cell.unyielding else (1.5, 0.07)
    coefficient = max(slope * height / a - offset, 0.0)
    ratio = (coefficient * a / height) ** 2
    left = min(1.0, max(0.0, (s**2 - a**2 * ratio) / (s**2 - a**2)))
    full = height > 1.4 * (s - a)
    stress = left * (1.4 * cell.unit_weight * (s - a) if full else cell.applied_stress)
    piles = "unyielding piles" if cell.unyielding else "friction and other piles"
    lines = (
        (f"Arching coefficient, {piles}", f"Cc = max(0, {slope}·H/a − {offset})", ""),
        ("Head stress over applied stress", "r = (Cc·a/H)²", ""),
        ("Share left between heads", "X = min(1, max(0, (s² − a²·r)/(s² − a²)))", ""),
        ("Soil stress, full arching", "σs = 1.4·γ·(s − a)·X", "kPa")
        if full
        else ("Soil stress, partial arching", "σs = σv·X", "kPa"),
    )
    terms = {"Cc": coefficient, "r": ratio, "X": left}
    return bs8006_result(METHOD, cell, stress, terms, lines)


def _limits(result: GuidelineResult) -> Iterator[Limit]:
    cell = result.cell
    yield from british_limits(result)
    yield (
        not result.terms["WT"],
        "The formula puts the whole load on the heads, and the modified line load has no floor.",
    )
    yield cell.unyielding and cell.floating, "Floating columns are taken as unyielding piles."
    yield (
        heavy_traffic(cell) and cell.height > 1.4 * cell.clear_span,
        "The surcharge exceeds the fill's weight, and full arching leaves it out.",
    )


GUIDELINE = Guideline(
    key="bs8006_marston",
    order=10,
    colour="#d55e00",
    method=METHOD,
    columns=STIFF_COLUMNS,
    arching=_solve,
    limits=_limits,
    factors=BritishFactors,
    factored=partial(british_tension, _solve),
    reduction=british_reduction,
)
marston = GUIDELINE.compute
