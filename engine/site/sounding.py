"""A cone test's usable readings, and the soil that they point to."""

from dataclasses import dataclass, fields

import numpy as np

from engine.arrays import Floats
from engine.site import correlations
from engine.site.records import Cone

__all__ = ["BEHAVIOUR", "FINE", "Sounding", "middle", "sounding"]

BEHAVIOUR = (
    (1.31, "Gravelly sand"),
    (2.05, "Sand"),
    (2.6, "Sand mixture"),
    (2.95, "Silt mixture"),
    (3.6, "Clay"),
    (np.inf, "Organic soil"),
)
"""Robertson's soil behaviour types, each with the Ic at which it ends."""
FINE = 2.6
"""The Ic above which soil is loaded undrained."""
_USUAL_WEIGHT = 17.0
_LEAST_STRESS = 1.0
_ENTRY = 0.1
"""The cone reads low until it is this far into the ground, in m."""


@dataclass(frozen=True, eq=False)
class Sounding:
    """The rows that have a depth and a resistance. What needs the sleeve is NaN without it."""

    depth: Floats
    resistance: Floats
    corrected: Floats
    """qt; or qc where there is no pore pressure to correct it."""
    friction_ratio: Floats
    unit_weight: Floats
    net: Floats
    index: Floats
    reach: Floats
    """The length of ground for which a reading stands."""

    def between(self, top: float, base: float) -> "Sounding":
        start, end = np.searchsorted(self.depth, [top - 1e-9, base - 1e-9])
        end = len(self.depth) if self.depth[-1:].sum() <= base + 0.006 else end
        return Sounding(*(getattr(self, field.name)[start:end] for field in fields(self)))

    @property
    def has_friction(self) -> bool:
        return bool(len(self.depth)) and bool(np.isnan(self.index).mean() <= 0.5)

    def soil_type(self, cone_factor: float) -> str:
        """The type of the median reading. Without the sleeve, soil under 1.5 MPa is clay."""
        qc, qt = middle(self.resistance), middle(self.corrected)
        index = middle(self.index) if self.has_friction else (3.0 if qc < 1500 else 2.0)
        if index <= FINE:
            return "loose_sand" if qc < 5000 else "medium_sand" if qc < 12000 else "dense_sand"
        if self.has_friction:
            if (organic := correlations.organic_class(qt, middle(self.friction_ratio))) == 2:
                return "peat"
            if organic or index > 3.6:
                return "organic_clay"
        if (strength := middle(self.net) / cone_factor) < 40:
            return "soft_clay"
        if index < 2.95 and middle(self.friction_ratio) < 3:
            return "silt"
        return "firm_clay" if strength < 75 or not self.has_friction else "stiff_clay"


def sounding(cone: Cone | None, water_depth: float, water_weight: float = 9.81) -> Sounding:
    """Voids, and readings in a predrilled hole, are left out. Nothing is interpolated."""
    if cone is None:
        return Sounding(*(np.empty(0) for _ in fields(Sounding)))
    usable = (cone.depth >= cone.predrilled) & (cone.resistance >= 1)
    read = cone.depth[usable]
    if len(read) > 50 and read[1] - read[0] < _ENTRY < np.ptp(read) / 10:
        usable &= cone.depth >= read[0] + _ENTRY
    depth, qc = cone.depth[usable], cone.resistance[usable]
    qt = np.where(cone.corrected[usable] >= 1, cone.corrected[usable], qc)
    friction = np.where(cone.friction[usable] > 0.01, cone.friction[usable], np.nan)
    ratio = 100 * friction / qt
    weight, steps = correlations.unit_weight(qt, ratio), np.diff(depth, prepend=0.0)
    spacing = middle(steps[1:][steps[1:] > 0]) if len(np.unique(depth)) > 1 else 0.05
    gaps = np.isnan(weight) | (steps > 3 * spacing)
    total = np.cumsum(np.where(gaps, _USUAL_WEIGHT, weight) * steps)
    effective = total - water_weight * np.maximum(depth - water_depth, 0)
    net = np.maximum(qt - total, _LEAST_STRESS)
    index = correlations.behaviour_index(net, friction, np.maximum(effective, _LEAST_STRESS))
    return Sounding(depth, qc, qt, ratio, weight, net, index, np.full(len(depth), spacing))


def middle(values: Floats) -> float:
    """The median of the values that are not void; NaN if all are."""
    known = values[~np.isnan(values)]
    return float(np.median(known)) if len(known) else float("nan")
