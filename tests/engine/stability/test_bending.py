"""One column at a cut, against a linear programme that assumes no mechanism."""

import math
import random

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import linprog

from engine.methods.stability.kernels.bending import MODES
from engine.methods.stability.slope.columns import Column

PIECES = 240


def greatest_shear(column, cut, moment, ends):
    """Maximise the shear at the cut over the pressure, shear and moment all down the column."""
    depths = np.cumsum([0, *(length for length, _, _ in column.pressures)])
    nodes = np.unique([*np.linspace(0, depths[-1], PIECES + 1)[:-1], *depths, cut])
    n, step, middle = len(nodes) - 1, np.diff(nodes), (nodes[1:] + nodes[:-1]) / 2
    layer = depths.searchsorted(middle) - 1
    length, top, bottom = np.array(column.pressures)[layer].T
    limits = (top + (bottom - top) * (middle - depths[layer]) / length) * step
    rise, mean = (
        sparse.eye(n, n + 1, 1) - sparse.eye(n, n + 1),
        sparse.eye(n, n + 1, 1) + sparse.eye(n, n + 1),
    )
    balance = sparse.bmat(
        [[-sparse.eye(n), rise, None], [None, -sparse.diags(step / 2) @ mean, rise]]
    )
    shears, moments = np.full(n + 1, column.shear), np.full(n + 1, float(moment))
    shears[[0, -1]] = np.minimum(column.shear, ends[::2])
    moments[[0, -1]] = np.minimum(moment, ends[1::2])
    most = np.concatenate([limits, shears, moments])
    wanted = -np.eye(1, len(most), n + nodes.searchsorted(cut))[0]
    return -linprog(wanted, A_eq=balance, b_eq=np.zeros(2 * n), bounds=np.c_[-most, most]).fun


def random_column(seed):
    rng = random.Random(seed)
    layers = [
        (rng.uniform(1, 4), rng.uniform(0, 250), rng.uniform(20, 250))
        for _ in range(rng.randint(1, 3))
    ]
    column = Column(0.8, 1000.0, 10 ** rng.uniform(1.8, 3.3), tuple(layers))
    cut = column.length * rng.choice(
        [rng.uniform(0.01, 0.1), rng.random(), rng.random(), rng.uniform(0.9, 0.99)]
    )
    ends = tuple(rng.choice([0.0, 0.0, rng.uniform(5, 60)]) for _ in range(4))
    return column, cut, 10 ** rng.uniform(1, 3.3), ends


def test_the_shear_is_that_of_a_linear_programme_in_every_mode():
    seen = set()
    for seed in range(70):
        column, cut, moment, ends = random_column(seed)
        shear, mode = column.resistance(cut, moment, ends)
        assert shear == pytest.approx(greatest_shear(column, cut, moment, ends), rel=2e-3), seed
        seen.add(mode)
    assert seen == set(MODES)


@pytest.mark.parametrize("square", [False, True])
def test_the_moment_is_that_of_the_fibres_which_carry_the_load(square):
    y = (np.arange(4000) + 0.5) / 4000 - 0.5
    areas = np.ones_like(y) if square else np.sqrt(0.25 - y**2)
    forces = 900 * areas / areas.sum()
    column = Column(0.6, 900.0, 1.0, ((1.0, 1.0, 1.0),), square=square)
    for count in (40, 700, 2000, 3300, 3990):
        moment = -0.6 * forces[:count] @ y[:count]
        assert column.moment_capacity(forces[:count].sum()) == pytest.approx(moment, rel=2e-3)
    assert column.moment_capacity(0) == column.moment_capacity(900) == 0


def test_two_hinges_in_uniform_soil():
    column = Column(0.5, 500.0, 400.0, ((12.0, 70.0, 70.0),), moment=35.0)
    assert column.resistance(6, column.moment_capacity(499)) == (
        pytest.approx(math.sqrt(2 * 70 * 35)),
        "two hinges",
    )
