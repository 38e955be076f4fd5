"""The Validation tab."""

import asyncio
from collections.abc import Sequence
from typing import Any

from dashboard.content.blocks import Block, Note
from dashboard.learn.validation import content as validation
from dashboard.page.job import JobControl
from dashboard.page.state import State
from dashboard.page.view import View
from engine.design import Design
from engine.studies.validation import validate

__all__ = ["ValidationView"]

_INTRODUCTION = (
    "Every value is recomputed by the solvers that analyse your design. Where no tolerance is "
    "claimed, the reason for the difference is given instead."
)


class ValidationView(View):
    ghosts = False

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._quick = JobControl(state, "Recompute the quick methods", validate, lambda _: (False,))
        self._full = JobControl(
            state, "Include the finite elements (minutes)", validate, lambda _: (True,)
        )
        self._first_run = asyncio.create_task(self._quick.run())

    def above(self) -> Sequence[Any]:
        return [self._quick.layout, self._full.layout]

    def prepare(self, design: Design) -> Sequence[Block]:
        comparisons = self._full.result or self._quick.result
        return [Note(_INTRODUCTION), *(validation.blocks(comparisons) if comparisons else ())]
