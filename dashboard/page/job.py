"""The controls of one piece of long work: run, progress, cancel, and whether it is stale."""

import asyncio
import logging
from collections.abc import Callable
from concurrent.futures import CancelledError
from typing import Any, Generic, TypeVar

import panel as pn

from dashboard.content.blocks import Block, Html, Note
from dashboard.jobs import ANALYSES, Job, JobError
from dashboard.page.state import State
from dashboard.page.view import in_style, toolbar
from dashboard.render.board import html_pane
from dashboard.render.html import blocks_html, macro
from engine.common.errors import AnalysisError, InputError
from engine.design import Design

__all__ = ["JobControl"]

R = TypeVar("R")

_LOG = logging.getLogger(__name__)
_POLL_SECONDS = 0.25


class JobControl(Generic[R]):
    """Runs `function(*arguments(design), progress=...)` in the pool, and keeps its last result.

    The function must be importable, its arguments picklable and comparable. A result is stale
    when the arguments of the present design differ from those that it was run with. Put `layout`
    among a view's panes; the view is refreshed when a run ends.
    """

    def __init__(
        self,
        state: State,
        label: str,
        function: Callable[..., R],
        arguments: Callable[[Design], tuple[Any, ...]],
    ) -> None:
        self.result: R | None = None
        self.design: Design | None = None
        """The design that the result belongs to."""
        self._state, self._function, self._arguments = state, function, arguments
        self._ran_with: tuple[Any, ...] = ()
        self._job: Job | None = None
        self.button = pn.widgets.Button(label=label, color="primary", on_click=self.run)
        self._cancel = pn.widgets.Button(label="Cancel", visible=False, on_click=self.cancel)
        self._status = html_pane(sizing_mode=None, align="center")
        self.layout = toolbar(self.button, self._cancel, self._status)
        state.param.watch(self.cancel, "closed")

    def add(self, button: pn.widgets.Button) -> None:
        """Put a button that acts on the result beside the one that runs."""
        self.layout.insert(1, in_style(button))

    def is_stale(self, design: Design) -> bool:
        try:
            return self.result is not None and self._arguments(design) != self._ran_with
        except InputError:
            return True

    def stale_note(self, design: Design) -> list[Block]:
        """A warning to put at the top of the result's blocks, if it is stale."""
        text = "Stale: the inputs have changed since this was computed. Run it again."
        return [Note(text, "warning")] if self.is_stale(design) else []

    def cancel(self, *_: object) -> None:
        if self._job:
            self._job.cancel()

    async def run(self, *_: object) -> None:
        if self._job:
            return
        design = self._state.design
        try:
            arguments = self._arguments(design)
            self.result = await self._follow(ANALYSES.submit(self._function, *arguments))
        except CancelledError:
            self._say(Note("Cancelled."))
        except (AnalysisError, InputError, JobError) as error:
            self._say(Note(str(error), "plain" if str(error) == "Cancelled." else "error"))
        except Exception:
            _LOG.exception("A job failed")
            self._say(Note("The run failed unexpectedly. The design is unchanged.", "error"))
        else:
            self.design, self._ran_with = design, arguments
            self._say()
            self._state.refresh()

    async def _follow(self, job: Job) -> R:
        self._set_running(job)
        try:
            while not job.future.done():
                self._say(Html(macro("progress", f"{job.fraction:.2f}", job.message)))
                await asyncio.sleep(_POLL_SECONDS)
        finally:
            job.cancel()
            self._set_running(None)
        result: R = job.future.result()
        return result

    def _set_running(self, job: Job | None) -> None:
        self._job = job
        self.button.disabled = self._cancel.visible = job is not None

    def _say(self, *notes: Block) -> None:
        self._status.object = (
            f'<div role="status">{self._state.reader.call(blocks_html, notes)}</div>'
        )
