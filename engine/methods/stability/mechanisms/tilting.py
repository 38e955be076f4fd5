"""Soil and columns under the slope leaning over together, with the fill riding on top.

The work of the fill's thrust and of the Rankine zones on both sides is set against the shear of
the soil, a hinge in each row, and the sheets. It is derived here, after an idea of
Kitazume & Maruyama, from memory; these are not their equations.

Arching only sets an upper limit to the load on the heads. They take the share of it that gives
the greatest F, and with none of it this is the ground shearing without columns.
"""

import math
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
_SPENT = 2e-8
"""With no more than this share to spare, F is found."""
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
    factor = factor_at_limit(block.least_spare)
    resisting, driving = block.works(factor)
    spare = (resisting - driving) / block.depth
    share = int(spare.min(axis=1).argmax())
    at = int(spare[share].argmin())
    terms = {k: float(v[share, at] if v.ndim > 1 else v[at]) for k, v in block.terms.items()}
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
        steps = np.arange(len(rows.capacities)) * (column.length / max(len(rows.capacities) - 1, 1))
        self.limit = np.minimum(np.interp(depth, steps, rows.capacities), column.crushing)
        self.at_limit = self._moment(self.limit)
        self.bearing = self.limit * rows.per_metre / spacing
        # The share of the active zone, behind the crest's edge, that has columns under it.
        bare = fill.half_crest - x[-1] - spacing / 2
        self.covered = (1 - bare / np.minimum(depth, 2 * fill.half_crest)).clip(0, 1)
        self.socket = self._socket(soil) if column.moment else 0.0

    def _socket(self, soil: Slices) -> Floats:
        """The moment that the ground below each depth can fix."""
        levels, middle = self.column.levels(), soil.middle[: self.steps]
        at = levels[np.interp(middle, levels["depth"], np.arange(len(levels))).astype(int)]
        force = at["pressure"] + at["slope"] * (middle - at["depth"])
        force *= soil.thickness[: self.steps]
        below, moment = force.sum() - force.cumsum(), force @ middle - (force * middle).cumsum()
        return np.asarray(np.maximum(moment - self.depth * below, 0))

    def mobilise(self, factor: float, carried: float) -> tuple[Floats, Floats, Floats]:
        """The relief under the crest, and the rows' load and moment for each metre along."""
        loads, cage = factor * self.loads, self.column.moment
        self.axial = np.minimum(loads, self.limit)
        self.moments = np.where(loads < self.limit, self._moment(loads), self.at_limit)
        if cage:
            self.moments = np.minimum(np.maximum(cage, self.moments), self.moments + self.socket)
        relief = self.covered * np.minimum(_SHARES * carried, self.bearing / factor)
        return relief, self.count @ self.axial / factor, self.count @ self.moments

    def _moment(self, axial: Floats) -> Floats:
        column = self.column
        unit = np.interp(axial / column.crushing, *(_SQUARE if column.square else _ROUND))
        return np.asarray(column.crushing * column.width * unit)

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
        self.last = np.minimum(np.arange(len(self.depth)), max(steps - 1, 0))
        """For each depth, the deepest one down to it that the rows reach."""
        self.beside = np.arange(len(self.depth)) < steps
        self.sheets = sheet_force(layout)
        self.quake = self.behind = np.zeros(len(self.depth))
        if layout.seismic:
            self.quake = layout.seismic * self._inertia(fill)
        strength = soil.cohesion
        if any(profile.gains):
            self.behind = self._gain_behind(profile)
            strength = strength + profile.mean_gained(soil.middle, crest, fill.face(0))
        # The shear of the ground under the slope, and that for each kN/m on its rows.
        grip = soil.thickness * soil.friction / fill.slope_width
        shear = soil.thickness * (strength + soil.stress * soil.friction) + fill.slope_weight * grip
        self.shear, self.grip = shear.cumsum(), (grip * self.beside).cumsum()
        # A deep active zone reaches under the far slope, where the load on it runs out.
        reach = (soil.thickness / passive_root(soil.friction)).cumsum()
        self.loaded = (1 - (reach - 2 * crest) / fill.slope_width).clip(0, 1)
        self.undrained = None if np.count_nonzero(soil.friction) else self._rankine(1.0)
        """Without friction, the Rankine zones are the same at every F."""
        self.terms: dict[str, Floats] = {}
        self._latest = math.nan, (self.depth, self.depth)

    def least_spare(self, factor: float) -> float:
        """As a share of the driving work: at the worst depth, under the best share of load."""
        resisting, driving = self.works(factor)
        least = float((resisting / np.maximum(driving, 1e-100)).min(axis=1).max()) - 1
        return least if abs(least) > _SPENT else 0.0

    def works(self, factor: float) -> tuple[Floats, Floats]:
        """Resisting and driving, for a unit tilt. Keeps their terms."""
        if factor == self._latest[0]:
            return self._latest[1]
        fill, depth = self.fill, self.depth
        relief = lifted = hinges = np.zeros((1, len(depth)))
        if self.rows:
            relief, lifted, hinges = self.rows.mobilise(factor, self.carried)
            if self.rows.steps < len(depth):
                relief, lifted, hinges = (each[:, self.last] for each in (relief, lifted, hinges))
                hinges *= self.beside
        active, relieved, ends = self.undrained or self._rankine(factor)
        shear = self.shear
        if not self.undrained:
            shear = shear - np.minimum(lifted, fill.slope_weight) * self.grip
        self.terms = {"qr": relief, "Ia": active, "Ir": relieved, "Re": ends, "S": shear}
        self.terms |= {"Mr": hinges, "Wh": self.quake}
        resisting = ends + self.sheets * depth + fill.slope_width * shear + hinges
        driving = fill.thrust(factor) * depth + fill.load * active + self.quake - relief * relieved
        self._latest = factor, (resisting / factor, driving)
        return self._latest[1]

    def _rankine(self, factor: float) -> tuple[Floats, Floats, Floats]:
        """The work of a unit load on the active zone and on its rows, and that of the soil."""
        soil = self.soil
        root = passive_root(soil.friction / factor)
        passive = root * root
        active, net = self.loaded / passive, soil.stress * (passive - 1 / passive)
        ends = 2 * soil.cohesion * (root + 1 / root) + factor * net
        works = self._about_hinge(soil.thickness * np.array([active, active * self.beside, ends]))
        return works[0], works[1], works[2] + self.behind

    def _about_hinge(self, forces: Floats) -> Floats:
        """The moment about each depth of the slices' forces above it."""
        moments: Floats = self.depth * forces.cumsum(-1) - (forces * self.soil.middle).cumsum(-1)
        return moments

    def _gain_behind(self, profile: GroundProfile) -> Floats:
        """What the gain in strength adds to the work of the active zone: 2·∫∫Δsu over its area."""
        soil, depth, crest = self.soil, self.depth, self.fill.half_crest
        reach = min(depth[-1], crest + self.fill.face(0))
        gained = profile.gained(soil.middle, crest, crest - reach, _ACROSS)
        gained *= reach / _ACROSS
        place = ((depth[:, None] - soil.middle) * (_ACROSS / reach)).clip(0, _ACROSS - 1e-9)
        step = place.astype(int)
        cell = step + _ACROSS * np.arange(len(depth))
        within = (gained.cumsum(axis=1) - gained).take(cell) + (place - step) * gained.take(cell)
        work: Floats = 2 * within @ soil.thickness
        return work

    def _inertia(self, fill: Fill) -> Floats:
        """The work of a unit seismic coefficient, on the block and on both Rankine zones."""
        depth, soil = self.depth, self.soil
        riding = fill.weight * (fill.slope_width / 2 + fill.height / 2 + depth / 2) * depth
        ground = self._about_hinge(soil.unit_weight * soil.thickness)
        return riding + ground * (fill.slope_width + 2 * depth / 3)
