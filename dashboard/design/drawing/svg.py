"""Drawings as SVG. Each part carries `data-focus`, by which the page finds its inputs."""

from collections.abc import Iterator, Sequence

from markupsafe import escape

from dashboard.content.palette import INK
from dashboard.content.reader import said
from dashboard.design.drawing.pen import LETTER, Disc, Drawing, Outline, Point, Words

__all__ = ["svg"]

_MARGIN, _HEADING = 6.0, 30.0


def svg(drawings: Sequence[Drawing], title: str = "") -> str:
    """Side by side. With a title it is a file of its own, on white and with headings."""
    body, width, height = list[str](), 0.0, 0.0
    top = _MARGIN + (2 * _HEADING if title else 0)
    for drawing in drawings:
        left, bottom, right, upper = (bound / drawing.pixel for bound in drawing.bounds())
        if title:
            body.append(_heading(drawing.title, width + _MARGIN, 1.6 * _HEADING, 13))
        body += _parts(drawing, (width + _MARGIN - left, top + upper))
        width += right - left + 2 * _MARGIN + (_HEADING if title or drawings[1:] else 0)
        height = max(height, top + upper - bottom + _MARGIN)
    if title:
        body[:0] = (
            '<rect width="100%" height="100%" fill="#fff"/>',
            _heading(title, _MARGIN, 22, 16),
        )
    label = escape(title or drawings[0].title)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.0f} {height:.0f}" '
        f'width="{width:.0f}" height="{height:.0f}" role="img" aria-label="{label}" '
        f'font-family="system-ui, sans-serif" font-size="{LETTER:g}" fill="{INK}">'
        f"{''.join(body)}</svg>"
    )


def _heading(text: str, x: float, y: float, size: int) -> str:
    return (
        f'<text x="{x:.0f}" y="{y:.0f}" font-size="{size}" font-weight="600">{escape(text)}</text>'
    )


def _parts(drawing: Drawing, origin: Point) -> Iterator[str]:
    def at(point: Point) -> tuple[str, str]:
        x, y = origin[0] + point[0] / drawing.pixel, origin[1] - point[1] / drawing.pixel
        return f"{x:.1f}", f"{y:.1f}"

    for part in drawing.parts:
        tip = escape(said(part.tip))
        yield f'<g data-focus="{part.focus}" cursor="pointer"><title>{tip}</title>'
        for mark in part.marks:
            match mark:
                case Outline(points, fill, stroke, width, dashed):
                    path = (
                        "M" + " ".join(",".join(at(point)) for point in points) + "Z" * bool(fill)
                    )
                    dash = ' stroke-dasharray="5 3"' * dashed
                    yield (
                        f'<path d="{path}" fill="{fill or "none"}" stroke="{stroke}" '
                        f'stroke-width="{width:g}"{dash}/>'
                    )
                case Disc(centre, radius, fill):
                    (x, y), r = at(centre), radius / drawing.pixel
                    yield (
                        f'<circle cx="{x}" cy="{y}" r="{r:.1f}" fill="{fill}" stroke="{INK}" '
                        'stroke-width="0.8"/>'
                    )
                case Words(text, point, align, upright):
                    turn, words = " rotate(-90)" if upright else "", escape(said(text))
                    yield (
                        f'<text transform="translate({" ".join(at(point))}){turn}" y="4" '
                        f'text-anchor="{align}">{words}</text>'
                    )
        yield "</g>"
