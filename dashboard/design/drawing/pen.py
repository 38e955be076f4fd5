"""A drawing in metres, with y upwards, whose lettering is sized in pixels."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from dashboard.content.palette import INK, MUTED
from dashboard.content.reader import amount, said, unit

__all__ = ["LETTER", "Disc", "Drawing", "Outline", "Part", "Point", "Words", "metres", "rectangle"]

Point = tuple[float, float]
Align = Literal["start", "middle", "end"]

LETTER = 12.0
"""The height of lettering, in pixels."""
_LETTER_WIDTH = 0.56 * LETTER


@dataclass(frozen=True)
class Outline:
    """A polyline, which is closed if it is filled."""

    points: Sequence[Point]
    fill: str = ""
    stroke: str = INK
    width: float = 0.8
    dashed: bool = False


@dataclass(frozen=True)
class Disc:
    centre: Point
    radius: float
    fill: str


@dataclass(frozen=True)
class Words:
    """One line, centred on `at` in its height."""

    text: str
    at: Point
    align: Align = "middle"
    upright: bool = False


Mark = Outline | Disc | Words


@dataclass
class Part:
    """What one click selects. `focus` is the dotted key of its inputs, and `layer` is for CAD."""

    layer: str
    focus: str
    tip: str
    marks: list[Mark] = field(default_factory=list)


@dataclass
class Drawing:
    title: str
    pixel: float
    """In m."""
    parts: list[Part] = field(default_factory=list)

    def add(self, layer: str, focus: str, tip: str, *marks: Mark) -> Part:
        self.parts.append(Part(layer, focus, tip, list(marks)))
        return self.parts[-1]

    def dimension(
        self, focus: str, text: str, start: Point, end: Point, offset: float, before: bool = False
    ) -> None:
        """A level or plumb dimension, `offset` pixels above or to the right of two points.

        Words that do not fit between its ends stand after it, or else `before` it.
        """
        u, plumb = self.pixel, start[0] == end[0]
        ends = sorted(point[plumb] for point in (start, end))
        base = start[not plumb]
        line, side = base + offset * u, 1 if offset > 0 else -1

        def at(along: float, across: float) -> Point:
            return (across, along) if plumb else (along, across)

        lines = [[at(ends[0], line), at(ends[1], line)]]
        for along in ends:
            lines.append([at(along, base + 2 * side * u), at(along, line + 4 * side * u)])
            lines.append([at(along - 3 * u, line - 3 * u), at(along + 3 * u, line + 3 * u)])
        words = Words(text, at(sum(ends) / 2, line + 9 * side * u), upright=plumb)
        if self.width_of(text) > ends[1] - ends[0] and not plumb:
            place = at(ends[0] - 7 * u if before else ends[1] + 7 * u, line)
            words = Words(text, place, "end" if before else "start")
        strokes = (Outline(points, stroke=MUTED) for points in lines)
        self.add("DIMENSIONS", focus, text, *strokes, words)

    def width_of(self, text: str) -> float:
        """About, in m."""
        return len(said(text)) * _LETTER_WIDTH * self.pixel

    def bounds(self) -> tuple[float, float, float, float]:
        """Left, bottom, right and top."""
        points = [p for part in self.parts for mark in part.marks for p in self._corners(mark)]
        xs, ys = zip(*points, strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def _corners(self, mark: Mark) -> Sequence[Point]:
        match mark:
            case Disc((x, y), radius):
                return (x - radius, y - radius), (x + radius, y + radius)
            case Words(text, (x, y), align, upright):
                long, high = self.width_of(text), LETTER * self.pixel / 2
                lead = long * {"start": 0, "middle": 0.5, "end": 1}[align]
                if upright:
                    return (x - high, y - lead), (x + high, y - lead + long)
                return (x - lead, y - high), (x - lead + long, y + high)
        assert isinstance(mark, Outline)
        return mark.points


def rectangle(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def metres(length: float) -> str:
    """To the millimetre or the hundredth of a foot, without trailing zeros."""
    return f"{round(amount(length, 'm'), 3 if unit('m') == 'm' else 2):g} {unit('m')}"
