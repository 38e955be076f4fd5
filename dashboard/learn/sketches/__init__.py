"""Sketches of the models' symbols, by the names that workings give. They are not to scale."""

from dataclasses import dataclass
from functools import cache

from dashboard.learn.canvas import Canvas
from dashboard.learn.sketches import arching, cells, mechanisms, sections

__all__ = ["SKETCHES", "Sketch", "sketch"]

SKETCHES = {
    name: getattr(module, name)
    for module in (arching, cells, mechanisms, sections)
    for name in module.__all__
}
"""Each draws on a canvas, and returns its key."""


@dataclass(frozen=True)
class Sketch:
    svg: str
    key: str
    """What it shows, with symbols between backticks."""


@cache
def sketch(name: str) -> Sketch:
    canvas = Canvas()
    key = SKETCHES[name](canvas)
    return Sketch(canvas.svg(key.replace("`", "")), key)
