"""Settlement's own input: the ground under the centre line, its load and its columns."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from engine.arrays import Floats
from engine.design import Design
from engine.design.ground import constrained
from engine.settlement.formulas import embankment_influence
from engine.settlement.sublayers import Sublayer, sublayers
from engine.soil import toe_resistance
from engine.transfer import Head

__all__ = ["Profile"]


@dataclass(frozen=True)
class Profile:
    """Units are m, kPa and days. Options are as in the `consolidation` table of a case."""

    improved: tuple[Sublayer, ...]
    below: tuple[Sublayer, ...]
    """Between the toes and the firm base."""
    fill_stress: float
    surcharge: float
    half_crest: float
    slope_width: float
    spreading: bool
    sharing: Literal["load_transfer", "equal_strain", "priebe", "stress_concentration"]
    """No design chooses equal strain, which leaves out the sag and the toe."""
    replacement: float
    cell_diameter: float
    column_modulus: float
    column_yield: float | None
    stone_friction_angle: float
    stress_concentration: float | None
    base_drains: bool
    water_unit_weight: float
    head: Head | None = None
    """For load transfer."""
    toe_resistance: float | None = None
    """None on a firm base that does not yield."""
    stone_confinement: float = 1.0
    """The stone's constrained modulus over its Young's modulus."""
    casing_stiffness: float = 0.0
    cased_length: float = 0.0
    water_depth: float = 0.0
    buoyed_height: float = 0.0
    """How much fill can sink below the water table and be buoyed."""
    handover: float = 365.0
    design_life: float = 10950.0

    @classmethod
    def from_design(cls, design: Design, slices: int = 60) -> "Profile":
        """With about `slices` slices beside the columns, and half as many beneath them."""
        fill, columns, options = design.embankment, design.columns, design.consolidation
        toes, base, stone = design.improved_depth, design.ground_depth, columns.kind == "stone"
        punches = not stone and (design.ends_in_bearing_layer or not design.reaches_base)
        bearing = float(toe_resistance(design, toes, design.applied_stress)) if punches else None
        return cls(
            improved=sublayers(design, 0, toes, slices),
            below=() if design.reaches_base else sublayers(design, toes, base, slices // 2),
            fill_stress=design.mean_unit_weight * fill.height,
            surcharge=fill.surcharge,
            half_crest=fill.crest_width / 2,
            slope_width=fill.side_slope * fill.height,
            spreading=options.spreading,
            sharing=options.stone_method if stone else "load_transfer",
            replacement=design.grid.replacement_ratio,
            cell_diameter=design.grid.cell_diameter,
            column_modulus=columns.modulus,
            column_yield=columns.mobilised_strength,
            stone_friction_angle=columns.friction_angle,
            stress_concentration=options.stress_concentration,
            base_drains=options.base_drains,
            water_unit_weight=design.water.unit_weight,
            head=None if stone else Head.from_design(design),
            toe_resistance=bearing,
            stone_confinement=constrained(1.0, columns.poisson_ratio),
            casing_stiffness=columns.casing_stiffness or 0.0,
            cased_length=columns.cased_length,
            water_depth=design.water.depth,
            buoyed_height=fill.height if options.buoyancy else 0.0,
            handover=options.handover,
            design_life=options.design_life,
        )

    @property
    def end_of_life(self) -> float:
        """In days since loading."""
        return self.handover + self.design_life

    def added_stress(self, depth: float) -> float:
        """The mean vertical stress that the embankment adds at a depth, without columns."""
        return float(self.load(self.influences(np.array([depth])), 0.0)[0])

    def influences(self, depths: Floats) -> Floats:
        """The shares of the fill's weight and of the surcharge that reach each depth."""
        if not self.spreading:
            return np.ones((2, len(depths)))
        widths = self.slope_width, 0.0
        return np.array([embankment_influence(self.half_crest, w, depths) for w in widths])

    def load(self, influences: Floats, buoyancy: float) -> Floats:
        """The added effective stress, from the influences and what water takes off the fill."""
        fill, traffic = influences
        return np.asarray(
            np.maximum((self.fill_stress - buoyancy) * fill + self.surcharge * traffic, 0)
        )

    def buoyancy(self, settlement: float) -> float:
        """The stress that water takes off a fill whose base has sunk so far."""
        sunken = min(max(settlement - self.water_depth, 0.0), self.buoyed_height)
        return min(self.water_unit_weight * sunken, self.fill_stress + self.surcharge)
