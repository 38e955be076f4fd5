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
from engine.studies.validation.pins import completed

__all__ = ["ValidationView"]

_INTRODUCTION = (
    "Each reference value stands beside ours, from the solvers that analyse your design. Our value "
    "is pinned on every row, and one that drifts from its pin is reported here."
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
        recomputed = self._full.result or self._quick.result or []
        rows = completed(recomputed)
        progress = (
            f"All {len(rows)} have just been recomputed."
            if len(recomputed) == len(rows)
            else f"{len(recomputed)} of {len(rows)} have just been recomputed; the rest show "
            "their pinned values until they are run."
        )
        return [Note(f"{_INTRODUCTION} {progress}"), *validation.blocks(rows)]
