"""How stone columns and the soil share each slice's load."""

import math
from dataclasses import dataclass

import numpy as np

from engine.common.arrays import Floats
from engine.design import Design
from engine.guidelines.earth import passive_coefficient
from engine.methods.settlement.formulas import estimated_concentration, priebe_factor
from engine.methods.settlement.profile import Profile
from engine.methods.settlement.sublayers import column_of, law_of
from engine.soil import bulging_stress
from engine.soil.compression import Compression

__all__ = ["Bulging", "Stone", "radial_flow", "share_with_stone"]


@dataclass(frozen=True)
class Stone:
    """One value for each slice beside the columns. Stresses are in kPa."""

    depths: Floats
    strain: Floats
    basic: Floats
    """The mean stress over the soil's, by Priebe or by the stress concentration."""
    casing: Floats
    """What a sleeve adds to that."""
    limit: Floats
    """The most that stone of this stiffness can give."""
    soil_modulus: Floats
    """Constrained: the secant under the whole load."""
    soil_stress: Floats
    column_stress: Floats

    @property
    def factor(self) -> Floats:
        return np.minimum(self.basic + self.casing, self.limit)


def share_with_stone(profile: Profile, law: Compression, load: Floats) -> Stone:
    """No slice improves by more than if stone and soil were both confined and strained alike.

    A sleeve strains by half the column's strain. Its hoop force, times Kp, carries more stone.
    """
    parts, ratio, angle = profile.improved, profile.replacement, profile.stone_friction_angle
    depths, natural = column_of(parts, "depth"), law.strain(load)
    soil = np.where(natural > 0, load / np.maximum(natural, 1e-300), law.secant(load))
    if profile.sharing == "priebe":
        basic = np.array([priebe_factor(ratio, angle, part.poisson_ratio) for part in parts])
    else:
        given, stone = profile.stress_concentration, profile.column_modulus
        ratios = np.array([given or estimated_concentration(stone, p.modulus) for p in parts])
        basic = 1 + ratio * (ratios - 1)
    passive = passive_coefficient(angle)
    diameter = profile.cell_diameter * math.sqrt(ratio)
    cased = np.clip((profile.cased_length - depths) / column_of(parts, "thickness") + 0.5, 0, 1)
    casing = cased * ratio * passive * profile.casing_stiffness / (diameter * soil)
    limit = 1 + ratio * (profile.stone_confinement * profile.column_modulus / soil - 1)
    factor = np.minimum(basic + casing, limit)
    strain = natural / factor if profile.sharing == "priebe" else law.strain(load / factor)
    strain = np.minimum(strain, law.porosity)
    column = load * (1 - (1 - ratio) / factor) / ratio
    return Stone(depths, strain, basic, casing, limit, soil, load / factor, column)


def radial_flow(profile: Profile) -> Floats:
    """Flow to the drains and the stone for each m of head, in 1/(m·day), beside the columns."""
    parts = profile.improved + profile.below
    flow = np.zeros(len(parts))
    for well in profile.wells:
        flow += 1 / np.add(*well.resistances(parts, profile.base_drains))
    return flow[: len(profile.improved)]


@dataclass(frozen=True)
class Bulging:
    """Stone under the whole load, before any fill has sunk. Stresses are in kPa."""

    stone: Stone
    limit: Floats
    """At each of the stone's depths: the mean over one diameter, the least length of a bulge."""

    @classmethod
    def of(cls, design: Design, profile: Profile) -> "Bulging":
        parts = profile.improved
        depths, thickness = column_of(parts, "depth"), column_of(parts, "thickness")
        load = profile.load(profile.influences(depths), 0.0)
        stone = share_with_stone(profile, law_of(parts), load)
        edges = np.append(0.0, np.cumsum(thickness))
        summed = np.append(
            0.0, np.cumsum(bulging_stress(design, depths, stone.soil_stress) * thickness)
        )
        length = min(design.columns.diameter, edges[-1])
        tops = np.clip(depths - length / 2, 0, edges[-1] - length)
        return cls(
            stone,
            (np.interp(tops + length, edges, summed) - np.interp(tops, edges, summed)) / length,
        )

    @property
    def utilisations(self) -> Floats:
        return self.stone.column_stress / np.maximum(self.limit, 1e-300)

    @property
    def worst(self) -> int:
        """The slice that is nearest to bulging."""
        return int(np.argmax(self.utilisations))
