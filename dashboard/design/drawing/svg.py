"""Drawings as SVG. Each part carries `data-focus`, by which the page finds its inputs."""

from collections.abc import Iterator, Sequence

from dashboard.content.palette import INK
from dashboard.content.reader import said
from dashboard.design.drawing.pen import LETTER, Disc, Drawing, Outline, Part, Point, Words
from dashboard.render.svg import DASHED, element, picture, polyline, text

__all__ = ["svg"]

_MARGIN, _HEADING = 6.0, 30.0


def svg(drawings: Sequence[Drawing], title: str = "") -> str:
    """Side by side. With a title it is a file of its own, on white and with headings."""
    body, width, height = list[str](), 0.0, 0.0
    top = _MARGIN + (2 * _HEADING if title else 0)
    if title:
        body += (
            element("rect", width="100%", height="100%", fill="#fff"),
            _heading(title, 0, 22, 16),
        )
    for drawing in drawings:
        left, bottom, right, upper = (bound / drawing.pixel for bound in drawing.bounds())
        if title:
            body.append(_heading(drawing.title, width, 1.6 * _HEADING, 13))
        origin = width + _MARGIN - left, top + upper
        for part in drawing.parts:
            marks = _marks(part, origin, drawing.pixel)
            body.append(element("g", marks, data_focus=part.focus, cursor="pointer"))
        width += right - left + 2 * _MARGIN + (_HEADING if title or drawings[1:] else 0)
        height = max(height, top + upper - bottom + _MARGIN)
    return picture(
        body,
        (round(width), round(height)),
        width=round(width),
        height=round(height),
        role="img",
        aria_label=title or drawings[0].title,
        font_family="system-ui, sans-serif",
        font_size=LETTER,
        fill=INK,
    )


def _heading(words: str, left: float, y: float, size: int) -> str:
    return text(words, round(left + _MARGIN), y, font_size=size, font_weight=600)


def _marks(part: Part, origin: Point, pixel: float) -> Iterator[str]:
    def at(point: Point) -> Point:
        return round(origin[0] + point[0] / pixel, 1), round(origin[1] - point[1] / pixel, 1)

    yield element("title", said(part.tip))
    for mark in part.marks:
        match mark:
            case Outline(points, fill, stroke, width, dashed):
                yield element(
                    "path",
                    d=polyline(map(at, points), closed=bool(fill)),
                    fill=fill or "none",
                    stroke=stroke,
                    stroke_width=width,
                    stroke_dasharray=DASHED if dashed else None,
                )
            case Disc(centre, radius, fill):
                (x, y), r = at(centre), round(radius / pixel, 1)
                yield element("circle", cx=x, cy=y, r=r, fill=fill, stroke=INK, stroke_width=0.8)
            case Words(words, point, align, upright):
                (x, y), turn = at(point), " rotate(-90)" if upright else ""
                place = f"translate({x:g} {y:g}){turn}"
                yield element("text", said(words), transform=place, y=4, text_anchor=align)
