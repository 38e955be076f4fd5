"""The Lessons tab: a lesson of the course or a paper's figure, above the list of figures."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

from dashboard.content.blocks import Block, Html
from dashboard.content.reader import as_shown
from dashboard.content.words import field_of, label_of
from dashboard.learn.course.content import lesson_html
from dashboard.learn.lessons.content import lesson_blocks
from dashboard.page.state import State
from dashboard.page.view import View
from dashboard.render.html import macro
from dashboard.studies.shown import shown_input
from engine.design import Design
from engine.notation.working import figure
from engine.studies.course import course
from engine.studies.lessons import lessons
from engine.studies.sweep import present_value

__all__ = ["LessonsView"]


class LessonsView(View):
    """Lessons have designs of their own, and never change the visitor's."""

    ghosts = False

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._slid: dict[str, dict[str, Any]] = {}

    def act(self, message: Mapping[str, Any]) -> None:
        match message:
            case {"action": "lesson", "name": str(name)} if name in course() or name in lessons():
                self.state.lesson = name
            case {"action": "slide", "value": value} if lesson := lessons().get(self.state.lesson):
                change = {lesson.slider[0]: value}
                lesson.design.replace(change)  # Refuses a value that is not allowed.
                self._slid[self.state.lesson] = change

    def prepare(self, design: Design) -> Sequence[Block]:
        name = self.state.lesson
        if name in lessons():
            return [*self._figure(name, design), _reading()]
        return [Html(lesson_html(name if name in course() else next(iter(course())))), _reading()]

    def _figure(self, name: str, design: Design) -> list[Block]:
        lesson = lessons()[name]
        # A link to a figure may carry that figure's design, with a teacher's changes.
        design = design if design.name == lesson.design.name else lesson.design
        design = design.replace(self._slid.get(name, {}))
        key, low, high = lesson.slider
        field, now = field_of(key), present_value(design, key)
        value = now if isinstance(now, int | float) and now else low
        unit = getattr(as_shown(field), "unit", "") if field else ""
        setting = f"{figure(shown_input(key, value), 3)} {unit}"
        slider = _html("figure_slider", name, label_of(key), setting, low, high, value)
        question, *rest = lesson_blocks(name, design)
        return [_html("contents", course(), name), question, slider, *rest]


def _html(name: str, *arguments: Any) -> Html:
    return Html(macro(name, *arguments, template="course.html"))


def _reading() -> Html:
    papers = groupby(lessons().items(), key=lambda item: item[1].paper)
    return _html("reading", [(paper, list(members)) for paper, members in papers])
