"""A design's deep-mixed or rigid columns as rows that carry load and bend."""

import math

import numpy as np

from engine.design import Design
from engine.guidelines import GuidelineResult
from engine.guidelines.solvers import solve_guideline
from engine.methods.arching.cell import cell_of
from engine.methods.stability.embankment.estimates import crushing_load, shear_capacity
from engine.methods.stability.embankment.fill import Fill
from engine.methods.stability.embankment.latest import for_latest_design
from engine.methods.stability.embankment.materials import tangent
from engine.methods.stability.embankment.moment import moment_of
from engine.methods.stability.embankment.profile import profile_of
from engine.methods.stability.embankment.situations import partial_factors
from engine.methods.stability.embankment.stage import LONG_TERM, Stage
from engine.methods.stability.slope.columns import Column, Rows
from engine.soil import capacity_below, column_capacity

__all__ = ["arching_efficacy", "capacities", "column_of", "efficacy", "rows_of"]

_MOST_ROWS = 60
"""On one side of the centre line. Beyond that, neighbouring rows are taken together."""
_CAPACITY_STEPS = 32


@for_latest_design
def arching_efficacy(design: Design, height: float | None = None) -> float:
    """Hewlett & Randolph's, which is that of an arch at its limit, as a slip calls for."""
    if height is not None:
        design = design.at_height(height, design.embankment.construction_load)
    found = solve_guideline(cell_of(design), "hewlett_randolph")
    return found.efficacy if isinstance(found, GuidelineResult) else design.grid.coverage


def efficacy(design: Design, stage: Stage = LONG_TERM) -> float:
    """E: the share of the load above a column that reaches its head.

    One that is given is for the finished height, and falls with arching's under less fill.
    """
    given, height = design.stability.efficacy, moment_of(design, stage).height
    if height == design.embankment.height:
        return arching_efficacy(design) if given is None else given
    then = arching_efficacy(design, height)
    return then if given is None else given * min(then / arching_efficacy(design), 1.0)


@for_latest_design
def column_of(design: Design, stage: Stage) -> Column:
    """One column at a stage. The soil's hold on it counts on no gain in strength."""
    partial = partial_factors(design, stage)
    cage = design.columns.moment_capacity if design.columns.kind == "rigid" else None
    columns, pieces = design.columns, profile_of(design, stage).beside_columns
    grip = columns.diameter, design.stability.lateral_factor
    interaction = min([1.0, *(sheet.interaction for sheet in design.geosynthetics)])
    frictional = any(piece.friction for piece in pieces)
    return Column(
        width=columns.diameter,
        crushing=crushing_load(design) / partial.column,
        shear=shear_capacity(design) / partial.column,
        pressures=tuple((piece.thickness, *piece.pressures(*grip)) for piece in pieces),
        moment=cage and cage / partial.column,
        square=design.grid.square,
        head_friction=frictional
        * interaction
        * tangent(partial.angle(design.platform_friction_angle)),
    )


@for_latest_design
def capacities(design: Design) -> tuple[float, ...]:
    """What a column can bear below a cut, at even steps from head to tip, in kN.

    It is the toe and the shaft below the cut; or all of a given capacity, on the firm base.
    """
    given = design.columns.capacity
    if given and design.reaches_base:
        proven = design.columns.load_tested or not design.ends_in_bearing_layer
        if proven or column_capacity(design).source == "given":
            return given, given
    depths = np.linspace(0, design.improved_depth, _CAPACITY_STEPS + 1)
    return tuple(capacity_below(design, depths).tolist())


def rows_of(design: Design, stage: Stage, fill: Fill, *, brittle: bool = False) -> Rows:
    """Each head takes E of the fill above its axis, and of the surcharge over its cell."""
    grid, right = design.grid, np.array(design.column_positions)
    together = math.ceil(len(right) / _MOST_ROWS)
    right = right[len(right) - 1 - together // 2 :: -together][::-1]
    x = np.concatenate([-right[right > 0][::-1], right])
    width, share = together * grid.across, efficacy(design, stage) * grid.cell_area
    dead = share * np.interp(x, *np.array(fill.overburden(0)).T)
    covered = np.minimum(x + width / 2, fill.half_crest) - np.maximum(
        x - width / 2, -fill.half_crest
    )
    loads = dead + share * fill.surcharge * covered.clip(0) / width
    partial = partial_factors(design, stage).column
    return Rows(
        column_of(design, stage),
        tuple(x.tolist()),
        tuple(loads.tolist()),
        tuple(dead.tolist()),
        per_metre=together / grid.along,
        bay=width,
        capacities=tuple(each / partial for each in capacities(design)),
        brittle=brittle,
    )
