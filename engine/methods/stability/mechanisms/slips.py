"""An embankment's families of slip surfaces: deep, through its toe, at its base and in its face.

Columns cannot be made to take load, so a family that is safer without them has that F.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from engine.common.cache import cached
from engine.common.errors import AnalysisError, NotApplicable
from engine.methods.stability.embankment.critical import (
    as_needed,
    checked_circles,
    critical_circles,
    deep_circles,
)
from engine.methods.stability.embankment.layout import Layout
from engine.methods.stability.embankment.models import features_of, model_of
from engine.methods.stability.kernels.slicing import ON_SHEET
from engine.methods.stability.mechanisms.mechanism import Mechanism
from engine.methods.stability.searches.noncircular import (
    BRIEF,
    SHALLOW,
    SHORTER,
    Plan,
    search_model_polylines,
)
from engine.methods.stability.searches.searching import FIRST_LOOK, Search
from engine.methods.stability.slope.inspection import factor_in
from engine.methods.stability.slope.section import Circle, Limits, Method, Polyline
from engine.methods.stability.slope.slip import Slip

__all__ = [
    "REACH",
    "DeepSlips",
    "base_polylines",
    "base_slip",
    "deep_circle",
    "deep_polylines",
    "deep_slips",
    "face_slip",
    "first_circle",
    "is_deep",
    "least_slip",
    "on_a_sheet",
]

Find = Callable[[Layout], Search | NotApplicable]

REACH = 3.0
"""A polyline can run much farther out than a circle of its depth."""
_SAME = 1.0005
"""Factors within this ratio differ only by how their surface is sliced."""


@cached()
def deep_polylines(layout: Layout, method: Method, known: float = np.inf) -> Search | NotApplicable:
    """Those within the limits of the deep circles, from which the search also starts.

    Only an F near or below the `known` one is refined in full.
    """
    circles = _starting_circles(layout)[:3]
    return _lowest_polyline(layout, method, layout.deep, BRIEF, circles, known)


@cached()
def base_polylines(layout: Layout, method: Method) -> Search | NotApplicable:
    """Shallower ones that reach the top sheet, or the ground, under the upper half of the slope."""
    fill, (_, lowest) = layout.fill, layout.deep.parting or (0.0, 0.0)
    level = min(max([0.0, *(sheet.level for sheet in layout.reinforcement)]), fill.height / 4)
    parting = fill.face(fill.height / 2), level + ON_SHEET
    limits = replace(layout.deep, parting=parting, lowest=lowest)
    return _lowest_polyline(layout, method, limits, SHALLOW, [])


def on_a_sheet(layout: Layout, slip: Slip) -> bool:
    """Whether the lowest part of a surface lies along a sheet."""
    return any(abs(slip.bottom - sheet.level) < ON_SHEET for sheet in layout.reinforcement)


def is_deep(layout: Layout, slip: Slip) -> bool:
    """Whether a surface reaches the depth of the parting under the crest."""
    (_, level), crest = layout.deep.parting or (0.0, 0.0), layout.fill.half_crest
    x, y = slip.arc(200)
    return bool(min(y[x <= crest].min(initial=np.inf), np.interp(crest, x, y)) <= level + 1e-3)


class DeepSlips(NamedTuple):
    """The least safe surfaces that pass through the ground."""

    circle: Mechanism
    polyline: Mechanism | None
    toe: Mechanism | None
    """One that is less safe than both, and is not deep."""
    doubts: tuple[str, ...]


def first_circle(layout: Layout) -> Mechanism:
    """One look at the deep circles, which can only read high where the columns help."""
    found = deep_circles(layout.under_crest(), "bishop", FIRST_LOOK)
    if isinstance(found, NotApplicable):
        return deep_circle(layout, layout)
    return _Found(found, layout).mechanism("bending" if layout.rows else "circle")


@cached()
def deep_circle(layout: Layout, bare: Layout) -> Mechanism:
    """Raises AnalysisError if there is none. `bare` is the same layout without columns."""
    if isinstance(every := _circles(layout), NotApplicable):
        raise AnalysisError(every.reason)
    found = _safer(_under_crest(_circles), layout, bare, bare.under_crest())
    return (found or _Found(every, layout)).mechanism("bending" if layout.rows else "circle")


@cached()
def deep_slips(layout: Layout, bare: Layout) -> DeepSlips:
    """As `deep_circle`, with the polylines, and with slips through the ground beside the crest."""
    circle, polyline, doubts = deep_circle(layout, bare), None, []
    polylines = partial(_polylines, known=circle.factor_of_safety)
    if free := _safer(_under_crest(polylines), layout, bare, bare.under_crest()):
        polyline = free.mechanism("noncircular")
        if circle.slip and circle.factor_of_safety < polyline.factor_of_safety:
            # A circle is a polyline of many corners, which the search can only approach.
            slip = replace(circle.slip, surface=Polyline(circle.outline))
            polyline = replace(circle, key="noncircular", slip=slip)
    elif isinstance(unsolved := polylines(layout), NotApplicable):
        doubts.append(unsolved.reason)
    deep = _factor(polyline or circle)
    wide = [e for find in (_circles, polylines) if (e := _safer(find, layout, bare, bare, deep))]
    lowest = min((each.mechanism("toe") for each in wide), key=_factor, default=circle)
    toe = lowest if _factor(lowest) < deep else None
    # Under a quake, a slip that runs on for ever tends to the sliding of the level ground.
    searches = [each.search for each in (*wide, free) if each and not layout.seismic]
    if any("edge" in each.on_limits for each in searches):
        doubts.append(
            "A critical slip reaches the end of the ground that is modelled. Examine a wider "
            "section with springline slope."
        )
    return DeepSlips(circle, polyline, toe, tuple(doubts))


def least_slip(layout: Layout) -> float:
    """The least deep F of `deep_slips` on ground without columns.

    Where the lowest circle of all is at the toe, polylines are sought only under the crest.
    """
    circle, every = deep_circle(layout, layout), _circles(layout)
    at_toe = isinstance(every, Search) and every.critical != circle.slip
    free = _polylines(layout.under_crest()) if at_toe else _under_crest(_polylines)(layout)
    return min(
        _factor(circle), free.critical.factor_of_safety if isinstance(free, Search) else np.inf
    )


@cached()
def base_slip(layout: Layout, bare: Layout) -> Mechanism | None:
    """None if no surface there has a sound equilibrium."""
    found = _safer(lambda each: base_polylines(each, "spencer"), layout, bare)
    if not found:
        return None
    return found.mechanism("sheet" if on_a_sheet(layout, found.search.critical) else "sliding")


@cached()
def face_slip(layout: Layout, bare: Layout, known: float = np.inf) -> Mechanism | None:
    """The least safe circle that stays above the parting. An F above the `known` may read low."""

    def find(each: Layout) -> Search | NotApplicable:
        both = critical_circles(each, "bishop")
        if isinstance(both, NotApplicable) or not both.face:
            return NotApplicable("No circle in the face tends to slide.")
        return Search(both.face, (), 1, 0, (), ())

    found = _safer(find, layout, bare, known=known)
    return found.mechanism("face") if found else None


class _Found(NamedTuple):
    search: Search
    layout: Layout

    def mechanism(self, key: str) -> Mechanism:
        slip = self.search.critical
        return Mechanism(key, slip.factor_of_safety, slip, self.search.rows, layout=self.layout)


def _circles(layout: Layout) -> Search | NotApplicable:
    return checked_circles(layout, "bishop")


def _polylines(layout: Layout, known: float = np.inf) -> Search | NotApplicable:
    """Only rows, which a circle can slip between, leave polylines far above the circles."""
    return (
        deep_polylines(layout, "spencer", known)
        if layout.rows
        else deep_polylines(layout, "spencer")
    )


def _starting_circles(layout: Layout) -> list[Slip]:
    """Lowest first. Under the crest, those under the whole fill serve if the lowest is deep."""
    wide = replace(layout, deep=replace(layout.deep, parting=layout.face.parting))
    found = _circles(wide)
    if wide != layout:
        if isinstance(found, Search) and is_deep(layout, found.critical):
            return [found.critical, *(each for each in found.rivals if is_deep(layout, each))]
        found = _circles(layout)
    return [found.critical, *found.rivals] if isinstance(found, Search) else []


def _lowest_polyline(
    layout: Layout,
    method: Method,
    limits: Limits,
    plan: Plan,
    circles: list[Slip],
    known: float = np.inf,
) -> Search | NotApplicable:
    model, features = model_of(layout, method, REACH), features_of(layout, REACH)

    def search(plan: Plan) -> Search | NotApplicable:
        try:
            return search_model_polylines(
                model, 1.0, limits, plan, features, circles, layout.rows, known
            )
        except AnalysisError as error:
            return NotApplicable(str(error))

    near = circles and circles[0].factor_of_safety < (layout.ample or 0)
    return as_needed(search, SHORTER[plan], plan, None if near else layout.ample)


def _under_crest(find: Find) -> Find:
    """The least safe of all surfaces is also that of the deep ones, if it is one of them."""

    def narrowed(layout: Layout) -> Search | NotApplicable:
        found = find(layout)
        if isinstance(found, Search) and is_deep(layout, found.critical):
            return found
        deep = find(layout.under_crest())
        return deep if isinstance(deep, Search) else found

    return narrowed


def _safer(
    find: Find, layout: Layout, bare: Layout, bound: Layout | None = None, known: float = np.inf
) -> _Found | None:
    """With the columns or without. The latter is searched only if it is safer on that surface.

    Nor is it if a first look finds a circle as low in `bound`: the bare ground, within its limits.
    Nor if a `known` F governs anyway.
    """
    found = find(layout)
    if isinstance(found, NotApplicable):
        return None
    factor = found.critical.factor_of_safety
    matters = found.critical.bottom <= 0 and factor < known
    if matters and bare != layout and _without(bare, found.critical) > _SAME * factor:
        look = deep_circles(bound, "bishop", FIRST_LOOK) if bound else None
        bounded = isinstance(look, Search) and look.critical.factor_of_safety <= factor
        other = None if bounded else find(bare)
        if isinstance(other, Search) and other.critical.factor_of_safety > factor:
            return _Found(other, bare)
    return _Found(found, layout)


@cached()
def _without(bare: Layout, slip: Slip) -> float:
    if isinstance(slip.surface, Circle):
        return factor_in(model_of(bare, "bishop"), slip.surface, 1.0)
    return factor_in(model_of(bare, "spencer", REACH, len(slip.surface.points)), slip.surface, 1.0)


def _factor(mechanism: Mechanism) -> float:
    return mechanism.factor_of_safety
