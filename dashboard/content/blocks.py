"""The blocks of a view. They hold plain text and numbers, and whoever draws them escapes them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from engine.notation.working import Working

__all__ = [
    "PAGE_ONLY",
    "Bar",
    "Bars",
    "Block",
    "Button",
    "Buttons",
    "Cell",
    "Chart",
    "ColourScale",
    "Dash",
    "Fields",
    "Heading",
    "Html",
    "Label",
    "Line",
    "Marker",
    "Note",
    "Points",
    "Shape",
    "Table",
    "Tile",
]

Numbers = Sequence[float] | NDArray[np.float64]
Dash = Literal["solid", "dashed", "dotted"]
Marker = Literal["circle", "square", "diamond", "cross", "x"]
Cell = str | float | int | None
"""None is drawn as a dash. The words pass, fail and not checked are coloured on the page."""


@dataclass(frozen=True)
class Line:
    """A curve. Its name shows on hover, and once in the legend however many curves share it."""

    name: str
    x: Numbers
    y: Numbers
    colour: str
    dash: Dash = "solid"
    width: float = 2.0
    legend: bool = True
    data: bool = True
    """False for a part of a drawing, which is left out of the chart's table and of ghosts."""


@dataclass(frozen=True)
class Points:
    """Markers, in one colour or one each. `tips` replaces the name on hover."""

    name: str
    x: Numbers
    y: Numbers
    colour: str | Sequence[str]
    marker: Marker = "circle"
    size: float = 8.0
    tips: Sequence[str] = ()
    legend: bool = True
    data: bool = True


@dataclass(frozen=True)
class Shape:
    """A filled polygon of a drawing. `tip` replaces the name on hover."""

    name: str
    x: Numbers
    y: Numbers
    colour: str
    opacity: float = 1.0
    outline: str | None = None
    tip: str = ""
    legend: bool = True


@dataclass(frozen=True)
class Label:
    """Words at a point of a drawing."""

    text: str
    x: float
    y: float
    align: Literal["left", "center", "right"] = "left"
    baseline: Literal["top", "middle", "bottom"] = "bottom"


@dataclass(frozen=True)
class ColourScale:
    """The key to marks that are coloured by value; see `palette.shade`."""

    title: str
    low: float
    high: float


@dataclass(frozen=True)
class Chart:
    """A plot or a drawing. Axis titles carry their unit, such as `Depth (m)` or `Ratio (–)`.

    The axes fit the marks. The title identifies the chart within its view, so keep numbers
    out of it and put them in the caption.
    """

    title: str
    x_title: str
    y_title: str
    lines: Sequence[Line] = ()
    points: Sequence[Points] = ()
    shapes: Sequence[Shape] = ()
    labels: Sequence[Label] = ()
    caption: str = ""
    to_scale: bool = False
    y_down: bool = False
    x_log: bool = False
    scale: ColourScale | None = None
    wide: bool = False
    """Whether it takes the whole width of the view."""
    height: int = 280


@dataclass(frozen=True)
class Bar:
    """One horizontal bar. Bars with the same row are stacked; None leaves the row empty."""

    row: str
    value: float | None
    colour: str
    part: str = ""
    """Its name in the legend, for stacked bars."""


@dataclass(frozen=True)
class Bars:
    """Horizontal bars, the first row at the top, with an optional vertical line at `limit`."""

    title: str
    x_title: str
    bars: Sequence[Bar]
    limit: float | None = None
    caption: str = ""
    wide: bool = False
    height: int = 280
    ghosts: Sequence[tuple[str, Mapping[str, float]]] = ()
    """Each pinned design's name, and where its rows end."""


@dataclass(frozen=True)
class Table:
    """Rows under headings that carry their unit. Give numbers unrounded."""

    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    caption: str = ""
    colours: Sequence[str] = ()
    """A swatch for each row, where rows are methods."""
    folded: bool = False
    """Whether the page keeps it closed until it is asked for."""
    wide: bool = True


@dataclass(frozen=True)
class Note:
    """A paragraph."""

    text: str
    tone: Literal["plain", "warning", "error"] = "plain"


@dataclass(frozen=True)
class Heading:
    """The start of a part of a view. A card or a button can open it by its `anchor`."""

    text: str
    anchor: str = ""


@dataclass(frozen=True)
class Tile:
    """A headline number of a panel or of the verdict strip."""

    label: str
    value: str
    detail: str = ""
    verdict: Literal["", "pass", "fail", "not checked", "pending"] = ""
    opens: str = ""
    """The view that a click opens, perhaps with an anchor: `checks#tension`."""
    alarm: bool = False
    """Whether the detail tells of a failure that the verdict does not."""


@dataclass(frozen=True)
class Button:
    """It changes inputs as one step of undo, or focuses one, or opens a view as a tile does."""

    label: str
    changes: Mapping[str, object] = field(default_factory=dict)
    focus: str = ""
    opens: str = ""
    primary: bool = False


@dataclass(frozen=True)
class Buttons:
    """A row of buttons, after a sentence if there is one."""

    buttons: Sequence[Button]
    text: str = ""


@dataclass(frozen=True)
class Fields:
    """Some of the design's inputs by key. `ranges` replaces the usual range of a slider."""

    keys: Sequence[str]
    ranges: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    sliders: bool = True


@dataclass(frozen=True)
class Html:
    """A topic's own markup. It is trusted, so make it with `render.html.macro`, which escapes."""

    markup: str
    wide: bool = True


PAGE_ONLY = (Buttons, Fields, Html)
"""The blocks that mean nothing on paper."""

Block = Chart | Bars | Table | Note | Heading | Working | Tile | Buttons | Fields | Html
