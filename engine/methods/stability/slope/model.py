"""A section made ready for the kernels, which always slide to the right."""

import math
from dataclasses import replace
from itertools import accumulate, pairwise

import numpy as np

from engine.common.arrays import joined
from engine.methods.stability.kernels import records
from engine.methods.stability.kernels.records import Model, Record, Records
from engine.methods.stability.kernels.trial import solve_circles
from engine.methods.stability.slope.columns import Rows
from engine.methods.stability.slope.section import (
    METHODS,
    Circle,
    Limits,
    Method,
    Point,
    Section,
    Zone,
)
from engine.methods.stability.slope.strips import cut_strips, gain_table

__all__ = [
    "build_model",
    "facing",
    "renewed",
    "restrict",
    "solve_one",
    "surface_table",
    "with_settings",
]

_FAR = 1e30
_NO_ROWS = (
    np.empty(0, records.ROW),
    np.empty(0, records.LEVEL),
    np.empty(0),
    np.empty((0, 0), records.RESISTANCE),
)


def facing(section: Section) -> float:
    """What x is multiplied by between the section and its model."""
    return 1.0 if section.slides_towards == "right" else -1.0


def build_model(section: Section, method: Method, slices: int, corners: int = 0) -> Model:
    """The arrays of a section, with no search limits and room for a polyline's corners."""
    if section.slides_towards == "left":
        section = _mirrored(section)
    strips, cells, edges = cut_strips(section)
    sheets, bonds = _sheets(section)
    rows: tuple[Records, Records, Records, Records] = (
        _rows(section.rows) if section.rows else _NO_ROWS
    )
    model = Model(
        surface_table(section.surface),
        strips,
        cells,
        sheets,
        bonds,
        np.array([(p.x, p.y, p.force) for p in section.line_loads], records.PUSH),
        np.empty(slices + len(strips) + 2 * edges + 2, records.SLICE),
        _settings(section, method, slices),
        *rows,
        np.empty(2 * len(rows[0]), records.PIN),
        gain_table(section),
    )
    restrict(model, Limits(), 1.0)
    model.settings["lowest"] = -_FAR
    return renewed(model, method, slices, corners) if corners else model


def renewed(model: Model, method: Method, slices: int, corners: int = 0) -> Model:
    """The same section for another method, with its own copy of all that kernels write to."""
    layers = int((model.strips["last"] - model.strips["first"]).max()) if corners else 0
    room = len(model.slices) + slices - model.settings[0]["slices"] + corners * (1 + layers)
    own = with_settings(model, method=list(METHODS).index(method), slices=slices)
    written = {name: joined(getattr(model, name)) for name in ("sheets", "rows", "pins")}
    return own._replace(slices=np.empty(room, records.SLICE), **written)


def restrict(model: Model, limits: Limits, sign: float) -> None:
    """Set the limits of a search. `sign` is the section's `facing`."""
    settings, x, distance = model.settings[0], model.surface["x"], model.surface["distance"]
    settings["min_depth"] = limits.min_depth
    settings["lowest"] = max(settings["base"], -_FAR if limits.lowest is None else limits.lowest)
    settings["side"] = 0 if limits.parting is None else 1 if limits.deep else -1
    if limits.parting:
        settings["parting_x"], settings["parting_y"] = sign * limits.parting[0], limits.parting[1]
    for given, by_x, along in ((limits.entry, "entry", "start"), (limits.exit, "exit", "end")):
        (low, high), ends = (x[0], x[-1]), [0.0, distance[-1]]
        if given:
            low, high = sorted(sign * end for end in given)
            # The nudge takes in the whole of a vertical face that stands on a limit.
            ends = np.interp([low - 1e-9, high + 1e-9], x, distance).tolist()
        settings[f"{by_x}_from"], settings[f"{by_x}_to"] = low, high
        settings[f"{along}_from"], settings[f"{along}_to"] = ends


def with_settings(model: Model, **changes: float) -> Model:
    """The same arrays under other settings."""
    table = joined(model.settings)
    for name, value in changes.items():
        table[0][name] = value
    return model._replace(settings=table)


def solve_one(model: Model, circle: Circle, sign: float) -> Record:
    """The trial of one circle. The model's slices and sheets then hold its forces."""
    trials = np.zeros(1, records.TRIAL)
    trials["xc"], trials["yc"], trials["r"] = sign * circle.xc, circle.yc, circle.r
    solve_circles(model, trials)
    return trials[0]


def surface_table(points: tuple[Point, ...]) -> Records:
    """A model's `surface`."""
    lengths = accumulate((math.dist(a, b) for a, b in pairwise(points)), initial=0.0)
    rows = zip(points, lengths, _slopes(points), strict=True)
    return np.array([(*p, s, m, 1 / math.hypot(1, m)) for p, s, m in rows], records.VERTEX)


def _slopes(points: tuple[Point, ...]) -> list[float]:
    """Beyond each point; 0 at a step, and after the last."""
    return [*((b[1] - a[1]) / (b[0] - a[0]) if b[0] > a[0] else 0 for a, b in pairwise(points)), 0]


def _settings(section: Section, method: Method, slices: int) -> Records:
    table = np.zeros(1, records.SETTINGS)
    settings = table[0]
    settings["base"], settings["seismic"] = section.base, section.seismic
    settings["water_unit_weight"] = section.water_unit_weight
    settings["crack_depth"] = section.crack.depth
    settings["crack_water"] = section.crack.water_depth
    settings["method"], settings["slices"] = list(METHODS).index(method), slices
    if piles := section.support:
        settings["head"], settings["tip"] = piles.head, piles.tip
        settings["by_friction"], settings["supported"] = piles.by_friction, 1
    settings["janbu"], settings["wanted"] = section.janbu, math.inf
    settings["ponded"] = section.ponded and bool(section.water)
    if rows := section.rows:
        column = rows.column
        settings["head"], settings["tip"] = rows.head, rows.head - column.length
        settings["crushing"], settings["shear"] = column.crushing, column.shear
        settings["width"], settings["square"] = column.width, column.square
        settings["moment"], settings["brittle"] = column.moment or 0.0, rows.brittle
        settings["head_friction"], settings["bay"] = column.head_friction, rows.bay
    return table


def _rows(rows: Rows) -> tuple[Records, Records, Records, Records]:
    table = np.zeros(len(rows.x), records.ROW)
    table["x"], table["load"], table["dead_load"] = rows.x, rows.loads, rows.dead_loads
    table["per_metre"] = rows.per_metre
    return table, rows.column.levels(), np.array(rows.capacities), rows.column.table()


def _sheets(section: Section) -> tuple[Records, Records]:
    sheets, bonds = [], list[tuple[float, ...]]()
    for sheet in section.reinforcement:
        first = len(bonds)
        areas = ((b[0] - a[0]) * (a[1] + b[1]) / 2 for a, b in pairwise(sheet.bond))
        points = zip(sheet.bond, _slopes(sheet.bond), accumulate(areas, initial=0.0), strict=False)
        bonds += ((*point, slope, total) for point, slope, total in points)
        given = (sheet.level, sheet.left, sheet.right, sheet.strength, sheet.direction)
        sheets.append(
            (
                *given,
                min(sheet.interaction, 1),
                0,
                0,
                0,
                0,
                0,
                sheet.active,
                sheet.spread,
                first,
                len(bonds) - 1,
            )
        )
    return np.array(sheets, records.SHEET), np.array(bonds, records.BOND)


def _mirrored(section: Section) -> Section:
    def flip(line: tuple[Point, ...]) -> tuple[Point, ...]:
        return tuple((-x, y) for x, y in reversed(line))

    piles, rows = section.support, section.rows
    return replace(
        section,
        slides_towards="right",
        surface=flip(section.surface),
        zones=tuple(Zone(material, flip(polygon)) for material, polygon in section.zones),
        water=flip(section.water),
        preload=flip(section.preload),
        loads=tuple(replace(q, left=-q.right, right=-q.left) for q in section.loads),
        line_loads=tuple(replace(p, x=-p.x) for p in section.line_loads),
        reinforcement=tuple(
            replace(s, left=-s.right, right=-s.left, bond=flip(s.bond))
            for s in section.reinforcement
        ),
        support=piles and replace(piles, left=-piles.right, right=-piles.left),
        rows=rows and rows.mirrored(),
    )
