from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad, solve_bvp, solve_ivp

from engine.common.errors import NotApplicable
from engine.design import load
from engine.methods.unit_cell import UnitCell, solve_marching, solve_unit_cell
from engine.methods.unit_cell.fill import drag_rate
from tests.designs import random_design

SOFT = UnitCell(0.6, 2.4, 15, 30000, 1000, 0.35, 4, 19, 32, 3000, 0, 1700)


def solved(**changes):
    return solve_unit_cell(replace(SOFT, **changes))


def test_the_fill_matches_a_numerical_integration_of_its_equation():
    result = solved()
    plane, k = result.equal_settlement_height, drag_rate(SOFT)
    start = SOFT.applied_stress - 19 * plane
    path = solve_ivp(lambda z, s: 19 + k * s, (0, plane), [start], rtol=1e-10, dense_output=True)
    assert result.column_stress_above == pytest.approx(path.y[0, -1])
    excess = quad(lambda z: path.sol(z)[0] - start - 19 * z, 0, plane)[0]
    assert result.differential_settlement == pytest.approx(excess / 3000 / (1 - SOFT.coverage))


def test_the_ground_matches_a_boundary_value_solution():
    result = solved(column_length=2)
    beta, edge, shear = result.bowl.beta, result.bowl.edge, 1000 / (0.36 * 1.35)

    def slopes(_, y):
        bowl, column, soil, _ = y
        strains = (column / 30000 - soil / 1000) / edge, -column / 30000
        return strains[0], 4 * (1 - beta) * shear * bowl, -2 * beta * shear * bowl, strains[1]

    def ends(top, base):
        return top[1] - result.column_stress, top[2] - result.soil_stress, base[0], base[3]

    exact = solve_bvp(slopes, ends, np.linspace(0, 2, 40), np.zeros((4, 40)), tol=1e-8).sol
    depth, column, _, at_edge = result.ground_profile(2)
    assert (result.amplitude, result.column_settlement) == pytest.approx(exact(0)[[0, 3]])
    assert np.array([column, at_edge]) == pytest.approx(exact(depth)[1:3])


def test_the_printed_scheme_follows_its_mesh():
    cell = UnitCell.from_design(load("zhao"))
    ratios = [solve_marching(cell, n, 20).stress_ratio for n in (20, 100, 400)]
    assert ratios == pytest.approx([5.7, 8.5, 9.6], abs=0.06)


def test_the_papers_trends():
    ratios = [solved(column_modulus=e).stress_ratio for e in (1e4, 3e4, 5e4, 7e4)]
    assert (np.diff(ratios) > 0).all() and (np.diff(ratios, 2) < 0).all()
    assert solved(cell_diameter=3).stress_ratio > solved().stress_ratio
    assert solved(column_length=30).stress_ratio == pytest.approx(solved().stress_ratio)
    plane = solved().equal_settlement_height
    assert solved(surcharge=30).equal_settlement_height < plane
    assert solved(stiffness=9000).equal_settlement_height < plane


def test_an_incomplete_arch_lets_settlement_through_and_joins_the_complete_one():
    thin = solved(height=0.3)
    assert not thin.complete and thin.equal_settlement_height == 0.3
    assert 0 < thin.crest_differential < thin.differential_settlement
    stresses = [solved(height=h).column_stress for h in np.linspace(0.3, 2, 400)]
    assert np.abs(np.diff(stresses)).max() < 1.5


def test_a_column_no_stiffer_than_the_soil_gives_the_reason():
    assert "no stiffer" in solved(column_modulus=900).reason


def test_a_cap_widens_the_head_and_keeps_the_shafts_stiffness():
    design = load().replace({"columns.cap_width": 1.2})
    cell = UnitCell.from_design(design)
    assert cell.coverage == pytest.approx(1.44 / 4)
    assert cell.column_modulus * 1.44 == pytest.approx(1e5 * np.pi * 0.45**2)
    assert cell.soil_modulus == pytest.approx(10 / (1.5 / 4000 + 8.5 / 1500))


@pytest.mark.parametrize("extreme", [False, True])
def test_every_level_is_in_vertical_equilibrium(extreme):
    for seed in range(150):
        design = random_design(seed, extreme=extreme)
        result = solve_unit_cell(UnitCell.from_design(design))
        if isinstance(result, NotApplicable):
            continue
        share, load_ = result.cell.coverage, design.applied_stress
        _, column, soil, _ = result.ground_profile(design.improved_depth)
        assert share * column + (1 - share) * soil == pytest.approx(load_, rel=1e-6)
        level, inner, outer = result.fill_profile()
        weight = load_ - design.mean_unit_weight * level
        assert share * inner + (1 - share) * outer == pytest.approx(weight, abs=1e-6 * load_)
        assert result.column_stress > result.soil_stress > 0
