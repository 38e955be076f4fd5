"""Any circle of an embankment, and the map of centres from which to pick one."""

import math

import numpy as np

from engine.common.cache import cached
from engine.methods.stability.embankment.layout import Layout
from engine.methods.stability.searches.centres import CentreMap, map_centres
from engine.methods.stability.slope.section import Circle, Limits, Method

__all__ = ["centre_map", "circle_about"]

_CENTRES = 420


@cached(size=64)
def centre_map(layout: Layout, method: Method, critical: Circle) -> tuple[CentreMap, float]:
    """Deep circles about a square grid of centres over the slope, and the grid's step in m."""
    fill, margin = layout.fill, 0.35 * critical.r
    left = min(critical.xc, fill.half_crest) - margin
    right = max(critical.xc, fill.face(0)) + margin
    top = max(critical.yc + margin, 3 * fill.height)
    step = max(math.sqrt((right - left) * top / _CENTRES), (right - left) / 60, top / 60)
    x, y = np.meshgrid(np.arange(left, right, step), np.arange(step / 2, top, step))
    in_air = (y > fill.height) | (abs(x) > fill.half_crest + fill.side_slope * (fill.height - y))
    section = layout.section()
    return map_centres(section, x[in_air], y[in_air], method, layout.deep, layout.slices), step


def circle_about(layout: Layout, method: Method, x: float, y: float) -> Circle | None:
    """The critical deep circle about a centre, else the critical shallow one, else None."""
    for limits in (layout.deep, Limits(layout.face.min_depth)):
        at = np.array([x]), np.array([y])
        found = map_centres(layout.section(), *at, method, limits, layout.slices)
        if len(found.radius):
            return Circle(x, y, float(found.radius[0]))
    return None
