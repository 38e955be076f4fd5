"""A lesson's question and curves."""

import math
from collections.abc import Iterator

from dashboard.content.blocks import Block, Chart, Dash, Heading, Line, Note
from dashboard.content.palette import INK, SERIES
from dashboard.studies.shown import shown_input, shown_title
from dashboard.studies.sweep.content import key_label, plotted, series_colour
from engine.design import Design
from engine.studies.lessons import lesson_curves, lessons
from engine.studies.outputs import OUTPUTS
from engine.studies.sweep import present_value

__all__ = ["lesson_blocks"]

_DASHES: tuple[Dash, ...] = ("solid", "dashed", "dotted")


def lesson_blocks(name: str, design: Design) -> list[Block]:
    lesson = lessons()[name]
    return [
        Heading(lesson.question),
        *_lesson_charts(name, design),
        Note(f"{lesson.title}. {lesson.note}"),
    ]


def _lesson_charts(name: str, design: Design) -> Iterator[Chart]:
    lesson, (values, curves) = lessons()[name], lesson_curves(name, design)
    key, members = lesson.vary[0], list(lesson.family)
    now, along = present_value(design, key), [shown_input(key, value) for value in values]
    for shown in lesson.show:
        output, lines = OUTPUTS[shown], []
        series = list(lesson.series or output.series)
        for (_, member, one), readings in (c for c in curves.items() if c[0][0] == shown):
            label = ", ".join(
                filter(None, (member, output.series[one] if series[1:] or not member else ""))
            )
            colour = SERIES[members.index(member)] if member else series_colour(shown, one)
            dash = _DASHES[series.index(one)] if member else "solid"
            lines.append(Line(label, along, plotted(shown, readings), colour, dash, 2.5))
        heights = [y for line in lines for y in line.y if not math.isnan(y)]
        if isinstance(now, float) and heights:
            lines.append(
                Line(
                    "The figure's design",
                    (shown_input(key, now),) * 2,
                    (min(heights), max(heights)),
                    INK,
                    "dotted",
                    1,
                    data=False,
                )
            )
        yield Chart(
            output.label,
            key_label(design, key),
            shown_title(shown),
            lines,
            wide=len(lesson.show) == 1,
            height=380,
        )
