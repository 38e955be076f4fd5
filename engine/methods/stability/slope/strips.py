"""A section as vertical strips of trapezoids, so that the weight above any point is one look-up."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.common.arrays import Floats
from engine.common.cache import cached
from engine.methods.stability.kernels.records import CELL, STRIP, Records
from engine.methods.stability.slope.section import Gained, Point, Section, StripLoad, Support

__all__ = ["cut_strips", "gain_table"]


_NARROWEST = 1e-6
_DRY = -1e30
_SUMMED = ("stress", "stress_slope", "moment", "moment_slope", "moment_curve")
_WEIGHED = ["top", "top_slope", "unit_weight", *_SUMMED, "zone"]


class _Shape(NamedTuple):
    """A section without its strengths, which is all that differs between most of its stages."""

    surface: tuple[Point, ...]
    base: float
    zones: tuple[tuple[float, tuple[Point, ...]], ...]
    """The unit weight and the polygon of each."""
    water: tuple[Point, ...]
    water_unit_weight: float
    ponded: bool
    loads: tuple[StripLoad, ...]
    preload: tuple[Point, ...]
    support: Support | None


def cut_strips(section: Section) -> tuple[Records, Records, int]:
    """The strips and cells of a section, and the number of zone edges behind them.

    The strips are shared, so nobody may change them.
    """
    zones = tuple((material.unit_weight, polygon) for material, polygon in section.zones)
    water = section.water, section.water_unit_weight, section.ponded
    loads = section.loads, section.preload, section.support
    shape = _Shape(section.surface, section.base, zones, *water, *loads)
    try:
        strips, weighed, edges = _remembered(shape)
    except TypeError:  # A script gave its points as lists, which are no key.
        strips, weighed, edges = _cut(shape)
    cells = _strengths(section).take(weighed["zone"])
    cells[_WEIGHED] = weighed[_WEIGHED]
    return strips, cells, edges


def _cut(section: _Shape) -> tuple[Records, Records, int]:
    edges = _upper_edges(section)
    sides = _sides(section, edges)
    strips = np.zeros(len(sides) - 1, STRIP)
    left, middle = sides[:-1], (sides[:-1] + sides[1:]) / 2
    strips["left"], strips["right"] = left, sides[1:]
    for load in section.loads:
        strips["load"] += load.pressure * ((load.left < middle) & (middle < load.right))
    if piles := section.support:
        strips["support"] = piles.pressure * ((piles.left < middle) & (middle < piles.right))
    strips["water"] = _DRY
    if section.water:
        strips["water"], strips["water_slope"] = _along(section.water, left, middle)
    if section.preload:
        strips["preload"], strips["preload_slope"] = _along(section.preload, left, middle)
    cells = _cells(section, edges, strips, middle)
    if section.ponded:
        top = cells[strips["first"]]
        depth, slope = strips["water"] - top["top"], strips["water_slope"] - top["top_slope"]
        weight = section.water_unit_weight * (depth + slope * (middle - left) > 0)
        strips["pond"], strips["pond_slope"] = weight * depth, weight * slope
    return strips, cells, len(edges)


_remembered = cached(16, solver=False)(_cut)


def gain_table(section: Section) -> Floats:
    """A model's `gains`."""
    tables = [gained.table for gained in _gain_rows(section)]
    return np.vstack(tables) if tables else np.zeros((0, 0))


def _gain_rows(section: Section) -> dict[Gained, tuple[int, int]]:
    """The first and last row of each soil's values in that table."""
    places, used = dict[Gained, tuple[int, int]](), 0
    for material, _ in section.zones:
        if (gained := material.gained) and gained not in places:
            places[gained] = used + 1, used + len(gained.levels)
            used += 1 + len(gained.levels)
    return places


def _upper_edges(section: _Shape) -> Floats:
    """Rows of x0, y0, x1, y1 and zone. An anticlockwise polygon's top runs from right to left."""
    rows = [
        (*polygon[i], *polygon[i - 1], number)
        for number, (_, polygon) in enumerate(section.zones)
        for i in range(len(polygon))
        if polygon[i][0] < polygon[i - 1][0]
    ]
    # The floor closes every strip, even one in which the ground has no thickness.
    floor = section.base - 1
    return np.array([*rows, (section.surface[0][0], floor, section.surface[-1][0], floor, 0)])


def _sides(section: _Shape, edges: Floats) -> Floats:
    marks = [x for x, _ in (*section.surface, *section.water, *section.preload)]
    marks += (x for load in section.loads for x in (load.left, load.right))
    if section.support:
        marks += section.support.left, section.support.right
    every = np.concatenate([marks, edges[:, 0], edges[:, 2]])
    every = np.sort(every.clip(section.surface[0][0], section.surface[-1][0]))
    sides: Floats = every[np.concatenate([[True], every[1:] - every[:-1] > _NARROWEST])]
    sides[-1] = every[-1]
    return np.union1d(sides, _shores(section, sides)) if section.ponded and section.water else sides


def _shores(section: _Shape, sides: Floats) -> Floats:
    """Where the water's surface crosses the ground within a strip."""
    left, middle = sides[:-1], (sides[:-1] + sides[1:]) / 2
    water, ground = _along(section.water, left, middle), _along(section.surface, left, middle)
    depth, slope = water[0] - ground[0], water[1] - ground[1]
    run = np.divide(-depth, slope, out=np.zeros_like(depth), where=abs(slope) > 1e-9)
    shores: Floats = (left + run)[(run > _NARROWEST) & (run < np.diff(sides) - _NARROWEST)]
    return shores


def _along(line: Sequence[Point], left: Floats, middle: Floats) -> tuple[Floats, Floats]:
    """A polyline's value at the left of each strip, and its slope there."""
    x, y = np.array(line).T
    near = (left + middle) / 2
    centre = np.interp(middle, x, y)
    slope = (centre - np.interp(near, x, y)) / (middle - near)
    return centre - slope * (middle - left), slope


def _cells(section: _Shape, edges: Floats, strips: Records, middle: Floats) -> Records:
    strip, edge = np.nonzero((edges[:, 0] < middle[:, None]) & (middle[:, None] < edges[:, 2]))
    x0, y0, x1, y1, zone = edges[edge].T
    slope = (y1 - y0) / (x1 - x0)
    order = np.lexsort((-(y0 + slope * (middle[strip] - x0)), strip))
    order = order[(edge[order] < len(edges) - 1) | (np.bincount(strip) == 1)[strip]]
    cells = np.zeros(len(order), CELL)
    cells["zone"] = zone[order]
    cells["unit_weight"] = np.array([weight for weight, _ in section.zones])[cells["zone"]]
    cells["top"] = (y0 + slope * (strips["left"][strip] - x0))[order]
    cells["top_slope"] = slope[order]
    counts = np.bincount(strip[order])
    strips["last"] = counts.cumsum() - 1
    strips["first"] = first = strips["last"] - counts + 1
    cells["top"][first], cells["top_slope"][first] = _along(section.surface, strips["left"], middle)
    _add_overburden(cells, first, counts)
    return cells


def _strengths(section: Section) -> Records:
    """A cell for each zone, with only its strength."""
    places, kinds = _gain_rows(section), {id(m): m for m, _ in section.zones}
    rows = [
        (
            *(0, 0, 0, 0, 0, 0, 0, 0),
            m.cohesion + m.gradient * m.datum,
            m.gradient,
            math.tan(math.radians(m.friction_angle)),
            m.gain,
            m.threshold,
            0,
            *(places[m.gained] if m.gained else (0, 0)),
        )
        for m in kinds.values()
    ]
    order = {kind: place for place, kind in enumerate(kinds)}
    return np.array(rows, CELL).take([order[id(m)] for m, _ in section.zones])


def _add_overburden(cells: Records, first: NDArray[np.int64], counts: NDArray[np.int64]) -> None:
    """Each boundary adds its jump in unit weight to everything below it."""
    jump = cells["unit_weight"].copy()
    jump[1:] -= cells["unit_weight"][:-1]
    jump[first] = cells["unit_weight"][first]
    top, slope = cells["top"], cells["top_slope"]
    terms = jump * np.array([top, slope, top * top / 2, top * slope, slope * slope / 2])
    sums = terms.cumsum(axis=1)
    sums -= (sums - terms)[:, first].repeat(counts, axis=1)
    for name, values in zip(_SUMMED, sums, strict=True):
        cells[name] = values
