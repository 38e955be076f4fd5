"""Whether a given polyline is a slip surface of its section, and its corners made to fit."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from engine.common.errors import Fault
from engine.methods.stability.slope.section import Point, Polyline, Section

__all__ = ["fitted", "polyline_faults"]

_KEY = "analysis.points"


def polyline_faults(section: Section, line: Polyline, snap: float) -> Iterator[Fault]:
    """Its ends must be on the ground, and the rest between the ground and the base."""
    points, (left, _), (right, _) = line.points, section.surface[0], section.surface[-1]
    for n, (a, b) in enumerate(pairwise(points), start=2):
        if b[0] - a[0] < snap / 10:
            allowed = "x rising strictly; for a vertical upper end, give a tension_crack"
            yield Fault(f"{_KEY}.{n}", f"x = {b[0]:g} repeats the one before; allowed: {allowed}")
            return
    for x, y in points:
        if y < section.base - 1.001 * snap:
            yield Fault(_KEY, f"({x:g}, {y:g}) is below the base; allowed: y from {section.base:g}")
    for x, y in (points[0], points[-1]):
        if not left - snap <= x <= right + snap:
            yield Fault(_KEY, f"x = {x:g} is off the section; allowed: {left:g} to {right:g}")
        elif _distance(section.surface, x, y) > 2 * snap:
            ground = np.interp(x, *np.array(section.surface).T)
            yield Fault(
                _KEY, f"the end ({x:g}, {y:g}) is not on the ground; allowed: y = {ground:.6g}"
            )
    at = np.array([x + side for x, _ in (*points, *section.surface) for side in (-1e-6, 1e-6)])
    at = at[(points[0][0] + 2 * snap < at) & (at < points[-1][0] - 2 * snap)]
    cover = np.interp(at, *np.array(section.surface).T) - np.interp(at, *np.array(points).T)
    if cover.min(initial=0) < -2 * snap:
        yield Fault(
            _KEY, f"it is in the air at x = {at[cover.argmin()]:.6g}; allowed: in the ground"
        )
    elif cover.max(initial=0) <= snap and not _ends_on_a_face(section, points):
        yield Fault(_KEY, "it cuts off no ground; allowed: a line below the surface")


def fitted(section: Section, line: Polyline, snap: float) -> Polyline:
    """Corners that are a rounding below a boundary or a sheet are lifted onto it."""
    edges = [edge for _, ring in section.zones for edge in pairwise((*ring, ring[0]))]
    edges += (((s.left, s.level), (s.right, s.level)) for s in section.reinforcement)
    x0, y0, x1, y1 = np.array([(*a, *b) for a, b in edges if a[0] < b[0]]).T
    left, right = section.surface[0][0], section.surface[-1][0]

    def lifted(x: float, y: float) -> Point:
        levels = (y0 + (y1 - y0) * (x - x0) / (x1 - x0))[(x0 <= x) & (x <= x1)]
        return min(max(x, left), right), float(levels[levels <= y + snap].max(initial=y))

    return Polyline(tuple(lifted(*point) for point in line.points))


def _ends_on_a_face(section: Section, points: tuple[Point, ...]) -> bool:
    faces = (a[0] for a, b in pairwise(section.surface) if a[0] == b[0])
    return any(abs(x - end[0]) < 0.01 for x in faces for end in (points[0], points[-1]))


def _distance(line: tuple[Point, ...], x: float, y: float) -> float:
    corners = np.array(line) - (x, y)
    start, run = corners[:-1], np.diff(corners, axis=0)
    along = (-(start * run).sum(axis=1) / (run * run).sum(axis=1)).clip(0, 1)
    return float(np.hypot(*(start + along[:, None] * run).T).min())
