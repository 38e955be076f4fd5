"""The column in its soil, solved for the slip u = ws − wc at the ends of every slice.

Each slice's force follows from the slips at its two ends, so the equations are tridiagonal.
Every law is monotonic, and Newton's method with a line search finds the one answer.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dgtsv

from engine.common.arrays import Floats
from engine.common.errors import AnalysisError
from engine.methods.transfer.head import Head
from engine.methods.transfer.result import LoadTransfer
from engine.methods.transfer.strains import SoilLaw
from engine.methods.transfer.toe import Toe

__all__ = ["CellLoading", "Shaft", "Toe", "ring_factor"]

_ITERATIONS = 400
_TOLERANCE = 1e-8
"""Of the cell's load, at any node."""
_SLIPPING = 1e-6
"""A slipping spring keeps this share of its secant in the tangent, which is then never singular."""


def ring_factor(replacement: float) -> float:
    """F in ks = G/(r·F): the shear of a ring of soil whose outer face is free of shear."""
    rest = 1 - replacement
    return -math.log(replacement) / (2 * rest**2) - (3 - replacement) / (4 * rest)


@dataclass(frozen=True)
class CellLoading:
    """The mean effective stress that the embankment adds over the cell, in kPa."""

    slices: Floats
    at_toe: float
    buoyancy: float
    clearances: tuple[float, ...] = ()
    """What is left of the gap down to each deeper layer, once the ground in it has settled."""


class _Trial(NamedTuple):
    slip: Floats
    unbalanced: Floats
    stress: Floats
    moduli: Floats
    limits: Floats
    drags: Floats
    """On the upper and the lower half of each slice, in kN."""
    ends: tuple[float, float]
    end_stiffness: tuple[float, float]


@dataclass(frozen=True)
class Shaft:
    """Arrays hold one value for each slice, in m and kPa."""

    head: Head
    sharing: SoilLaw
    thickness: Floats
    shear_modulus: Floats
    resistance: Floats
    friction: Floats
    """β: the resistance rises to β·σ′v as the soil consolidates."""
    toe: Toe | None
    deeper: tuple[Toe, ...] = ()
    """What the toe meets if it sinks through the soil beneath it."""

    def solve(self, loading: CellLoading, below: float, start: LoadTransfer | None) -> LoadTransfer:
        """The state over ground that settles by `below` at the toes, from a nearby one if any."""
        equations = _Equations(self, loading)
        slip = np.zeros(len(self.thickness) + 1)
        if start is not None:
            slip = start.soil_settlement - start.column_settlement
        trial = equations.at(slip)
        allowed = _TOLERANCE * self.head.applied_stress * self.head.grid.cell_area
        for _ in range(_ITERATIONS):
            if np.abs(trial.unbalanced).max() <= allowed:
                return equations.state(trial, below)
            step = equations.step(trial)
            if np.abs(step).max() <= 1e-11 * np.abs(trial.slip).max():
                return equations.state(trial, below)
            trial = _search(equations.at, trial, step)
        raise AnalysisError("The load transfer between column and soil did not converge.")


class _Equations:
    def __init__(self, shaft: Shaft, loading: CellLoading) -> None:
        grid, self.shaft, self.loading = shaft.head.grid, shaft, loading
        self.area = shaft.sharing.soil_area
        self.load = loading.slices * grid.cell_area
        self.face = grid.shaft_perimeter * shaft.thickness / 2
        ring = ring_factor(grid.replacement_ratio)
        self.springs = math.pi * shaft.shear_modulus * shaft.thickness / ring
        self.least = self.face * shaft.resistance
        # Half a slice may not shed more than the soil carries, or the equations lose their order.
        self.gain = np.minimum(self.face * shaft.friction, 0.9 * self.area)

    def at(self, slip: Floats) -> _Trial:
        """The force that is left over at each node."""
        shaft = self.shaft
        excess = (slip[:-1] - slip[1:]) / shaft.thickness
        stress, moduli = shaft.sharing.stress(excess, self.load)
        limits = np.maximum(self.least, self.gain * (shaft.sharing.law.initial_stress + stress))
        drags = self.springs * np.array([slip[:-1], slip[1:]])
        drags = np.minimum(np.maximum(drags, -limits), limits)
        force = self.load - self.area * stress
        (head, above), (toe, beneath) = self._head(float(slip[0])), self._toe(float(slip[-1]))
        unbalanced = np.zeros(len(slip))
        unbalanced[:-1] = drags[0] - force
        unbalanced[1:] += drags[1] + force
        unbalanced[0] += head
        if shaft.toe is None:
            toe = float(unbalanced[-1])
        unbalanced[-1] -= toe
        ends, stiffness = (head, toe), (above, beneath)
        return _Trial(slip, unbalanced, stress, moduli, limits, drags, ends, stiffness)

    def step(self, trial: _Trial) -> Floats:
        """Newton's step."""
        slipping = np.abs(trial.drags) >= trial.limits
        slips = np.maximum(np.abs([trial.slip[:-1], trial.slip[1:]]), 1e-12)
        springs = np.where(slipping, _SLIPPING * trial.limits / slips, self.springs)
        gains = np.sign(trial.drags) * slipping * np.where(trial.limits > self.least, self.gain, 0)
        rate = trial.moduli / self.shaft.thickness
        upper, lower = rate * (self.area + gains[0]), rate * (self.area - gains[1])
        diagonal = np.zeros(len(trial.slip))
        diagonal[:-1] = upper + springs[0]
        diagonal[1:] += lower + springs[1]
        diagonal[0] += trial.end_stiffness[0]
        diagonal[-1] += trial.end_stiffness[1]
        if self.shaft.toe is None:
            lower[-1] = 0
        return np.asarray(dgtsv(-lower, diagonal * (1 + 1e-14), -upper, -trial.unbalanced)[3])

    def state(self, trial: _Trial, below: float) -> LoadTransfer:
        shaft, slip, grid = self.shaft, trial.slip, self.shaft.head.grid
        excess = (slip[:-1] - slip[1:]) / shaft.thickness
        strain, yields = shaft.sharing.column_strain(excess, self.load)
        column = np.append(np.cumsum((strain * shaft.thickness)[::-1])[::-1], 0.0)
        column += below - (1 - grid.replacement_ratio) * slip[-1]
        drag = trial.drags.sum(axis=0)
        toe = shaft.toe
        return LoadTransfer(
            head=shaft.head,
            depths=np.append(0.0, np.cumsum(shaft.thickness)),
            column_settlement=column,
            soil_settlement=column + slip,
            force=trial.ends[0] + np.append(0.0, np.cumsum(drag)),
            shaft_shear=drag / (2 * self.face),
            soil_stress=trial.stress,
            cell_load=self.load,
            buoyancy=self.loading.buoyancy,
            yields=yields,
            toe_punches=toe is not None and bool(-toe.stiffness * slip[-1] > toe.resistance),
        )

    def _head(self, sag: float) -> tuple[float, float]:
        """The force on the column's head, and its rise with the sag."""
        head = self.shaft.head
        grid, (stress, fall) = head.grid, head.on_ground(sag)
        force = head.applied_stress * grid.cell_area - stress * grid.soil_area
        fall = max(fall, _SLIPPING * head.applied_stress / max(abs(sag), head.clear_span))
        return force - self.loading.buoyancy * grid.head_area, fall * grid.soil_area

    def _toe(self, slip: float) -> tuple[float, float]:
        """The force on the toe, and its fall with the slip."""
        toe, grid = self.shaft.toe, self.shaft.head.grid
        if toe is None:
            return 0.0, 0.0
        pressure, stiffness = -toe.stiffness * slip, toe.stiffness
        if abs(pressure) > toe.resistance:
            pressure, stiffness = math.copysign(toe.resistance, pressure), 0.0
        for layer, gap in zip(self.shaft.deeper, self.loading.clearances, strict=True):
            elastic = layer.stiffness * (-slip - gap / (1 - grid.replacement_ratio))
            if min(elastic, layer.resistance) > max(pressure, 0.0):
                pressure = min(elastic, layer.resistance)
                stiffness = layer.stiffness if elastic < layer.resistance else 0.0
        share = grid.shaft_area * (1 - grid.replacement_ratio)
        return grid.shaft_area * self.loading.at_toe + share * pressure, share * stiffness


def _search(at: Callable[[Floats], _Trial], trial: _Trial, step: Floats) -> _Trial:
    """Go along a step until the unbalanced forces do little more work on it."""
    first = float(step @ trial.unbalanced)
    low, high, size = (0.0, first), (1.0, math.inf), 1.0
    for attempt in range(60):
        found = at(trial.slip + size * step)
        work = float(step @ found.unbalanced)
        if first >= 0 or abs(work) <= -0.2 * first or (work < 0 and not attempt):
            break
        low, high = ((size, work), high) if work < 0 else (low, (size, work))
        if attempt % 2:
            size = math.sqrt(low[0] * high[0]) or high[0] / 10
        else:
            size = low[0] + (high[0] - low[0]) * low[1] / (low[1] - high[1])
    return found
