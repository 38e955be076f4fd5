"""The one writer of SVG, for drawings, sketches and charts.

Elements are `Markup`. Any other string is text, and is escaped here.
"""

import re
from collections.abc import Iterable, Iterator

import numpy as np
from markupsafe import Markup, escape
from numpy.typing import ArrayLike

__all__ = [
    "DASHED",
    "TEXT_SIZE",
    "element",
    "marker",
    "paint",
    "path",
    "picture",
    "polyline",
    "text",
    "text_width",
]

DASHED = "5 3"
TEXT_SIZE = 8.0
"""Of a chart, in points."""

_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_PLAIN = re.compile(f"[&<>'\"]|{_NOT_XML.pattern}")
_MARKERS = {
    "circle": "m-{r} 0a{r} {r} 0 1 0 {d} 0a{r} {r} 0 1 0-{d} 0",
    "square": "m-{r}-{r}h{d}v{d}h-{d}z",
    "diamond": "m0-{d}l{r} {d}-{r} {d}-{r}-{d}z",
    "cross": "m-{r} 0h{d}m-{r}-{r}v{d}",
    "x": "m-{r}-{r}l{d} {d}m0-{d}l-{d} {d}",
}


def element(name: str, content: str | Iterable[str] = "", **attributes: object) -> Markup:
    """Underscores in attributes' names stand for hyphens, and None leaves one out."""
    written = "".join(
        f' {key.replace("_", "-")}="{f"{v:.5g}" if isinstance(v, float) else _escaped(str(v))}"'
        for key, v in attributes.items()
        if v is not None
    )
    inside = _escaped(content) if isinstance(content, str) else "".join(map(_escaped, content))
    return Markup(f"<{name}{written}>{inside}</{name}>" if inside else f"<{name}{written}/>")


def _escaped(content: str) -> str:
    if isinstance(content, Markup) or not _NOT_PLAIN.search(content):
        return content
    return escape(_NOT_XML.sub(" ", content))


def picture(content: Iterable[str], size: tuple[float, float], **attributes: object) -> str:
    """A whole picture, for a file or a page. `size` is in the units of its elements."""
    frame = {"xmlns": "http://www.w3.org/2000/svg", "viewBox": f"0 0 {size[0]:.5g} {size[1]:.5g}"}
    return str(element("svg", content, **frame, **attributes))


def paint(kind: str, colour: str, opacity: float = 1.0) -> dict[str, object]:
    """The attributes of a `fill` or `stroke`, whose colour may end in its own opacity."""
    if colour.startswith("#") and len(colour) == 9:
        colour, opacity = colour[:7], opacity * int(colour[7:], 16) / 255
    return {kind: colour, f"{kind}_opacity": opacity if opacity < 1 else None}


def polyline(points: Iterable[Iterable[float]], *, closed: bool = False) -> str:
    """Path data through points, which the caller has rounded."""
    through = " ".join(f"{x:g},{y:g}" for x, y in points)
    return f"M{through}z" if closed else f"M{through}"


def path(x: ArrayLike, y: ArrayLike, *, closed: bool = False) -> str:
    """Path data through points, broken wherever one is not finite."""
    return "".join(polyline(run, closed=closed) for run in _runs(x, y))


def _runs(x: ArrayLike, y: ArrayLike) -> Iterator[list[list[float]]]:
    points = np.column_stack([x, y]).round(2)
    for run in np.split(points, np.flatnonzero(~np.isfinite(points).all(axis=1))):
        if kept := run[np.isfinite(run).all(axis=1)].tolist():
            yield kept


def marker(kind: str, x: float, y: float, size: float) -> str:
    """Path data of a marker that is about `size` across."""
    radius = round(size / (2.7 if kind == "diamond" else 2), 2)
    return f"M{x:.2f} {y:.2f}{_MARKERS[kind].format(r=radius, d=2 * radius)}"


def text(words: str, x: float, y: float, anchor: str = "start", **attributes: object) -> Markup:
    """One line, whose baseline is at `y`."""
    return element("text", words.strip(), x=float(x), y=float(y), text_anchor=anchor, **attributes)


def text_width(words: str) -> float:
    """An estimate that is enough for a serif or a sans-serif face."""
    return TEXT_SIZE * sum(map(_advance, words))


def _advance(letter: str) -> float:
    if letter in " .,:;'′ijlftrI()/-":
        return 0.31
    if ord(letter) >= 0x2E80:
        return 1.0
    return 0.72 if letter.isupper() or letter in "mw%" else 0.53
