"""The pictures of what happens above the heads. Each returns the readings that go with it."""

import math

from dashboard.content.palette import INK, METHODS, MUTED
from dashboard.learn.canvas import Canvas, Point, curve
from dashboard.learn.colours import COLUMN, FILL, FORCE, MARK, SHEET, SOIL
from engine.guidelines.membrane import Membrane
from engine.studies.course import CourseLesson, solved, tensions

__all__ = ["arching", "guidelines", "height", "sheet"]

_HEADS = (110, 330)
_PATHS = 20


def _columns(
    canvas: Canvas, centres: tuple[float, ...], width: float, y0: float, y1: float
) -> None:
    for x in centres:
        canvas.box(x - width / 2, y0, x + width / 2, y1, COLUMN)


def _hanging(strip: Membrane, level: float, scale: float) -> list[Point]:
    return [
        (220 + scale * x, level + scale * z) for x, z in zip(*strip.deflected_shape(), strict=True)
    ]


def arching(canvas: Canvas, lesson: CourseLesson, value: float) -> dict[str, str]:
    result = solved(lesson.at(value).guidelines["ebgeo"])
    head = 220 * result.cell.grid.head_width / result.cell.spacing
    canvas.box(0, 0, 440, 205, FILL)
    canvas.box(0, 205, 440, 300, SOIL)
    _columns(canvas, _HEADS, head, 205, 300)
    for centre in _HEADS:
        for index in range(_PATHS):
            _load_path(canvas, centre, (2 * index + 1) / _PATHS - 1, result.efficacy, head / 2)
        canvas.arrow((centre, 208), (centre, 208 + result.column_stress / 7.5), "#fff", 4)
        canvas.text(centre, 294, f"{result.column_stress:.0f} kPa", colour="#fff")
    canvas.arrow((220, 208), (220, 214 + result.soil_stress / 7.5), MARK, 2)
    canvas.text(220, 248, f"{result.soil_stress:.0f} kPa")
    canvas.text(220, 294, "soft soil", colour=MUTED)
    return {
        "Load on the heads": f"{result.efficacy:.0%}",
        "Load left between": f"{1 - result.efficacy:.0%}",
    }


def _load_path(canvas: Canvas, centre: float, start: float, efficacy: float, half: float) -> None:
    """One equal share of the load, from `start` half-spacings off a head's centre."""
    reach = abs(start) / efficacy
    arches = reach <= 1
    end = half * reach if arches else half + (110 - half) * (abs(start) - efficacy) / (1 - efficacy)
    x0, x1 = centre + 110 * start, centre + math.copysign(end, start)
    bend = curve(lambda t: (x0 + (x1 - x0) * t * t * (3 - 2 * t), 70 + 127 * t))[::2]
    colour = FORCE if arches else MARK
    canvas.line([(x0, 0), *bend], colour, 1.5)
    canvas.arrow((x1, 197), (x1, 205), colour, 0.6)


def height(canvas: Canvas, lesson: CourseLesson, value: float) -> dict[str, str]:
    result = solved(lesson.at(value).unit_cell)
    plane, head = result.equal_settlement_height, 99
    sag, bump = 1000 * result.differential_settlement, 1000 * result.crest_differential

    def level(z: float) -> list[Point]:
        dip = 4 * (bump + (sag - bump) * max(0.0, 1 - z / plane) ** 2)
        across = ((x, abs(x % 220 - 110) - head / 2) for x in range(0, 441, 5))
        return [(x, 232 - 70 * z + dip * math.sin(max(0, off) / 38.5)) for x, off in across]

    canvas.shape([*level(value), (440, 300), (0, 300)], FILL)
    canvas.shape([*level(0), (440, 300), (0, 300)], SOIL)
    _columns(canvas, _HEADS, head, 232, 300)
    for quarter in range(1, round(4 * value)):
        canvas.line(level(quarter / 4), "#b39b66", 0.8)
    canvas.line(level(value), INK, 4)
    canvas.text(220, 224 - 70 * value, "road")
    if result.complete:
        canvas.line([(0, 232 - 70 * plane), (440, 232 - 70 * plane)], MARK, 2, dashed=True)
        if value - plane > 0.3:
            canvas.text(220, 226 - 70 * plane, "plane of equal settlement", colour="#8f3f00")
    return {"Sag between the heads": f"{sag:.1f} mm", "Bumps on the crest": f"{bump:.1f} mm"}


def sheet(canvas: Canvas, lesson: CourseLesson, value: float) -> dict[str, str]:
    result = solved(lesson.at(value).guidelines["hewlett_randolph"])
    strip = solved(result.across)
    shape = _hanging(strip, 150, 180 / strip.strip.span)
    canvas.shape([(0, 0), (440, 0), (440, 150), *reversed(shape), (0, 150)], FILL)
    _columns(canvas, (70, 370), 120, 150, 300)
    canvas.line([(130, 150), (310, 150)], MUTED, 0.8, dashed=True)
    canvas.line([(0, 150), *shape, (440, 150)], SHEET, 4)
    for x, y in shape[10:-10:5]:
        canvas.arrow((x, y - 42), (x, y - 4), FORCE, 1.6)
    canvas.text(220, 80, "the same load", colour=FORCE)
    pull = 0.8 * strip.horizontal_tension
    lift = 0.8 * math.sqrt(strip.tension**2 - strip.horizontal_tension**2)
    for x, side in ((130, -1), (310, 1)):
        canvas.line([(x + side * pull, 150), (x + side * pull, 150 - lift)], INK, 1, dashed=True)
        canvas.arrow((x, 150), (x + side * pull, 150 - lift), SHEET, 3)
        canvas.text(x + side * 65, 140 - lift, f"{strip.tension:.0f} kN/m", colour=SHEET)
    canvas.text(220, 290, "no help from the soil", colour=MUTED)
    return {
        "Sag": f"{1000 * strip.sag:.0f} mm",
        "Strain": f"{strip.strain:.1%}",
        "Tension": f"{strip.tension:.0f} kN/m",
    }


def guidelines(canvas: Canvas, lesson: CourseLesson, value: float) -> dict[str, str]:
    analysis = lesson.at(value)
    found, head = tensions(analysis), 130 * analysis.design.grid.head_width
    canvas.box(0, 0, 440, 60, FILL)
    canvas.box(0, 60, 440, 125, SOIL)
    _columns(canvas, (220 - 65 * value, 220 + 65 * value), head, 60, 125)
    canvas.dimension((220 - 65 * value, 40), (220 + 65 * value, 40), f"{value:g} m", -1)
    row = 165 / len(found)
    for index, (key, tension) in enumerate(found.items()):
        result, y = solved(analysis.guidelines[key]), 137 + row * index
        canvas.line(_hanging(solved(result.across), 60, 130), METHODS[key], 2)
        canvas.text(150, y + 15, result.method.title, "end")
        canvas.box(158, y + 2, 158 + 0.8 * tension, y + row - 6, METHODS[key])
        canvas.text(164 + 0.8 * tension, y + 15, f"{tension:.0f} kN/m", "start")
    low, high = min(found.values()), max(found.values())
    return {"Lowest tension": f"{low:.0f} kN/m", "Highest tension": f"{high:.0f} kN/m"}
