"""Joining corners that differ only by rounding."""

from bisect import bisect, insort
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from itertools import groupby

from shapely import LinearRing

from engine.methods.stability.slope.section import Point, Section, Zone

__all__ = ["snapped"]


def snapped(section: Section, tolerance: float) -> Section:
    """Coordinates within the tolerance made equal, and every polygon open and anticlockwise."""
    corners = [*section.surface, *(point for zone in section.zones for point in zone.polygon)]
    levels = [section.base, *(sheet.level for sheet in section.reinforcement)]
    xs = _anchors((x for x, _ in corners), tolerance)
    ys = _anchors([*levels, *(y for _, y in corners)], tolerance)

    def line(points: tuple[Point, ...]) -> tuple[Point, ...]:
        return tuple(point for point, _ in groupby((xs[x], ys[y]) for x, y in points))

    return replace(
        section,
        surface=line(section.surface),
        base=ys[section.base],
        zones=tuple(Zone(material, _ring(line(polygon))) for material, polygon in section.zones),
        reinforcement=tuple(replace(s, level=ys[s.level]) for s in section.reinforcement),
    )


def _anchors(values: Iterable[float], tolerance: float) -> dict[float, float]:
    """What each value becomes. The commonest, then the roundest, draw their neighbours in."""
    counts = Counter(values)
    kept: list[float] = []
    anchors = {}
    for value in sorted(counts, key=lambda v: (-counts[v], len(repr(v)), v)):
        at = bisect(kept, value)
        near = [k for k in kept[max(at - 1, 0) : at + 1] if abs(k - value) <= 1.001 * tolerance]
        anchors[value] = near[0] if near else value
        if not near:
            insort(kept, value)
    return anchors


def _ring(polygon: tuple[Point, ...]) -> tuple[Point, ...]:
    if polygon[0] == polygon[-1]:
        polygon = polygon[:-1]
    return polygon if len(polygon) < 3 or LinearRing(polygon).is_ccw else polygon[::-1]
