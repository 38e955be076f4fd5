"""The first screen's plots, and the screens that visitors share."""

from collections import OrderedDict
from collections.abc import Callable, Sequence
from typing import Any

import panel as pn

from dashboard.content.layout import PIN_NAMES
from dashboard.content.reader import reader
from dashboard.jobs import compute, prepared
from dashboard.overview.content import FirstScreen, compose, verdict_strip
from dashboard.render.plot import LivePlot
from engine.common.compiling import preparing
from engine.design import Design

__all__ = ["FirstScreen", "Overview", "shared_screen", "verdict_slots"]

_KEPT = 96
_SCREENS: OrderedDict[tuple[object, ...], FirstScreen] = OrderedDict()
"""By reader, function and arguments, the latest last. A class on one link shares them."""


class Overview:
    """The plots, each a root of its own, so that one changing does not lay out the others."""

    def __init__(self, first: FirstScreen) -> None:
        self._plots = {root: LivePlot(chart, compact=True) for root, chart in first.charts.items()}
        self.panes = {
            root: pn.pane.Bokeh(live.plot, sizing_mode="stretch_both", margin=0)
            for root, live in self._plots.items()
        }

    @staticmethod
    def compose(
        design: Design,
        pinned: Sequence[Design],
        names: Sequence[str] = PIN_NAMES,
        *,
        quick: bool = False,
    ) -> FirstScreen:
        """Everything that the first screen shows, prepared in this thread."""
        key, cold = (reader(), compose, design, tuple(pinned), tuple(names)), preparing()
        return _known(key, quick) or _keep(key, compose(design, pinned, names, quick), cold)

    def show(self, screen: FirstScreen) -> None:
        for root, chart in screen.charts.items():
            if LivePlot.form_of(chart) == self._plots[root].form:
                self._plots[root].show(chart)
            else:
                self._plots[root] = LivePlot(chart, compact=True)
                self.panes[root].object = self._plots[root].plot


def verdict_slots(design: Design) -> dict[str, str]:
    return verdict_strip(design).slots


async def shared_screen(
    make: Callable[..., FirstScreen], *arguments: Any, quick: bool
) -> FirstScreen:
    """`make(*arguments, quick)` off the event loop. Complete work gives way to all quick work."""
    if not quick:
        await prepared()
    key, cold = (reader(), make, *arguments), preparing()
    known = _known(key, quick)
    return known or _keep(
        key, await compute(reader().call, make, *arguments, quick, later=not quick), cold
    )


def _known(key: tuple[object, ...], quick: bool) -> FirstScreen | None:
    """The complete screen if it is at hand, even where a quick one would do."""
    screen = _SCREENS.get(key)
    if screen is None or (screen.pending and not quick):
        return None
    _SCREENS.move_to_end(key)
    return screen


def _keep(key: tuple[object, ...], screen: FirstScreen, cold: bool) -> FirstScreen:
    if not cold and not (screen.pending and key in _SCREENS):
        _SCREENS[key] = screen
        if len(_SCREENS) > _KEPT:
            _SCREENS.popitem(last=False)
    return screen
