"""Terzaghi's and Mandel's problems. Lengths, loads and the coefficient of consolidation are 1."""

from collections.abc import Iterator

import numpy as np
from scipy.optimize import brentq

from engine.common.arrays import Floats
from engine.common.comparison import Comparison
from engine.methods.coupled.solver.material import Elastic
from engine.methods.coupled.solver.model import CoupledModel
from engine.methods.coupled.solver.stepping import Stepper
from engine.methods.coupled.solver.unknowns import Unknowns
from engine.methods.coupled.verification.block import rectangle, uniform_body

__all__ = ["mandel", "terzaghi"]

_POISSON = 0.25
_SOIL = Elastic((1 + _POISSON) * (1 - 2 * _POISSON) / (1 - _POISSON), _POISSON)
"""Its constrained modulus is 1."""


def terzaghi() -> Iterator[Comparison]:
    """A layer drained at its top: 20 rows, and 100 steps to Tv = 0.2."""
    mesh = rectangle(np.array([0, 0.05]), np.linspace(0, 1, 21))
    unknowns, y = Unknowns(mesh), mesh.nodes[:, 1]
    model = CoupledModel(unknowns, uniform_body(mesh, _SOIL, 1.0))
    model.place(len(mesh.elements), unknowns.held(x=y >= 0, y=y == 0, drained=y == 1))
    stepper, load = Stepper(model, 1e-9), unknowns.surface_load(1.0, 1.0)
    for _ in range(100):
        stepper.advance(load, 0.002)
    degree = -float(stepper.state.values[unknowns.movement[y == 1, 1]].mean())
    roots = np.pi * (np.arange(50) + 0.5)
    exact = 1 - float(np.sum(2 / roots**2 * np.exp(-0.2 * roots**2)))
    case, quantity = "One-dimensional consolidation", "Degree of consolidation at Tv = 0.2"
    yield Comparison(
        case, quantity, "", "computed", exact, degree, "Terzaghi's series", 0.002 / exact
    )


def mandel() -> Iterator[Comparison]:
    """A slab between rigid plates, drained at its sides: 20 columns, and 250 steps to T = 0.5."""
    mesh = rectangle(np.linspace(0, 1, 21), np.array([0, 0.05, 0.1]))
    x, y = mesh.nodes.T
    unknowns = Unknowns(mesh, plate=np.flatnonzero(y == 0.1))
    model = CoupledModel(unknowns, uniform_body(mesh, _SOIL, 1.0))
    model.place(len(mesh.elements), unknowns.held(x=x == 0, y=y == 0, drained=x == 1))
    stepper, load = Stepper(model, 1e-9), unknowns.surface_load(0.1, 2.0)
    times, centre = np.linspace(0.002, 0.5, 250), np.zeros(250)
    for step in range(len(times)):
        stepper.advance(load, 0.002)
        centre[step] = stepper.state.values[unknowns.pressure[0]]
    exact = _mandel_centre(times)
    for quantity, reference, ours in (
        ("Peak pressure at the centre over u0", exact.max(), centre.max()),
        ("Worst error at the centre over u0, to T = 0.5", 0.0, np.abs(centre - exact).max()),
    ):
        values = float(reference), float(ours)
        yield Comparison(
            "Mandel's slab", quantity, "", "computed", *values, "Mandel's series", 0.005
        )


def _mandel_centre(times: Floats) -> Floats:
    """For incompressible grains and water."""
    ratio = (1 - _POISSON) / (0.5 - _POISSON)
    starts = np.pi * np.arange(100)
    roots = np.array(
        [
            brentq(lambda a: np.sin(a) - ratio * a * np.cos(a), s + 0.1, s + np.pi / 2)
            for s in starts
        ]
    )
    weights = 2 * np.sin(roots) * (1 - np.cos(roots)) / (roots - np.sin(roots) * np.cos(roots))
    pressures: Floats = np.exp(-np.outer(times, roots**2)) @ weights
    return pressures
