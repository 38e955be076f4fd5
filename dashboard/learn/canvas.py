"""A small SVG drawing, in pixels with y downwards, that suits both a browser and Typst."""

import math
from collections.abc import Callable, Iterable
from html import escape
from typing import Literal

from dashboard.content.palette import INK, MUTED
from engine.notation.equations.tree import Symbol

__all__ = ["Canvas", "Point", "curve"]

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]

_SERIF = "'Libertinus Serif', Cambria, 'Times New Roman', serif"


def curve(point: Callable[[float], Point], start: float = 0, end: float = 1) -> list[Point]:
    """A parametric curve as a polyline."""
    return [point(start + (end - start) * i / 24) for i in range(25)]


class Canvas:
    """Marks are drawn in the order given."""

    def __init__(self, width: int = 360, height: int = 230, font: str = _SERIF) -> None:
        self.width, self.height, self._font = width, height, font
        self._marks: list[str] = []

    def svg(self, description: str) -> str:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {self.width} {self.height}" '
            f'role="img" aria-label="{escape(description)}" font-family="{self._font}" '
            f'font-size="14" stroke-linejoin="round">{"".join(self._marks)}</svg>'
        )

    def shape(self, points: Iterable[Point], fill: str, opacity: float = 1) -> None:
        faint = f' opacity="{opacity:.2g}"' if opacity < 1 else ""
        self._marks.append(f'<path d="{_path(points)}z" fill="{fill}"{faint}/>')

    def box(self, x0: float, y0: float, x1: float, y1: float, fill: str) -> None:
        self.shape([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], fill)

    def line(
        self, points: Iterable[Point], colour: str = INK, width: float = 1.2, dashed: bool = False
    ) -> None:
        dash = ' stroke-dasharray="5 3"' if dashed else ""
        stroke = f'fill="none" stroke="{colour}" stroke-width="{width:.2g}"{dash}'
        self._marks.append(f'<path d="{_path(points)}" {stroke}/>')

    def disc(self, x: float, y: float, radius: float, fill: str) -> None:
        self._marks.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" fill="{fill}"/>')

    def arrow(self, tail: Point, tip: Point, colour: str = INK, width: float = 1.2) -> None:
        if (length := math.dist(tail, tip)) < 1:
            return
        head = min(4 + 2 * width, length)
        dx, dy = ((b - a) * head / length for a, b in zip(tail, tip, strict=True))
        x, y = tip[0] - dx, tip[1] - dy
        self.line([tail, (x, y)], colour, width)
        self.shape([tip, (x - 0.4 * dy, y + 0.4 * dx), (x + 0.4 * dy, y - 0.4 * dx)], colour)

    def pressure(self, x0: float, x1: float, y: float, length: float, colour: str = INK) -> None:
        """A row of arrows that press down on y, or up if the length is negative."""
        count = max(1, round((x1 - x0) / 15))
        self.line([(x0, y - length), (x1, y - length)], colour, 0.8)
        for x in (x0 + (x1 - x0) * i / count for i in range(count + 1)):
            self.arrow((x, y - length), (x, y), colour, 0.9)

    def dimension(self, start: Point, end: Point, label: str, side: int = 1) -> None:
        """Its label stands below or to the right, or on the other side if `side` is −1."""
        x, y = middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        for tip in (start, end):
            self.arrow(middle, tip, MUTED, 0.8)
        if abs(end[0] - start[0]) >= abs(end[1] - start[1]):
            self.text(x, y + (14 if side > 0 else -6), label)
        else:
            self.text(x + 5 * side, y + 4, label, "start" if side > 0 else "end")

    def text(
        self,
        x: float,
        y: float,
        words: str,
        anchor: Anchor = "middle",
        colour: str = INK,
        size: float = 14,
    ) -> None:
        """Symbols between backticks are set as in an equation."""
        pieces = words.split("`")
        body = "".join(_symbol(p) if i % 2 else escape(p) for i, p in enumerate(pieces))
        look = f'text-anchor="{anchor}" fill="{colour}"' + f' font-size="{size}"' * (size != 14)
        self._marks.append(f'<text x="{x:.1f}" y="{y:.1f}" {look}>{body}</text>')

    def note(self, x: float, y: float, words: str, anchor: Anchor = "middle") -> None:
        """The name of a part, smaller than a symbol."""
        self.text(x, y, words, anchor, "#434c57", 12)


def _path(points: Iterable[Point]) -> str:
    return "M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _symbol(name: str) -> str:
    prefix, letter, primes, subscript = Symbol(name).parts()
    body = f'{prefix}<tspan font-style="italic">{letter}</tspan>{primes}'
    lowered = f'<tspan dy="3" font-size="10">{subscript}</tspan><tspan dy="-3">\u200a</tspan>'
    return body + lowered if subscript else body
