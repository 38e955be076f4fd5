"""One description of the ground for every solver: its stress, stiffness and resistance.

Depths are in m below the column heads, and stresses in kPa. A function of depth takes a number or
an array, and gives an array of the same shape. A depth on a boundary belongs to the lower layer.
"""

from engine.soil.capacity import Capacity, bearing_tops, capacity_below, column_capacity
from engine.soil.layers import is_peat, void_ratio
from engine.soil.resistance import bulging_stress, shaft_resistance, toe_resistance
from engine.soil.state import effective_stress, layer_index, undrained_strength
from engine.soil.stiffness import constrained_moduli, equivalent_soil, subgrade_modulus

__all__ = [
    "Capacity",
    "bearing_tops",
    "bulging_stress",
    "capacity_below",
    "column_capacity",
    "constrained_moduli",
    "effective_stress",
    "equivalent_soil",
    "is_peat",
    "layer_index",
    "shaft_resistance",
    "subgrade_modulus",
    "toe_resistance",
    "undrained_strength",
    "void_ratio",
]
