"""The deep mechanisms that have a formula, set up for a design at a stage."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from engine.design import Design
from engine.methods.stability.embankment.layout import Layout
from engine.methods.stability.embankment.materials import (
    bridged,
    bulging_limit,
    concentration,
    load_shares,
    tangent,
)
from engine.methods.stability.embankment.profile import profile_of
from engine.methods.stability.embankment.rows import capacities, column_of, efficacy
from engine.methods.stability.embankment.situations import partial_factors
from engine.methods.stability.embankment.stage import Stage
from engine.methods.stability.mechanisms.buckling import buckling
from engine.methods.stability.mechanisms.face import level_ground, uplift
from engine.methods.stability.mechanisms.mechanism import Mechanism
from engine.methods.stability.mechanisms.squeezing import Relief, squeezing
from engine.methods.stability.mechanisms.tilting import sheet_force, tilting

__all__ = ["closed_forms"]


def closed_forms(design: Design, stage: Stage, layout: Layout) -> list[Mechanism]:
    """Those that apply."""
    return [replace(each, layout=layout) for each in _tried(design, stage, layout) if each]


def _tried(design: Design, stage: Stage, layout: Layout) -> Iterator[Mechanism | None]:
    profile, fill, partial = profile_of(design, stage), layout.fill, partial_factors(design, stage)
    if layout.rows:
        yield tilting(layout, profile, efficacy(design, stage) * fill.load)
    elif not design.has_columns:
        yield tilting(layout, profile, 0.0)
    given = sheet_force(layout), layout.seismic
    squeezed = squeezing(fill, profile, _relief(design, stage, layout), *given)
    if squeezed and design.columns.kind == "stone":
        bare = squeezing(fill, profile, Relief(), *given) or squeezed
        squeezed = max(squeezed, bare, key=lambda each: each.factor_of_safety)
    yield squeezed
    yield uplift(layout, partial.uplift)
    yield level_ground(profile, layout.seismic)
    if design.columns.kind == "rigid":
        grid, undrained = design.grid, replace(stage, drained=False, flooded=False)
        inertia = grid.diameter**4 * (1 / 12 if grid.square else math.pi / 64)
        soft = column_of(design, undrained), profile_of(design, undrained)
        load = (fill.weight + fill.surcharge) * grid.cell_area
        yield buckling(*soft, design.columns.modulus * inertia / partial.column, load)


def _relief(design: Design, stage: Stage, layout: Layout) -> Relief:
    grid, fill, partial = design.grid, layout.fill, partial_factors(design, stage)
    if design.walls.apply_to(design.columns):
        return Relief(walled=True)
    if not design.has_columns or design.column_positions[-1] + grid.across / 2 < fill.half_crest:
        return Relief()
    if rows := layout.rows:
        bearing = np.minimum(rows.capacities, rows.column.crushing) / grid.cell_area
        return Relief(efficacy(design, stage) * fill.load, tuple(bearing.tolist()))
    ratio = grid.replacement_ratio
    bearing = np.divide(capacities(design), grid.cell_area).clip(0, ratio * bulging_limit(design))
    on_stone, on_soil = load_shares(ratio, concentration(design, stage) or 1.0)
    under_slope = min(max(layout.treated - fill.half_crest, 0) / fill.slope_width, 1)
    profile = profile_of(design, stage)
    last, *beneath = profile.pieces[len(profile.beside_columns) - 1 :]
    gap = sum(piece.thickness for piece in beneath if piece.layer == last.layer)
    return Relief(
        fill.load * (1 - on_soil),
        tuple((bearing / partial.column).tolist()),
        ratio * under_slope,
        tangent(design.columns.friction_angle) / partial.friction,
        stone_share=on_stone,
        seam=bridged(gap, grid.diameter) if gap else 0.0,
    )
