"""A cone test's usable readings, and the soil that they point to."""

from collections.abc import Collection
from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import NDArray

from engine.common.arrays import Floats
from engine.readers.site.evidence import correlations
from engine.readers.site.evidence.asides import Aside
from engine.readers.site.evidence.spikes import ConeScreen, Flags, spikes, strays
from engine.readers.site.records import Cone
from engine.soil.state import buoyed

__all__ = [
    "BEHAVIOUR",
    "BELOW_OVERBURDEN",
    "FINE",
    "SEAM",
    "Sounding",
    "middle",
    "screened_sounding",
    "sounding",
]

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
_SPIKE = 2.5
_COARSE = 0.15
"""In m. Of readings further apart, one can be a seam, if cone and sleeve both show it."""
_OVERLAP = 0.04
SEAM = "is far below the readings beside it, and so is the sleeve friction"
BELOW_OVERBURDEN = "is less than the weight of the ground above"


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
    return screened_sounding(cone, water_depth, water_weight)[0]


def screened_sounding(
    cone: Cone | None, water_depth: float, water_weight: float, taken_back: Collection[str] = ()
) -> tuple[Sounding, list[Aside]]:
    """As `sounding`, with the readings that were set aside."""
    if cone is None:
        return Sounding(*(np.empty(0) for _ in fields(Sounding))), []
    rows, screen = _in_the_ground(cone), ConeScreen(taken_back)
    depth, qc = cone.depth[rows], cone.resistance[rows]
    qt = np.where(np.isnan(cone.corrected[rows]), qc, cone.corrected[rows])
    qt, qc = (values - water_weight * cone.open_water for values in (qt, qc))
    friction = np.where(cone.friction[rows] > 0.01, cone.friction[rows], np.nan)
    steps = np.diff(depth)
    spacing = middle(steps[steps > 0]) if (steps > 0).any() else 0.05

    def aside(flags: Flags, name: str, reason: str) -> Flags:
        values = cone.friction if name == "fs" else cone.resistance
        return screen.aside(flags, rows.astype(float) + 1, depth, values[rows], name, reason)

    tips = np.sign(spikes(qc, _SPIKE, 30) + spikes(qt, _SPIKE, 30))
    sleeves = spikes(np.maximum(cone.friction[rows], 0), _SPIKE, 3)
    if spacing > _COARSE:
        seams = (tips != 0) & (tips == spikes(friction, 1.5)) & (qc > 0)
        tips, sleeves = np.where(seams, 0, tips), np.where(seams, 0, sleeves)
    alone = strays(depth)
    out = aside(alone, "qc", "lies far from every other reading")
    # Readings that are closer than this overlap, so that a seam cannot lower only one of them.
    seam = (tips == -1) & ~alone & (spacing > _OVERLAP) & (spikes(friction, 1.5) == -1)
    out |= aside(seam, "qc", SEAM)
    for sign, words in ((1, "above"), (-1, "below")):
        out |= aside(
            (tips == sign) & ~alone & ~seam, "qc", f"is far {words} the readings beside it"
        )
    odd = aside((sleeves != 0) & (tips == 0), "fs", "is far from the readings beside it")
    friction = np.where(odd, np.nan, friction)
    ratio = 100 * friction / np.maximum(qt, _LEAST_STRESS)
    weight = correlations.unit_weight(np.maximum(qt, _LEAST_STRESS), ratio)
    steps = np.diff(depth, prepend=0.0)
    gaps = np.isnan(weight) | (steps > 3 * spacing) | out
    total = np.cumsum(np.where(gaps, _USUAL_WEIGHT, weight) * steps)
    light = (qt < total) & (tips == 0) & ~alone
    out |= aside(light, "qc", BELOW_OVERBURDEN)
    effective = buoyed(total, depth, water_depth, water_weight)
    net = np.maximum(qt - total, _LEAST_STRESS)
    index = correlations.behaviour_index(net, friction, np.maximum(effective, _LEAST_STRESS))
    qc, qt = (np.maximum(values, _LEAST_STRESS) for values in (qc, qt))
    columns = (depth, qc, qt, ratio, weight, net, index, np.full(len(depth), spacing))
    return Sounding(*(column[~out] for column in columns)), screen.asides


def _in_the_ground(cone: Cone) -> NDArray[np.intp]:
    """The rows below any hole, from the first that meets a resistance."""
    usable = (cone.depth >= cone.predrilled) & ~np.isnan(cone.resistance)
    usable &= np.maximum.accumulate(usable & (cone.resistance >= 1))
    read = cone.depth[usable]
    if len(read) > 50 and read[1] - read[0] < _ENTRY - 1e-6 and np.ptp(read) > 10 * _ENTRY:
        usable &= cone.depth >= read[0] + _ENTRY
    return np.flatnonzero(usable)


def middle(values: Floats) -> float:
    """The median of the values that are not void; NaN if all are."""
    known = values[~np.isnan(values)]
    return float(np.median(known)) if len(known) else float("nan")
