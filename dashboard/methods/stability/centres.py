"""The map of the factor of safety over centres."""

from collections.abc import Iterator

import numpy as np

from dashboard.content.blocks import Chart, ColourScale, Line, Points, Shape, Table
from dashboard.content.palette import INK, MUTED, VERMILION, shade
from dashboard.methods.stability.drawing import X_TITLE, Y_TITLE, Drawing, arc
from engine.design import Design
from engine.methods.stability.embankment.fill import Fill
from engine.methods.stability.searches.centres import CentreMap
from engine.methods.stability.searches.searching import Search
from engine.methods.stability.slope.section import Section
from engine.methods.stability.slope.slip import Slip

__all__ = ["MAP_TITLE", "centre_table", "map_chart"]

MAP_TITLE = "Factor of safety over centres"

_LISTED = 20


def map_chart(
    design: Design,
    centres: CentreMap,
    step: float,
    search: Search,
    shown: Slip,
    section: Section | None = None,
    standing: Fill | None = None,
) -> Chart:
    """Each centre in the colour of its lowest deep circle, above the section."""
    critical = search.critical
    low = float(centres.factor.min(initial=critical.factor_of_safety))
    high = float(np.clip(centres.factor.max(initial=0), 1.05 * low, 2 * low))
    drawing = Drawing.around(design, [critical, shown], section, standing)
    xc, yc, _ = critical.circle
    tips = [f"Critical: F = {critical.factor_of_safety:.3f}"]
    best = Points("Critical centre", [xc], [yc], VERMILION, "diamond", 14, tips, data=False)
    return Chart(
        MAP_TITLE,
        X_TITLE,
        Y_TITLE,
        lines=[*drawing.lines(), _radii(shown), arc("Circle shown", shown, INK, width=2)],
        points=[*_unsolved(centres, search), best],
        shapes=[*drawing.shapes(), *_cells(centres, step, low, high)],
        caption=f"The search solved {search.solved} deep circles; {search.unsolved} had no "
        "solution. Each cell is a centre, coloured by its lowest deep circle. On the page, click "
        "anywhere to inspect the circle about that centre.",
        to_scale=True,
        scale=ColourScale("F", low, high),
        height=340,
    )


def centre_table(centres: CentreMap) -> Table:
    """The lowest cells of the map."""
    rows = np.column_stack([centres.factor, centres.x, centres.y, centres.radius])
    return Table(
        "Lowest centres of the map",
        ["F", "Centre x (m)", "Centre y (m)", "Radius (m)"],
        rows[centres.factor.argsort()[:_LISTED]].tolist(),
        folded=True,
    )


def _cells(centres: CentreMap, step: float, low: float, high: float) -> Iterator[Shape]:
    """Centres that are off the top of the scale are drawn faintly."""
    across, up = step / 2 * np.array([[-1, 1, 1, -1], [-1, -1, 1, 1]])
    for x, y, r, factor in zip(centres.x, centres.y, centres.radius, centres.factor, strict=True):
        tip = f"F = {factor:.3f} about ({x:.2f}, {y:.2f}), radius {r:.2f} m"
        colour, opacity = shade(factor, low, high), 0.85 if factor <= high else 0.25
        yield Shape("Centre", x + across, y + up, colour, opacity, tip=tip, legend=False)


def _radii(slip: Slip) -> Line:
    x, y = zip(slip.entry, slip.circle[:2], slip.exit, strict=True)
    return Line("Radius", x, y, VERMILION, "dashed", 1, legend=False, data=False)


def _unsolved(centres: CentreMap, search: Search) -> list[Points]:
    """Those of the search are shown where they fall within the map."""
    grid_x = np.concatenate([centres.x, centres.unsolved_x, [search.critical.circle.xc]])
    top = centres.y.max(initial=search.critical.circle.yc)
    x, y = np.array(search.unsolved_centres).reshape(-1, 2).T
    within = (grid_x.min() <= x) & (x <= grid_x.max()) & (y <= top)
    x = np.concatenate([centres.unsolved_x, x[within]])
    y = np.concatenate([centres.unsolved_y, y[within]])
    return [Points("No solution", x, y, MUTED, "x", 7, data=False)] if len(x) else []
