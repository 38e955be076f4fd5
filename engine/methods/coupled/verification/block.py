"""A rectangle of one material, from which the verification problems are built."""

import numpy as np

from engine.common.arrays import Floats
from engine.methods.coupled.solver.material import CriticalState, Material
from engine.methods.coupled.solver.model import Body
from engine.methods.coupled.solver.triangles import Mesh

__all__ = ["CLAY", "CLAY_SLOPE", "rectangle", "uniform_body"]

CLAY = CriticalState(26.0, 0.25, 0.18, 0.025, 3.05, "at_once")
"""Borges (2024) Table 1."""
CLAY_SLOPE = float(6 * np.sin(np.radians(26)) / (3 - np.sin(np.radians(26))))
"""M in triaxial compression."""


def rectangle(across: Floats, levels: Floats) -> Mesh:
    return Mesh.from_rows(levels, [across] * len(levels))


def uniform_body(
    mesh: Mesh, material: Material, conductivity: float, pressure: float = 0.0, size: float = 1.0
) -> Body:
    """A weightless body under an isotropic effective stress, with no stress shift to speak of."""
    count, shift = len(mesh.elements), 1e-9
    stress = np.tile([pressure, pressure, pressure, 0.0], (count, 3, 1))
    sizes = np.full((count, 3), size)
    volume = np.ones((count, 3))
    if isinstance(material, CriticalState):
        volume = material.volume(stress, sizes, shift)
    zones, flow = np.zeros(count, dtype=np.int64), np.full((count, 2), conductivity)
    return Body([material], zones, flow, np.zeros(count), stress, sizes, volume, shift)
