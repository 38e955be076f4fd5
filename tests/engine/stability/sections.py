"""Sections for tests: plain ones by hand, seeded random ones, and a search by brute force."""

import math
import random

import numpy as np
import shapely

from engine.methods.stability.kernels.records import TRIAL
from engine.methods.stability.kernels.trial import solve_circles
from engine.methods.stability.slope.model import build_model, facing, restrict
from engine.readers.sections import read_section

CLAY_SLOPE = [[-20, 0], [0, 0], [10, 5], [35, 5]]


def document(surface=CLAY_SLOPE, base=-10, soil=None, **more):
    """One soil under a surface; by default a 5 m slope of clay that slides to the left."""
    polygon = [[surface[0][0], base], [surface[-1][0], base], *surface[::-1]]
    return {
        "surface": [list(point) for point in surface],
        "base": base,
        "materials": {"soil": soil or {"gamma": 18, "su_top": 20}},
        "zones": [{"material": "soil", "polygon": [list(point) for point in polygon]}],
        **more,
    }


def section(*parts, **more):
    return read_section(document(*parts, **more)).section


def seam_document():
    """A 4 m bank of clay that slides to the left, on a seam 8 cm thick and 2 m down."""
    levels = {"upper": (0, -2), "seam": (-2, -2.08), "lower": (-2.08, -5)}
    zones = [
        {"material": name, "polygon": [[-30, top], [50, top], [50, foot], [-30, foot]]}
        for name, (top, foot) in levels.items()
    ]
    return {
        "surface": [[-30, 0], [0, 0], [14, 4], [50, 4]],
        "materials": {
            name: {"gamma": 18, "su_top": 4 if name == "seam" else 24} for name in levels
        },
        "zones": [{"material": "upper", "polygon": [[0, 0], [50, 0], [50, 4], [14, 4]]}, *zones],
    }


def random_document(seed):
    """Benches, dipping and thin layers, walls, water, loads, a sheet, a crack and a quake."""
    rng = random.Random(seed)
    surface = _surface(rng)
    (left, top), (right, _) = surface[0], surface[-1]
    base = -rng.uniform(0.1, 2) * top
    shapes = _shapes(rng, shapely.Polygon([*surface, (right, base), (left, base)]))
    made = {
        "surface": surface,
        "base": base,
        "slides_towards": "right",
        "materials": {str(i): _soil(rng, top) for i in range(len(shapes))},
        "zones": [
            {"material": str(i), "polygon": shapely.get_coordinates(part).tolist()}
            for i, shape in enumerate(shapes)
            for part in shapely.get_parts(shape)
            if part.area and not part.buffer(-0.002).is_empty
        ],
        "analysis": {"min_depth": rng.choice([0.05, 0.1, 0.4]) * top},
    }
    if rng.random() < 0.5:
        share = rng.uniform(0, 0.8)
        made["piezometric_line"] = [[x, share * y] for x, y in surface]
    if rng.random() < 0.5:
        end = rng.uniform(left / 2, top)
        width, pressure = rng.uniform(0.2, 2) * top, rng.uniform(1, 10) * top
        made["surcharges"] = [{"x_from": end - width, "x_to": end, "q": pressure}]
    if rng.random() < 0.3:
        level = rng.uniform(0, 0.4) * top
        sheet = {"line": [[left, level], [right, level]], "force": rng.uniform(0, 3) * top**2}
        made["reinforcement"] = [{**sheet, "convention": rng.choice(["active", "passive"])}]
    if rng.random() < 0.25:
        depth = rng.uniform(0.05, 0.3) * top
        made["tension_crack"] = {"depth": depth, "water_depth": rng.choice([0, depth])}
    if rng.random() < 0.2:
        made["seismic_coefficient"] = rng.uniform(0, 0.2)
    return made


def _surface(rng):
    drops = [rng.uniform(1, 8) for _ in range(rng.randint(1, 3))]
    x, y = 0.0, sum(drops)
    points = [[-rng.uniform(2, 5) * y, y], [x, y]]
    for i, drop in enumerate(drops):
        x, y = x + drop * rng.choice([0.3, 1, 1.5, 2, 3, 4]), sum(drops[i + 1 :])
        points.append([x, y])
        x += rng.uniform(1, 25) if y else rng.uniform(2, 5) * sum(drops)
        points.append([x, y])
    return points


def _shapes(rng, ground):
    left, base, right, top = ground.bounds
    shapes = []
    if rng.random() < 0.3:
        step = rng.uniform(0.2, 0.5) * top
        walls = [shapely.box(i * step, base - 1, (i + 0.3) * step, 0) for i in range(8)]
        shapes.append(ground & shapely.union_all(walls))
        ground -= shapes[0]
    levels = [rng.uniform(base, top) for _ in range(rng.randint(0, 3))]
    if levels and rng.random() < 0.4:
        levels.append(levels[0] - 0.08 * top)
    dip = rng.choice([0, 0, rng.uniform(-0.1, 0.1)])
    for level in sorted(levels, reverse=True):
        cut = [(x, level + dip * x) for x in (left - 1, right + 1)]
        above = shapely.Polygon([*cut, (right + 1, 1e3), (left - 1, 1e3)])
        shapes.append(ground & above)
        ground -= above
    return [*shapes, ground]


def _soil(rng, height):
    weight = rng.uniform(15, 21)
    if rng.random() < 0.5:
        return {"gamma": weight, "su_top": rng.uniform(1.5, 9) * height}
    return {"gamma": weight, "c": rng.choice([0, 0.3, 1.5]) * height, "phi": rng.uniform(18, 40)}


def brute_force(section, limits, method="bishop", slices=50, points=30):
    """The lowest F on a grid of centres and levels, refined by finer grids about the best."""
    model = build_model(section, method, slices)
    restrict(model, limits, facing(section))
    x, y, settings = model.surface["x"], model.surface["y"], model.settings[0]
    heights = y.min() + np.geomspace(0.02 * np.ptp(y), 1.5 * np.ptp(x), points)
    levels = np.linspace(
        settings["lowest"], limits.parting[1] if limits.parting and limits.deep else y.max(), points
    )
    falling = np.flatnonzero(np.diff(y) < 0)
    near = np.linspace(x[falling[0]] - np.ptp(y), x[falling[-1] + 1] + 2 * np.ptp(y), points)
    grid, factors = _solve(
        model, np.append(np.linspace(x[0], x[-1], points), near), heights, levels
    )
    lowest = math.inf
    for best in grid[np.argsort(factors)[: 4 * points : points // 2]]:
        for scale in np.geomspace(0.1, 0.001, 6):
            steps = np.linspace(-scale, scale, 7) * (best[1] - best[2])
            finer, found = _solve(model, best[0] + steps, best[1] + 2 * steps, best[2] + steps / 2)
            best, lowest = finer[found.argmin()], min(lowest, found.min())
    return lowest


def _solve(model, *axes):
    grid = np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 3)
    trials = np.zeros(len(grid), TRIAL)
    trials["xc"], trials["yc"], trials["r"] = *grid.T[:2], (grid[:, 1] - grid[:, 2]).clip(0)
    solve_circles(model, trials)
    return grid, trials["factor"]
