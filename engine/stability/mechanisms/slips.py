"""An embankment's slip surfaces that are not circles: deep ones, and sliding at its base."""

from dataclasses import replace

from engine.cache import cached
from engine.errors import AnalysisError, NotApplicable
from engine.stability.embankment.critical import deep_circles
from engine.stability.embankment.layout import Layout
from engine.stability.kernels.slicing import ON_SHEET
from engine.stability.noncircular import BRIEF, SHALLOW, search_polylines
from engine.stability.searching import BRISK, Search
from engine.stability.section import Method
from engine.stability.slip import Slip

__all__ = ["REACH", "base_polylines", "deep_polylines", "on_a_sheet"]

REACH = 3.0
"""A polyline can run much farther out than a circle of its depth."""


@cached()
def deep_polylines(layout: Layout, method: Method) -> Search | NotApplicable:
    """Those within the limits of the deep circles, from which the search also starts."""
    found = deep_circles(layout, "bishop", BRISK)
    circles = [] if isinstance(found, NotApplicable) else [found.critical, *found.rivals[:2]]
    try:
        return search_polylines(
            layout.section(REACH), method, layout.deep, layout.slices, BRIEF, circles
        )
    except AnalysisError as error:
        return NotApplicable(str(error))


@cached()
def base_polylines(layout: Layout, method: Method) -> Search | NotApplicable:
    """Shallower ones that reach the top sheet, or the ground, under the upper half of the slope."""
    fill, (_, lowest) = layout.fill, layout.deep.parting or (0.0, 0.0)
    level = min(max([0.0, *(sheet.level for sheet in layout.reinforcement)]), fill.height / 4)
    parting = fill.face(fill.height / 2), level + ON_SHEET
    limits = replace(layout.deep, parting=parting, lowest=lowest)
    try:
        return search_polylines(layout.section(REACH), method, limits, layout.slices, SHALLOW, [])
    except AnalysisError as error:
        return NotApplicable(str(error))


def on_a_sheet(layout: Layout, slip: Slip) -> bool:
    """Whether the lowest part of a surface lies along a sheet."""
    return any(abs(slip.bottom - sheet.level) < ON_SHEET for sheet in layout.reinforcement)
