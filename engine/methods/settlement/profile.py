"""Settlement's own input: the ground under the centre line, its load and its columns."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from engine.common.arrays import Floats
from engine.common.cache import Key, cached
from engine.design import Design
from engine.inputs.ground import constrained
from engine.inputs.programme import Programme
from engine.methods.arching.cell import cell_of
from engine.methods.settlement.drainage import Well, wells_of
from engine.methods.settlement.formulas import embankment_influence
from engine.methods.settlement.loading import Filling
from engine.methods.settlement.sublayers import Sublayer, zones_of
from engine.methods.transfer.head import Arching, Head
from engine.methods.transfer.toe import Toe, toes_of

__all__ = ["Profile"]


@dataclass(frozen=True)
class Profile(Key):
    """Units are m, kPa and days. Options are as in the `consolidation` table of a case."""

    improved: tuple[Sublayer, ...]
    below: tuple[Sublayer, ...]
    """Between the toes and the firm base."""
    fill_stress: float
    surcharge: float
    half_crest: float
    slope_width: float
    spreading: bool
    sharing: Literal["load_transfer", "equal_strain", "priebe", "stress_concentration", "none"]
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
    lasting_share: float = 1.0
    staging: Filling | None = None
    """None places all of the fill on day 0."""
    wells: tuple[Well, ...] = ()
    arching: Arching | None = None
    toes: tuple[Toe, ...] = ()
    """What lies beneath a stiff column, from its toe down."""
    watertight: bool = False
    """Whether the columns are. Mixed soil lets water through much as the soil does."""

    @classmethod
    @cached(16, solver=False)
    def from_design(cls, design: Design, slices: int = 60) -> "Profile":
        """With about `slices` slices beside the columns, and half as many beneath them."""
        fill, columns, options = design.embankment, design.columns, design.consolidation
        toes, base, stone = design.improved_depth, design.ground_depth, columns.kind == "stone"
        cell = cell_of(design) if design.has_columns and not stone else None
        beneath = toes_of(design) if cell else ()
        deeper = [] if design.reaches_base else [(toes, base, slices // 2)]
        improved, *below = zones_of(design, (0, toes, slices), *deeper)
        return cls(
            improved=improved,
            below=below[0] if below else (),
            fill_stress=design.mean_unit_weight * fill.height,
            surcharge=fill.surcharge,
            half_crest=fill.crest_width / 2,
            slope_width=fill.side_slope * fill.height,
            spreading=options.spreading,
            sharing="load_transfer" if cell else options.stone_method if stone else "none",
            replacement=design.grid.replacement_ratio if design.has_columns else 0.0,
            cell_diameter=design.grid.cell_diameter,
            column_modulus=columns.modulus,
            column_yield=columns.mobilised_strength,
            stone_friction_angle=columns.friction_angle,
            stress_concentration=options.stress_concentration,
            base_drains=options.base_drains,
            water_unit_weight=design.water.unit_weight,
            head=Head.of(cell, design) if cell else None,
            toe_resistance=beneath[0].resistance if beneath else None,
            stone_confinement=constrained(1.0, columns.poisson_ratio),
            casing_stiffness=columns.casing_stiffness or 0.0,
            cased_length=columns.cased_length,
            water_depth=design.water.depth,
            buoyed_height=fill.height if options.buoyancy else 0.0,
            handover=options.handover,
            design_life=options.design_life,
            lasting_share=fill.lasting_share,
            staging=Filling.from_design(design),
            wells=wells_of(design),
            arching=Arching.of(cell, design) if cell else None,
            toes=beneath,
            watertight=columns.kind == "rigid",
        )

    @property
    def filling(self) -> Filling:
        height = self.buoyed_height or 1.0
        return self.staging or Filling(Programme.of((), height), self.fill_stress / height)

    def outline(self, height: Floats) -> tuple[Floats, Floats]:
        """The half crest and the slope's width under so much fill. The toes stay where they are."""
        slope = self.slope_width * np.maximum(height / self.filling.height, 1e-6)
        return self.half_crest + self.slope_width - slope, slope

    def reaching(self, height: Floats, depths: Floats, offset: Floats | float) -> Floats:
        """The share of so much fill's weight that reaches each depth, at an offset."""
        crest, slope = self.outline(height)
        if self.spreading:
            return embankment_influence(crest, slope, depths, offset)
        return np.asarray(np.clip(1 + (crest - offset) / slope, 0, 1) * np.ones(len(depths)))

    @cached(16, solver=False)
    def lasting(self) -> "Profile":
        """Under the finished fill and the part of the surcharge that stays."""
        return self if self.lasting_share == 1 else self._under(self.filling.height, 1.0)

    @cached(16, solver=False)
    def heaviest(self) -> "Profile":
        """That, or under the preload if it weighs more."""
        lasting, height = self.lasting(), self.filling.programme.greatest_height
        if self.filling.stress(height) <= (lasting.fill_stress + lasting.surcharge) * (1 + 1e-9):
            return lasting
        return self._under(height, 0.0)

    def untreated(self) -> "Profile":
        """With no columns and no drains."""
        if self.sharing == "none" and not self.wells:
            return self
        return replace(self, sharing="none", replacement=0.0, wells=(), head=None, arching=None)

    def _under(self, height: float, arrived: float) -> "Profile":
        fill, head = float(self.filling.stress(height)), self.head
        traffic = arrived * self.lasting_share * self.surcharge
        if head and self.arching:
            limit = min(float(self.arching.limit(height, arrived)), fill + traffic)
            head = replace(head, applied_stress=fill + traffic, arching_limit=limit)
        crest, slope = map(float, self.outline(np.array(height)))
        loads = replace(self, fill_stress=fill, surcharge=traffic, lasting_share=1.0, head=head)
        buoyed = height if self.buoyed_height else 0.0
        return replace(loads, half_crest=crest, slope_width=slope, buoyed_height=buoyed)

    @property
    def end_of_life(self) -> float:
        """In days."""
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
