"""Band drains, as a loss of water that is spread through the ground which they serve."""

from dataclasses import dataclass

import numpy as np

from engine.common.arrays import Floats
from engine.design import Design
from engine.methods.settlement.drainage import wells_of
from engine.methods.settlement.sublayers import column_of, sublayers

__all__ = ["Drainage"]


@dataclass(frozen=True)
class Drainage:
    """Each m³ of ground loses u/(γw·R) a day, with Hansbo's R as in the design model."""

    length: float
    bottoms: tuple[float, ...]
    """The depth to the foot of each slice."""
    leakage: tuple[float, ...]
    """1/(γw·R) in each."""

    @classmethod
    def from_design(cls, design: Design) -> "Drainage | None":
        """None without drains. The mesh's base never drains."""
        for well in wells_of(design):
            if well.kind == "band":
                parts = sublayers(design, 0, design.ground_depth, 60)
                ring, along = well.resistances(parts, False)
                bottoms = np.cumsum(column_of(parts, "thickness"))
                leakage = 1 / (design.water.unit_weight * (ring + along))
                return cls(well.length, tuple(bottoms.tolist()), tuple(leakage.tolist()))
        return None

    def at(self, depth: Floats) -> Floats:
        return np.asarray(np.array(self.leakage)[np.searchsorted(self.bottoms[:-1], depth)])
