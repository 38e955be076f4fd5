"""Acting and resisting shear along circles, summed over the elements that they cross."""

import math

import numpy as np

from engine.common.arrays import Floats
from engine.common.compiling import compiled

__all__ = ["NO_RESERVE", "sums_along"]

NO_RESERVE = -1.0
"""In place of a strength: the element resists with the shear stress that it carries."""


def sums_along(circles: Floats, corners: Floats, values: Floats) -> Floats:
    """Σ τ·l and Σ qf·l of Borges (2024) Eq. 3, in kN/m, for sliding towards the toe.

    Circles are rows of xc, yc and r, with only their lower halves in the mesh. `corners` holds
    each triangle's points, and `values` has σy − σx, τxy and the strength at them. The half
    section is mirrored.
    The result has acting foundation, acting fill, resisting foundation and resisting fill.
    """
    sums = np.zeros((len(circles), 4))
    boxes = np.hstack([corners.min(axis=1), corners.max(axis=1)])
    _sum_all(np.ascontiguousarray(circles), corners, boxes, values, np.empty(6), sums)
    return sums


@compiled
def _sum_all(
    circles: Floats, corners: Floats, boxes: Floats, values: Floats, cuts: Floats, sums: Floats
) -> None:
    for c in range(len(circles)):
        yc, r = circles[c, 1], circles[c, 2]
        for side in (1.0, -1.0):
            xc = side * circles[c, 0]
            if xc + r <= 0:
                continue
            for e in range(len(boxes)):
                left, right = boxes[e, 0] - xc, boxes[e, 2] - xc
                near, far = max(left, -right, 0.0), max(-left, right)
                low, high = boxes[e, 1] - yc, min(boxes[e, 3] - yc, 0.0)
                if near * near + high * high < r * r < far * far + low * low:
                    acting, resisting = _in_triangle(xc, yc, r, corners[e], values[e], cuts)
                    part = 1 if boxes[e, 3] > 0 else 0
                    sums[c, part] += side * acting
                    sums[c, 2 + part] += resisting


@compiled
def _crossings(xc: float, yc: float, r: float, corners: Floats, cuts: Floats) -> int:
    """Fill `cuts` with the x from the centre at which a circle meets the sides, in order."""
    count = 0
    for i in range(3):
        x, y = corners[i, 0] - xc, corners[i, 1] - yc
        dx, dy = corners[i - 1, 0] - xc - x, corners[i - 1, 1] - yc - y
        square, along = dx * dx + dy * dy, x * dx + y * dy
        reach = along * along - square * (x * x + y * y - r * r)
        for sign in (1.0, -1.0):
            part = (sign * math.sqrt(reach) - along) / square if reach > 0 else -1.0
            if -1e-9 <= part <= 1 + 1e-9:
                place = count
                while place > 0 and cuts[place - 1] > x + part * dx:
                    cuts[place] = cuts[place - 1]
                    place -= 1
                cuts[place] = x + part * dx
                count += 1
    return count


@compiled
def _in_triangle(
    xc: float, yc: float, r: float, corners: Floats, values: Floats, cuts: Floats
) -> tuple[float, float]:
    ax, ay = corners[1, 0] - corners[0, 0], corners[1, 1] - corners[0, 1]
    bx, by = corners[2, 0] - corners[0, 0], corners[2, 1] - corners[0, 1]
    acting = resisting = 0.0
    for i in range(1, _crossings(xc, yc, r, corners, cuts)):
        start, end = cuts[i - 1], cuts[i]
        if end - start < 1e-9:
            continue
        drop_start = math.sqrt(max(r * r - start * start, 0.0))
        drop_end = math.sqrt(max(r * r - end * end, 0.0))
        dx, dy = end - start, drop_start - drop_end
        chord = math.sqrt(dx * dx + dy * dy)
        tx, ty = dx / chord, dy / chord
        px, py = xc + r * ty - corners[0, 0], yc - r * tx - corners[0, 1]
        w1, w2 = (
            (px * by - py * bx) / (ax * by - ay * bx),
            (ax * py - ay * px) / (ax * by - ay * bx),
        )
        w0 = 1 - w1 - w2
        if min(w0, w1, w2) < 0:
            continue
        deviator = w0 * values[0, 0] + w1 * values[1, 0] + w2 * values[2, 0]
        sxy = w0 * values[0, 1] + w1 * values[1, 1] + w2 * values[2, 1]
        strength = w0 * values[0, 2] + w1 * values[1, 2] + w2 * values[2, 2]
        shear = -deviator * tx * ty - sxy * (tx * tx - ty * ty)
        unknown = values[0, 2] == NO_RESERVE
        acting += shear * chord
        resisting += (abs(shear) if unknown else max(strength, 0.0)) * chord
    return acting, resisting
