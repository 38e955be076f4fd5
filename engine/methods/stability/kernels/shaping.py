"""Making any line of corners into a surface that can slide: concave upwards, and not too steep."""

import math

from engine.methods.stability.kernels.compiler import kernel, subroutine
from engine.methods.stability.kernels.mass import ground_level
from engine.methods.stability.kernels.polyline import level_on
from engine.methods.stability.kernels.records import TOUCH, Record, Records

__all__ = ["make_admissible"]

_STEEPEST_FALL = math.tan(math.radians(80)) - 1e-3
_STEEPEST_RISE = 1.0 - 1e-4
_SKIN = 1.6e-3
"""A line that passes this close under a corner of the ground ends there, and peels off no more."""
_THIN, _LONGEST_TAIL = 0.02, 2.0
"""As shares of a mass's thickness: a skin on level ground, and how far it may run. A long one
would let a thrust far outside it balance any moment, and give an F that is too low."""


@kernel
def _make_concave(line: Records) -> None:
    """Lower each corner that stands above the lower hull onto it."""
    for i in range(1, len(line) - 1):
        before, point, after = line[i - 1], line[i], line[i + 1]
        run = after.x - before.x
        if (point.y - before.y - 1e-12) * run > (after.y - before.y) * (point.x - before.x):
            break
    else:
        return
    a = 0
    while a < len(line) - 2:
        b = a + 1
        for c in range(a + 2, len(line)):
            rise, run = line[b].y - line[a].y, line[b].x - line[a].x
            if (line[c].y - line[a].y) * run < rise * (line[c].x - line[a].x):
                b = c
        for c in range(a + 1, b):
            line[c].y = level_on(line[a], line[b], line[c].x)
        a = b


@kernel
def _reach_parting(settings: Record, line: Records) -> None:
    """Bring the lowest corner down and back, until the line passes the parting as it must."""
    k = 1
    for i in range(2, len(line) - 1):
        k = i if line[i].y < line[k].y - 1e-3 else k
    line[k].y = min(line[k].y, settings.parting_y)
    late = line[k].x > settings.parting_x > line[k - 1].x + 1e-3
    if late and level_on(line[k - 1], line[k], settings.parting_x) > settings.parting_y:
        line[k].x = settings.parting_x


@kernel
def _limit_slopes(line: Records) -> None:
    """Spread the corners outwards until no segment is too steep."""
    shift = 0.0
    for i in range(1, len(line)):
        line[i].x += shift
        short = (line[i].y - line[i - 1].y) / _STEEPEST_RISE - (line[i].x - line[i - 1].x)
        if short > 0:
            line[i].x, shift = line[i].x + short, shift + short
    shift = 0.0
    for i in range(len(line) - 2, -1, -1):
        line[i].x -= shift
        short = (line[i].y - line[i + 1].y) / _STEEPEST_FALL - (line[i + 1].x - line[i].x)
        if short > 0:
            line[i].x, shift = line[i].x - short, shift + short


@kernel
def _thickest(surface: Records, line: Records) -> tuple[int, int, float]:
    """The inner corner under the most ground, the segment of the surface above it, and how much."""
    best, best_segment, most, i = 0, 0, 0.0, 0
    for k in range(1, len(line) - 1):
        while surface[i + 1].x <= line[k].x and i < len(surface) - 2:
            i += 1
        if surface[i].x <= line[k].x < surface[i + 1].x:
            thickness = ground_level(surface[i], line[k].x) - line[k].y
            if thickness > most:
                best, best_segment, most = k, i, thickness
    return best, best_segment, most


@kernel
def _daylight(surface: Records, line: Records, k: int, i: int, cover: float, way: int) -> bool:
    """Follow the line from a buried corner, carried on straight, and end it on the ground.

    Corners beyond are spread along its last segment. False if it leaves by the section's side, or
    has a long thin tail.
    """
    end, x, i = len(line) - 1 if way > 0 else 0, line[k].x, i + 1 if way > 0 else i
    thin, tail = _THIN * cover, _LONGEST_TAIL * cover
    while 0 <= i < len(surface):
        mark, corner = surface[i], surface[min(i, i - way)]
        at_corner = k + way != end and way * (line[k + way].x - mark.x) < 0
        stop = line[k + way].x if at_corner else mark.x
        ground = ground_level(corner, stop) if at_corner else mark.y
        left = ground - level_on(line[k], line[k + way], stop)
        run = (stop - x) * (cover / (cover - left) if left < 0 else 1.0)
        if max(cover, left) < thin and not corner.slope:
            tail -= abs(run)
        if left <= (TOUCH if at_corner else _SKIN):
            x += run
            y = level_on(line[k], line[k + way], x)
            k -= way if abs(x - line[k].x) < 1e-3 and k - way != len(line) - 1 - end else 0
            for j in range(k + way, end + way, way):
                share = (j - k) / (end - k)
                line[j].x = line[k].x + share * (x - line[k].x)
                line[j].y = line[k].y + share * (y - line[k].y)
            return tail >= 0
        x, cover = stop, left
        k, i = (k + way, i) if at_corner else (k, i + way)
    return False


@subroutine
def make_admissible(surface: Records, settings: Record, line: Records) -> bool:
    """Mend a line of three or more corners in place, and say whether that could be done."""
    for i in range(len(line)):
        line[i].y = max(line[i].y, settings.lowest)
        if i and line[i].x < line[i - 1].x + 1e3 * TOUCH:
            return False
    if settings.side > 0:
        _reach_parting(settings, line)
    _make_concave(line)
    _limit_slopes(line)
    corner, segment, cover = _thickest(surface, line)
    if cover <= 1e-3:
        return False
    for way in range(-1, 2, 2):
        if not _daylight(surface, line, corner, segment, cover, way):
            return False
    return bool(min(line[0].y, line[-1].y) >= settings.lowest - TOUCH)
