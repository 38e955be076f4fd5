"""The scenes of the arch, drawn with HoloViews."""

from typing import Any

import holoviews as hv
import holoviews.plotting.bokeh  # Registers the backend.
import numpy as np
from bokeh import models
from holoviews.operation import contours

from dashboard.content.conversion import titled
from dashboard.content.reader import amount
from dashboard.methods.cell.scenes import AXES, Scene, scenes
from engine.methods.cell import CellResult
from engine.methods.cell.arch import Arch

__all__ = ["arch_layout", "overlay"]

_BOKEH = {"backend": "bokeh", "show_legend": False}


def arch_layout(result: CellResult) -> Any:
    """The three pictures side by side, each with its key, for a notebook."""
    drawn = [
        overlay(scene, keyed=True).opts(
            backend="bokeh", title=scene.title, frame_width=240, data_aspect=1
        )
        for scene in scenes(Arch(result))
    ]
    return hv.Layout(drawn).opts(backend="bokeh")


def overlay(scene: Scene, *, keyed: bool = False) -> Any:
    """Its bands come first. A `keyed` one carries a colour bar."""
    metre, levels = amount(1.0, "m"), scene.levels
    image = hv.Image((metre * scene.x, metre * scene.y, scene.values), vdims="value")
    bands = contours(image, levels=levels, filled=True)
    shown = np.searchsorted(levels, bands.dimension_values("value", expanded=False)) - 1
    for key, values in (("rank", range(len(scene.names))), ("band", scene.names)):
        bands = bands.add_dimension(key, 1, [values[i] for i in shown], vdim=True)
    key_bar = {
        "ticker": models.FixedTicker(ticks=list(range(len(scene.names)))),
        "major_label_overrides": dict(enumerate(scene.names)),
        "width": 12,
    }
    parts = [
        bands.opts(
            color="rank",
            cmap=list(scene.colours),
            clim=(-0.5, len(scene.names) - 0.5),
            colorbar=keyed,
            colorbar_opts=key_bar,
            line_alpha=0,
            hover_tooltips="@band",
            **_BOKEH,
        )
    ]
    solids = [
        {"x": metre * np.asarray(s.x), "y": metre * np.asarray(s.y), "colour": s.colour}
        for s in scene.shapes
    ]
    parts.append(hv.Polygons(solids, vdims="colour").opts(color="colour", line_alpha=0, **_BOKEH))
    for name, first in {line.name: line for line in scene.lines}.items():
        paths = [metre * np.column_stack([s.x, s.y]) for s in scene.lines if s.name == name]
        style = {"color": first.colour, "line_width": first.width, "line_dash": first.dash}
        parts.append(hv.Path(paths).opts(**style, **_BOKEH))
    axes = {"xlabel": titled(AXES[0])[0], "ylabel": titled(AXES[1])[0]}
    return hv.Overlay(parts).opts(**axes, **_BOKEH)
