"""The strength of ground and columns at a stage."""

import math
from dataclasses import dataclass

import numpy as np

from engine.design import Design, GroundLayer
from engine.guidelines.earth import passive_coefficient
from engine.methods.stability.embankment.estimates import column_shear_strength
from engine.methods.stability.embankment.latest import for_latest_design
from engine.methods.stability.embankment.moment import consolidated, moment_of
from engine.methods.stability.embankment.situations import partial_factors
from engine.methods.stability.embankment.stage import END_OF_CONSTRUCTION, Stage
from engine.methods.stability.slope.section import Gained, Material
from engine.soil import bulging_stress, equivalent_soil
from engine.soil.capacity import SINKING

__all__ = [
    "MOST_CONCENTRATION",
    "LayerAtStage",
    "averaged",
    "bridged",
    "bulging_limit",
    "casing_terms",
    "concentration",
    "load_shares",
    "tangent",
]

_STONE = 2.0
"""The stress concentration of stone (Barksdale & Bachus, from memory)."""
MOST_CONCENTRATION = 5.0
"""The most that a pass may rest on. Our judgement."""


def tangent(degrees: float) -> float:
    return math.tan(math.radians(degrees))


def load_shares(replacement: float, concentration: float) -> tuple[float, float]:
    """Stress on the column and on the soil over the mean: n·μs, and μs = 1/(1 + (n − 1)·as)."""
    soil = 1 / (1 + (concentration - 1) * replacement)
    return concentration * soil, soil


def bridged(gap: float, diameter: float) -> float:
    """How far stone acts across the soil between its toe and the next layer, from 0 to 1.

    A toe sinks through the last few centimetres. That it fades evenly is our judgement.
    """
    return max(1 - gap / (SINKING * diameter), 0.0)


@for_latest_design
def bulging_limit(design: Design) -> float:
    """The stress at which the weakest part of a stone column bulges, in kPa."""
    length = design.improved_depth
    return float(bulging_stress(design, np.linspace(0.02, 0.98, 25) * length).min())


@for_latest_design
def casing_terms(design: Design, stage: Stage) -> dict[str, float]:
    """n = min(5, 2 + U·Kp·J/(d·Ms)) by its symbols; empty without a casing of the full length.

    A casing holds the stone only as far as consolidation has stretched it. This is derived from
    the settlement model.
    """
    columns, length = design.columns, design.improved_depth
    if not columns.casing_stiffness or columns.cased_length < length - 1e-6:
        return {}
    degree, passive = consolidated(design, stage), passive_coefficient(columns.friction_angle)
    modulus = equivalent_soil(design, 0, length, design.applied_stress).constrained_modulus
    added = degree * passive * columns.casing_stiffness / (columns.diameter * modulus)
    terms = {"U": degree, "Kp": passive, "J": columns.casing_stiffness, "d": columns.diameter}
    return terms | {"Ms": modulus, "nc": min(_STONE + added, MOST_CONCENTRATION)}


@for_latest_design
def concentration(design: Design, stage: Stage = END_OF_CONSTRUCTION) -> float | None:
    """The one n of every mechanism: as given, or that of stone; no more than would bulge it."""
    ratio, replacement = design.stability.stress_concentration, design.grid.replacement_ratio
    if design.columns.kind != "stone":
        return ratio
    ratio = ratio or casing_terms(design, stage).get("nc", _STONE)
    weight = design.mean_unit_weight * moment_of(design, stage).height
    most = bulging_limit(design) / (weight * partial_factors(design, stage).column)
    if load_shares(replacement, ratio)[0] <= most:
        return ratio
    return max(most * (1 - replacement) / (1 - most * replacement), 1.0)


@dataclass(frozen=True)
class LayerAtStage:
    """A ground layer at a stage, with any partial factors. `top` is its depth."""

    design: Design
    stage: Stage
    layer: GroundLayer
    name: str
    top: float
    gained: Gained | None = None

    def soil(self) -> Material:
        """Where there are no columns."""
        return self._soil(friction_share=1.0)

    def between_columns(self, sheared: bool = True) -> Material:
        """Columns that are not `sheared` take their load off the soil's friction by themselves."""
        if not sheared or self.design.columns.kind == "rigid":
            return self.soil()
        return self._soil(self._shares[1])

    def column(self) -> Material:
        """Stone is frictional and drained; deep-mixed soil is cohesive at every stage."""
        columns, partial = self.design.columns, partial_factors(self.design, self.stage)
        weight = columns.unit_weight or self.layer.unit_weight
        if columns.kind == "deep_mixed":
            return Material("Column", weight, column_shear_strength(self.design) / partial.column)
        angle, extra = partial.angle(columns.friction_angle), self._shares[0] - 1
        return Material("Column", weight, friction_angle=angle, gain=extra * tangent(angle))

    def seam(self, share: float) -> tuple[Material, Material]:
        """The stone and the soil between it, where it acts only by a share."""
        between = self._soil(1 - share * (1 - self._shares[1]))
        return averaged(self.column(), self.soil(), share), between

    @property
    def _shares(self) -> tuple[float, float]:
        ratio = concentration(self.design, self.stage) or 1.0
        return load_shares(self.design.grid.replacement_ratio, ratio)

    def _soil(self, friction_share: float) -> Material:
        layer, partial = self.layer, partial_factors(self.design, self.stage)
        if self.stage.drained or layer.drained:
            cohesion, angle = layer.cohesion / partial.friction, partial.angle(layer.friction_angle)
            gain = (friction_share - 1) * tangent(angle)
            return Material(self.name, layer.unit_weight, cohesion, angle, gain=gain)
        return Material(
            self.name,
            layer.unit_weight,
            layer.undrained_strength / partial.undrained,
            gradient=layer.strength_gradient / partial.undrained,
            datum=-self.top,
            gained=self.gained,
        )


def averaged(column: Material, soil: Material, replacement: float) -> Material:
    """The equivalent area: unit weight, cohesion and tan φ averaged by plan area."""

    def mean(of_column: float, of_soil: float) -> float:
        return replacement * of_column + (1 - replacement) * of_soil

    friction = mean(tangent(column.friction_angle), tangent(soil.friction_angle))
    return Material(
        f"{soil.name} with columns",
        mean(column.unit_weight, soil.unit_weight),
        mean(column.cohesion, soil.cohesion),
        math.degrees(math.atan(friction)),
        gradient=mean(column.gradient, soil.gradient),
        datum=soil.datum,
        gain=mean(column.gain, soil.gain),
        gained=soil.gained and soil.gained.times(1 - replacement),
    )
