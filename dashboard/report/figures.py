"""Charts as SVG, for the report and for files."""

import math
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from dashboard.content.blocks import Bars, Chart, Label, Line, Points, Shape
from dashboard.content.layout import as_chart, legend
from dashboard.content.palette import INK, RAMP
from dashboard.render.svg import TEXT_SIZE, element, marker, paint, path, picture, text, text_width
from dashboard.report.scales import Scale
from engine.notation.working import figure

__all__ = ["chart_png", "chart_svg"]

_FONTS = "Helvetica, Arial, Liberation Sans, sans-serif"
_AXIS, _GRID = "#8b96a3", "#e8ebef"
_DASHES = {"solid": None, "dashed": "4.5 2.5", "dotted": "1.2 1.8"}
_LINE = 1.25 * TEXT_SIZE
_PIXEL = 0.6
"""Points on paper for each pixel of a line's width or a marker's size on the page."""


def chart_svg(
    block: Chart | Bars,
    *,
    fonts: str = _FONTS,
    titled: bool = False,
    size: tuple[float, float] | None = None,
) -> str:
    """A chart with its key, half or all of a page wide; if `titled`, under its title.

    `size` replaces its usual width, and the height of its axes, in points.
    """
    chart, rows = as_chart(block)
    width, tall = size or ((500.0, min(140.0, chart.height / 2)) if chart.wide else (243.0, 118.0))
    top = 2 * _LINE if titled else 0.0
    parts: list[str] = []
    if titled:
        parts.append(text(chart.title, 2, 1.2 * _LINE, font_weight="bold", font_size=10))
    key, top = _key(chart, width, top)
    rows = [textwrap.fill(row, 56 if chart.wide else 26) for row in rows]
    x, y = _scales(chart, rows, width, tall, top + (10 if chart.labels else 5))
    height = max(y.start, y.end) + 2.7 * _LINE
    parts += [*key, *_axes(chart, rows, x, y), *_marks(chart, x, y), *_labels(chart, x, y, width)]
    return picture(
        [element("rect", width=width, height=height, fill="#fff"), *parts],
        (width, height),
        width=f"{width:g}pt",
        height=f"{height:.5g}pt",
        font_family=fonts,
        font_size=TEXT_SIZE,
        fill=INK,
    )


def chart_png(block: Chart | Bars, *, titled: bool = False) -> bytes:
    """The same picture at 240 pixels an inch."""
    import typst

    source = b"#set page(width: auto, height: auto, margin: 6pt)\n#image(bytes(sys.inputs.svg))"
    svg = chart_svg(block, titled=titled)
    image = typst.compile(source, format="png", ppi=240, sys_inputs={"svg": svg})
    return image if isinstance(image, bytes) else image[0]


def _extent(values: Sequence[Sequence[float]], padding: float, log: bool) -> tuple[float, float]:
    found = np.concatenate([[], *values])
    found = found[np.isfinite(found)]
    found = np.log10(found[found > 0]) if log else found
    low, high = (float(found.min()), float(found.max())) if len(found) else (0.0, 1.0)
    flat = high - low <= 1e-9 * max(1, abs(high))
    margin = max(0.1 * abs(high), 0.1) if flat else padding * (high - low)
    return (10 ** (low - margin), 10 ** (high + margin)) if log else (low - margin, high + margin)


def _scales(
    chart: Chart, rows: Sequence[str], width: float, tall: float, top: float
) -> tuple[Scale, Scale]:
    drawn: list[Shape | Line | Points] = [*chart.shapes, *chart.lines, *chart.points]
    marks = [(mark.x, mark.y) for mark in drawn]
    marks += [((label.x,), (label.y,)) for label in chart.labels]
    padding = 0.0 if rows else 0.03 if chart.to_scale else 0.05
    across = _extent([list(x) for x, _ in marks], padding, chart.x_log)
    down = _extent([list(y) for _, y in marks], padding, False)
    lines = max((row.count("\n") + 1 for row in rows), default=0)
    height = len(rows) * max(14, lines * _LINE) if rows else tall
    if chart.to_scale:
        shape = (down[1] - down[0]) / (across[1] - across[0])
        height = min(max(shape * (width - 45), 70), 1.25 * tall)
    y = Scale(*down, *((top, top + height) if chart.y_down else (top + height, top)))
    names = [line for row in rows for line in row.splitlines()] or map(_number, y.ticks(22))
    left = max(map(text_width, names), default=0) + 7 + (1.3 * _LINE if chart.y_title else 0)
    x = Scale(*across, left, width - 10, chart.x_log)
    return _to_scale(x, y) if chart.to_scale else (x, y)


def _to_scale(*scales: Scale) -> tuple[Scale, Scale]:
    """Widen the range of one, so that a metre is as long on both."""
    unit = max((s.high - s.low) / abs(s.end - s.start) for s in scales)
    halves = [(s, (s.low + s.high) / 2, unit * abs(s.end - s.start) / 2) for s in scales]
    x, y = (replace(s, low=middle - half, high=middle + half) for s, middle, half in halves)
    return x, y


def _number(value: float) -> str:
    return figure(value, 7).replace("-", "−")


def _axes(chart: Chart, rows: Sequence[str], x: Scale, y: Scale) -> Iterator[str]:
    top, bottom = sorted((y.start, y.end))
    widest = max((text_width(_number(value)) for value in x.ticks(34)), default=0)
    axis, grid = f"M{x.start:.2f} {top:.2f}V{bottom:.2f}H{x.end:.2f}", ""
    for value in x.ticks(max(34, widest + 12)):
        at = float(x(value))
        axis += f"M{at:.2f} {bottom:.2f}v2.5"
        grid += f"M{at:.2f} {top:.2f}V{bottom:.2f}"
        yield text(_number(value), at, bottom + 1.1 * _LINE, "middle")
    for value in () if rows else y.ticks(22):
        at = float(y(value))
        axis += f"M{x.start:.2f} {at:.2f}h-2.5"
        grid += f"M{x.start:.2f} {at:.2f}H{x.end:.2f}"
        yield text(_number(value), x.start - 4.5, at + 0.32 * TEXT_SIZE, "end")
    for number, row in enumerate(rows):
        first = float(y(number)) + 0.32 * TEXT_SIZE - row.count("\n") * TEXT_SIZE / 2
        for i, line in enumerate(row.splitlines()):
            yield text(line, x.start - 4, first + i * TEXT_SIZE, "end")
    if grid and not chart.to_scale:
        yield element("path", d=grid, stroke=_GRID, stroke_width=0.5, fill="none")
    yield element("path", d=axis, stroke=_AXIS, stroke_width=0.5, fill="none")
    yield text(chart.x_title, (x.start + x.end) / 2, bottom + 2.3 * _LINE, "middle")
    yield text(chart.y_title, -(top + bottom) / 2, TEXT_SIZE, "middle", transform="rotate(-90)")


def _marks(chart: Chart, x: Scale, y: Scale) -> Iterator[str]:
    for shape in chart.shapes:
        edge = paint("stroke", shape.outline) | {"stroke_width": 0.35} if shape.outline else {}
        if outline := path(x(shape.x), y(shape.y), closed=True):
            yield element(
                "path", "", d=outline, **paint("fill", shape.colour, shape.opacity), **edge
            )
    for line in chart.lines:
        if curve := path(x(line.x), y(line.y)):
            yield _stroke(curve, line.colour, _PIXEL * line.width, line.dash)
    for points in chart.points:
        each = [points.colour] * len(points.x) if isinstance(points.colour, str) else points.colour
        by_colour: dict[str, list[str]] = {}
        for colour, a, b in zip(each, x(points.x).tolist(), y(points.y).tolist(), strict=True):
            if math.isfinite(a + b):
                shown = marker(points.marker, a, b, _PIXEL * points.size)
                by_colour.setdefault(colour, []).append(shown)
        yield from (_spots("".join(spots), colour) for colour, spots in by_colour.items())


def _stroke(curve: str, colour: str, width: float, dash: str) -> str:
    style = {"stroke_width": width, "stroke_dasharray": _DASHES[dash], "stroke_linejoin": "round"}
    return element("path", "", d=curve, fill="none", **paint("stroke", colour), **style)


def _spots(data: str, colour: str) -> str:
    colours = paint("fill", colour) | paint("stroke", colour)
    return element("path", "", d=data, stroke_width=0.6, **colours)


def _labels(chart: Chart, x: Scale, y: Scale, width: float) -> Iterator[str]:
    """Each is kept within the picture, and moved down if it would cover an earlier one."""
    taken: list[tuple[float, float, float]] = []
    for label in chart.labels:
        lines = label.text.splitlines()
        span = max(map(text_width, lines), default=0)
        share = {"left": 0, "center": 0.5, "right": 1}[label.align]
        left = float(x(label.x)) - share * span + (2 if label.text.startswith(" ") else 0)
        left, at = max(min(left, width - span), 0), _baseline(label, float(y(label.y)))
        for line in lines if math.isfinite(left + at) else ():
            for start, end, level in sorted(taken, key=lambda box: box[2]):
                if start < left + span and left < end and abs(level - at) < 0.9 * TEXT_SIZE:
                    at = level + 0.9 * TEXT_SIZE
            taken.append((left, left + span, at))
            anchor = {"left": "start", "center": "middle", "right": "end"}[label.align]
            yield text(line, left + share * span, at, anchor)
            at += TEXT_SIZE


def _baseline(label: Label, y: float) -> float:
    """Of the first line."""
    drop, share = {"top": (0.85, 0), "middle": (0.32, 0.5), "bottom": (-0.25, 1)}[label.baseline]
    return y + TEXT_SIZE * (drop - share * label.text.count("\n"))


def _key(chart: Chart, width: float, top: float) -> tuple[list[str], float]:
    """The legend in rows from `top`, and where it ends."""
    entries = [(textwrap.shorten(n, 50, placeholder="…"), c, s) for n, c, s in legend(chart)]
    if scale := chart.scale:
        entries.append((f"{scale.title} {figure(scale.low, 3)}", figure(scale.high, 3), "ramp"))
    parts, left, middle = list[str](), 2.0, top + _LINE / 2
    for name, colour, style in entries:
        needed = text_width(name) + (70 if style == "ramp" else 15)
        if left > 2 and left + needed > width:
            left, middle = 2.0, middle + _LINE
        baseline = middle + 0.32 * TEXT_SIZE
        if style == "ramp":
            start = left + text_width(name) + 3
            parts += [text(name, start - 3, baseline, "end"), text(colour, start + 43, baseline)]
            shades = RAMP[:: max(1, len(RAMP) // 20)][:20]
            parts += [_swatch(start + 2 * i, middle, 2.2, c) for i, c in enumerate(shades)]
        else:
            parts += [_sample(style, colour, left, middle), text(name, left + 15, baseline)]
        left += needed + 5
    return parts, middle + _LINE / 2 if entries else top


def _sample(style: str, colour: str, left: float, middle: float) -> str:
    if style == "area":
        return _swatch(left + 3, middle, 9, colour)
    if style in _DASHES:
        return _stroke(f"M{left:.2f} {middle:.2f}h12", colour, 1.3, style)
    return _spots(marker(style, left + 8, middle, 4.5), colour)


def _swatch(left: float, middle: float, width: float, colour: str) -> str:
    return element("rect", "", x=left, y=middle - 3, width=width, height=6, **paint("fill", colour))
