"""Seeded properties of the stress update, from random states and large strain increments."""

from dataclasses import replace

import numpy as np
import pytest

from engine.methods.coupled.solver.material import CriticalState, Elastic, invariants, size_through
from engine.methods.coupled.solver.soil import respond

CLAY = CriticalState(26, 0.25, 0.18, 0.025, 3.05, "at_once")
STONE = CriticalState(40, 0.3, 0.0038, 0.00095, 1.914, "lagged")
SOILS = [CLAY, replace(CLAY, softening="none"), STONE]
COUNT, SHIFT = 2000, 1.0


def random_state(soil, seed):
    rng = np.random.default_rng(seed)
    stress = rng.uniform(0.5, 1.5, (COUNT, 4)) * rng.uniform(1, 200, (COUNT, 1))
    stress[:, 3] *= rng.uniform(-0.2, 0.2, COUNT)
    size = size_through(stress, soil.friction_angle, SHIFT) * rng.choice([1, 1.2, 4], COUNT)
    strain = rng.normal(0, 0.4 * soil.swelling_slope, (COUNT, 4)) * [1, 1, 0, 1]
    return stress, size, strain


def update(soil, stress, size, strain):
    constants = np.tile(soil.constants, (len(size), 1))
    return respond(constants, SHIFT, stress, size, np.full(len(size), 2.0), strain)


def turned(tensor, angle, shear_factor):
    """Stress (factor 1) or engineering strain (factor 2) on rotated axes."""
    centre, half = (tensor[:, 0] + tensor[:, 1]) / 2, (tensor[:, 0] - tensor[:, 1]) / 2
    vector = (half + 1j * tensor[:, 3] / shear_factor) * np.exp(2j * angle)
    parts = centre + vector.real, centre - vector.real, tensor[:, 2], shear_factor * vector.imag
    return np.column_stack(parts)


@pytest.mark.parametrize("soil", SOILS[:2])
def test_stress_ends_on_or_inside_the_yield_surface(soil):
    stress, size, strain = random_state(soil, 1)
    new = update(soil, stress, size, 5 * strain)
    needed = size_through(new.stress, soil.friction_angle, SHIFT) / new.size
    assert needed.max() < 1 + 1e-7
    assert 0.5 < np.mean(needed > 1 - 1e-7) < 1


@pytest.mark.parametrize("soil", SOILS)
def test_the_tangent_is_the_derivative_of_the_update(soil):
    stress, size, strain = random_state(soil, 2)
    tangent, step = update(soil, stress, size, strain).tangent, 1e-5 * soil.swelling_slope
    for column, component in enumerate([0, 1, 3]):
        nudge = step * np.eye(4)[component]
        ahead, behind = (update(soil, stress, size, strain + s * nudge).stress for s in (1, -1))
        slope = (ahead - behind)[:, [0, 1, 3]] / (2 * step)
        error = np.abs(slope - tangent[..., column]).max(axis=1) / np.abs(tangent).max(axis=(1, 2))
        assert np.quantile(error, 0.998) < 1e-4


@pytest.mark.parametrize("soil", SOILS)
def test_the_update_does_not_depend_on_the_axes(soil):
    stress, size, strain = random_state(soil, 3)
    plain = update(soil, stress, size, strain)
    rotated = update(soil, turned(stress, 0.4, 1), size, turned(strain, 0.4, 2))
    assert np.allclose(rotated.stress, turned(plain.stress, 0.4, 1), rtol=1e-6, atol=1e-6)


def test_the_state_keeps_to_the_volume_relation_of_equation_6():
    stress, size, strain = random_state(CLAY, 4)
    new = update(CLAY, stress, size, strain)
    change = CLAY.volume(new.stress, new.size, SHIFT) - CLAY.volume(stress, size, SHIFT)
    assert np.allclose(change, -2.0 * strain[:, :3].sum(axis=1), atol=1e-9)


def test_lagged_softening_ends_at_the_same_critical_state():
    lagged, stress, size = replace(CLAY, softening="lagged"), np.array([[99.0, 99, 99, 0]]), [200.0]
    for _ in range(1000):
        stress, size, _ = update(lagged, stress, np.array(size), np.array([[-1, 2, -1, 0]]) / 1e3)
    p, q, slope = invariants(stress, 26)
    assert p + SHIFT == pytest.approx(100 * 2 ** (1 - 0.025 / 0.18), rel=1e-3)
    assert q / (p + SHIFT) == pytest.approx(slope, rel=1e-3)


@pytest.mark.parametrize("soil", SOILS)
def test_no_strain_changes_nothing_and_huge_strain_stays_finite(soil):
    stress, size, strain = random_state(soil, 5)
    still = update(soil, stress, size, 0 * strain)
    assert np.allclose(still.stress, stress) and not still.tangent[:, 0, 2].any()
    torn = update(soil, stress, size, 200 * strain)
    assert np.isfinite(torn.stress).all() and (torn.stress[:, :3].mean(axis=1) > -1.001).all()


def test_the_slope_of_equation_1_is_mohr_coulomb():
    passive = np.tan(np.radians(45 + 13)) ** 2
    for middle in np.linspace(1, passive, 7):
        p, q, slope = invariants(np.array([[1.0, passive, middle, 0.0]]), 26)
        assert q == pytest.approx(slope * p)


def test_elastic_material_follows_hooke():
    strain = np.array([[0, 1e-3, 0, 2e-3]])
    stress = update(Elastic(1000, 0.25), np.zeros((1, 4)), np.ones(1), strain).stress
    assert stress[0] == pytest.approx([0.4, 1.2, 0.4, 0.8])
