"""The few SVG elements that charts need. Lengths are in points."""

import re
from collections.abc import Iterator
from html import escape

import numpy as np
from numpy.typing import ArrayLike

__all__ = ["TEXT_SIZE", "element", "marker", "paint", "path", "text", "text_width"]

TEXT_SIZE = 8.0

_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_MARKERS = {
    "circle": "m-{r} 0a{r} {r} 0 1 0 {d} 0a{r} {r} 0 1 0-{d} 0",
    "square": "m-{r}-{r}h{d}v{d}h-{d}z",
    "diamond": "m0-{d}l{r} {d}-{r} {d}-{r}-{d}z",
    "cross": "m-{r} 0h{d}m-{r}-{r}v{d}",
    "x": "m-{r}-{r}l{d} {d}m0-{d}l-{d} {d}",
}


def element(name: str, content: str = "", **attributes: object) -> str:
    """Underscores in attributes' names stand for hyphens, and None leaves one out."""
    written = "".join(
        f' {key.replace("_", "-")}="{f"{v:.5g}" if isinstance(v, float) else escape(str(v))}"'
        for key, v in attributes.items()
        if v is not None
    )
    return f"<{name}{written}>{content}</{name}>" if content else f"<{name}{written}/>"


def paint(kind: str, colour: str, opacity: float = 1.0) -> dict[str, object]:
    """The attributes of a `fill` or `stroke`, whose colour may end in its own opacity."""
    if colour.startswith("#") and len(colour) == 9:
        colour, opacity = colour[:7], opacity * int(colour[7:], 16) / 255
    return {kind: colour, f"{kind}_opacity": opacity if opacity < 1 else None}


def path(x: ArrayLike, y: ArrayLike, *, closed: bool = False) -> str:
    """Path data through points, broken wherever one is not finite."""
    return "".join(f"M{run}{'z' if closed else ''}" for run in _runs(x, y))


def _runs(x: ArrayLike, y: ArrayLike) -> Iterator[str]:
    points = np.column_stack([x, y]).round(2)
    for run in np.split(points, np.flatnonzero(~np.isfinite(points).all(axis=1))):
        if kept := run[np.isfinite(run).all(axis=1)].tolist():
            yield " ".join(f"{a:g},{b:g}" for a, b in kept)


def marker(kind: str, x: float, y: float, size: float) -> str:
    """Path data of a marker that is about `size` across."""
    radius = round(size / (2.7 if kind == "diamond" else 2), 2)
    return f"M{x:.2f} {y:.2f}{_MARKERS[kind].format(r=radius, d=2 * radius)}"


def text(words: str, x: float, y: float, anchor: str = "start", **attributes: object) -> str:
    """One line, whose baseline is at `y`."""
    content = escape(_NOT_XML.sub(" ", words).strip(), quote=False)
    return element("text", content, x=float(x), y=float(y), text_anchor=anchor, **attributes)


def text_width(words: str) -> float:
    """An estimate that is enough for a serif or a sans-serif face."""
    return TEXT_SIZE * sum(map(_advance, words))


def _advance(letter: str) -> float:
    if letter in " .,:;'′ijlftrI()/-":
        return 0.31
    if ord(letter) >= 0x2E80:
        return 1.0
    return 0.72 if letter.isupper() or letter in "mw%" else 0.53
