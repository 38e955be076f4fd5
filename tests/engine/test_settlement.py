import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad

from engine import Design, analyse
from engine.analysis import chosen_degree
from engine.design import GroundLayer
from engine.methods.settlement import solve_settlement
from engine.methods.settlement.formulas import embankment_influence, terzaghi_degree
from tests.designs import PHYSICAL, random_design

MODULUS, LOAD, RATIO = 1500 * 0.7 / (1.3 * 0.4), 91, math.pi * 0.16 / 4
CV = 1e-4 * MODULUS / 9.81


def settlement(changes=(), design=None):
    keys = {"consolidation.spreading": False, "consolidation.buoyancy": False, **dict(changes)}
    return analyse((design or Design()).replace(keys)).settlement


def test_floating_columns_against_the_closed_form():
    result = settlement({"columns.length": 6})
    assert result.untreated.final == pytest.approx(LOAD * 10 / MODULUS)
    equal = solve_settlement(replace(result.profile, sharing="equal_strain")).improved_zone
    assert equal == pytest.approx(LOAD * 6 / (RATIO * 70000 + (1 - RATIO) * MODULUS))
    assert equal < result.improved_zone < LOAD * 6 / MODULUS
    assert result.below_toes == pytest.approx(LOAD * 4 / MODULUS)


def test_compression_indices_against_their_integral():
    indices = {
        "compression_index": 0.6,
        "recompression_index": 0.05,
        "void_ratio": 1.4,
        "preconsolidation_margin": 20,
    }
    result = settlement({f"ground.{key}": value for key, value in indices.items()})

    def strain(z):
        before = (16 - 9.81) * z
        return (
            0.05 * math.log10(1 + 20 / before) + 0.6 * math.log10((before + LOAD) / (before + 20))
        ) / 2.4

    assert result.untreated.final == pytest.approx(quad(strain, 0, 10)[0], rel=5e-3)


def test_a_yielded_column_carries_its_strength_and_no_more():
    result = settlement({"columns.strength": 300})
    assert result.columns_yield
    assert result.transfer.max_force == pytest.approx(300 * 4 * RATIO, rel=1e-5)
    assert result.total == pytest.approx((LOAD - RATIO * 300) / (1 - RATIO) * 10 / MODULUS, 2e-3)


def test_priebes_factor_for_a_third():
    result = settlement({"columns.kind": "stone", "ground.poisson_ratio": 1 / 3})
    active = math.tan(math.radians(25)) ** 2
    assert result.improvement == pytest.approx(
        1 + RATIO * ((5 - RATIO) / (4 * active * (1 - RATIO)) - 1)
    )


@pytest.mark.parametrize("depth", [0.5, 8, 40])
def test_the_stress_under_the_centre_sums_boussinesqs_line_loads(depth):
    def line_load(x):
        return min(1, (15 - x) / 8) * 2 * depth**3 / (math.pi * (x**2 + depth**2) ** 2)

    assert embankment_influence(7, 8, depth) == pytest.approx(
        2 * quad(line_load, 0, 15, points=[7])[0]
    )


def test_terzaghis_time_factors_and_drainage_paths():
    assert terzaghi_degree(np.array([0, 0.197, 0.848])) == pytest.approx([0, 0.5, 0.9], abs=5e-4)
    assert settlement().untreated.time_to(0.9) == pytest.approx(0.848 * 100 / CV, rel=1e-3)
    both = settlement({"consolidation.base_drains": True}).untreated
    assert both.time_to(0.9) == pytest.approx(0.848 * 25 / CV, rel=1e-3)


def test_a_sand_layer_drains_the_clay_above_it():
    layers = (GroundLayer(), GroundLayer(thickness=0.05, modulus=1e6, drained=True))
    course = settlement(design=replace(Design(), ground=layers)).untreated
    assert course.time_to(0.9) == pytest.approx(0.848 * 25 / CV, rel=1e-3)


def test_the_time_sets_the_degree_unless_the_degree_is_given():
    day = settlement().treated.time_to(0.6)
    plain = {"consolidation.spreading": False, "consolidation.buoyancy": False}
    timed = Design().replace({**plain, "consolidation.time": day})
    assert chosen_degree(Design()) is None
    assert chosen_degree(timed) == pytest.approx(0.6)
    assert chosen_degree(timed.replace({"consolidation.degree": 0.2})) == 0.2


@pytest.mark.parametrize("extreme", [False, True])
def test_untreated_ground_settles_steadily_to_its_final_value(extreme):
    for seed in range(20):
        result = analyse(
            random_design(seed, extreme=extreme, tables=(*PHYSICAL, "consolidation"))
        ).settlement
        course = result.untreated
        curve = course.at(np.geomspace(1e-6, 1e22, 60))
        assert (np.diff(curve) >= -1e-3 * course.final).all()
        # Soil that is loaded before the fill sinks and is buoyed keeps most of that strain.
        assert 0.999 <= curve[-1] / course.final <= (1.1 if result.profile.buoyed_height else 1.01)
        assert course.degree(max(course.time_to(0.9), 1e-6)) >= 0.8999
