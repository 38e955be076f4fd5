"""A lesson as HTML. It holds every position of its slider, so the browser moves it unaided."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from dashboard.content.reader import Reader, reading
from dashboard.learn.canvas import Canvas
from dashboard.learn.course import arch, fill, ground
from dashboard.render.html import macro
from engine.design.link import encode_link
from engine.studies.course import course, facts

__all__ = ["lesson_html"]

_PICTURES = {
    name: getattr(module, name) for module in (arch, fill, ground) for name in module.__all__
}


@dataclass(frozen=True)
class _Frame:
    setting: str
    svg: str
    readings: dict[str, str]


@cache
def lesson_html(name: str) -> str:
    """The same for every visitor, so a class costs the server one calculation."""
    lesson, numbers = course()[name], facts(name)
    shown = {
        "frames": [_frame(name, value) for value in lesson.values],
        "question": _filled(lesson.question, numbers),
        "answer": _filled(lesson.answer, numbers),
        "link": encode_link(lesson.at(lesson.asked).design),
    }
    with reading(Reader()):  # It is converted for each reader as it is shown.
        return macro("lesson", name, course(), shown, template="course.html")


def _filled(words: str, numbers: Mapping[str, object]) -> str:
    """No line breaks between a number and its unit."""
    return re.sub(r"(?<=\d) (?=(?:m|mm|kPa|kN)\b)", "\u00a0", words.format(**numbers))


def _frame(name: str, value: float) -> _Frame:
    lesson, canvas = course()[name], Canvas(440, 300, "system-ui, sans-serif")
    readings = _PICTURES[name](canvas, lesson, value)
    unit = lesson.unit.removesuffix("s") if value == 1 else lesson.unit
    setting = f"{value:,g} {unit}".replace(" °", "°")
    described = ", ".join(f"{label.lower()} {text}" for label, text in readings.items())
    return _Frame(setting, canvas.svg(f"{lesson.slider} {setting}: {described}"), readings)
