"""What every renderer needs: bars as shapes, charts as tables, pinned designs as ghosts."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from dashboard.content.blocks import (
    Bars,
    Block,
    Cell,
    Chart,
    Dash,
    Label,
    Line,
    Marker,
    Points,
    Shape,
    Table,
)
from dashboard.content.palette import INK, MUTED
from dashboard.content.precision import rounded, unit_in

__all__ = [
    "PIN_NAMES",
    "as_chart",
    "cell_text",
    "chart_table",
    "has_marks",
    "legend",
    "with_ghosts",
]

PIN_NAMES = ("Pin A", "Pin B", "Pin C")
_PIN_DASHES: tuple[Dash, ...] = ("dashed", "dotted", "solid")
_PIN_MARKERS: tuple[Marker, ...] = ("diamond", "square", "circle")


def cell_text(cell: Cell, heading: str = "") -> str:
    """A table's cell as it is read, to the precision of the unit in its heading."""
    if cell is None:
        return "–"
    return cell if isinstance(cell, str) else rounded(cell, heading)


def as_chart(block: Chart | Bars) -> tuple[Chart, list[str]]:
    """The chart to draw, and the names of its rows if it is made of bars."""
    return _bars_as_chart(block) if isinstance(block, Bars) else (block, [])


def _bars_as_chart(bars: Bars) -> tuple[Chart, list[str]]:
    """The bars as shapes at y = 0, 1, 2 and so on downwards, with the name of each row."""
    rows = list(dict.fromkeys(bar.row for bar in bars.bars))
    ends: dict[str, float] = {}
    shapes = []
    for bar in bars.bars:
        if bar.value is not None:
            y, start = rows.index(bar.row), ends.get(bar.row, 0.0)
            end = ends[bar.row] = start + bar.value
            name = ", ".join(filter(None, (bar.row, bar.part)))
            tip = f"{name}: {rounded(bar.value, bars.x_title)} {unit_in(bars.x_title)}".strip()
            x, ys = (start, end, end, start), (y - 0.36, y - 0.36, y + 0.36, y + 0.36)
            shapes.append(
                Shape(bar.part or bar.row, x, ys, bar.colour, tip=tip, legend=bool(bar.part))
            )
    labels = [
        Label(
            f"  {rounded(ends[row], bars.x_title)}" if row in ends else "  –",
            _clear_of_marks(bars, row, ends),
            y,
            baseline="middle",
        )
        for y, row in enumerate(rows)
    ]
    span = (-0.5, len(rows) - 0.5)
    pinned = [end for _, values in bars.ghosts for end in values.values()]
    room = 1.22 * max([*ends.values(), *pinned, bars.limit or 0.0]) or 1.0
    lines = [Line("", (0, room), span, "#00000000", legend=False, data=False)]
    if bars.limit is not None:
        lines.append(Line("Limit", (bars.limit,) * 2, span, INK, "dashed", 1.5, False, False))
    points = [
        Points(name, list(values.values()), [rows.index(r) for r in values], MUTED, marker)
        for (name, values), marker in zip(bars.ghosts, _PIN_MARKERS, strict=False)
    ]
    chart = Chart(bars.title, bars.x_title, "", lines, points, shapes, labels, bars.caption)
    return replace(chart, y_down=True, wide=bars.wide, height=bars.height), rows


def _clear_of_marks(bars: Bars, row: str, ends: Mapping[str, float]) -> float:
    """Where a bar's number starts. Among pins they form a column, lest one be read as a pin's."""
    pinned = [end for _, values in bars.ghosts for end in values.values()]
    start, limit = max(0.0, ends.get(row, 0.0)), bars.limit or 0.0
    longest = max([limit, *ends.values(), *pinned])
    if pinned:
        return 1.03 * longest
    return limit if start < limit < start + 0.18 * longest else start


def has_marks(block: Chart | Bars) -> bool:
    """Whether there is anything to draw, which there is not where a method does not apply."""
    if isinstance(block, Bars):
        return any(bar.value is not None for bar in block.bars)
    return any(len(mark.x) for marks in (block.lines, block.shapes, block.points) for mark in marks)


def legend(chart: Chart) -> list[tuple[str, str, str]]:
    """Each named mark once: its name, its colour, and its dash, marker or `area`."""
    entries = [(s.name, s.colour, "area") for s in chart.shapes if s.legend]
    entries += [(line.name, line.colour, line.dash) for line in chart.lines if line.legend]
    entries += [
        (p.name, p.colour if isinstance(p.colour, str) else MUTED, p.marker)
        for p in chart.points
        if p.legend and len(p.x)
    ]
    return list({entry[0]: entry for entry in entries if entry[0]}.values())


def chart_table(chart: Chart | Bars, most: int | None = None) -> Table:
    """A chart's numbers, with at most `most` points of each curve."""
    rows: list[Sequence[Cell]]
    if isinstance(chart, Bars):
        rows = [(", ".join(filter(None, (b.row, b.part))), b.value) for b in chart.bars]
        return Table(chart.title, ("", chart.x_title), rows)
    curves: list[Line | Points] = [*chart.lines, *chart.points]
    marks: Sequence[Line | Points | Shape] = [curve for curve in curves if curve.data]
    rows, thinned = [], False
    for mark in marks or chart.shapes:
        count = len(mark.x)
        picked = np.linspace(0, count - 1, min(count, most or count)).round().astype(int)
        thinned |= len(picked) < count
        pairs = np.array([mark.x, mark.y], dtype=float)[:, picked].T
        rows += [(mark.name, x, y) for x, y in pairs[np.isfinite(pairs).all(axis=1)].tolist()]
    caption = "Thinned for the page; the workbook holds every point." if thinned else ""
    return Table(chart.title, ("Curve", chart.x_title, chart.y_title), rows, caption)


def with_ghosts(
    blocks: Sequence[Block], pinned: Sequence[Sequence[Block]], names: Sequence[str] = PIN_NAMES
) -> Iterator[Block]:
    """The blocks, with the curves of each pinned design's like-named chart faintly behind."""
    for block in blocks:
        twins = [
            (number, twin)
            for number, other in enumerate(pinned)
            for twin in other
            if isinstance(twin, Chart | Bars) and twin.title == getattr(block, "title", None)
        ]
        if isinstance(block, Chart) and twins:
            charts = [(n, twin) for n, twin in twins if isinstance(twin, Chart)]
            ghosts = [g for n, twin in charts for g in _ghosts(names[n], _PIN_DASHES[n], twin)]
            yield replace(block, lines=(*ghosts, *block.lines))
        elif isinstance(block, Bars) and twins:
            ends = [(names[n], _ends(twin, block)) for n, twin in twins if isinstance(twin, Bars)]
            yield replace(block, ghosts=ends)
        else:
            yield block


def _ghosts(name: str, dash: Dash, chart: Chart) -> Iterator[Line]:
    curves = [line for line in chart.lines if line.data]
    if curves:
        yield Line(name, (), (), MUTED + "99", dash, data=False)
    for line in curves:
        faint = line.colour[:7] + "73"
        yield replace(
            line, name=f"{name}: {line.name}", colour=faint, dash=dash, width=1.5, legend=False
        )


def _ends(ghost: Bars, beside: Bars) -> dict[str, float]:
    rows, ends = {bar.row for bar in beside.bars}, dict[str, float]()
    for bar in ghost.bars:
        if bar.value is not None and bar.row in rows:
            ends[bar.row] = ends.get(bar.row, 0.0) + bar.value
    return ends
