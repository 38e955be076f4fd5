"""The strength of ground and columns at a stage."""

import math
from dataclasses import dataclass, replace

import numpy as np

from engine.design import Design, GroundLayer
from engine.soil import bulging_stress, constrained_moduli, effective_stress
from engine.stability.embankment.estimates import column_shear_strength
from engine.stability.embankment.latest import for_latest_design
from engine.stability.embankment.stage import Stage
from engine.stability.section import Material

__all__ = ["Stratum", "averaged", "bulging_limit", "concentration", "load_shares", "tangent"]


def tangent(degrees: float) -> float:
    return math.tan(math.radians(degrees))


def load_shares(replacement: float, concentration: float) -> tuple[float, float]:
    """Stress on the column and on the soil over the mean: n·μs, and μs = 1/(1 + (n − 1)·as)."""
    soil = 1 / (1 + (concentration - 1) * replacement)
    return concentration * soil, soil


@for_latest_design
def bulging_limit(design: Design) -> float:
    """The stress at which the weakest part of a stone column bulges, in kPa."""
    length = design.improved_depth
    return float(bulging_stress(design, np.linspace(0.02, 0.98, 25) * length).min())


def concentration(design: Design) -> float | None:
    """The stress concentration as given, but no more than stone can bear without bulging."""
    given, replacement = design.stability.stress_concentration, design.grid.replacement_ratio
    if given is None or design.columns.kind != "stone":
        return given
    most = bulging_limit(design) / (design.mean_unit_weight * design.embankment.height)
    if load_shares(replacement, given)[0] <= most:
        return given
    return max(most * (1 - replacement) / (1 - most * replacement), 1.0)


@dataclass(frozen=True)
class Stratum:
    """A ground layer at a stage. `top` is its depth."""

    design: Design
    stage: Stage
    layer: GroundLayer
    name: str
    top: float

    def soil(self) -> Material:
        """Where there are no columns."""
        return self._soil(friction_share=1.0, consolidating_share=1.0)

    def between_columns(self, sheared: bool = True) -> Material:
        """Stiff columns keep the fill off the soil, which then gains little by consolidating.

        Columns that are not `sheared` take their load off the soil's friction by themselves.
        """
        design, ratio = self.design, concentration(self.design)
        moves_friction = ratio and sheared and design.columns.kind != "rigid"
        if ratio is None and self.stage.degree and design.columns.kind != "stone":
            modulus = constrained_moduli(design)[design.ground.index(self.layer)]
            ratio = max(design.columns.modulus / modulus, 1.0)
        share = load_shares(design.grid.replacement_ratio, ratio or 1.0)[1]
        return self._soil(share if moves_friction else 1.0, share)

    def column(self) -> Material:
        """Stone is frictional and drained; deep-mixed soil is cohesive at every stage."""
        columns = self.design.columns
        weight = columns.unit_weight or self.layer.unit_weight
        if columns.kind == "deep_mixed":
            return Material("Column", weight, cohesion=column_shear_strength(self.design))
        ratio = concentration(self.design) or 1.0
        extra = load_shares(self.design.grid.replacement_ratio, ratio)[0] - 1
        angle = columns.friction_angle
        return Material("Column", weight, friction_angle=angle, gain=extra * tangent(angle))

    def _soil(self, friction_share: float, consolidating_share: float) -> Material:
        layer = self.layer
        if self.stage.drained or layer.drained:
            gain = (friction_share - 1) * tangent(layer.friction_angle)
            return Material(
                self.name, layer.unit_weight, layer.cohesion, layer.friction_angle, gain=gain
            )
        undrained = Material(
            self.name,
            layer.unit_weight,
            layer.undrained_strength,
            gradient=layer.strength_gradient,
            datum=-self.top,
        )
        if (felt := self.stage.degree * consolidating_share) < 1e-9:
            return undrained
        gain = self.design.stability.strength_gain_ratio * felt
        return replace(undrained, gain=gain, threshold=self._margin() / felt)

    def _margin(self) -> float:
        """σ′p − σ′v0 at the middle of the layer, which gains no strength until it is passed."""
        layer = self.layer
        stress = float(effective_stress(self.design, self.top + layer.thickness / 2))
        return (layer.overconsolidation_ratio - 1) * stress + (layer.preconsolidation_margin or 0)


def averaged(column: Material, soil: Material, replacement: float) -> Material:
    """The equivalent area: unit weight, cohesion and tan φ averaged by plan area."""

    def mean(of_column: float, of_soil: float) -> float:
        return replacement * of_column + (1 - replacement) * of_soil

    gain = mean(column.gain, soil.gain)
    friction = mean(tangent(column.friction_angle), tangent(soil.friction_angle))
    return Material(
        f"{soil.name} with columns",
        mean(column.unit_weight, soil.unit_weight),
        mean(column.cohesion, soil.cohesion),
        math.degrees(math.atan(friction)),
        gradient=mean(0, soil.gradient),
        datum=soil.datum,
        gain=gain,
        threshold=mean(0, soil.gain * soil.threshold) / gain if gain else 0.0,
    )
