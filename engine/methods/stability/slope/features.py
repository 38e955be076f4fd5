"""What in a section can start a slide, measured as distances along the ground surface."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from engine.common.arrays import Floats
from engine.methods.stability.kernels.records import Model

__all__ = ["Features", "find_features"]

_MOST = 12

Span = tuple[float, float]


@dataclass(frozen=True)
class Features:
    """Each list has the most important first."""

    drivers: list[Span]
    """Falling ground, and the stretch around each drop in load."""
    reach: Span
    """From the first driver to the last."""
    mound: Span
    """The same, with any rising ground behind: a whole embankment can tilt."""
    corners: list[float]
    """The ends of falling ground, drops in load, and where a zone or a sheet meets a face."""
    sheet_ends: list[float]
    """Above the upslope end of each reinforcement, which an arc may pass behind."""
    levels: Floats
    """The elevations of level boundaries between zones."""


def find_features(model: Model) -> Features:
    surface = model.surface.tolist()
    faces = [(a, b) for a, b in pairwise(surface) if b[1] < a[1]]
    faces = sorted(faces, key=lambda face: face[1][1] - face[0][1])
    loads = _load_drops(model)
    ranked = sorted([*((a[1] - b[1], a[2], b[2]) for a, b in faces), *loads], reverse=True)
    drivers = [(low, high) for _, low, high in ranked] or [(0.0, surface[-1][2])]
    corners = [end[2] for face in faces[:_MOST] for end in face]
    corners += ((low + high) / 2 for _, low, high in sorted(loads, reverse=True)[:_MOST])
    corners += _outcrops(model, faces[:_MOST])[:_MOST]
    first, last = min(low for low, _ in drivers), max(high for _, high in drivers)
    return Features(
        drivers[:_MOST],
        (first, last),
        (min([first, *(a[2] for a, b in pairwise(surface) if b[1] > a[1])]), last),
        list(dict.fromkeys(round(corner, 9) for corner in corners)),
        _distances(model, model.sheets["left"][:_MOST]),
        _levels(model),
    )


def _distances(model: Model, x: Floats) -> list[float]:
    distances: list[float] = np.interp(x, model.surface["x"], model.surface["distance"]).tolist()
    return distances


def _load_drops(model: Model) -> list[tuple[float, float, float]]:
    """The height of soil that each drop equals, and the stretch of ground that it works on."""
    load, weight = model.strips["load"], model.cells["unit_weight"].max()
    steps = [0, *((load[1:] != load[:-1]).nonzero()[0] + 1).tolist()]
    edges, drops = _distances(model, model.strips["left"][steps]), []
    for step, (before, edge) in zip(steps[1:], pairwise(edges), strict=True):
        if (height := float((load[step - 1] - load[step]) / weight)) > 0:
            width = min(edge - before, 4 * height)
            drops.append((height, edge - width, edge + width))
    for force, at in zip(model.pushes["force"], _distances(model, model.pushes["x"]), strict=True):
        height = float(abs(force) / weight) ** 0.5
        drops.append((height, at - 2 * height, at + 2 * height))
    return drops


def _outcrops(model: Model, faces: list[tuple[list[float], list[float]]]) -> list[float]:
    strips, cells = model.strips, model.cells
    zones = cells["zone"][strips["first"]]
    changes = _distances(model, strips["left"][1:][zones[1:] != zones[:-1]])
    found: list[float] = []
    for (_, top, start, *_), (_, foot, end, *_) in faces:
        found += (at for at in changes if start < at < end)
        levels = (level for level in model.sheets["level"].tolist() if foot < level < top)
        found += (start + (end - start) * (top - level) / (top - foot) for level in levels)
    return found


def _levels(model: Model) -> Floats:
    """The longest first."""
    strips, cells = model.strips, model.cells
    widths = (strips["right"] - strips["left"]).repeat(strips["last"] - strips["first"] + 1)
    level = cells["top_slope"] == 0
    level[strips["first"]] = False
    lengths: dict[float, float] = {}
    for top, width in zip(cells["top"][level].tolist(), widths[level].tolist(), strict=True):
        lengths[top] = lengths.get(top, 0.0) + width
    return np.array(sorted(lengths, key=lambda top: -lengths[top]))
