"""Blocks as a Panel layout that keeps its panes from one design to the next."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import panel as pn

from dashboard.content.blocks import Bars, Block, Chart, Html, Table, Tile
from dashboard.render.html import blocks_html, chart_foot, chart_head
from dashboard.render.plot import LivePlot

__all__ = ["Board", "Part", "card", "column", "html_pane", "lay_out"]

_UNSTYLED = pn.theme.Design
"""Under Panel's usual design, a pane's first new text has every plot of its view painted again."""
_WHOLE_ROW = {"grid-column": "1 / -1"}
_GRID = {
    "display": "grid",
    "grid-template-columns": "repeat(auto-fill, minmax(min(100%, 27rem, 520px), 1fr))",
    "gap": "10px",
    "align-items": "start",
}
_CARD = {
    "background": "#fff",
    "border": "1px solid #d9dee4",
    "border-radius": "6px",
    "padding": "10px 12px",
    "min-width": "0",
    "break-inside": "avoid",
}


@dataclass(frozen=True)
class Part:
    """One cell of the grid: HTML, or a chart between two pieces of HTML."""

    html: str
    wide: bool
    chart: Chart | Bars | None = None
    foot: str = ""


def lay_out(blocks: Sequence[Block]) -> list[Part]:
    """All the formatting of a view. It touches no pane, so it can run off the event loop."""
    parts = []
    for alone, run in groupby(blocks, key=_stands_alone):
        if not alone:
            parts.append(Part("".join(_flowing(list(run))), wide=True))
            continue
        for block in run:
            if isinstance(block, Chart | Bars):
                parts.append(Part(chart_head(block), block.wide, block, chart_foot(block)))
            else:
                parts.append(Part(blocks_html([block]), wide=False))
    return parts


def _stands_alone(block: Block) -> bool:
    return isinstance(block, Chart | Bars) or (isinstance(block, Table | Html) and not block.wide)


def _flowing(blocks: Sequence[Block]) -> Iterator[str]:
    for tiles, run in groupby(blocks, key=lambda block: isinstance(block, Tile)):
        html = blocks_html(run)
        yield f'<div class="tiles">{html}</div>' if tiles else html


def html_pane(html: str = "", **options: Any) -> pn.pane.HTML:
    """A pane for HTML from `render.html`. assets/static/blocks.js styles and updates it."""
    options = {"sizing_mode": "stretch_width", "margin": 0, "design": _UNSTYLED, **options}
    wrapped = {"sanitize_html": True, "sanitize_hook": _wrapped}  # The pane's one hook on its text.
    return pn.pane.HTML(html, css_classes=["blocks"], disable_math=True, **wrapped, **options)


def _wrapped(html: str) -> str:
    return f"<springline-blocks>{html}</springline-blocks>"


def column(*objects: Any, styles: dict[str, str]) -> pn.Column:
    """A full-width column without Panel's hidden scroll button, which would take a grid cell."""
    hidden = [".scroll-button { display: none !important; }"]
    return pn.Column(
        *objects, styles=styles, stylesheets=hidden, sizing_mode="stretch_width", margin=0
    )


def card(*objects: Any, wide: bool = True, gap: int = 0) -> pn.Column:
    """A white card around panes."""
    styles = _CARD | {"gap": f"{gap}px"} | (_WHOLE_ROW if wide else {})
    return column(*objects, styles=styles)


class _Text:
    def __init__(self, part: Part) -> None:
        self.layout = html_pane(styles={"min-width": "0", **(_WHOLE_ROW if part.wide else {})})

    def show(self, part: Part) -> None:
        self.layout.object = f'<div class="flow">{part.html}</div>'


class _Figure:
    def __init__(self, part: Part, chart: Chart | Bars) -> None:
        self.live, self._head, self._foot = LivePlot(chart), html_pane(), html_pane()
        plot = pn.pane.Bokeh(self.live.plot, sizing_mode="stretch_width", margin=0)
        self.layout = card(self._head, plot, self._foot, wide=part.wide)

    def show(self, part: Part) -> None:
        assert part.chart is not None
        self._head.object, self._foot.object = part.html, part.foot
        self.live.show(part.chart)


class Board:
    """The grid of one view."""

    def __init__(self) -> None:
        self.layout = column(styles=_GRID)
        self.taps: dict[str, Callable[[float, float], None]] = {}
        self._cells: dict[object, _Text | _Figure] = {}

    def show(self, parts: Sequence[Part]) -> None:
        cells: dict[object, _Text | _Figure] = {}
        for part in parts:
            form = LivePlot.form_of(part.chart) if part.chart else part.wide
            key = form, sum(1 for held in cells if isinstance(held, tuple) and held[0] == form)
            cells[key] = self._cells.get(key) or self._new(part)
            cells[key].show(part)
        if list(cells) != list(self._cells):
            self.layout.objects = [cell.layout for cell in cells.values()]
        self._cells = cells

    def _new(self, part: Part) -> _Text | _Figure:
        if part.chart is None:
            return _Text(part)
        figure = _Figure(part, part.chart)
        if part.chart.title in self.taps:
            figure.live.on_tap(self.taps[part.chart.title])
        return figure
