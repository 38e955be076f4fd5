"""A small SVG drawing, in pixels with y downwards, that suits both a browser and Typst."""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import Literal

from dashboard.content.palette import INK, MUTED
from dashboard.render.svg import DASHED, element, picture, polyline
from engine.notation.equations.tree import Symbol

__all__ = ["Canvas", "Point", "curve"]

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]

_SIZE = 14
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
        return picture(
            self._marks,
            (self.width, self.height),
            role="img",
            aria_label=description,
            font_family=self._font,
            font_size=_SIZE,
            stroke_linejoin="round",
        )

    def shape(self, points: Iterable[Point], fill: str, opacity: float = 1) -> None:
        outline = polyline(map(_rounded, points), closed=True)
        faint = f"{opacity:.2g}" if opacity < 1 else None
        self._marks.append(element("path", d=outline, fill=fill, opacity=faint))

    def box(self, x0: float, y0: float, x1: float, y1: float, fill: str) -> None:
        self.shape([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], fill)

    def line(
        self, points: Iterable[Point], colour: str = INK, width: float = 1.2, dashed: bool = False
    ) -> None:
        self._marks.append(
            element(
                "path",
                d=polyline(map(_rounded, points)),
                fill="none",
                stroke=colour,
                stroke_width=f"{width:.2g}",
                stroke_dasharray=DASHED if dashed else None,
            )
        )

    def disc(self, x: float, y: float, radius: float, fill: str) -> None:
        x, y = _rounded((x, y))
        self._marks.append(element("circle", cx=x, cy=y, r=round(radius, 1), fill=fill))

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
        size: float = _SIZE,
    ) -> None:
        """Symbols between backticks are set as in an equation."""
        pieces = enumerate(words.split("`"))
        body = [part for i, piece in pieces for part in (_symbol(piece) if i % 2 else [piece])]
        (x, y), own = _rounded((x, y)), None if size == _SIZE else size
        self._marks.append(
            element("text", body, x=x, y=y, text_anchor=anchor, fill=colour, font_size=own)
        )

    def note(self, x: float, y: float, words: str, anchor: Anchor = "middle") -> None:
        """The name of a part, smaller than a symbol."""
        self.text(x, y, words, anchor, "#434c57", 12)


def _rounded(point: Point) -> Point:
    return round(float(point[0]), 1), round(float(point[1]), 1)


def _symbol(name: str) -> Iterator[str]:
    prefix, letter, primes, subscript = Symbol(name).parts()
    yield from (prefix, element("tspan", letter, font_style="italic"), primes)
    if subscript:
        yield element("tspan", subscript, dy=3, font_size=10)
        yield element("tspan", "\u200a", dy=-3)
