"""The pictures of what happens in the ground. Each returns the readings that go with it."""

from itertools import accumulate

import numpy as np

from dashboard.content.palette import INK, MUTED, layer_colour
from dashboard.learn.canvas import Canvas, Point
from dashboard.learn.colours import BASE, COLUMN, FILL, FORCE, MARK, SHEET, SOIL, WATER
from engine.studies.course import CourseLesson, governing, solved

__all__ = ["drag", "floating", "preload", "slip", "time"]


def time(canvas: Canvas, lesson: CourseLesson, value: float) -> dict[str, str]:
    readings = {}
    for left, beside in ((5, False), (230, True)):
        analysis = lesson.at(value, beside=beside)
        course, depth = analysis.settlement.untreated, analysis.design.ground_depth
        degree, right, base = course.degree(lesson.share * value), left + 205, 85 + 24 * depth
        top = 85 + 110 * degree * course.final
        clay = [(left, top), (right, top), (right, base), (left, base)]
        canvas.shape(clay, SOIL)
        canvas.shape(clay, WATER, 0.6 * (1 - degree))
        canvas.box(left, base, right, base + 10, BASE)
        canvas.box(left, top - 65, right, top, FILL)
        canvas.line([(left, 20), (right, 20)], MUTED, 1, dashed=True)
        for x in (left + 25, right - 25):
            canvas.arrow((x, top + 34 * (1 - degree)), (x, top), INK, 1.5)
        settled = f"{1000 * degree * course.final:.0f} mm"
        canvas.text(left + 102, top - 28, f"down {settled}", size=16)
        canvas.text(left + 102, base - 12, f"{depth:g} m of clay")
        readings[f"Settled on {depth:g} m"] = f"{degree:.0%}"
    return readings


def preload(canvas: Canvas, lesson: CourseLesson, value: float) -> dict[str, str]:
    analysis, plain = lesson.at(value), lesson.at(lesson.start).settlement
    design, result = analysis.design, analysis.settlement
    handover, life = design.consolidation.handover, result.profile.end_of_life
    left, opens, right, ground = 10, 290, 430, 95
    building, in_use = np.linspace(0, handover, 74), np.geomspace(handover, life, 20)
    days = np.append(building, in_use)
    xs = np.append(np.linspace(left, opens, len(building)), np.linspace(opens, right, len(in_use)))
    tops = [ground - 14 * design.programme.height_at(day) for day in days]
    canvas.shape([*zip(xs, tops, strict=True), (right, ground)], FILL)
    canvas.box(left, ground, right, 280, SOIL)
    scale = 150 / plain.lifetime
    before, after = (ground + scale * each.at(days) for each in (plain, result))
    level = ground + scale * result.at_handover
    late = list(zip(xs, after, strict=True))[len(building) :]
    canvas.shape([(opens, level), *late, (right, level)], MARK, 0.45)
    canvas.line(zip(xs, before, strict=True), MUTED, 1.2, dashed=True)
    canvas.line(zip(xs, after, strict=True), FORCE, 3)
    canvas.line([(opens, 8), (opens, 280)], INK, 1, dashed=True)
    canvas.text(opens + 6, 22, "the road opens", "start")
    canvas.text(170, ground - 10, "height of fill")
    canvas.text(170, ground + 22, "settlement", colour=FORCE)
    canvas.text(right - 4, 273, f"{1000 * result.residual:.0f} mm more", "end", MARK, 16)
    for x, words in ((left, "day 0"), (opens - 20, "1 year"), (right - 62, "31 years")):
        canvas.text(x, 296, words, "start", size=13)
    parts = {
        "Before it opens": result.at_handover,
        "After it opens": result.residual,
        "In all": result.lifetime,
    }
    return {name: f"{1000 * size:.0f} mm" for name, size in parts.items()}


def drag(canvas: Canvas, lesson: CourseLesson, value: float) -> dict[str, str]:
    analysis = lesson.at(value)
    pile, layers = solved(analysis.load_transfer), analysis.design.ground
    bounds = [45 + 20 * z for z in accumulate((layer.thickness for layer in layers), initial=0)]
    canvas.box(0, 0, 240, 45, FILL)
    for index, layer in enumerate(layers):
        canvas.box(0, bounds[index], 240, min(bounds[index + 1], 300), layer_colour(index))
        canvas.text(5, bounds[index] + 17, layer.description, "start")
    depths = 45 + 20 * pile.depths
    canvas.box(140, 45, 190, 52, COLUMN)
    canvas.box(156, 45, 174, depths[-1], COLUMN)
    canvas.arrow((165, 8), (165, 44), FORCE, 4)
    for y in np.arange(70, depths[-1], 26):
        shear = float(np.interp(y, (depths[1:] + depths[:-1]) / 2, pile.shaft_shear))
        half = np.sign(shear) * min(2.6 * abs(shear) ** 0.5, 12)
        for x in (148, 182):
            canvas.arrow((x, y - half), (x, y + half), MARK if shear > 0 else FORCE, 2)
    force = list(zip(255 + 0.52 * pile.force, depths, strict=True))
    canvas.shape([(255, 45), *force, (255, depths[-1])], FORCE, 0.2)
    canvas.line(force, FORCE, 2.5)
    canvas.line([(force[0][0], 45), (force[0][0], depths[-1])], MUTED, 0.8, dashed=True)
    canvas.text(255, 36, "force in the pile", "start", FORCE)
    neutral = 45 + 20 * pile.neutral_depth
    canvas.line([(110, neutral), (440, neutral)], INK, 1.2, dashed=True)
    canvas.text(260, neutral - 6, "neutral plane", "start")
    forces = {
        "At the head": pile.head_force,
        "Greatest": pile.max_force,
        "At the toe": pile.toe_force,
    }
    return {name: f"{size:.0f} kN" for name, size in forces.items()}


def slip(canvas: Canvas, lesson: CourseLesson, value: float) -> dict[str, str]:
    analysis = lesson.at(value)
    design, mechanism = analysis.design, governing(analysis)
    fill, depth = design.embankment, design.ground_depth

    def at(x: float, y: float) -> Point:
        return 102 + 12.5 * x, 72 - 12.5 * y

    surface = [(-8.0, fill.height), (fill.crest_width / 2, fill.height), (design.toe, 0.0)]
    canvas.shape([at(*point) for point in (*surface, (-8, 0))], FILL)
    canvas.box(*at(-8, 0), *at(27, -depth), SOIL)
    canvas.box(*at(-8, -depth), *at(27, -depth - 0.7), BASE)
    hinge, leaning = mechanism.depths[1], {row.x for row in mechanism.rows if not mechanism.slip}
    if mechanism.slip:
        arc = list(zip(*mechanism.slip.arc(), strict=True))
        above = [point for point in reversed(surface) if arc[0][0] < point[0] < arc[-1][0]]
        canvas.shape([at(*point) for point in (*arc, *above)], MARK, 0.25)
    else:
        canvas.shape(
            [at(*p) for p in (*surface[1:], (design.toe, -hinge), (surface[1][0], -hinge))],
            MARK,
            0.25,
        )
    for x in (-6.0, -4.0, -2.0, *design.column_positions):
        axis = [(x + 0.16 * hinge if x in leaning else x, 0.0), (x, -hinge), (x, -depth)]
        canvas.line([at(*point) for point in axis], COLUMN, 11)
    if mechanism.slip:
        canvas.line([at(*point) for point in arc], MARK, 3)
    canvas.arrow(at(17, 1.2), at(20.5, 1.2), MARK, 3)
    canvas.text(435, 30, mechanism.title, "end")
    sheared = solved(analysis.stability).end_of_construction.factor_of_safety
    factors = {"Factor of safety": mechanism.factor_of_safety, "If they only sheared": sheared}
    for y, colour, (name, factor) in zip((228, 262), (MARK, COLUMN), factors.items(), strict=True):
        canvas.text(150, y + 17, name, "end")
        canvas.box(158, y, 158 + 25 * factor, y + 24, colour)
    return {name: f"{factor:.2f}" for name, factor in factors.items()}


def floating(canvas: Canvas, lesson: CourseLesson, value: float) -> dict[str, str]:
    analysis = lesson.at(value)
    result, pile = analysis.settlement, solved(analysis.load_transfer)
    magnified, toes = 110, 85 + 20 * value
    surface, beneath = 85 + magnified * result.total, toes + magnified * result.below_toes
    head, toe = 85 + magnified * pile.column_head, toes + magnified * pile.column_settlement[-1]
    dip = [(0, 85), (25, 85), (95, surface), (345, surface), (415, 85), (440, 85)]
    canvas.shape([*dip, (440, 285), (0, 285)], SOIL)
    canvas.shape([(95, beneath), (345, beneath), (345, 285), (95, 285)], MARK, 0.3)
    canvas.shape([*dip[1:-1], (310, surface - 65), (130, surface - 65)], FILL)
    canvas.line([(25, 85), (130, 20), (310, 20), (415, 85)], MUTED, 1, dashed=True)
    for x in range(120, 321, 40):
        canvas.box(x - 9, head, x + 9, min(toe, 285), COLUMN)
    canvas.line(dip[1:-1], SHEET, 2)
    canvas.box(0, 285, 440, 300, BASE)
    canvas.text(220, 297, "firm base", size=13)
    canvas.text(220, surface - 26, f"down {1000 * result.total:.0f} mm", size=16)
    canvas.text(5, 160, "soft clay", "start")
    if beneath < 262:
        canvas.text(220, 277, "takes their load")
    parts = {
        "Beside the columns": result.improved_zone,
        "Beneath the toes": result.below_toes,
        "In all": result.total,
    }
    return {name: f"{1000 * size:.0f} mm" for name, size in parts.items()}
