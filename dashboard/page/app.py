"""One visitor's page: it takes messages, solves off the event loop, and shows what is open."""

import asyncio
import logging
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

import panel as pn
from bokeh.document import Document
from panel.io.state import set_curdoc

from dashboard.content.blocks import Note
from dashboard.overview.view import FirstScreen, Overview, verdict_slots
from dashboard.page.actions import FormReport, act
from dashboard.page.bridge import Bridge
from dashboard.page.state import State
from dashboard.page.tabs import TABS
from dashboard.page.template import page_template
from dashboard.page.view import View
from dashboard.render.board import html_pane
from dashboard.render.html import blocks_html
from engine.design import Design
from engine.errors import AnalysisError, InputError

__all__ = ["Page", "build_page"]

_LOG = logging.getLogger(__name__)

# The first screen has a thread of its own, so that it never queues behind a slower tab. A second
# one would only compete for the interpreter, and make every visitor wait longer.
_FIRST_SCREEN = ThreadPoolExecutor(1, "overview")
_SLOW_SECONDS = 0.15
"""A visitor whose first screen took longer is moved to the other threads, out of the way."""
_DETAILS = ThreadPoolExecutor(3, "detail")

Slots = dict[str, str]
Prepared = tuple[Callable[[], None], Slots]


class Page:
    """The session behind one browser tab."""

    def __init__(self, state: State, document: Document) -> None:
        self.state, self._document = state, document
        self._serial, self._dirty, self._slow = 0, False, False
        self._task: asyncio.Task[None] | None = None
        self._views: dict[str, tuple[View, Any]] = {}
        self._bridge, self._form = Bridge(self._receive), FormReport(state)
        self._detail = pn.Column(sizing_mode="stretch_width", margin=0)
        first = _first_screen(state.design, state.pinned)
        self._overview, self._slots = Overview(first), first.slots
        state.refresh, state.download = self._refresh, self._download
        document.on_session_destroyed(lambda _: self._close())

    def template(self) -> pn.Template:
        # A damaged link stays in the address bar until something is changed.
        form = self._form.next(0, address=not self.state.notice)
        roots = {"bridge": self._bridge, "detail": self._detail, **self._overview.panes}
        return page_template(roots, self.state.design, form, self._slots)

    def _receive(self, message: Any) -> None:
        if not isinstance(message, dict) or not isinstance(message.get("serial"), int):
            self._bridge.send()  # The answer to a ping.
            return
        self._serial = message["serial"]
        if message.get("action") == "hello" and self.state.tab == "overview":
            form = self._form.next(self._serial, address=False)
            self._bridge.send(form=form, results={"serial": self._serial, "slots": {}})
        else:
            act(self.state, message)
            self._refresh()

    def _download(self, name: str, text: str) -> None:
        self._bridge.send(file={"name": name, "text": text})

    def _refresh(self) -> None:
        if self.state.tab != "overview":  # The first screen is quick enough to bring it along.
            self._bridge.send(form=self._form.next(self._serial))
        self._dirty = True
        if self._task is None or self._task.done():
            self._task = asyncio.create_task(self._follow())

    async def _follow(self) -> None:
        """Solve the latest state. Whatever is superseded meanwhile is never solved or shown."""
        while self._dirty:
            self._dirty, serial, tab = False, self._serial, self.state.tab
            show, slots = await (self._first() if tab == "overview" else self._tab(tab))
            if not self._dirty and self._document.session_context:
                # A coroutine, which Bokeh runs on the event loop with the document locked.
                locked: Any = partial(self._show, show, slots, serial, tab == "overview")
                self._document.add_next_tick_callback(locked)

    async def _first(self) -> Prepared:
        threads = _DETAILS if self._slow else _FIRST_SCREEN
        work = threads.submit(_timed, self.state.design, self.state.pinned)
        screen, seconds = await asyncio.wrap_future(work)
        self._slow = seconds > _SLOW_SECONDS
        return partial(self._overview.show, screen), screen.slots

    async def _tab(self, tab: str) -> Prepared:
        design, pinned, slots = self.state.design, self.state.pinned, Slots()
        try:
            slots |= await asyncio.wrap_future(_DETAILS.submit(verdict_slots, design))
            view, layout = await self._view(tab)
            composed = await asyncio.wrap_future(_DETAILS.submit(view.compose, design, pinned))
        except Exception as error:
            note = html_pane(blocks_html([_explain(error)]))
            # The tab's controls stay, since one of them may be the way out.
            objects = [note, self._views[tab][1]] if tab in self._views else [note]
            return partial(self._put, objects, self._views.get(tab, (None,))[0], None), slots
        return partial(self._put, [layout], view, composed), slots | view.slots()

    async def _view(self, tab: str) -> tuple[View, Any]:
        if tab not in self._views:
            kind = await asyncio.wrap_future(_DETAILS.submit(TABS[tab].load))
            with set_curdoc(self._document):
                view = kind(self.state)
                self._views[tab] = view, view.__panel__()
        return self._views[tab]

    def _put(self, objects: list[Any], view: View | None, composed: Any) -> None:
        if view and composed is None:
            view.board.show(())
        elif view:
            view.display(composed)
        if self._detail.objects != objects:
            self._detail.objects = objects

    async def _show(self, show: Callable[[], None], slots: Slots, serial: int, form: bool) -> None:
        with set_curdoc(self._document), pn.io.hold(self._document):
            show()
            changed = {name: html for name, html in slots.items() if self._slots.get(name) != html}
            self._slots = self._slots | changed
            inputs = {"form": self._form.next(self._serial)} if form else {}
            self._bridge.send(**inputs, results={"serial": serial, "slots": changed})

    def _close(self) -> None:
        self._dirty = False
        for callback in self.state.on_close:
            callback()


def build_page(default: Design) -> pn.Template:
    """The page for the request that Panel is serving; `default` shows if it has no link."""
    arguments = pn.state.session_args.items()
    state = State(design=default)
    state.open_query({k: [v.decode(errors="replace") for v in values] for k, values in arguments})
    if state.tab not in TABS:
        state.tab = "overview"
    assert pn.state.curdoc is not None
    return Page(state, pn.state.curdoc).template()


def _first_screen(design: Design, pinned: Sequence[Design]) -> FirstScreen:
    try:
        return Overview.compose(design, pinned)
    except Exception as error:
        return Overview.blank(_explain(error))


def _timed(design: Design, pinned: Sequence[Design]) -> tuple[FirstScreen, float]:
    start = time.thread_time()
    return _first_screen(design, pinned), time.thread_time() - start


def _explain(error: Exception) -> Note:
    """A solver's own words; for a fault of ours, a log entry and a page that still works."""
    if isinstance(error, AnalysisError | InputError):
        return Note(str(error), "error")
    _LOG.error("A view could not be prepared", exc_info=error)
    return Note("This view could not be computed for these inputs. The design is safe.", "error")
