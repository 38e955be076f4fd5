"""One of the first screen's plotted panels, as plain data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from dashboard.checks.cards import Reading
from dashboard.content.blocks import Bars, Chart, Line
from dashboard.content.layout import as_chart, legend
from dashboard.content.palette import INK

__all__ = ["PREPARING", "Panel", "design_line", "keys_of"]

DESIGN_VALUE = "Design value"
PREPARING = "Preparing the solver; this panel fills in by itself."


@dataclass(frozen=True)
class Panel:
    """A plot, the values that the design is checked with, and a line on how the two relate."""

    title: str
    tab: str
    """The view that has its details."""
    chart: Chart | Bars
    note: str
    readings: Sequence[Reading] = ()
    values: Mapping[str, str] = field(default_factory=dict)
    """What follows a curve's name in the legend."""
    subject: str = ""
    """Of its warnings."""


def keys_of(chart: Chart | Bars) -> list[tuple[str, str, str]]:
    """The legend of a panel's chart. The line across bars is the design value."""
    keys = [entry for entry in legend(as_chart(chart)[0]) if entry[2] != "area"]
    if isinstance(chart, Bars) and chart.limit is not None:
        keys.insert(0, (DESIGN_VALUE, INK, "dashed"))
    return keys


def design_line(x: Sequence[float], y: Sequence[float]) -> Line:
    """The mark of the design value, which is the same in every panel."""
    return Line(DESIGN_VALUE, x, y, INK, "dashed", 1.5)
