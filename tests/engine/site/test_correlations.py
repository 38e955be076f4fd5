import numpy as np
import pytest

from engine.readers.site.evidence import correlations

# qt, fs, σv0 and σ′v0; then Ic, M, φ′ and su (Nkt = 15) as groundhog 0.15.0 computes them.
GROUNDHOG = [
    (250, 12, 40, 18, 3.5241, 2450.0, 26.073, 14.0),
    (600, 15, 150, 70, 3.1817, 2892.9, 27.012, 30.0),
    (1500, 25, 200, 110, 2.8296, 15363.6, 30.309, 86.67),
    (4000, 30, 60, 45, 1.9889, 44009.4, 37.13, 262.67),
    (12000, 90, 280, 150, 1.8742, 113216.9, 39.502, 781.33),
    (25000, 150, 500, 260, 1.6739, 183642.6, 41.695, 1633.33),
]


def test_the_cone_s_relations_agree_with_groundhog():
    qt, fs, total, effective, *expected = np.array(GROUNDHOG).T
    index = correlations.behaviour_index(qt - total, fs, effective)
    ours = (
        index,
        correlations.constrained_modulus(qt - total, effective, index),
        correlations.friction_angle(qt, effective),
        correlations.undrained_strength(qt - total, 15),
    )
    assert np.array(ours) == pytest.approx(np.array(expected), rel=1e-4)


def test_the_spt_s_relations_agree_with_groundhog():
    blows = correlations.normalised_blows(20, 64)
    assert (blows, correlations.blows_friction_angle(blows)) == pytest.approx((25, 34.2625))
    assert [correlations.blows_modulus(blows, soil) for soil in ("sand", "gravel")] == [
        17500,
        27500,
    ]


def test_the_unit_weight_agrees_with_geolib_plus():
    """The values are those of d-geolib-plus 0.4.1."""
    weights = correlations.unit_weight([250, 600, 4000, 12000], [4.8, 2.5, 0.75, 0.75])
    assert weights == pytest.approx([12.265, 15.485, 18.751, 19.978], abs=1e-3)


@pytest.mark.parametrize(
    ("index", "low", "high"),
    [(1.31, 1e-3, 1), (1.7, 1e-5, 1e-3), (2.3, 1e-7, 1e-5), (2.8, 3e-9, 1e-7), (3.4, 1e-10, 1e-9)],
)
def test_permeability_lies_in_robertson_s_range_for_each_soil(index, low, high):
    assert 0.9 * low < correlations.permeability(index) / 86400 < high


@pytest.mark.parametrize(
    ("soil", "qc", "shaft", "bored", "driven"),
    [
        ("clay", 300, 10, 0.4, 0.5),
        ("clay", 900, 15, 0.4, 0.5),
        ("clay", 1200, 30, 0.35, 0.45),
        ("silt", 1500, 25, 0.4, 0.5),
        ("clay", 6000, 35, 0.45, 0.55),
        ("sand", 7000, 70, 0.4, 0.5),
        ("sand", 15000, 100, 0.3, 0.4),
        ("sand", 30000, 120, 0.3, 0.4),
    ],
)
def test_pile_resistance_follows_the_lcpc_tables(soil, qc, shaft, bored, driven):
    assert correlations.pile_resistance(soil, qc, driven=False) == (shaft, bored)
    assert correlations.pile_resistance(soil, qc, driven=True) == (shaft, driven)
