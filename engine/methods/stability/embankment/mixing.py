"""The strength of deep-mixed ground with shear walls, after FHWA-HRT-13-046, chapter 6.

It was read in a third party's transcription, not in the manual.
"""

import math

import numpy as np

from engine.design import Design
from engine.methods.stability.embankment.estimates import unconfined_strength
from engine.methods.stability.embankment.materials import averaged
from engine.methods.stability.embankment.situations import (
    UNFACTORED,
    partial_factors,
    required_factor,
)
from engine.methods.stability.embankment.stage import END_OF_CONSTRUCTION, Stage
from engine.methods.stability.slope.section import Material

__all__ = [
    "centre_material",
    "curing_factor",
    "isolated_strength",
    "mixed_strength",
    "residual_factor",
    "slip_factor",
    "slip_strength",
    "variability_factor",
    "wall_material",
]

_ISOLATED = 71.8
"""All that isolated columns count for in shear, however strong they are, in kPa (1,500 psf)."""
_RESIDUAL = 0.8
_FACTORS = (1.2, 1.3, 1.4, 1.5, 1.6)
_VARIABILITY = {
    ("low", "low"): (0.93, 0.89, 0.85, 0.82, 0.79),
    ("low", "medium"): (1.05, 1.01, 0.97, 0.93, 0.90),
    ("low", "high"): (1.25, 1.19, 1.14, 1.10, 1.06),
    ("medium", "low"): (0.88, 0.82, 0.76, 0.72, 0.68),
    ("medium", "medium"): (1.02, 0.95, 0.89, 0.83, 0.79),
    ("medium", "high"): (1.26, 1.17, 1.09, 1.03, 0.97),
    ("high", "low"): (0.83, 0.75, 0.69, 0.63, 0.58),
    ("high", "medium"): (0.99, 0.90, 0.82, 0.75, 0.69),
    ("high", "high"): (1.27, 1.15, 1.05, 0.96, 0.89),
}
"""fv for each of the factors of safety, by the strength's variation and the confidence in it."""


def curing_factor(design: Design) -> float:
    return 0.187 * math.log(design.walls.curing_days) + 0.375


def residual_factor(design: Design) -> float:
    """fr, or the columns' mobilised fraction if that is less."""
    return min(_RESIDUAL, design.columns.mobilised_fraction)


def mixed_strength(design: Design) -> float:
    """sdm = fr·ft·q/2, in kPa."""
    return residual_factor(design) * curing_factor(design) * unconfined_strength(design) / 2


def variability_factor(design: Design, factor_of_safety: float) -> float:
    """fv."""
    values = _VARIABILITY[design.walls.variation, design.walls.confidence]
    return float(np.interp(factor_of_safety, _FACTORS, values))


def slip_factor(design: Design, stage: Stage = END_OF_CONSTRUCTION) -> float:
    """The factor of safety that is required of slips through the ground.

    FHWA's for walls is a global factor for everyday service, and holds only there.
    """
    required = required_factor(design, stage)
    everyday = not (stage.flooded or stage.quake) and partial_factors(design, stage) is UNFACTORED
    if everyday and design.walls.apply_to(design.columns):
        return max(required, design.walls.slip_factor)
    return required


def isolated_strength(design: Design) -> float:
    """What an isolated column counts for in shear, in kPa."""
    return min(_ISOLATED, slip_strength(design))


def wall_material(design: Design, soil: Material, level: float, partial: float = 1.0) -> Material:
    """The zone of the walls in a soil: fv·aw·sdm, with nothing for the soil between them."""
    share = design.walls.replacement_ratio
    cohesion = share * slip_strength(design) / partial
    if _undrained_strength(soil, level) > cohesion:
        return soil
    weight = soil.unit_weight + share * (_weight(design, soil) - soil.unit_weight)
    return Material(f"{soil.name} with walls", weight, cohesion)


def centre_material(design: Design, soil: Material, level: float, partial: float = 1.0) -> Material:
    """The zone of the isolated columns: 71.8·as + (1 − as)·su, and no less than su."""
    cohesion = isolated_strength(design) / partial
    if _undrained_strength(soil, level) > cohesion:
        return soil
    column = Material("Column", _weight(design, soil), cohesion)
    return averaged(column, soil, design.grid.replacement_ratio)


def slip_strength(design: Design) -> float:
    """fv·sdm on a slip surface, in kPa."""
    factor = max(design.checks.factor_of_safety, design.walls.slip_factor)
    return variability_factor(design, factor) * mixed_strength(design)


def _weight(design: Design, soil: Material) -> float:
    return design.columns.unit_weight or soil.unit_weight


def _undrained_strength(soil: Material, level: float) -> float:
    return 0.0 if soil.friction_angle else soil.cohesion + soil.gradient * (soil.datum - level)
