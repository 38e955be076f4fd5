"""The first screen: the verdicts, and the four panels side by side."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from weakref import WeakValueDictionary

import panel as pn

from dashboard.checks import content as checks
from dashboard.content.blocks import Bars, Chart, Note, Table
from dashboard.content.layout import PIN_NAMES, as_chart, legend, with_ghosts
from dashboard.methods.guidelines import content as guidelines
from dashboard.methods.platform import content as platform
from dashboard.methods.stability import panel as slip_panel
from dashboard.methods.unit_cell import content as unit_cell
from dashboard.render.html import blocks_html, macro
from dashboard.render.plot import LivePlot
from engine.analysis import Analysis, analyse
from engine.design import Design

__all__ = ["FirstScreen", "Overview", "verdict_slots"]

_PANELS = {
    "unit_cell": (unit_cell.panel, "Unit cell", ("cell_drawing", "cell_stress")),
    "platform": (platform.panel, "Platform", ("platform_plot",)),
    "guidelines": (guidelines.panel, "Guidelines", ("guidelines_plot",)),
    "stability": (slip_panel.panel, "Slip circles", ("stability_plot",)),
}
"""Each panel's charts and numbers, the subject of its warnings, and its roots in the template."""


@dataclass(frozen=True)
class FirstScreen:
    """Charts by their root in the template, and HTML by its slot."""

    charts: dict[str, Chart | Bars]
    slots: dict[str, str]
    pending: bool = False
    """Whether some verdict waits for the complete analysis."""


_COMPLETE: WeakValueDictionary[Design, Analysis] = WeakValueDictionary()
"""The complete analyses that are at hand, with which a quick paint can do better."""


def verdict_slots(design: Design, *, quick: bool = False) -> tuple[dict[str, str], bool]:
    """The verdict strip, and whether any of it is pending."""
    return _verdicts(design, quick and design not in _COMPLETE)


@lru_cache(maxsize=32)
def _analysis(design: Design, quick: bool) -> Analysis:
    analysis = analyse(design, quick=quick)
    if not quick and analysis.checks:
        _COMPLETE[design] = analysis
    return analysis


def _verdicts(design: Design, quick: bool) -> tuple[dict[str, str], bool]:
    analysis = _analysis(design, quick)
    why = getattr(checks, "why", lambda _: "")(analysis)
    slots = {"verdicts": blocks_html(checks.verdicts(analysis)), "why": macro("why", why).strip()}
    return slots, any(check.pending for check in analysis.checks)


@lru_cache(maxsize=64)
def _compose(
    design: Design, pinned: Sequence[Design], names: Sequence[str], quick: bool
) -> FirstScreen:
    analysis, others = _analysis(design, quick), [_analysis(other, True) for other in pinned]
    screen = FirstScreen({}, *_verdicts(design, quick))
    for name, (panel, subject, roots) in _PANELS.items():
        own, numbers = panel(analysis)
        blocks = with_ghosts(own, [panel(other)[0] for other in others], names)
        charts = [block for block in blocks if isinstance(block, Chart | Bars)]
        screen.charts.update(zip(roots, charts, strict=True))
        warnings = analysis.warnings_on(subject)
        messages = [w.message if w.subject == subject else str(w) for w in warnings]
        screen.slots[f"{name}-legend"] = _legend(charts)
        screen.slots[f"{name}-numbers"] = _numbers(numbers)
        screen.slots[f"{name}-warnings"] = macro("warnings", messages)
    return screen


class Overview:
    """Five plots, each a root of its own, so that one changing does not lay out the others."""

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
        """Everything that the first screen shows. A class that opens one link shares it."""
        return _compose(design, pinned, names, quick and design not in _COMPLETE)

    @staticmethod
    def blank(note: Note) -> FirstScreen:
        """Empty panels, with a message in place of the verdicts."""
        usual = Overview.compose(Design(), (), quick=True)
        charts = {
            root: replace(chart, bars=())
            if isinstance(chart, Bars)
            else replace(chart, lines=(), points=(), shapes=(), labels=())
            for root, chart in usual.charts.items()
        }
        return FirstScreen(
            charts, dict.fromkeys(usual.slots, "") | {"verdicts": blocks_html([note])}
        )

    def show(self, screen: FirstScreen) -> None:
        for root, chart in screen.charts.items():
            self._plots[root].show(chart)


def _legend(blocks: Sequence[Chart | Bars]) -> str:
    """Of the last chart only: a drawing beside it has its names on hover."""
    chart = as_chart(blocks[-1])[0]
    return macro("legend", [entry for entry in legend(chart) if entry[2] != "area"], chart.scale)


def _numbers(block: Table | Note) -> str:
    return macro("rows", block) if isinstance(block, Table) else blocks_html([block])
