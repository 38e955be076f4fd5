"""One visitor's page: it watches their state, solves off the event loop, and shows what is open."""

import asyncio
import logging
from collections.abc import AsyncIterator, Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from typing import Any, TypeVar

import panel as pn
import param
from bokeh.document import Document
from panel.io.state import set_curdoc

from dashboard.content.blocks import Note
from dashboard.content.reader import reader, reading
from dashboard.jobs import prepared
from dashboard.overview.content import blank, compose, verdict_strip
from dashboard.overview.remote import RemoteOverview
from dashboard.overview.view import Overview, shared_screen
from dashboard.page.bridge import NativeForm
from dashboard.page.state import SHOWN, State
from dashboard.page.tabs import TABS, tab_named
from dashboard.page.template import page_template
from dashboard.page.view import View
from dashboard.render.board import html_pane, lay_out
from dashboard.render.html import blocks_html
from engine.common.errors import AnalysisError, InputError
from engine.design import Design

__all__ = ["Page", "build_page"]

R = TypeVar("R")

_LOG = logging.getLogger(__name__)

_DETAILS = ThreadPoolExecutor(3, "detail")
_UPLOADS = ThreadPoolExecutor(1, "upload")
"""Large files are read here, one at a time, so that they never fill the threads of the tabs."""
_LARGE_BYTES = 2**19
_REST_SECONDS = 0.35
"""The slower mechanisms wait this long after an edit, so that a drag never starts them."""


@dataclass(frozen=True)
class _Paint:
    """One step towards showing a state: first the quick results, then the complete ones."""

    show: Callable[[], None] = lambda: None
    slots: dict[str, str] = field(default_factory=dict)
    painted: bool = True
    """Whether nothing of an earlier design is left on the page."""
    complete: bool = False


class Page:
    """The session behind one browser tab."""

    def __init__(self, state: State, document: Document) -> None:
        self.state, self._document = state, document
        self._dirty = self._due = self._resting = False
        self._loop: asyncio.AbstractEventLoop | None = None
        self._task: asyncio.Task[None] | None = None
        self._views: dict[str, tuple[View, Any]] = {}
        self._form = NativeForm(state)
        self._detail = pn.Column(sizing_mode="stretch_width", margin=0)
        try:
            self._first = Overview.compose(state.design, state.pinned, state.pin_names, quick=True)
        except Exception as error:
            self._first = blank(_explain(error))
        self._overview = RemoteOverview(self._first)
        state.param.watch(self._changed, list(SHOWN))
        state.param.watch(self._told, ["serial", "notice"])
        state.param.watch(self._requested, "request")
        document.on_session_destroyed(lambda _: self._close())

    def template(self) -> pn.Template:
        first = self._form.report(self._first.slots, serial=0, complete=False)
        roots = {"bridge": self._form, "detail": self._detail, **self._overview.panes}
        return page_template(roots, self.state.design, first)

    def _changed(self, *_: object) -> None:
        self._dirty = True
        self._wake()

    def _told(self, *events: param.parameterized.Event) -> None:
        if any(event.new for event in events):
            self._wake()

    def _requested(self, event: param.parameterized.Event) -> None:
        if event.new and self.state.tab in self._views:
            self._views[self.state.tab][0].act(event.new)
            self.state.refresh()

    def _wake(self) -> None:
        """Answer once whatever is changing the state has finished, in whichever thread."""
        self._loop = self._loop or asyncio.get_running_loop()
        if not self._due:
            self._due = True
            self._loop.call_soon_threadsafe(self._start)

    def _start(self) -> None:
        self._due = False
        busy = self._task is not None and not self._task.done()
        if self.state.closed:
            return
        if self._dirty and self._resting and self._task:
            self._task.cancel()
            self._resting = busy = False
        if self._dirty and not busy:
            self._task = asyncio.create_task(self._follow())
        if not (self._dirty or busy):
            self._later(_Paint(complete=True))
        elif busy or self.state.tab != "overview":  # The first screen brings the form along.
            self._later(_Paint(painted=not self._dirty and self._resting))

    async def _follow(self) -> None:
        """Solve the latest state. Whatever is superseded meanwhile is never solved or shown."""
        while self._dirty:
            self._dirty = self._resting = False
            tab = self.state.tab
            paints = self._first_screen() if tab == "overview" else self._tab(tab)
            with reading(self.state.reader):
                try:
                    async for paint in paints:
                        if self._dirty:
                            break
                        self._later(paint)
                except Exception as error:
                    self._later(_Paint(slots=_no_verdicts(error), complete=True))
        self._resting = False

    async def _first_screen(self) -> AsyncIterator[_Paint]:
        arguments = self.state.design, self.state.pinned, self.state.pin_names
        for quick in (True, False):
            try:
                screen = await shared_screen(compose, *arguments, quick=quick)
            except Exception as error:
                screen = blank(_explain(error))
            complete = not (quick and screen.pending)
            yield _Paint(partial(self._overview.show, screen), screen.slots, complete=complete)
            if complete:
                return
            await self._rest()

    async def _tab(self, tab: str) -> AsyncIterator[_Paint]:
        design, pinned = self.state.design, self.state.pinned
        slots, pending = await _verdicts(design, quick=True)
        yield _Paint(slots=slots, painted=False)
        try:
            view, layout = await self._view(tab)
            if (blocks := await _run(view.preview, design)) is not None:
                yield _Paint(self._put([layout], view.board.show, await _run(lay_out, blocks)))
                await self._rest()
            if TABS[tab].slips:
                await self._prepared()
            threads = _UPLOADS if view.unread_bytes() > _LARGE_BYTES else _DETAILS
            composed = await _run(view.compose, design, pinned, threads=threads)
            show = self._put([layout], view.display, composed)
            yield _Paint(show, view.slots(), complete=not pending)
        except Exception as error:
            yield _Paint(self._failure(tab, error), complete=not pending)
        if pending:
            await self._rest()
            yield _Paint(slots=(await _verdicts(design, quick=False))[0], complete=True)

    async def _rest(self) -> None:
        """Wait for the visitor to stop. Their next edit cancels the wait and all that follows."""
        if not self._resting:
            self._resting = True
            await asyncio.sleep(_REST_SECONDS)

    async def _prepared(self) -> None:
        """After a cold start, wait for the slip kernels without holding the visitor here."""
        resting, self._resting = self._resting, True
        await prepared()
        self._resting = resting

    def _failure(self, tab: str, error: Exception) -> Callable[[], None]:
        note = html_pane(blocks_html([_explain(error)]))
        if tab not in self._views:
            return self._put([note], lambda _: None, ())
        # The tab's controls stay, since one of them may be the way out.
        view, layout = self._views[tab]
        return self._put([note, layout], view.board.show, ())

    async def _view(self, tab: str) -> tuple[View, Any]:
        if tab not in self._views:
            kind = await _run(TABS[tab].load)
            with set_curdoc(self._document):
                view = kind(self.state)
                self._views[tab] = view, view.__panel__()
        return self._views[tab]

    def _put(self, objects: list[Any], show: Callable[[R], None], what: R) -> Callable[[], None]:
        def put() -> None:
            show(what)
            if self._detail.objects != objects:
                self._detail.objects = objects

        return put

    def _later(self, paint: _Paint) -> None:
        if self._document.session_context:
            # A coroutine, which Bokeh runs on the event loop with the document locked.
            locked: Any = partial(self._show, paint, self.state.serial if paint.painted else 0)
            self._document.add_next_tick_callback(locked)

    async def _show(self, paint: _Paint, serial: int) -> None:
        with set_curdoc(self._document), pn.io.hold(self._document), reading(self.state.reader):
            try:
                paint.show()
            except Exception as error:
                self.state.tell(_explain(error).text, error=True)
            report = self._form.report(paint.slots, serial=serial, complete=paint.complete)
            self._form.send(**report)

    def _close(self) -> None:
        self._dirty, self.state.closed = False, True
        if self._task:
            self._task.cancel()


def build_page(default: Design) -> pn.Template:
    """The page for the request that Panel is serving; `default` shows if it has no link."""
    arguments = pn.state.session_args.items()
    state = State(design=default)
    state.open_query({k: [v.decode(errors="replace") for v in values] for k, values in arguments})
    state.tab = tab_named(state.tab) or "overview"
    assert pn.state.curdoc is not None
    with reading(state.reader):
        return Page(state, pn.state.curdoc).template()


async def _run(
    work: Callable[..., R], *arguments: object, threads: ThreadPoolExecutor = _DETAILS
) -> R:
    return await asyncio.wrap_future(threads.submit(reader().call, work, *arguments))


async def _verdicts(design: Design, *, quick: bool) -> tuple[dict[str, str], bool]:
    """The strip's slots, and whether some of it is pending."""
    try:
        strip = await shared_screen(verdict_strip, design, quick=quick)
    except Exception as error:
        return _no_verdicts(error), False
    return strip.slots, strip.pending


def _no_verdicts(error: Exception) -> dict[str, str]:
    return {"verdicts": blocks_html([_explain(error)]), "why": "", "needed": ""}


def _explain(error: Exception) -> Note:
    """A solver's own words; for a fault of ours, a log entry and a page that still works."""
    if isinstance(error, AnalysisError | InputError):
        return Note(str(error), "error")
    _LOG.error("A view could not be prepared", exc_info=error)
    return Note("This view could not be computed. Your inputs were kept.", "error")
