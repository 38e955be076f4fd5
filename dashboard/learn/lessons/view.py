"""The Lessons tab: one question, its plots and its sliders, and links to the others."""

from collections.abc import Sequence
from functools import cache
from itertools import groupby
from typing import Any

from dashboard.content.blocks import Block, Note
from dashboard.learn.lessons.content import lesson_blocks
from dashboard.page.form import fields_html
from dashboard.page.view import View
from dashboard.render.board import html_pane
from dashboard.render.html import macro
from engine.design import Design
from engine.design.link import encode_link
from engine.studies.lessons import lessons

__all__ = ["LessonsView"]

_INTRODUCTION = (
    "Each link opens one question with its own design, plots and sliders; send it to a class as it "
    "is. The Back button returns to your design, and Present enlarges the type."
)


class LessonsView(View):
    def below(self) -> Sequence[Any]:
        return [html_pane(_links())]

    def prepare(self, design: Design) -> Sequence[Block]:
        name = self.state.lesson
        return lesson_blocks(name, design) if name in lessons() else [Note(_INTRODUCTION)]

    def slots(self) -> dict[str, str]:
        lesson = lessons().get(self.state.lesson)
        ranges = (
            {key: (low, high) for key, low, high in (lesson.vary, lesson.slider)} if lesson else {}
        )
        return {"lessons-inputs": fields_html(ranges, "lesson", ranges)}


@cache
def _links() -> str:
    cards = []
    for paper, members in groupby(lessons().items(), key=lambda item: item[1].paper):
        links = [
            (
                f"?d={encode_link(lesson.design)}&view=lessons&lesson={name}",
                lesson.title,
                lesson.question,
            )
            for name, lesson in members
        ]
        cards.append(macro("links", paper, links))
    return f'<div class="flow">{"".join(cards)}</div>'
