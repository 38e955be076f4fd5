"""Soil and columns under the slope leaning over together, with the fill riding on top.

The work of the fill's thrust and of the Rankine zones on both sides is set against the shear of
the soil, a hinge in each row, and the sheets. It is derived here, after an idea of
Kitazume & Maruyama, from memory; these are not their equations.

Arching only sets an upper limit to the load on the heads. They take the share of it that gives
the greatest F, and with none of it this is the ground shearing without columns.
"""

from itertools import pairwise

import numpy as np

from engine.common.arrays import Floats
from engine.common.cache import cached
from engine.guidelines.earth import passive_root
from engine.methods.stability.embankment.fill import Fill
from engine.methods.stability.embankment.layout import Layout
from engine.methods.stability.embankment.profile import GroundProfile, Slices
from engine.methods.stability.mechanisms.mechanism import Mechanism, factor_at_limit
from engine.methods.stability.slope.columns import RowForce, Rows

__all__ = ["sheet_force", "tilting"]

_SLICES, _BELOW, _ACROSS = 80, 40, 24
_SHARES = np.linspace(1, 0, 17)[:, None]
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
def tilting(layout: Layout, profile: GroundProfile, carried: float) -> Mechanism:
    """The least F over the depth that tilts, down to the firm base.

    `carried` is the stress under the crest that the heads take if they can, E·q, in kPa.
    """
    block = _Block(layout, profile, carried)
    factor = factor_at_limit(lambda factor: float(block.spare(factor).min(axis=1).max()))
    spare = block.spare(factor)
    share = int(spare.min(axis=1).argmax())
    at = int(spare[share].argmin())
    terms = {k: float(np.broadcast_to(v, spare.shape)[share, at]) for k, v in block.terms.items()}
    depth, fill = float(block.depth[at]), layout.fill
    terms |= {"t": depth, "B": fill.slope_width, "T": block.sheets, "F": factor}
    terms |= {"Pa": fill.thrust(factor), "q": fill.load, "qs": fill.load - terms["qr"]}
    if not block.rows:
        return Mechanism("shearing", factor, depths=(0.0, depth), terms=terms)
    terms["ξ"] = float(_SHARES[share, 0])
    return Mechanism("tilting", factor, None, block.rows.hinges(share, at), (0.0, depth), terms)


class _Leaning:
    """The rows under the slope. Arrays run over the share of load, the row, and a hinge's depth."""

    def __init__(self, fill: Fill, rows: Rows, soil: Slices) -> None:
        column, spacing, x = rows.column, rows.bay, np.array(rows.x)
        self.column, self.steps = column, int((soil.middle < column.length).sum())
        self.depth = depth = soil.bottom[: self.steps]
        inside = ((x - fill.half_crest) / spacing + 0.5).clip(0, 1) * (x <= fill.face(0) + 1e-6)
        self.x, self.count = x[inside > 0], inside[inside > 0] * rows.per_metre
        self.loads = (_SHARES * np.array(rows.loads)[inside > 0])[:, :, None]
        steps = np.linspace(0, column.length, len(rows.capacities))
        self.limit = np.minimum(np.interp(depth, steps, rows.capacities), column.crushing)
        self.bearing = self.limit * rows.per_metre / spacing
        # The share of the active zone, behind the crest's edge, that has columns under it.
        bare = fill.half_crest - x[-1] - spacing / 2
        self.covered = (1 - bare / np.minimum(depth, 2 * fill.half_crest)).clip(0, 1)
        levels, middle = column.levels(), soil.middle[: self.steps]
        at = levels[np.interp(middle, levels["depth"], np.arange(len(levels))).astype(int)]
        force = at["pressure"] + at["slope"] * (middle - at["depth"])
        force *= soil.thickness[: self.steps]
        # The moment that the ground below each depth can fix.
        self.socket = (force @ middle - (force * middle).cumsum()) - depth * (
            force.sum() - force.cumsum()
        )

    def mobilise(self, factor: float, carried: float) -> tuple[Floats, Floats, Floats]:
        """The relief under the crest, and the rows' load and moment for each metre along."""
        column = self.column
        self.axial = np.minimum(factor * self.loads, self.limit)
        unit = np.interp(self.axial / column.crushing, *(_SQUARE if column.square else _ROUND))
        self.moments = column.crushing * column.width * unit
        if column.moment:
            self.moments = np.clip(column.moment, self.moments, self.moments + self.socket.clip(0))
        relief = self.covered * np.minimum(_SHARES * carried, self.bearing / factor)
        return relief, self.count @ self.axial / factor, self.count @ self.moments

    def hinges(self, share: int, at: int) -> tuple[RowForce, ...]:
        """The rows at the latest factor. If the ground tilts below their tips, they ride on it."""
        last = min(at, self.steps - 1)
        depth, crushing = float(self.depth[last]), self.column.crushing
        mode = "hinge" if at < self.steps - 1 else "rocking on the tip" if at == last else "riding"
        moments = self.moments[share, :, last] if at == last else np.zeros_like(self.x)
        values = self.x, self.loads[share, :, 0], self.axial[share, :, last], moments, self.count
        return tuple(
            RowForce(x, depth, q, n, m, 0.0, "crushed" if n >= crushing else mode, m * count)
            for x, q, n, m, count in zip(*(each.tolist() for each in values), strict=True)
        )


class _Block:
    """The ground under the slope. Arrays run over the share of load, and the depth that tilts."""

    def __init__(self, layout: Layout, profile: GroundProfile, carried: float) -> None:
        self.fill = fill = layout.fill
        self.carried = carried
        self.soil = soil = profile.sliced(_SLICES, _BELOW)
        self.depth, crest = soil.bottom, fill.half_crest
        self.rows = layout.rows and _Leaning(fill, layout.rows, soil)
        steps = self.rows.steps if self.rows else 0
        self.last = np.arange(len(self.depth)).clip(0, max(steps - 1, 0))
        """For each depth, the deepest one down to it that the rows reach."""
        self.beside = np.arange(len(self.depth)) < steps
        self.sheets, self.quake = sheet_force(layout), layout.seismic * self._inertia(fill)
        self.behind = self._gain_behind(profile)
        strength = soil.cohesion + profile.gained(soil.middle, crest, fill.face(0)).mean(axis=1)
        self.shear = (soil.thickness * (strength + soil.stress * soil.friction)).cumsum()
        # A deep active zone reaches under the far slope, where the load on it runs out.
        reach = (soil.thickness / passive_root(soil.friction)).cumsum()
        self.loaded = (1 - (reach - 2 * crest) / fill.slope_width).clip(0, 1)
        self.terms: dict[str, Floats] = {}

    def spare(self, factor: float) -> Floats:
        """Resisting less driving work for a unit tilt, over the depth. Keeps its terms."""
        fill, soil, depth, beside = self.fill, self.soil, self.depth, self.beside
        relief = lifted = hinges = np.zeros((1, len(depth)))
        if self.rows:
            mobilised = self.rows.mobilise(factor, self.carried)
            relief, lifted, hinges = (each[:, self.last] for each in mobilised)
        friction, grip = soil.friction / factor, soil.thickness * soil.friction
        root = passive_root(friction)
        ends = 2 * soil.cohesion * (root + 1 / root) + factor * soil.stress * (root**2 - root**-2)
        active = soil.thickness * self.loaded * root**-2
        lost = np.minimum(lifted, fill.slope_weight) * (grip * beside).cumsum()
        self.terms = terms = {
            "qr": relief,
            "Ia": self._about_hinge(active),
            "Ir": self._about_hinge(active * beside),
            "Re": self._about_hinge(soil.thickness * ends) + self.behind,
            "S": self.shear + (fill.slope_weight * grip.cumsum() - lost) / fill.slope_width,
            "Mr": hinges * beside,
            "Wh": self.quake,
        }
        resisting = terms["Re"] + fill.slope_width * terms["S"] + terms["Mr"] + self.sheets * depth
        driving = fill.thrust(factor) * depth + fill.load * terms["Ia"] - relief * terms["Ir"]
        spare: Floats = (resisting / factor - driving - self.quake) / depth
        return spare

    def _about_hinge(self, forces: Floats) -> Floats:
        """The moment about each depth of the slices' forces above it."""
        moments: Floats = self.depth * forces.cumsum() - (forces * self.soil.middle).cumsum()
        return moments

    def _gain_behind(self, profile: GroundProfile) -> Floats:
        """What the gain in strength adds to the work of the active zone: 2·∫∫Δsu over its area."""
        soil, depth, crest = self.soil, self.depth, self.fill.half_crest
        if not any(profile.gains):
            return np.zeros_like(depth)
        reach = min(depth[-1], crest + self.fill.face(0))
        gained = profile.gained(soil.middle, crest, crest - reach, _ACROSS)
        sums = np.pad(gained.cumsum(axis=1), ((0, 0), (1, 0))) * reach / _ACROSS
        place = ((depth[:, None] - soil.middle) * _ACROSS / reach).clip(0, _ACROSS - 1e-9)
        row, step = np.arange(len(depth)), place.astype(int)
        within = sums[row, step] + (place - step) * gained[row, step] * reach / _ACROSS
        work: Floats = 2 * within @ soil.thickness
        return work

    def _inertia(self, fill: Fill) -> Floats:
        """The work of a unit seismic coefficient, on the block and on both Rankine zones."""
        depth, soil = self.depth, self.soil
        riding = fill.weight * (fill.slope_width / 2 + fill.height / 2 + depth / 2) * depth
        ground = self._about_hinge(soil.unit_weight * soil.thickness)
        return riding + ground * (fill.slope_width + 2 * depth / 3)
