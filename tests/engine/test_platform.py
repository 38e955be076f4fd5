from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_bvp

from engine.design import load
from engine.methods.platform import Span, solve_platform
from engine.methods.platform.beam import Beam, deflect
from engine.methods.platform.foundations import Kerr, Pasternak
from engine.methods.platform.load import PlatformLoad
from engine.methods.platform.response import respond
from engine.methods.platform.section import BeamSection, BeamSheet
from tests.designs import random_design


def span(example="ghosh-2017", degree=None, **changes):
    keys = {key.replace("__", "."): value for key, value in changes.items()}
    return Span.from_design(load(example).replace(keys), degree)


def collocated(beam, ground, pressure):
    """The first-order equations on Kerr ground, by SciPy's collocation."""
    c, spring = beam.shear_stiffness, beam.support_stiffness

    def slopes(x, y):
        w, theta, moment, shear, lower, tilt = y
        bending = np.where(moment > 0, beam.sagging_stiffness, beam.hogging_stiffness)
        q = ground.upper * (w - lower)
        curve = (ground.lower * lower - q) / ground.shear_layer
        return theta + shear / c, -moment / bending, shear, q - pressure(x), tilt, curve

    def ends(a, b):
        return a[1], a[3], a[5], b[1], b[3] + spring * b[0], b[5] + spring / c * b[4]

    x = np.linspace(0, beam.half_span, 200)
    solution = solve_bvp(slopes, ends, x, np.ones((6, 200)), tol=1e-5, max_nodes=50_000)
    assert solution.success
    return solution.sol


@pytest.mark.parametrize("profile", [(1, 1), (1, 0), (0, 1), (3, 0, 0, 2, 1)])
@pytest.mark.parametrize("ground", [Kerr(1346, 311, 416), Kerr(4e5, 2e5, 900)])
def test_any_load_and_any_number_of_changeovers_against_collocation(profile, ground):
    beam, x = Beam(1.5, 440, 85, 9000, 25000), np.linspace(0, 1.5, len(profile))
    scale = 100 * 1.5 / np.trapezoid(profile, x)
    ours = deflect(beam, ground, PlatformLoad.shaped(100, profile, 1.5))
    exact = collocated(beam, ground, lambda at: scale * np.interp(at, x, profile))(ours.x)
    for row, theirs in zip(ours.state, exact[[0, 2, 4]], strict=True):
        assert row == pytest.approx(theirs, abs=1e-3 * np.abs(theirs).max())


def test_with_no_ground_it_is_a_clamped_or_a_simply_supported_timoshenko_beam():
    uniform, nothing = PlatformLoad.shaped(50, (1, 1), 1), Pasternak(1e-6)
    clamped = deflect(Beam(1, 200, 200, 9000, None), nothing, uniform)
    shear = 50 * 4 / (8 * 9000)
    assert clamped.state[0, 0] == pytest.approx(50 * 16 / (384 * 200) + shear)
    assert clamped.changeovers == pytest.approx([3**-0.5])
    hinged = deflect(Beam(1, 200, 0, 9000, None), nothing, uniform)
    assert hinged.state[0, 0] == pytest.approx(5 * 50 * 16 / (384 * 200) + shear, rel=5e-4)
    cantilever = deflect(Beam(1, 0, 200, 9000, None), nothing, uniform)
    assert cantilever.state[1, -1] == pytest.approx(-25, rel=1e-4)


def test_repeated_roots_lie_between_their_neighbours():
    repeated = 4 * 3000**2 / 100
    beam, uniform = Beam(0.2, 100, 100, 3000, 2e4), PlatformLoad.shaped(50, (1, 1), 0.2)
    low, at, high = (
        deflect(beam, Pasternak(repeated * f), uniform).state[0, 0] for f in (0.9999, 1, 1.0001)
    )
    assert at == pytest.approx((low + high) / 2, rel=1e-6)


def test_the_neutral_axis_balances_every_stretched_layer():
    sheets = tuple(BeamSheet(z, j) for z, j in ((0.05, 900), (0.3, 2000), (0.55, 500), (0.78, 700)))
    cracked = BeamSection(0.8, 35000, 0.3, sheets).sagging
    pull = sum(s.stiffness * lever for s, lever in zip(sheets, cracked.levers, strict=True))
    assert pull == pytest.approx(35000 * cracked.compressed_depth**2 / 2)
    assert cracked.levers[2] > 0 == cracked.levers[3]


def test_the_2017_section_counts_one_layer_unless_told_to_count_both():
    assert span().section.sagging.bending_stiffness == pytest.approx(161.6, abs=0.05)
    both = span(platform__section="every_layer").section.sagging
    assert both.bending_stiffness == pytest.approx(171.4, abs=0.05)


def test_tension_times_the_lever_arm_is_the_moment():
    problem = span()
    response, depth = respond(problem, problem.grounds[2]), problem.section.hogging.compressed_depth
    assert response.max_tension[1] * (0.5 - depth / 3) == pytest.approx(-response.moment[-1])


def test_without_a_geosynthetic_it_gives_the_reason():
    assert (
        "no geosynthetic"
        in solve_platform(Span.from_design(replace(load(), geosynthetics=()))).reason
    )


def test_less_consolidation_is_a_stiffer_soil():
    half = solve_platform(span("ghosh-2016", 0.5)).responses["winkler"]
    doubled = solve_platform(span("ghosh-2016", ground__modulus=2000)).responses["winkler"]
    assert half.sag == pytest.approx(doubled.sag)
    assert solve_platform(span("ghosh-2016", 0)).responses["kerr"].sag < 0.05 * half.sag


def test_lows_load_and_the_settling_column_balance_the_embankment():
    problem = span("ghosh-2016")
    response = respond(problem, problem.grounds[0])
    assert problem.pressure == pytest.approx(68.277, rel=1e-4)
    column = response.column_settlement * problem.column_stiffness
    assert column + response.soil_stress * 2.05 == pytest.approx(18.3 * 5 * 2.5)


def spans(count, extreme):
    designs = (random_design(seed, extreme=extreme) for seed in range(count))
    return [Span.from_design(design) for design in designs if design.geosynthetics]


@pytest.mark.parametrize(("extreme", "tolerance"), [(False, 2e-3), (True, 2e-2)])
def test_contact_pressure_and_column_shear_balance_the_load(extreme, tolerance):
    """The tolerance is that of the trapezoidal rule on the plotted points."""
    for problem in spans(120, extreme):
        for r in solve_platform(problem).responses.values():
            carried = np.trapezoid(r.contact_pressure, r.x) - r.shear[-1]
            assert carried == pytest.approx(problem.pressure * r.x[-1], rel=tolerance, abs=1e-9)
            assert np.isfinite(
                [r.settlement, r.rotation, r.moment, r.soil_shear, *r.tensions]
            ).all()


def test_kerr_tends_to_winkler_and_to_pasternak():
    for problem in (replace(each, column_settles=False) for each in spans(40, extreme=False)):
        winkler, pasternak, _ = problem.grounds
        k, layer = winkler.springs, pasternak.shear_layer
        limits = {winkler: Kerr(3 * k, 1.5 * k, 1e-9), pasternak: Kerr(1e8 * k, k, layer)}
        for simple, kerr in limits.items():
            expected = respond(problem, simple).max_settlement
            assert respond(problem, kerr).max_settlement == pytest.approx(expected, rel=1e-4)


def test_on_the_clamped_support_kerr_nears_pasternak_as_the_root_of_its_upper_springs():
    problem = span("ghosh-2016")
    ground = problem.grounds[1]
    shears = [
        respond(problem, Kerr(ku, ground.springs, ground.shear_layer)).column_shear
        for ku in (1e7, 1e9)
    ]
    coarse, fine = np.subtract(shears, respond(problem, ground).column_shear)
    assert coarse / fine == pytest.approx(10, rel=0.1)
