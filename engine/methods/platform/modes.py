"""The exact solution of a'' = S·a + g·p(x) on a stretch of beam with one bending stiffness.

In the eigenvectors of S each mode obeys η'' = λ²·η + f(x). It is written from its two end
values with decaying exponentials only, so that it neither overflows on stiff ground nor cancels
on soft ground, and complex arithmetic covers real and complex roots alike.
"""

import numpy as np
from numpy.typing import NDArray

from engine.common.arrays import Floats
from engine.methods.platform.load import PlatformLoad

__all__ = ["Modes"]

Complex = NDArray[np.complex128]

_ROOT_GAP = 1e-5
"""Closer roots count as repeated, and are parted by changing S in its tenth digit."""


class Modes:
    """The modes of one system under one load."""

    def __init__(self, matrix: Floats, forcing: Floats, load: PlatformLoad) -> None:
        squares, vectors = np.linalg.eig(matrix)
        gaps = np.abs(squares - np.roll(squares, 1))
        if (gaps < _ROOT_GAP * np.abs(squares)).any():
            parted = matrix.copy()
            parted[0, 1] *= 1 + 4 * _ROOT_GAP**2
            squares, vectors = np.linalg.eig(parted)
        order = np.argsort(np.abs(squares))
        if abs(squares[order[0]]) < _ROOT_GAP * abs(squares[order[1]]):
            # A root far below the others is lost in their rounding; the determinant keeps it.
            squares[order[0]] = np.linalg.det(matrix) / squares[order[1:]].prod()
        self.edge_width = float(abs(squares[order[-1]]) ** -0.5)
        """The length over which the fastest mode dies out."""
        self._load = load
        self._vectors = vectors.astype(complex)
        self._inverse = np.linalg.inv(self._vectors)
        self._squares = squares.astype(complex)[:, None]
        self._roots = np.sqrt(self._squares)
        modal = (self._inverse @ forcing)[:, None]
        self._steady = -modal * load.mean / self._squares
        self._waves = -modal * load.amplitudes / (self._squares + load.frequencies**2)

    def end_slopes(self, start: float, end: float) -> tuple[Floats, Floats, Floats, Floats]:
        """(A, B, r, s) in a₀' = −A·a₀ + B·a₁ + r and a₁' = −B·a₀ + A·a₁ + s, for ends 0 and 1."""
        roots = self._roots
        fall = np.exp(-roots * (end - start))
        drop = -np.expm1(-roots * (end - start))
        near, far = (
            roots * (1 + fall**2) / (drop * (1 + fall)),
            roots * 2 * fall / (drop * (1 + fall)),
        )
        loaded = self._steady * roots * drop / (1 + fall) * [1, -1]
        if self._waves.size:
            values, slopes = self._wave(np.array([start, end]))
            loaded += slopes + (near * values - far * values[:, ::-1]) * [1, -1]
        first, last = (self._vectors @ loaded).real.T
        return self._function(near), self._function(far), first, last

    def state(self, start: float, end: float, ends: Floats, x: Floats) -> tuple[Floats, Floats]:
        """The state and its slope at each x, given the state at both ends as two columns."""
        roots = self._roots
        modal: Complex = self._inverse @ ends.astype(complex)
        if self._waves.size:
            modal = modal - self._wave(np.array([start, end]))[0]
        left, right = np.expm1(-roots * (x - start)), np.expm1(-roots * (end - x))
        whole = np.expm1(-roots * (end - start))
        first = modal[:, :1] * (1 + left) / (whole * (2 + whole))
        last = modal[:, 1:] * (1 + right) / (whole * (2 + whole))
        steady = self._steady / (2 + whole)
        values = first * right * (2 + right) + last * left * (2 + left) + steady * left * right
        slopes = roots * (
            first * (1 + (1 + right) ** 2) - last * (1 + (1 + left) ** 2) + steady * (left - right)
        )
        if self._waves.size:
            wave, wave_slope = self._wave(x)
            values, slopes = values + wave, slopes + wave_slope
        return (self._vectors @ values).real, (self._vectors @ slopes).real

    def _wave(self, x: Floats) -> tuple[Complex, Complex]:
        frequencies = self._load.frequencies
        phase = np.outer(frequencies, x)
        return self._waves @ np.cos(phase), -(self._waves * frequencies) @ np.sin(phase)

    def _function(self, values: Complex) -> Floats:
        return np.asarray((self._vectors @ (values * self._inverse)).real)
