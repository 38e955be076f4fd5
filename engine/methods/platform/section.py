"""The cracked section: fill in compression, geosynthetics in tension (Ghosh 2017, Eqs. 1-3)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

__all__ = ["BeamSection", "BeamSheet", "Cracked"]


@dataclass(frozen=True)
class BeamSheet:
    """A layer at a level above the platform's underside (m), with its stiffness (kN/m)."""

    level: float
    stiffness: float
    poisson_ratio: float = 0.3


@dataclass(frozen=True)
class Cracked:
    """The section bent one way."""

    compressed_depth: float
    """From the compressed face to the neutral axis, in m."""
    bending_stiffness: float
    """In kN·m²/m."""
    levers: tuple[float, ...]
    """Each layer's distance beyond the neutral axis, in m; 0 for one that carries nothing."""


@dataclass(frozen=True)
class BeamSection:
    """One metre's width of platform."""

    thickness: float
    modulus: float
    poisson_ratio: float
    sheets: tuple[BeamSheet, ...]
    outer_layer_only: bool = False
    """Count only the layer nearest the cracked face, as Eqs. 1-2 do for their two layers."""

    @property
    def shear_factor(self) -> float:
        """Cowper's factor for a rectangle."""
        return 10 * (1 + self.poisson_ratio) / (12 + 11 * self.poisson_ratio)

    @property
    def shear_stiffness(self) -> float:
        """Of the whole depth, cracked or not, in kN/m (Eq. 3)."""
        fill = self.modulus * self.thickness / (2 * (1 + self.poisson_ratio))
        sheets = sum(sheet.stiffness / (2 * (1 + sheet.poisson_ratio)) for sheet in self.sheets)
        return self.shear_factor * (fill + sheets)

    @property
    def sagging(self) -> Cracked:
        return self._crack([self.thickness - sheet.level for sheet in self.sheets])

    @property
    def hogging(self) -> Cracked:
        return self._crack([sheet.level for sheet in self.sheets])

    def _crack(self, depths: Sequence[float]) -> Cracked:
        """Balance E·x²/2 against ΣJ·(d − x), adding layers from the deepest until one is slack."""
        order = sorted(
            (i for i, s in enumerate(self.sheets) if s.stiffness), key=lambda i: -depths[i]
        )
        stretched: list[int] = []
        axis = total = moment = 0.0
        for i in order[:1] if self.outer_layer_only else order:
            if depths[i] <= axis:
                break
            stretched.append(i)
            total += self.sheets[i].stiffness
            moment += self.sheets[i].stiffness * depths[i]
            axis = 2 * moment / (total + math.sqrt(total**2 + 2 * self.modulus * moment))
        levers = tuple(d - axis if i in stretched else 0.0 for i, d in enumerate(depths))
        sheets = sum(s.stiffness * lever**2 for s, lever in zip(self.sheets, levers, strict=True))
        return Cracked(axis, self.modulus * axis**3 / 3 + sheets, levers)


Section = BeamSection
"""Its released name."""
