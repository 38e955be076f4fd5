"""How a slice shares its load between soil and column, given how much more the soil shortens."""

import numpy as np

from engine.common.arrays import Floats
from engine.soil.compression import CLOSING, Compression

__all__ = ["SoilLaw"]

_CURVE = np.append(0, np.geomspace(1e-5, 1, 96))
"""Where a curved law is tabulated, as shares of the greatest stress. Chords err by under 0.1%."""
_HARDENING = 1e-7
"""A yielded column keeps this share of the stiffness, so that its strain has one answer."""


class SoilLaw:
    """The soil's law in each slice, tabulated so that it can be read backwards exactly.

    The cell carries Q = N + As·σ. The soil strains by ε(σ), and the column by N/EA up to its yield.
    """

    def __init__(
        self,
        law: Compression,
        softening: Floats,
        greatest_load: float,
        soil_area: float,
        rigidity: float,
        yield_load: float | None,
    ) -> None:
        self.law, self.softening = law, softening
        self.soil_area, self.rigidity, self.yield_load = soil_area, rigidity, yield_load
        most, count = 1.5 * greatest_load / soil_area, len(softening)
        if law.compression.any() or (most * law.compliance > CLOSING * law.porosity).any():
            kinks = np.clip(law.preconsolidation - law.initial_stress, 2e-5 * most, 0.99 * most)
            stresses = np.sort(np.vstack([np.outer(most * _CURVE, np.ones(count)), kinks]), axis=0)
        else:
            stresses = np.outer([0, most], np.ones(count))
        levels = softening * law.strain(stresses) + soil_area / rigidity * stresses
        slopes = np.diff(stresses, axis=0) / np.maximum(np.diff(levels, axis=0), 1e-300)
        self._inner, self._slices = levels[1:-1], np.arange(count)
        self._chords = np.stack([stresses[:-1] - slopes * levels[:-1], slopes])

    def stress(self, excess: Floats, load: Floats) -> tuple[Floats, Floats]:
        """The soil's stress when its strain exceeds the column's by `excess`, and its slope."""
        level = excess + load / self.rigidity
        start, slope = self._chords[:, 0] if not len(self._inner) else self._chord_at(level)
        stress = start + slope * level
        if self.yield_load is not None:
            least = (load - self.yield_load) / self.soil_area
            if np.count_nonzero(yielded := stress < least):
                kept = np.where(yielded, _HARDENING, 1.0)
                return least + kept * (stress - least), kept * slope
        return stress, slope

    def _chord_at(self, level: Floats) -> Floats:
        place = (self._inner <= level).sum(axis=0, dtype=np.uint8)
        return self._chords[:, place, self._slices]

    def column_strain(self, excess: Floats, load: Floats) -> tuple[Floats, bool]:
        """The column's strain in each slice, and whether it yields anywhere."""
        stress, _ = self.stress(excess, load)
        force = load - self.soil_area * stress
        yielded = force > (self.yield_load or np.inf)
        if not np.count_nonzero(yielded):
            return force / self.rigidity, False
        plastic = self.softening * self.law.strain(np.maximum(stress, 0)) - excess
        return np.where(yielded, plastic, force / self.rigidity), True
