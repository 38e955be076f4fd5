"""Sparse assembly and solution, with the pattern and the elimination order found only once."""

import time
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import splu

from engine.common.arrays import Floats
from engine.methods.coupled.solver.triangles import Indices

__all__ = ["Pattern", "SolverCost"]

# The system is quasi-definite, so it needs no pivoting; pivoting would ruin the order.
_NO_PIVOTING = {
    "diag_pivot_thresh": 0.0,
    "relax": 4,
    "panel_size": 4,
    "options": {"SymmetricMode": True},
}


@dataclass
class SolverCost:
    """What the factorisations of a run have cost."""

    factorisations: int = 0
    seconds: float = 0.0
    """CPU time."""


class Pattern:
    """The places of a matrix that blocks of element matrices fill."""

    def __init__(self, size: int, blocks: Sequence[tuple[Indices, Indices]]) -> None:
        """Each block gives the unknowns of its elements' rows and of their columns."""
        keys = [(columns[:, None] * size + rows[..., None]).ravel() for rows, columns in blocks]
        filled, slots = np.unique(np.concatenate(keys), return_inverse=True)
        self._slots = np.split(slots, np.cumsum([len(part) for part in keys])[:-1])
        self._count = len(filled)
        places = (filled % size, filled // size)
        self._numbers = sparse.csc_array((np.arange(1.0, len(filled) + 1), places), (size, size))
        dominant = sparse.csc_array(self._numbers.sign() + size * sparse.eye_array(size))
        self._order = np.argsort(splu(dominant, "MMD_AT_PLUS_A", **_NO_PIVOTING).perm_c)
        self.effort = SolverCost()

    def assemble(self, block: int, matrices: Floats) -> Floats:
        """The matrix entries from the first elements of a block."""
        slots = self._slots[block][: matrices.size]
        return np.asarray(np.bincount(slots, matrices.ravel(), self._count), dtype=float)

    def matrix(self, entries: Floats) -> sparse.csr_array:
        """The whole matrix with these entries, for multiplying."""
        layout = (entries, self._numbers.indices, self._numbers.indptr)
        matrix = sparse.csc_array(layout, self._numbers.shape).tocsr()
        matrix.eliminate_zeros()
        return matrix

    def restrict(self, free: NDArray[np.bool_]) -> None:
        """Solve from now on for these unknowns only."""
        self._free = self._order[free[self._order]]
        self._matrix = sparse.csc_array(self._numbers[self._free][:, self._free])
        self._matrix.sort_indices()
        self._taken = self._matrix.data.astype(np.int64) - 1

    def solve(self, entries: Floats, right: Floats) -> Floats | None:
        """The solution, zero where unknowns are held; None if the matrix is singular."""
        self._matrix.data = entries[self._taken]
        start = time.thread_time()
        try:
            factors = splu(self._matrix, "NATURAL", **_NO_PIVOTING)
        except RuntimeError:
            return None
        finally:
            self.effort.factorisations += 1
            self.effort.seconds += time.thread_time() - start
        solution = np.zeros_like(right)
        solution[self._free] = factors.solve(right[self._free])
        return solution if np.isfinite(solution).all() else None
