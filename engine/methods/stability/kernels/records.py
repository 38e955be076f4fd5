"""The arrays that kernels read and write."""

from typing import Any, NamedTuple

import numpy as np

__all__ = [
    "BELOW_BASE",
    "BISHOP",
    "BOND",
    "CELL",
    "FELLENIUS",
    "LEVEL",
    "MISSES",
    "MORGENSTERN_PRICE",
    "NOT_DRIVEN",
    "OFF_SECTION",
    "OUTSIDE_LIMITS",
    "OVERHANGS",
    "PIN",
    "POINT",
    "PUSH",
    "RESISTANCE",
    "ROW",
    "SETTINGS",
    "SHEET",
    "SKIPPED",
    "SLICE",
    "SOLVED",
    "SPENCER",
    "STRIP",
    "TOUCH",
    "TRIAL",
    "UNSOLVED",
    "VERTEX",
    "WITHIN_CRACK",
    "Model",
    "Record",
    "Records",
]

Record = Any
Records = Any

FELLENIUS, BISHOP, SPENCER, MORGENSTERN_PRICE = range(4)
SOLVED, UNSOLVED, NOT_DRIVEN, MISSES, OFF_SECTION = range(5)
OVERHANGS, BELOW_BASE, WITHIN_CRACK, OUTSIDE_LIMITS, SKIPPED = range(5, 10)

TOUCH = 1e-7
"""Lengths closer than this, in m, are equal."""


def _record(reals: str, integers: str = "") -> np.dtype[np.void]:
    return np.dtype([(n, "f8") for n in reals.split()] + [(n, "i8") for n in integers.split()])


VERTEX = _record("x y distance slope cos")
"""A corner of the ground surface, with the distance to it along the surface, and the inclination
of the ground beyond it; level, where that is a vertical face."""

POINT = _record("x y")
"""A corner of a slip surface that is not a circle."""

STRIP = _record(
    "left right load water water_slope preload preload_slope support pond pond_slope", "first last"
)
"""A vertical band in which every boundary is straight. Values are those at its left edge.
`pond` is the pressure of free water on the ground."""

CELL = _record(
    "top top_slope unit_weight stress stress_slope moment moment_slope moment_curve "
    "cohesion gradient tan_phi gain threshold",
    "zone gain_first gain_last",
)
"""One zone's part of a strip. At a distance d into the strip and an elevation y in the cell, the
soil above weighs stress + stress_slope·d − γ·y. Its first moment about y = 0 is
moment + moment_slope·d + moment_curve·d² − γ·y²/2. `gain_first` and `gain_last` are its rows in
the model's `gains`, or 0."""

SHEET = _record(
    "level left right strength direction interaction cut behind ahead force share",
    "active spread first last",
)
"""A reinforcement. From `cut` to `share` it holds what the latest trial gave."""

BOND = _record("x bond slope total")
"""Pull-out resistance per metre at a point of a sheet, its slope, and its sum from the left."""

PUSH = _record("x y force")

ROW = _record(
    "x load dead_load per_metre cut limit grip arm_lift arm_pull axial shear part per_bay "
    "at_axial free held needed",
    "slice last",
)
"""A row of columns. `load` is on one head, and `dead_load` is the same without surcharge. From
`cut` on it holds what the latest trial gave. A `part` of the row counts. It acts on the slices
from `slice`, which is −1 if it is missed, to `last`, with `per_bay` columns to a kN of fill.
`free`, `held` and `needed` are the shears that were last found for this cut, `at_axial`."""

LEVEL = _record("depth pressure slope force moment")
"""A depth on a column. The soil's limit force per metre is straight from there to the next, and
`force` and `moment` are its integrals from the head."""

RESISTANCE = _record("free held")
"""The shear that a column can give at a cut, with its head free and with it held by the fill."""

PIN = _record("x y side")
"""A point that a search keeps its arcs above, if `side` is 1, or below."""

SLICE = _record(
    "left right base sin cos tan length weight load pore cohesion tan_phi driving fill share "
    "arm_lift arm_push shape normal strength row_pull row_lift row_pull_rate row_lift_rate "
    "support push lift passive_pull passive_lift active_pull pond_push",
    "held zone strip cell",
)
"""`driving` is the moment of the slice's weight and loads, over the radius. `push` (horizontal)
and `lift` are other known forces on it; the passive ones are divided by F. Those of rows
are already divided, and come with their rates of change with F. `held` marks a slice with either.
The arms of vertical and horizontal forces on the base are over the radius. Only a polyline's
slices have `tan`, the slope of the base. A base on a sheet has only a `share` of its strength."""

TRIAL = _record(
    "xc yc r factor entry exit bottom depth driving passive crack_thrust ratio start end bulge "
    "scale columns unsound",
    "status slices corners first_row last_row",
)
"""A slip surface and its outcome. `start`, `end` and `bulge` are a circle's coordinates in a
search. A polyline has `corners`; its centre and radius are merely a pivot and a length.
`unsound` measures how far its root lies outside those that a search may count."""

SETTINGS = _record(
    "base water_unit_weight crack_depth crack_water seismic head tip "
    "min_depth lowest parting_x parting_y side entry_from entry_to exit_from exit_to "
    "start_from start_to end_from end_to crushing width moment shear head_friction bay "
    "exact_within sifting wanted",
    "by_friction method slices ponded square brittle tabulated janbu pins supported",
)
"""`side` is 1 for arcs that pass below the parting, −1 for those that do not, and 0 for all.
`crushing` to `head_friction` describe the columns of the rows; a `moment` of 0 is unreinforced.
In a batch, an F that is not within `exact_within` times the lowest may be an estimate.
`sifting` is the most that F is taken to fall from one trial of a series to the next, as a share;
with 0, all are solved. No F above `wanted` is sought there.
So many of the model's `pins` hold."""


class Model(NamedTuple):
    """A section with room to work in. Kernels write to it, so each thread needs its own."""

    surface: Records
    strips: Records
    cells: Records
    sheets: Records
    bonds: Records
    pushes: Records
    slices: Records
    settings: Records
    rows: Records
    levels: Records
    capacities: Records
    """What a column can bear below a cut, at even steps from head to tip."""
    resistances: Records
    """By the depth of the cut and the axial force; see `rows.tabulate`."""
    pins: Records
    gains: Records = np.zeros((0, 0))
    """Tables of the strength that soils have gained. Each has a row of distances from x = 0, and
    then a row for each elevation from the top down, which starts with that elevation."""
