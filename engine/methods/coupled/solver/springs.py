"""Springs between pairs of unknowns: contact that opens, and friction that slips."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.common.arrays import Floats
from engine.methods.coupled.solver.triangles import Indices

__all__ = ["Springs"]

_KEPT = 1e-6
"""The share of its stiffness that a spring at its limit keeps in the tangent."""
_PAIR = np.array([1.0, -1.0])


@dataclass(frozen=True, eq=False)
class Springs:
    """A force, in kN, is positive when the first unknown of its pair has grown past the second."""

    pairs: Indices
    stiffness: Floats
    slides: NDArray[np.bool_]
    """Whether movement at a limit is kept. Otherwise it is a gap, which has to close again."""

    def respond(
        self, values: Floats, slip: Floats, least: Floats, most: Floats
    ) -> tuple[Floats, Floats, Floats]:
        """Force, slip and tangent matrix of each, from the slip so far and the limits of force."""
        trial = self.stiffness * (values[self.pairs] @ _PAIR - slip)
        force = np.clip(trial, least, most)
        slip = slip + self.slides * (trial - force) / self.stiffness
        tangent = self.stiffness * np.where((force == trial) & (least < most), 1.0, _KEPT)
        return force, slip, tangent[:, None, None] * np.outer(_PAIR, _PAIR)

    @staticmethod
    def nodal(force: Floats) -> Floats:
        """The forces on both unknowns of each pair."""
        return np.outer(force, _PAIR)
