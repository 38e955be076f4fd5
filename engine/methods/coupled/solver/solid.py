"""From movement to strain, and from stress to force: in plane strain, or around an axis."""

import numpy as np

from engine.common.arrays import Floats
from engine.methods.coupled.solver.triangles import GAUSS, shape_functions
from engine.methods.coupled.solver.unknowns import Unknowns

__all__ = ["Solid"]


class Solid:
    """The triangles of a mesh. Values are by Gauss point, and may cover only the first elements.

    In plane strain the components are xx, yy and xy, and forces are per metre run. Around the
    axis x = 0 they are xx, yy, hoop and xy, and forces are those on a whole ring.
    """

    def __init__(self, unknowns: Unknowns, *, axisymmetric: bool = False) -> None:
        self._unknowns, mesh = unknowns, unknowns.mesh
        self._strains = mesh.strain_matrices()
        self.weights: Floats = np.repeat(mesh.areas[:, None] / 3, 3, axis=1)
        """The volume that each point stands for, by element."""
        if axisymmetric:
            radii = mesh.gauss_points()[..., 0]
            self._strains = np.insert(self._strains, 2, 0.0, axis=2)
            self._strains[:, :, 2, 0::2] = -shape_functions(GAUSS) / radii[..., None]
            self.weights *= 2 * np.pi * radii
        self._size = self._strains.shape[2]
        self._forces = np.ascontiguousarray(self.weighted().reshape(len(self.weights), -1, 12).mT)

    def weighted(self) -> Floats:
        """Each point's strain matrix times its volume."""
        return self._strains * self.weights[..., None, None]

    def strain(self, increment: Floats, count: int) -> Floats:
        """In the first `count` elements, compression positive."""
        movement = increment[self._unknowns.of_elements[:count], None]
        return (self._strains[:count].reshape(count, -1, 12) @ movement).reshape(-1, self._size)

    def forces(self, stress: Floats) -> Floats:
        """The nodal forces that stresses balance, as a vector of all the unknowns."""
        count = len(stress) // 3
        forces = self._forces[:count] @ stress.reshape(count, -1, 1)
        return self._unknowns.gather(self._unknowns.of_elements[:count], forces)

    def matrices(self, tangent: Floats) -> Floats:
        """The stiffness matrix of each element."""
        count = len(tangent) // 3
        stresses = tangent.reshape(count, 3, self._size, self._size) @ self._strains[:count]
        return self._forces[:count] @ stresses.reshape(count, -1, 12)
