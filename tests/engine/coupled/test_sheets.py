import numpy as np
import pytest

from engine.design import load
from engine.methods.coupled import CoupledInput
from engine.methods.coupled.solver.sheets import Hardening, Segments, Sheet

SHEET = Sheet(0, 1000, Hardening(75, 1062.5, 42.5), 16000, Hardening(0.333, 417.094, 1251.408))


def segments(count=1, membrane=False):
    return Segments([SHEET] * count, np.full(count, 2.0), membrane)


def carried_along(stretch=0.0, tilt=0.0):
    """Bar and both faces move together, so that nothing slips."""
    return np.array([[*np.tile([0, stretch / 2, stretch], 3), 0, tilt / 2, tilt]])


def test_a_slack_sheet_carries_nothing_until_it_is_taut_again():
    bar, normal = segments(), np.array([15.0])
    slack, forces, _ = bar.respond(bar.unloaded(), carried_along(-0.02), normal)
    assert not slack.tension.any() and not forces.any()
    taut = bar.respond(slack, carried_along(0.03), normal)[0]
    assert taut.tension == pytest.approx(1000 * 0.01 / 2)


def test_sag_stretches_a_sheet_only_with_membrane_action():
    flat, membrane, normal = segments(), segments(membrane=True), np.array([15.0])
    assert not flat.respond(flat.unloaded(), carried_along(tilt=0.1), normal)[0].tension.any()
    state, forces, _ = membrane.respond(membrane.unloaded(), carried_along(tilt=0.1), normal)
    assert state.tension == pytest.approx(1000 * (np.hypot(2, 0.1) / 2 - 1), rel=1e-3)
    assert forces[0, 11] == pytest.approx(state.tension[0, 0] * 0.05)


def test_forces_balance_and_the_tangent_is_their_derivative():
    rng, many = np.random.default_rng(0), segments(300, membrane=True)
    normal, scale = rng.uniform(1, 100, 300), 10 ** rng.uniform(-4, -0.5, (300, 1))
    old = many.respond(many.unloaded(), scale * rng.normal(size=(300, 12)), normal)[0]
    movement = scale * rng.normal(size=(300, 12))
    _, forces, tangent = many.respond(old, movement, normal)
    assert np.allclose(forces[:, :9].sum(axis=1), 0) and np.allclose(forces[:, 9:].sum(axis=1), 0)
    for column, nudge in enumerate(1e-8 * np.eye(12)):
        ahead, behind = (many.respond(old, movement + s * nudge, normal)[1] for s in (1, -1))
        assert np.allclose((ahead - behind) / 2e-8, tangent[..., column], rtol=1e-3, atol=0.5)


@pytest.mark.parametrize(
    ("case", "c1", "c2"), [("d1", 18750, 265625), ("d2", 37500, 531250), ("d3", 56250, 796875)]
)
def test_the_examples_give_the_constants_of_table_5(case, c1, c2):
    (sheet,) = CoupledInput.from_design(load(f"borges-{case}")).sheets
    assert sheet.tension == Hardening(0.002 * c1, 0.002 * c2, 42.5)
    friction = sheet.friction.c1, sheet.friction.c2, sheet.friction.c4
    assert friction == pytest.approx((0.333, 417.094, 1251.408), rel=1e-3)
