"""Permeability, as given or from a coefficient of consolidation."""

import numpy as np

from engine.common.arrays import Floats
from engine.design import Design, GroundLayer
from engine.soil.compression import Compression
from engine.soil.state import by_layer

__all__ = ["gives_cv", "permeabilities"]


def gives_cv(layer: GroundLayer) -> bool:
    return bool(layer.consolidation_coefficient or layer.horizontal_consolidation_coefficient)


def permeabilities(design: Design, depth: Floats) -> tuple[Floats, Floats]:
    """Vertical and horizontal, in m/day.

    Where cv or ch is given, k = c·γw/M, with M the secant under the finished embankment. The
    untreated layer then consolidates at about the rate that Terzaghi's theory gives for that c.
    """

    def given(name: str) -> Floats:
        return by_layer(design, depth, [getattr(layer, name) for layer in design.ground])

    def first(preferred: Floats, otherwise: Floats) -> Floats:
        return np.where(np.isnan(preferred), otherwise, preferred)

    vertical, across = given("permeability"), given("horizontal_permeability")
    if not any(map(gives_cv, design.ground)):
        return vertical, first(across, vertical)
    storage = design.water.unit_weight / Compression.at(design, depth).secant(design.lasting_stress)
    vertical = first(storage * given("consolidation_coefficient"), vertical)
    by_ch = storage * given("horizontal_consolidation_coefficient")
    return vertical, first(by_ch, first(across, vertical))
