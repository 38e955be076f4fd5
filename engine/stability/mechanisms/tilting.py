"""Soil and columns under the slope leaning over together, with the fill riding on top.

The work of the fill's thrust and of the Rankine zones on both sides is set against the shear of
the soil, a hinge in each row, and the sheets. It is derived here, after the recalled idea of
Kitazume & Maruyama; these are not their equations.
"""

from itertools import pairwise

import numpy as np

from engine.arrays import Floats
from engine.cache import cached
from engine.stability.columns import RowForce, Rows
from engine.stability.embankment.fill import Fill
from engine.stability.embankment.layout import Layout
from engine.stability.embankment.profile import Profile
from engine.stability.mechanisms.mechanism import Mechanism, factor_at_limit

__all__ = ["sheet_force", "tilting"]

_SLICES = 80
_ANGLES = np.linspace(0, np.pi, 257)
_ROUND = (_ANGLES - np.sin(2 * _ANGLES) / 2) / np.pi, np.sin(_ANGLES) ** 3 / (3 * np.pi)
_SQUARE = _ANGLES / np.pi, _ANGLES / np.pi * (1 - _ANGLES / np.pi) / 2
"""N over the crushing load, and M(N) over that times the width."""


def sheet_force(layout: Layout) -> float:
    """The lesser of strength and pull-out at the crest's edge, over all sheets, in kN/m."""
    total = 0.0
    for sheet in layout.reinforcement:
        outer = [point for point in sheet.bond if point[0] >= layout.fill.half_crest - 1e-9]
        grip = sum((b[0] - a[0]) * (a[1] + b[1]) / 2 for a, b in pairwise(outer))
        total += min(sheet.strength, grip)
    return total


@cached()
def tilting(layout: Layout, profile: Profile, carried: float) -> Mechanism:
    """The least F over the depth of the hinges, down to rocking on the tips.

    `carried` is the stress under the crest that the heads take if they can, E·q, in kPa.
    """
    assert layout.rows
    block = _Block(layout, layout.rows, profile, carried)
    factor = factor_at_limit(lambda factor: float(block.spare(factor).min()))
    at = int(block.spare(factor).argmin())
    depth, terms = float(block.depth[at]), {k: float(v[at]) for k, v in block.terms.items()}
    terms |= {"t": depth, "B": layout.fill.slope_width, "T": block.sheets, "F": factor}
    terms["Pa"] = layout.fill.thrust(factor)
    return Mechanism("tilting", factor, None, block.hinges(at), (0.0, depth), terms)


class _Block:
    """The ground under the slope. Arrays run over the depth to which it tilts."""

    def __init__(self, layout: Layout, rows: Rows, profile: Profile, carried: float) -> None:
        fill, column, spacing = layout.fill, rows.column, rows.bay
        self.fill, self.rows, self.carried = fill, rows, carried
        self.soil = soil = profile.sliced(_SLICES)
        self.depth = depth = soil.bottom
        self.sheets, self.quake = sheet_force(layout), layout.seismic * self._inertia(fill)
        x = np.array(rows.x)
        inside = ((x - fill.half_crest) / spacing + 0.5).clip(0, 1) * (x <= fill.face(0) + 1e-6)
        self.x, self.loads = x[inside > 0], np.array(rows.loads)[inside > 0, None]
        self.count = inside[inside > 0] * rows.per_metre
        steps = np.linspace(0, column.length, len(rows.capacities))
        self.limit = np.minimum(np.interp(depth, steps, rows.capacities), column.crushing)
        # The share of the active zone, behind the crest's edge, that has columns under it.
        bare = fill.half_crest - x[-1] - spacing / 2
        self.covered = (1 - bare / np.minimum(depth, 2 * fill.half_crest)).clip(0, 1)
        self.bearing = self.limit * rows.per_metre / spacing
        levels = column.levels()
        middles = np.interp(soil.middle, levels["depth"], np.arange(len(levels))).astype(int)
        at = levels[middles]
        force = (at["pressure"] + at["slope"] * (soil.middle - at["depth"])) * soil.thickness
        self.socket = self._about_hinge(force) + force @ soil.middle - depth * force.sum()
        self.terms: dict[str, Floats] = {}

    def spare(self, factor: float) -> Floats:
        """Resisting less driving work for a unit tilt, over the depth. Keeps its terms."""
        fill, soil, depth, column = self.fill, self.soil, self.depth, self.rows.column
        self.axial = np.minimum(factor * self.loads, self.limit)
        shares, moments = _SQUARE if column.square else _ROUND
        unit = np.interp(self.axial / column.crushing, shares, moments)
        self.moments = column.crushing * column.width * unit
        if column.moment:
            self.moments = np.minimum(column.moment, self.moments + self.socket)
        friction = soil.friction / factor
        root = np.hypot(1, friction) + friction
        relief = self.covered * np.minimum(self.carried, self.bearing / factor)
        stress = fill.load - relief
        on_slope = fill.slope_weight - self.count @ self.axial / factor
        ends = 2 * soil.cohesion * (root + 1 / root) + factor * soil.stress * (root**2 - root**-2)
        shear = (soil.thickness * (soil.cohesion + soil.stress * soil.friction)).cumsum()
        shear += on_slope.clip(0) / fill.slope_width * (soil.thickness * soil.friction).cumsum()
        self.terms = terms = {
            "qs": stress,
            "Ia": self._about_hinge(soil.thickness * root**-2),
            "Re": self._about_hinge(soil.thickness * ends),
            "S": shear,
            "Mr": self.count @ self.moments,
            "Wh": self.quake,
        }
        resisting = terms["Re"] + fill.slope_width * shear + terms["Mr"] + self.sheets * depth
        driving = fill.thrust(factor) * depth + stress * terms["Ia"] + self.quake
        spare: Floats = (resisting / factor - driving) / depth
        return spare

    def hinges(self, at: int) -> tuple[RowForce, ...]:
        """The rows at the latest factor."""
        depth, column = float(self.depth[at]), self.rows.column
        mode = "rocking on the tip" if at == len(self.depth) - 1 else "hinge"
        values = (self.x, self.loads[:, 0], self.axial[:, at], self.moments[:, at], self.count)
        return tuple(
            RowForce(x, depth, q, n, m, 0.0, "crushed" if n >= column.crushing else mode, m * count)
            for x, q, n, m, count in zip(*(each.tolist() for each in values), strict=True)
        )

    def _about_hinge(self, forces: Floats) -> Floats:
        """The moment about each depth of the slices' forces above it."""
        moments: Floats = self.depth * forces.cumsum() - (forces * self.soil.middle).cumsum()
        return moments

    def _inertia(self, fill: Fill) -> Floats:
        """The work of a unit seismic coefficient, on the block and on both Rankine zones."""
        depth, soil = self.depth, self.soil
        riding = fill.weight * (fill.slope_width / 2 + fill.height / 2 + depth / 2) * depth
        ground = self._about_hinge(soil.unit_weight * soil.thickness)
        return riding + ground * (fill.slope_width + 2 * depth / 3)
