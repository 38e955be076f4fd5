"""Half a span of Timoshenko beam, from mid-span (x = 0) to the column's edge.

Curvature is M/Ds in sagging and M/Dh in hogging. It is continuous at M = 0, so solving with the
changeovers of the previous solution is Newton's method, and finds however many there are.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from engine.common.arrays import Floats
from engine.common.errors import AnalysisError
from engine.methods.platform.foundations import Foundation
from engine.methods.platform.load import PlatformLoad
from engine.methods.platform.modes import Modes

__all__ = ["HINGE_RATIO", "Beam", "Deflection", "deflect"]

HINGE_RATIO = 1e-8
"""A hinge is a section this much softer one way than the other: it passes 0.02% of the moment.

Releasing the rotation instead would lose the force with which a Pasternak layer resists a kink.
"""

_SAMPLES = (1 - np.cos(np.linspace(0, np.pi, 33))) / 2
_ITERATIONS = 80
_TOLERANCE = 1e-7


@dataclass(frozen=True)
class Beam:
    """Stiffnesses per metre of width: bending in kN·m, shear in kN/m, the support in kN/m²."""

    half_span: float
    sagging_stiffness: float
    hogging_stiffness: float
    shear_stiffness: float
    support_stiffness: float | None
    """None holds the edge at the column's level."""

    def bending(self, least_ratio: float = HINGE_RATIO) -> tuple[float, float]:
        """The sagging and hogging stiffness, the softer raised to a share of the other."""
        floor = least_ratio * max(self.sagging_stiffness, self.hogging_stiffness)
        return max(self.sagging_stiffness, floor), max(self.hogging_stiffness, floor)


@dataclass(frozen=True)
class Deflection:
    """The solution at points along the half span; w is downwards and sagging M is positive."""

    x: Floats
    state: Floats
    """Rows w, M and, on Kerr ground, wl."""
    slopes: Floats
    contact_pressure: Floats
    changeovers: tuple[float, ...]


@dataclass(frozen=True)
class _Layout:
    nodes: tuple[float, ...]
    sagging_first: bool

    def stretches(self) -> list[tuple[float, float, bool]]:
        pairs = enumerate(pairwise(self.nodes))
        return [(a, b, self.sagging_first == (i % 2 == 0)) for i, (a, b) in pairs]


def deflect(beam: Beam, foundation: Foundation, load: PlatformLoad) -> Deflection:
    """Solve the beam on its foundation.

    Newton's method stalls where a long stretch carries almost no moment, whose end then creeps
    forward by one narrow boundary layer at a time. The softer section is then softened by steps.
    """
    solver = _Solver(beam, foundation, load, HINGE_RATIO)
    result, layout = solver.iterate(_unsupported(beam, HINGE_RATIO), _ITERATIONS // 4)
    if result is None:
        layout = _unsupported(beam, 0.1)
        for ratio in np.geomspace(0.1, HINGE_RATIO, 15):
            result, layout = _Solver(beam, foundation, load, ratio).iterate(layout, _ITERATIONS)
    if result is None:
        raise AnalysisError("The change from sagging to hogging in the platform did not settle.")
    return result


def _unsupported(beam: Beam, least_ratio: float) -> _Layout:
    """The first guess: the changeover of a uniformly loaded beam with no ground beneath it."""
    sagging, hogging = beam.bending(least_ratio)
    share = 0.5
    for _ in range(12):
        share = 1 / (1 + (2 * share / (1 + 2 * share) * hogging / sagging) ** 0.5)
    return _Layout((0.0, share * beam.half_span, beam.half_span), sagging_first=True)


class _Solver:
    def __init__(
        self, beam: Beam, foundation: Foundation, load: PlatformLoad, least_ratio: float
    ) -> None:
        self.beam, self.load = beam, load
        self.systems = {
            sagging: foundation.system(stiffness, beam.shear_stiffness)
            for sagging, stiffness in zip((True, False), beam.bending(least_ratio), strict=True)
        }
        self.modes = {sagging: Modes(*system, load) for sagging, system in self.systems.items()}

    def iterate(self, layout: _Layout, limit: int) -> tuple[Deflection | None, _Layout]:
        previous: Floats | float = np.inf
        for _ in range(limit):
            x, state, slopes, pressure = self._sample(layout)
            updated = _relocate(layout, x, state[1], slopes[1])
            watched = np.concatenate([state[:2, 0], state[:2, -1]])
            scale = np.tile(np.abs(state[:2]).max(axis=1), 2)
            settled = (np.abs(watched - previous) <= _TOLERANCE * scale).all()
            if settled or _same(layout, updated):
                return Deflection(x, state, slopes, pressure, layout.nodes[1:-1]), layout
            layout, previous = updated, watched
        return None, layout

    def _sample(self, layout: _Layout) -> tuple[Floats, ...]:
        """Points, state, slopes and the contact pressure q = M'' + p."""
        nodal = self._nodal_states(layout)
        parts = []
        for i, (start, end, sagging) in enumerate(layout.stretches()):
            modes, (matrix, forcing) = self.modes[sagging], self.systems[sagging]
            x = _points(start, end, modes.edge_width)
            state, slopes = modes.state(start, end, nodal[i : i + 2].T, x)
            parts.append((x, state, slopes, matrix[1] @ state + (1 + forcing[1]) * self.load.at(x)))
        return tuple(np.concatenate(part, axis=-1) for part in zip(*parts, strict=True))

    def _nodal_states(self, layout: _Layout) -> Floats:
        """Each node's rows are its jump in slope; at the two ends they become the conditions."""
        size = len(self.systems[True][1])
        total = size * len(layout.nodes)
        rows = np.zeros((total, total + 1))
        for i, (start, end, sagging) in enumerate(layout.stretches()):
            near, far, first, last = self.modes[sagging].end_slopes(start, end)
            a, b = slice(i * size, (i + 1) * size), slice((i + 1) * size, (i + 2) * size)
            rows[a, a] += near
            rows[a, b] -= far
            rows[b, a] -= far
            rows[b, b] += near
            rows[a, -1] += first
            rows[b, -1] -= last
        self._support(rows, total - size)
        rows /= np.abs(rows[:, :-1]).max(axis=1, keepdims=True)
        return np.asarray(np.linalg.solve(rows[:, :-1], rows[:, -1])).reshape(-1, size)

    def _support(self, rows: Floats, w: int) -> None:
        """At the column θ = 0, V = −Kc·w and wl' = −(Kc/C)·wl."""
        moment, spring, shear = w + 1, self.beam.support_stiffness, self.beam.shear_stiffness

        rows[w] -= rows[moment] / shear
        for row, unknown, share in [(moment, w, 1), (w + 2, w + 2, 1 / shear)][: len(rows) - w - 1]:
            if spring is None:
                rows[row] = 0
                rows[row, unknown] = 1
            else:
                rows[row, unknown] += spring * share


def _points(start: float, end: float, edge_width: float) -> Floats:
    """Points that crowd towards both ends, closely enough to follow the fastest mode."""
    shares = _SAMPLES
    if (width := edge_width / (end - start)) < 0.04:
        edge = np.geomspace(width / 20, 0.3, int(4 * np.log(6 / width)))
        shares = np.sort(np.concatenate([shares, edge, 1 - edge]))
    return np.asarray(np.minimum(start + (end - start) * shares, end))


def _zeros(x: Floats, moment: Floats, shear: Floats) -> Iterator[float]:
    """Where M changes sign: by Newton from the nearer sample, or by the chord if that strays."""
    for i in np.flatnonzero((moment[1:] > 0) != (moment[:-1] > 0)):
        near = i if abs(moment[i]) < abs(moment[i + 1]) else i + 1
        zero = x[near] - moment[near] / shear[near] if shear[near] else -1.0
        if not x[i] <= zero <= x[i + 1]:
            zero = x[i] + (x[i + 1] - x[i]) * moment[i] / (moment[i] - moment[i + 1])
        yield float(zero)


def _relocate(layout: _Layout, x: Floats, moment: Floats, shear: Floats) -> _Layout:
    """Put the changeovers at the zeros of M, passing over swings that are lost in rounding."""
    signed = np.flatnonzero(np.abs(moment) > 1e-12 * np.abs(moment).max())
    if not signed.size:
        return layout
    nodes, length, sagging_first = [0.0], layout.nodes[-1], bool(moment[signed[0]] > 0)
    for zero in _zeros(x[signed], moment[signed], shear[signed]):
        if zero > length * (1 - _TOLERANCE):
            break
        if zero - nodes[-1] > _TOLERANCE * length:
            nodes.append(zero)
        elif len(nodes) > 1:
            nodes.pop()
        else:
            sagging_first = not sagging_first
    return _Layout((*nodes, length), sagging_first)


def _same(one: _Layout, other: _Layout) -> bool:
    return (
        one.sagging_first == other.sagging_first
        and len(one.nodes) == len(other.nodes)
        and all(
            abs(a - b) <= 10 * _TOLERANCE * one.nodes[-1]
            for a, b in zip(one.nodes, other.nodes, strict=True)
        )
    )
