"""The three pictures of the arch, as plain values for HoloViews and for paper.

Each spans from one column's axis to the next, mirrored at the side of the cell.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from bokeh.palettes import Blues9, YlOrBr9, interp_palette

from dashboard.content.blocks import Line, Shape
from dashboard.content.common import box
from dashboard.content.palette import INK, MATERIALS, layer_colour
from dashboard.content.reader import amount, unit
from dashboard.report.scales import ticks
from engine.common.arrays import Floats
from engine.methods.cell.arch import Arch
from engine.notation.working import figure

__all__ = ["AXES", "Scene", "scenes"]

AXES = "From a column's axis (m)", "Above the heads (m)"
_PLANE, _SHEET = "#ffd23f", MATERIALS["geosynthetic"]
_ROUND = np.outer(10.0 ** np.arange(-2, 7), [1, 1.5, 2, 3, 5, 7]).ravel().round(3)
"""Limits for bands of stress, about evenly spread on a logarithmic scale."""
_YIELDING = 0.97


@dataclass(frozen=True)
class Scene:
    """Bands of a field, with a drawing on top. Places are in m."""

    title: str
    caption: str
    x: Floats
    y: Floats
    values: Floats
    limits: Sequence[float]
    """Between the bands; the outer two are open."""
    names: Sequence[str]
    colours: Sequence[str]
    lines: Sequence[Line] = ()
    shapes: Sequence[Shape] = ()

    @property
    def levels(self) -> list[float]:
        """The limits, with outer ones that hold every value."""
        ends = [*self.limits, self.values.min(), self.values.max()]
        return [min(ends) - 1, *self.limits, max(ends) + 1]


def scenes(arch: Arch) -> list[Scene]:
    found = _stress(arch), _settlement(arch), _yielding(arch)
    parts, lines = _supports(arch), _sheets(arch)
    return [replace(each, shapes=parts, lines=[*each.lines, *lines]) for each in found]


def _mirrored(arch: Arch, values: Floats) -> tuple[Floats, Floats, Floats]:
    x = np.append(arch.x, 2 * arch.x[-1] - arch.x[-2::-1])
    return x, arch.y, np.hstack([values, values[:, -2::-1]])


def _names(limits: Sequence[float], label: str) -> list[str]:
    """In the reader's own unit, as the limits are."""
    inner = [f"{figure(low)} to {figure(high)}" for low, high in pairwise(limits)]
    names = [f"under {figure(limits[0])}", *inner, f"over {figure(limits[-1])}"]
    return [f"{name} {unit(label)}" for name in names]


def _stress(arch: Arch) -> Scene:
    scale, span = amount(1.0, "kPa"), 2 * arch.x[-1]
    values, applied = scale * arch.major, scale * arch.result.input.applied_stress
    limits = _ROUND[(min(applied, values.max()) / 5 < _ROUND) & (values.max() > _ROUND)]
    limits = limits[:: 1 if len(limits) < 10 else 2].tolist()
    colours = interp_palette(YlOrBr9[:1:-1], len(limits) + 1)
    lines = [
        Line("Stress trajectory", x, path[:, 1], INK, width=0.9, data=False)
        for path in arch.trajectories()
        for x in (path[:, 0], span - path[:, 0])
    ]
    caption = (
        "The major principal stress in the section. The lines follow its direction: those that "
        "bend towards the heads are the arch."
    )
    field = _mirrored(arch, values)
    return Scene("The arch", caption, *field, limits, _names(limits, "kPa"), colours, lines)


def _settlement(arch: Arch) -> Scene:
    result, span = arch.result, 2 * arch.x[-1]
    values = amount(1000.0, "mm") * arch.settlement
    low, high = float(values.min()), float(values.max())
    limits = ticks(low + 1e-3, max(high, low + 0.01), 8)
    colours = interp_palette(Blues9[7:1:-1], len(limits) + 1)
    x, y, whole = _mirrored(arch, arch.settlement)
    gain = min(0.1 * span, 0.25 * arch.top) / max(float(np.ptp(whole[0])), 1e-9)
    lines = [
        Line("A level layer, settled", x, y[row] - gain * dip, INK, width=0.8, data=False)
        for row in np.linspace(0, len(y) - 1, 13).astype(int)[1:]
        if (y[row] - gain * (dip := whole[row] - whole[row].min())).min() > 0
    ]
    plane = result.equal_settlement_height
    ending = f"The crest stays uneven by {figure(1000 * result.crest_unevenness, 2)} mm."
    if plane is not None:
        name = "Plane of equal settlement"
        lines.append(Line(name, (0, span), (plane, plane), _PLANE, "dashed", data=False))
        ending = f"From {plane:.2f} m up, 1% or less of the difference at the base is left."
    caption = f"The unevenness of each layer is drawn {figure(gain, 2)} times its size. {ending}"
    field, names = _mirrored(arch, values), _names(limits, "mm")
    return Scene("Settlement evens out", caption, *field, limits, names, colours, lines)


def _yielding(arch: Arch) -> Scene:
    names = ["under 60%", "60 to 80%", f"80 to {_YIELDING:.0%}", "Yielding"]
    colours = ["#f6f3ee", "#f3dcc8", "#eeb08a", "#c8452b"]
    caption = (
        "The share of its shear strength that the fill uses; at rest it is about 70%. Once the "
        "fill yields, further sag moves little more load to the heads."
    )
    field = _mirrored(arch, arch.mobilised)
    return Scene("Where the fill yields", caption, *field, (0.6, 0.8, _YIELDING), names, colours)


def _supports(arch: Arch) -> list[Shape]:
    shape = arch.result.input.shape
    span, depth = 2 * shape.radius, min(0.3 * shape.radius, shape.length)
    ground = [box("Ground", (0, span), (-depth, 0), layer_colour(0))]
    parts = ground if arch.result.input.rows else []
    for width, foot in ((shape.shaft, depth), (shape.head, depth / 3)):
        for ends in ((0.0, width), (span - width, span)):
            parts.append(box("Column", ends, (-foot, 0), MATERIALS["column"]))
    return [replace(part, legend=False) for part in parts]


def _sheets(arch: Arch) -> list[Line]:
    ends = 0, 2 * arch.x[-1]
    return [
        Line("Geosynthetic", ends, (sheet.level, sheet.level), _SHEET, width=2, data=False)
        for sheet in arch.result.sheets
    ]
