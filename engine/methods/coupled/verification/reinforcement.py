"""A geosynthetic in tension and in pull-out, with the constants of Borges (2024) Table 5, D2."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from engine.common.arrays import Floats
from engine.common.comparison import Comparison
from engine.methods.coupled.solver.material import Elastic
from engine.methods.coupled.solver.model import CoupledModel
from engine.methods.coupled.solver.sheets import Hardening, Sheet
from engine.methods.coupled.solver.stepping import Stepper
from engine.methods.coupled.solver.unknowns import Unknowns
from engine.methods.coupled.verification.block import rectangle, uniform_body

__all__ = ["bar_in_tension", "pull_out"]

_THICKNESS = 0.002
_BAR = Hardening(37500 * _THICKNESS, 531250 * _THICKNESS, 42.5)
_FRICTION = Hardening(0.333, 417.094, 1251.408)
_SHEET = Sheet(0.0, 1000.0, _BAR, 16000.0, _FRICTION)
_LENGTH, _NORMAL_STRESS = 2.0, 15.0


def bar_in_tension() -> Iterator[Comparison]:
    """A bar with no friction on it, stretched beyond first yield and then partly released."""
    free = replace(_SHEET, interface_stiffness=1e-6)
    plastic = [0.0, 0.02, 0.2]
    tensions = [50.0, *(_BAR.c1 + _BAR.c2 * h / (1 + _BAR.c4 * h) for h in plastic[1:])]
    strains = [tension / free.stiffness + h for tension, h in zip(tensions, plastic, strict=True)]
    strains, tensions = [*strains, 0.25], [*tensions, free.stiffness * (0.25 - plastic[-1])]
    forces = _pull(free, _LENGTH * np.array(strains), anchored=True)
    ways = ["stretched to"] * 3 + ["released to"]
    for way, strain, exact, ours in zip(ways, strains, tensions, forces.tolist(), strict=True):
        quantity = f"Tension, {way} {100 * strain:.3g}% strain"
        source = "Borges (2024) Eqs. 8-9, inverted"
        yield Comparison(
            "Geosynthetic bar", quantity, "kN/m", "computed", exact, ours, source, 1e-4
        )


def pull_out() -> Iterator[Comparison]:
    """A sheet 2 m long, pulled from between rigid soil under 15 kPa."""
    movements = np.geomspace(2e-4, 2.0, 41)
    forces = _pull(_SHEET, movements, anchored=False)
    decay = math.sqrt(2 * _SHEET.interface_stiffness / _SHEET.stiffness)
    elastic = _SHEET.stiffness * decay * math.tanh(decay * _LENGTH) * movements[0]
    for step, exact, source in (
        (0, elastic, "Elastic shear lag"),
        (20, _integrated(movements[20]), "J·u″ = 2τ(u), integrated"),
        (40, 2 * _NORMAL_STRESS * _FRICTION.limit * _LENGTH, "Full friction, 2·σn·tan δ·L"),
    ):
        quantity = f"Force at {1000 * movements[step]:.4g} mm"
        values = float(exact), float(forces[step])
        yield Comparison(
            "Geosynthetic pull-out", quantity, "kN/m", "computed", *values, source, 0.002
        )


def _pull(sheet: Sheet, movements: Floats, *, anchored: bool) -> Floats:
    """The force on the right-hand end of a sheet at each of its movements."""
    mesh = rectangle(np.linspace(0, _LENGTH, 21), np.array([-0.1, 0, 0.1]))
    unknowns = Unknowns(mesh, [sheet])
    model = CoupledModel(unknowns, uniform_body(mesh, Elastic(1e4, 0.3), 0.0, _NORMAL_STRESS))
    bar, held = unknowns.of_segments[:, :3], np.ones(unknowns.count, dtype=bool)
    held[bar] = False
    held[bar[0, 0]], held[bar[-1, -1]] = anchored, True
    model.place(len(mesh.elements), held)
    stepper, none, forces = Stepper(model, 1e-7), np.zeros(unknowns.count), []
    shape = mesh.nodes[unknowns.segment_nodes, 0] / _LENGTH
    for step in np.diff(movements, prepend=0):
        pull, before = none.copy(), stepper.state.values[bar]
        pull[bar] = step * shape
        stepper.advance(none, 0.0, pull)
        shape = (stepper.state.values[bar] - before) / step
        forces.append(model.trial(stepper.state, none, 0.0).internal[bar[-1, -1]])
    return np.array(forces)


def _integrated(movement: float) -> float:
    """Shoot from the free end. The bar stays elastic, and the slip at each point only grows."""
    slips = np.append(0, np.geomspace(1e-8, 10, 4000))
    shears = _NORMAL_STRESS * (_FRICTION.c1 + _FRICTION.c2 * slips / (1 + _FRICTION.c4 * slips))
    curve = np.append(0, slips + shears / _SHEET.interface_stiffness), np.append(0, shears)

    def slopes(x: float, state: Floats) -> list[float]:
        return [state[1] / _SHEET.stiffness, 2 * float(np.interp(state[0], *curve))]

    def pulled_end(log_tail: float) -> Floats:
        solved = solve_ivp(slopes, (0, _LENGTH), [math.exp(log_tail), 0], rtol=1e-7, atol=1e-13)
        return np.array(solved.y[:, -1])

    tail = brentq(lambda t: pulled_end(t)[0] - movement, -25, math.log(movement), xtol=1e-6)
    return float(pulled_end(tail)[1])
