"""The picture of a computed arch, beside each guideline's share of the load."""

import numpy as np

from dashboard.content.palette import INK, METHODS
from dashboard.learn.canvas import Canvas
from dashboard.learn.colours import COLUMN, FILL, FORCE, SHEET
from engine.methods.cell.arch import Arch
from engine.studies.cell import nearest
from engine.studies.course import CourseLesson, computed_arch, solved

__all__ = ["cell"]

_SCALE, _BASE, _BARS = 68, 265, 212


def cell(canvas: Canvas, lesson: CourseLesson, value: float) -> dict[str, str]:
    result, opinions = computed_arch(lesson.at(value).design)
    shape = result.input.shape
    span, head = 2 * _SCALE * shape.radius, _SCALE * shape.head
    canvas.box(0, _BASE - _SCALE * value, span, _BASE, FILL)
    for left in (0, span - head):
        canvas.box(left, _BASE, left + head, _BASE + 14, COLUMN)
    for path in Arch(result, whole=True).trajectories():
        x, y = _SCALE * np.vstack([path[:-1:3], path[-1]]).T
        for across in (x, span - x):
            canvas.line(zip(across, _BASE - y, strict=True), FORCE, 1)
    for sheet in result.sheets:
        level = _BASE - _SCALE * sheet.level
        canvas.line([(0, level), (span, level)], SHEET, 2.5)
    shares = [solved(opinion.arching_efficacy) for opinion in opinions]
    for index, (opinion, share) in enumerate(zip(opinions, shares, strict=True)):
        top = 8 + 41 * index
        canvas.text(_BARS, top + 11, f"{opinion.title}: {share:.0%}", "start", size=13)
        canvas.box(_BARS, top + 16, _BARS + 280 * share, top + 30, METHODS[opinion.key])
        mark = _BARS + 280 * shares[0]
        canvas.line([(mark, top + 14), (mark, top + 32)], INK, 1.5)
    closest = solved(nearest(opinions, "arching_efficacy"))
    return {"Load that arches": f"{shares[0]:.0%}", "Nearest guideline": closest.title}
