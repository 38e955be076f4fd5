"""Deep-mixed or rigid columns as rows that a slip surface cuts, and what each then gives."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from engine.common.cache import Key
from engine.methods.stability.kernels import records
from engine.methods.stability.kernels.bending import (
    FREE,
    MODES,
    Ends,
    lateral_resistance,
    plastic_moment,
)
from engine.methods.stability.kernels.records import Records
from engine.methods.stability.kernels.rows import tabulate

__all__ = ["Column", "RowForce", "Rows", "row_forces"]

_TABLE_STEP = 0.07
"""Between the depths of a search's table, in m."""

_FAILURES = {
    "flow above": "soil flows round the column's top",
    "flow below": "soil flows round the column's foot",
}


@dataclass(frozen=True)
class Column:
    """One column and the soil's hold on it, in m, kN and kN·m."""

    width: float
    """Its diameter, or its side if it is square."""
    crushing: float
    """The axial force that its section can carry, fc·A."""
    shear: float
    pressures: tuple[tuple[float, float, float], ...]
    """The soil's limit force per metre, from the head down: a length, and its value at each end."""
    moment: float | None = None
    """The capacity of a reinforced section. It has at least that of one without tension."""
    square: bool = False
    head_friction: float = 0.0
    """The most that tan φ between the fill and the head can be; 0 leaves the head free."""

    @property
    def length(self) -> float:
        return math.fsum(length for length, _, _ in self.pressures)

    def rocking_moment(self, axial: float) -> float:
        """M(N) of the section without any reinforcement."""
        return plastic_moment(float(axial), float(self.crushing), float(self.width), self.square)

    def moment_capacity(self, axial: float) -> float:
        return max(self.moment or 0.0, self.rocking_moment(axial))

    def resistance(self, cut: float, moment: float, ends: Ends = FREE) -> tuple[float, str]:
        """The greatest shear at a depth, for a moment capacity, and the mode that limits it."""
        given = float(cut), float(moment), float(self.shear)
        shear, mode = lateral_resistance(self.levels(), *given, ends, math.inf)
        return shear, MODES[mode]

    def levels(self) -> Records:
        return _levels(self.pressures)

    def table(self) -> Records:
        """The shear by depth and axial force, for searches."""
        return _table(self)


@dataclass(frozen=True)
class Rows(Key):
    """Rows of one column, from left to right, with their heads at one elevation."""

    column: Column
    x: tuple[float, ...]
    loads: tuple[float, ...]
    """On each head, in kN."""
    dead_loads: tuple[float, ...]
    """The same without surcharge."""
    per_metre: float
    """Columns in a metre of each row."""
    bay: float
    """The width of ground that each row serves."""
    capacities: tuple[float, ...]
    """What a column can bear below a cut, in kN, at even steps from head to tip."""
    head: float = 0.0
    brittle: bool = False
    """Whether a column gives its shear alone, and loses its load where it is cut."""

    def mirrored(self) -> "Rows":
        flipped = tuple(-x for x in reversed(self.x))
        return replace(self, x=flipped, loads=self.loads[::-1], dead_loads=self.dead_loads[::-1])


@dataclass(frozen=True, slots=True)
class RowForce:
    """What each column of a row gives at its cut, in m, kN and kN·m, before division by F."""

    x: float
    depth: float
    """Of the cut, below the head."""
    load: float
    axial: float
    moment: float
    shear: float
    mode: str
    """Crushed, or one of the MODES."""
    share: float
    """Its part in the resisting sum, in kN/m."""

    @property
    def failure(self) -> str:
        """The mode, in a reader's words."""
        return _FAILURES.get(self.mode, self.mode)


def row_forces(
    rows: Rows | None, table: Records, factor: float, sign: float
) -> tuple[RowForce, ...]:
    """The rows that a model's latest trial cut."""
    if rows is None:
        return ()
    column, found = rows.column, []
    for x, load, dead, per_metre, cut, limit, grip, *rest in table[table["slice"] >= 0].tolist():
        arm_lift, arm_pull, axial, shear, part, *_ = rest
        moment = column.moment_capacity(min(dead, limit) if rows.brittle else axial)
        held = grip * axial / factor
        mode = column.resistance(cut, moment, (held, 0.0, 0.0, 0.0))[1]
        mode = "crushed" if axial >= column.crushing else mode
        share = per_metre * part * (axial * arm_lift + shear * arm_pull)
        found.append(RowForce(sign * x + 0.0, cut, load, axial, moment, shear, mode, share))
    return tuple(found)


@lru_cache(maxsize=64)
def _levels(pressures: tuple[tuple[float, float, float], ...]) -> Records:
    rows, depth, force, moment = [], 0.0, 0.0, 0.0
    for length, top, bottom in pressures:
        rows.append((depth, top, (bottom - top) / length, force, moment))
        whole = length * (top + bottom) / 2
        moment += depth * whole + length**2 * (top + 2 * bottom) / 6
        depth, force = depth + length, force + whole
    return np.array([*rows, (depth, 0, 0, force, moment)], records.LEVEL)


@lru_cache(maxsize=32)
def _table(column: Column) -> Records:
    settings = np.zeros(1, records.SETTINGS)
    for name in ("width", "crushing", "shear", "square", "head_friction"):
        settings[name] = getattr(column, name)
    settings["moment"] = column.moment or 0.0
    depths = min(max(round(column.length / _TABLE_STEP), 40), 400)
    constant = (column.moment or 0.0) >= column.rocking_moment(column.crushing / 2)
    table = np.empty((depths, 2 if constant else 9), records.RESISTANCE)
    tabulate(column.levels(), settings, table)
    return table
