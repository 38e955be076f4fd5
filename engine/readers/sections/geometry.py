"""Whether a section makes sense as a whole: zones that tile it, and loads and water within it."""

from collections.abc import Iterator
from itertools import chain, islice

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from engine.common.errors import Fault
from engine.common.limits import FAULTS
from engine.methods.stability.slope.section import Section
from engine.readers.sections.parts import MOST_CORNERS

__all__ = ["geometry_faults"]

MOST_CELLS = 40_000
"""Zones cut by a vertical line through every corner make this many pieces at most."""


def geometry_faults(section: Section, snap: float) -> list[Fault]:
    """The faults of a snapped section. Slivers thinner than `snap` are let through."""
    if faults := [*_outline_faults(section), *_size_faults(section)] or [*_zone_faults(section)]:
        return faults
    (left, _), (right, _) = section.surface[0], section.surface[-1]
    outline = Polygon([*section.surface, (right, section.base), (left, section.base)])
    ground = shapely.make_valid(outline, method="structure", keep_collapsed=False)
    found = chain(
        _tiling_faults(section, ground, snap),
        _load_faults(section, ground, snap),
        _water_faults(section, snap),
    )
    return list(islice(found, FAULTS + 1))


def _outline_faults(section: Section) -> Iterator[Fault]:
    x, y = np.array(section.surface).T
    if x[0] == x[-1]:
        yield Fault("surface", f"has no width, all at x = {x[0]:g}; allowed: x rising to the right")
    if section.base > y.min() or section.base == y.max():
        yield Fault("base", f"{section.base:g} is not below the ground; allowed: up to {y.min():g}")


def _size_faults(section: Section) -> Iterator[Fault]:
    corners = [x for zone in section.zones for x, _ in zone.polygon]
    if len(corners) > MOST_CORNERS:
        yield Fault("zones", f"{len(corners)} corners; allowed: up to {MOST_CORNERS} in all")
        return
    sides = np.unique([*corners, *(x for x, _ in (*section.surface, *section.water))])
    places = (sides.searchsorted([x for x, _ in zone.polygon]) for zone in section.zones)
    cells = sum(int(abs(at - np.roll(at, 1)).sum()) for at in places) // 2
    if cells > MOST_CELLS:
        yield Fault("zones", f"their corners cut them into {cells} pieces; allowed: {MOST_CELLS}")


def _zone_faults(section: Section) -> Iterator[Fault]:
    for number, (material, corners) in enumerate(section.zones, start=1):
        key = f"zones.{number}.polygon"
        if len(corners) < 3 or Polygon(corners).convex_hull.area == 0:
            yield Fault(key, "has no area; allowed: three or more corners that are not in line")
            continue
        if not shapely.is_valid(polygon := Polygon(corners)):
            reason = shapely.is_valid_reason(polygon)
            yield Fault(key, f"crosses or touches itself ({reason}); allowed: a simple polygon")
        for y in {max(y for _, y in corners), max(min(y for _, y in corners), section.base)}:
            if (su := material.cohesion + material.gradient * (material.datum - y)) < -1e-9:
                yield Fault(
                    f"materials.{material.name}.su_gradient",
                    f"{material.gradient:g} gives su = {su:.4g} at y = {y:g} in zone {number}; "
                    "allowed: no negative strength",
                )


def _tiling_faults(section: Section, ground: BaseGeometry, snap: float) -> Iterator[Fault]:
    polygons = [Polygon(zone.polygon) for zone in section.zones]
    names = [f"zone {n} ({zone.material.name})" for n, zone in enumerate(section.zones, start=1)]
    for place in _places(ground.difference(shapely.union_all(polygons)), snap):
        yield Fault("zones", f"a gap {place}; zones must fill the ground from surface to base")
    left, bottom, right, _ = shapely.total_bounds(polygons)
    allowed = ground.union(shapely.box(left, min(bottom, section.base) - 1, right, section.base))
    for i, polygon in enumerate(polygons):
        for place in _places(polygon.difference(allowed), snap):
            yield Fault(
                f"zones.{i + 1}", f"{names[i]} lies outside the surface, over a part {place}"
            )
    pairs = shapely.STRtree(polygons).query(polygons, predicate="intersects").T
    for i, j in pairs[pairs[:, 0] < pairs[:, 1]][: 10 * len(polygons)]:
        for place in _places(polygons[i].intersection(polygons[j]), snap):
            yield Fault(f"zones.{j + 1}", f"{names[j]} overlaps {names[i]}, over a part {place}")


def _places(shape: BaseGeometry, snap: float) -> Iterator[str]:
    """The size and place of each part that is more than a sliver."""
    for part in shapely.get_parts(shape):
        if part.area and not (core := part.buffer(-0.51 * snap)).is_empty:
            point = core.representative_point()
            yield f"of area {part.area:.3g} around ({point.x:.6g}, {point.y:.6g})"


def _load_faults(section: Section, ground: BaseGeometry, snap: float) -> Iterator[Fault]:
    left, right = section.surface[0][0], section.surface[-1][0]
    for n, load in enumerate(section.loads, start=1):
        if min(load.right, right) <= max(load.left, left):
            yield Fault(
                f"surcharges.{n}",
                f"x = {load.left:g} to {load.right:g} covers no ground; "
                f"allowed: a strip within {left:g} to {right:g}",
            )
    for n, push in enumerate(section.line_loads, start=1):
        if ground.distance(shapely.Point(push.x, push.y)) > snap:
            yield Fault(f"line_loads.{n}", f"({push.x:g}, {push.y:g}) is not on or in the ground")
    for n, sheet in enumerate(section.reinforcement, start=1):
        line = shapely.LineString([(sheet.left, sheet.level), (sheet.right, sheet.level)])
        if ground.distance(line) > snap:
            yield Fault(f"reinforcement.{n}.line", f"at y = {sheet.level:g} is not in the ground")


def _water_faults(section: Section, snap: float) -> Iterator[Fault]:
    if section.ponded and not section.water:
        yield Fault("ponded", "true needs a piezometric_line, which is the surface of the water")
    if section.ponded or not section.water:
        return
    surface, water = np.array(section.surface), np.array(section.water)
    corners = np.concatenate([surface[:, 0], water[:, 0]])
    x = np.concatenate([corners - 1e-6, corners + 1e-6]).clip(surface[0, 0], surface[-1, 0])
    above = np.interp(x, water[:, 0], water[:, 1]) - np.interp(x, surface[:, 0], surface[:, 1])
    if above.max() > 10 * snap:
        yield Fault(
            "piezometric_line",
            f"is {above.max():.3g} above the ground at x = {x[above.argmax()]:.5g}; "
            'allowed: on or below the surface, or add "ponded": true for ponded water',
        )
