"""Filled contours of a finite element stage, drawn with HoloViews."""

from itertools import pairwise
from typing import Any, NamedTuple

import holoviews as hv
import holoviews.plotting.bokeh
import numpy as np
from bokeh import models
from bokeh.palettes import YlGnBu9, interp_palette
from holoviews.operation import contours

from dashboard.content.conversion import titled
from dashboard.content.palette import INK, METHODS
from dashboard.content.reader import amount, reader, unit
from dashboard.methods.stability.drawing import X_TITLE, Y_TITLE
from dashboard.render.html import macro
from dashboard.render.plot import plot_tools
from dashboard.report.scales import ticks
from engine.methods.coupled import CoupledResult, CoupledStage
from engine.methods.coupled.results.contours import Quantity, Raster
from engine.notation.working import figure

__all__ = ["FIELDS", "Contours", "Picture", "finished", "take_data"]


class Field(NamedTuple):
    quantity: Quantity
    unit: str
    scale: float
    caption: str


_SINCE_PLACED = "Fill moves from the time at which it is placed."
FIELDS = {
    "Excess pore pressure": Field("pore_pressure", "kPa", 1, "Above the hydrostatic pressure."),
    "Displacement": Field("displacement", "mm", 1000, _SINCE_PLACED),
    "Settlement": Field("settlement", "mm", 1000, _SINCE_PLACED),
    "Lateral movement": Field("lateral", "mm", 1000, f"Outwards. {_SINCE_PLACED}"),
    "Stress level": Field(
        "stress_level",
        "",
        1,
        "q/Mp′, which is 1 at the critical state; overconsolidated soil can pass 1 before it "
        "yields. In elastic columns it is shear stress over strength, or 0 if they have none.",
    ),
}


_PLOT = {"backend": "bokeh", "show_legend": False}
_FRAME = {"responsive": True, "height": 400}
_OUTLINE = {"color": INK, "line_width": 0.7, "alpha": 0.7}
_CIRCLE = {"color": METHODS["coupled"], "line_dash": "dashed", "line_width": 2}


class Picture(NamedTuple):
    """A Bokeh plot, and the HTML of its key."""

    plot: Any
    legend: str


class Contours:
    """The contours of one result, mirrored. A field keeps its bands through all the stages."""

    def __init__(self, result: CoupledResult) -> None:
        self.result, self._raster = result, Raster(result)
        self.units = reader().units

    def picture(self, stage: CoupledStage, name: str) -> Picture:
        """The bands of a field, with the outlines of the structure and the critical circle."""
        field, section = FIELDS[name], self.result.input.section
        field = field._replace(unit=unit(field.unit), scale=amount(field.scale, field.unit))
        levels, metre = self._levels(field), amount(1.0, "m")
        colours = interp_palette(YlGnBu9[7:0:-1], len(levels) - 1)
        names = _band_names(levels, field.unit)
        bands = self._bands(stage, field, levels)
        shown = np.searchsorted(levels, bands.dimension_values("value", expanded=False)) - 1
        for key, values in (("shade", colours), ("band", names)):
            bands = bands.add_dimension(key, 1, [values[i] for i in shown], vdim=True)
        half = [metre * line for line in section.outlines(stage.height, self._raster.x[-1])]
        arc = metre * np.column_stack(section.arc(stage.safety.circle, stage.height))
        parts = [
            (bands, {"color": "shade", "line_alpha": 0, "tools": ["hover"]}),
            (hv.Path([*half, *(line * [-1, 1] for line in half)]), _OUTLINE),
            (hv.Path([arc]), _CIRCLE),
        ]
        overlay = hv.Overlay([part.opts(**style, **_PLOT) for part, style in parts])
        axes = {"xlabel": titled(X_TITLE)[0], "ylabel": titled(Y_TITLE)[0]}
        plot = hv.render(overlay.opts(**_PLOT, **_FRAME, **axes), backend="bokeh")
        keys = [(band, colour, "area") for band, colour in zip(names, colours, strict=True)]
        keys.append(("Critical circle", METHODS["coupled"], "dashed"))
        return Picture(finished(plot, "Contours"), macro("legend", keys, None))

    def _levels(self, field: Field) -> list[float]:
        if field.quantity == "stress_level":
            return [tenths / 10 for tenths in range(12)]
        low, high = (field.scale * end for end in self._raster.span(field.quantity))
        low = 0 if abs(low) < 0.03 * high else low
        return [round(tick, 9) for tick in ticks(low, max(high, low + 0.1), 10, cover=True)]

    def _bands(self, stage: CoupledStage, field: Field, levels: list[float]) -> Any:
        raster, nudge = self._raster, 1e-3 * (levels[1] - levels[0])
        # Values on zero join the band above it, and local peaks join the outermost bands.
        half = field.scale * raster.values(stage, field.quantity) + nudge
        whole = np.hstack([half[:, ::-1], half]).clip(levels[0] + nudge, levels[-1] - nudge)
        x, y = (amount(1.0, "m") * along for along in (raster.x, raster.y))
        image = hv.Image((np.append(-x[::-1], x), y, whole), vdims="value")
        return contours(image, levels=levels, filled=True)


def take_data(shown: Any, new: Any) -> None:
    """Give the plot on the page the data of another, so that it keeps its zoom."""
    for old, fresh in zip(shown.renderers, new.renderers, strict=True):
        # BokehJS may paint polygons by their old indices, so the last one repeats to fill them.
        count = len(old.data_source.data["xs"])
        old.data_source.data = {
            name: [*column, *[column[-1]] * (count - len(column))]
            for name, column in fresh.data_source.data.items()
        }


def _band_names(levels: list[float], unit: str) -> list[str]:
    names = [f"{figure(low)} to {figure(high)}" for low, high in pairwise(levels)]
    names[0], names[-1] = f"under {figure(levels[1])}", f"over {figure(levels[-2])}"
    return [f"{name} {unit}".rstrip() for name in names]


def finished(plot: Any, name: str) -> Any:
    """Filled contours to scale, with the tools of the other plots."""
    bands = plot.renderers[0]
    bands.update(hover_glyph=None)
    hover = models.HoverTool(
        renderers=[bands], tooltips="@band", point_policy="follow_mouse", visible=False
    )
    tools = [*plot_tools(name, to_scale=True), hover]
    plot.update(
        name=name,
        x_range=models.DataRange1d(range_padding=0.02),
        y_range=models.DataRange1d(range_padding=0.02),
        match_aspect=True,
        toolbar=models.Toolbar(tools=tools, logo=None, autohide=True, active_drag=None),
        toolbar_inner=True,
        outline_line_color=None,
        output_backend="canvas",
    )
    plot.axis.axis_label_text_font_style = "normal"
    plot.axis.minor_tick_line_color = None
    return plot
