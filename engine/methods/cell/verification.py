"""The cell's finite elements against closed forms and another program."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy.integrate import solve_ivp

from engine.common.comparison import Comparison
from engine.design import Design
from engine.guidelines.earth import passive_coefficient
from engine.methods.cell.inputs import CellInput, CellReinforcement, Substance
from engine.methods.cell.model import CellModel, CellState
from engine.methods.cell.result import CellResult
from engine.methods.cell.run import run_cell
from engine.methods.cell.shape import CellShape
from engine.methods.coupled.solver.stepping import Stepper

__all__ = ["PROBLEMS"]

_SOIL, _STONE, _FILL, _RATIO = 1500.0, 5e4, 3e4, 0.3


def _bonded(diameter: float, length: float, modulus: float) -> CellInput:
    """An elastic cell of the default design: 91 kPa on a 2 m grid, over 10 m of soft ground."""
    changes = {"columns.diameter": diameter, "columns.length": length, "columns.modulus": modulus}
    given = CellInput.from_design(Design().replace(changes))
    fill = Substance(_FILL, _RATIO, unit_weight=given.fill.unit_weight)
    bonds = replace(given, base_friction=None, shaft_slips=False, toe_resistance=None)
    return replace(bonds, fill=fill, platform=fill, column=Substance(modulus, _RATIO))


def elastic_cells() -> Iterator[Comparison]:
    source = "A separate mesh, solved with scikit-fem"
    for name, column, crest, sag in (
        ("floating column", (0.9, 7, 1e5), 195.31, 4.97),
        ("pile", (0.35, 10, 2e7), 19.01, 17.63),
    ):
        result, case = run_cell(_bonded(*column), steps=1), f"Elastic cell, {name}"
        for quantity, reference, ours in (("Crest", crest, result.crest), ("Sag", sag, result.sag)):
            yield Comparison(case, quantity, "mm", "computed", reference, 1e3 * ours, source, 0.01)


def stone_cells() -> Iterator[Comparison]:
    """Far from its ends, stone and soil strain alike and agree on the radial stress."""
    elastic = _bonded(0.9, 10, _STONE)
    weightless = tuple(row._replace(vertical_stress=0.0, radial_stress=0.0) for row in elastic.rows)
    stone = Substance(_STONE, _RATIO, 0.0, 40.0)
    source = "Balaam & Booker's cell, derived again"
    for case, given, steps, tolerance in (
        ("Elastic cell, stone", elastic, 1, 0.01),
        ("Cell of yielding stone", replace(elastic, column=stone, rows=weightless), 150, 0.02),
    ):
        strains = 100 * _exact_strain(given), 100 * _middle_strain(run_cell(given, steps=steps))
        yield Comparison(case, "Strain at mid-depth", "%", "computed", *strains, source, tolerance)


def _exact_strain(given: CellInput) -> float:
    """Rows hold a stress for unit vertical strain, and for unit radial strain of the stone."""
    share = (given.shape.shaft / given.shape.radius) ** 2
    lame, shear = _RATIO / (1 + _RATIO) / (1 - 2 * _RATIO), 0.5 / (1 + _RATIO)
    soil = _SOIL * np.array([lame + 2 * shear, 2 * lame * share / (1 - share)])
    radial = _SOIL * np.array([lame, 2 * ((lame + shear) * share + shear) / (1 - share)])
    if given.column.friction_angle:
        stone = passive_coefficient(given.column.friction_angle) * radial
        mismatch = (stone + 2 * radial) / 3 - _STONE * (lame + 2 * shear / 3) * np.array([1, -2])
    else:
        stone = _STONE * np.array([lame + 2 * shear, -2 * lame])
        mismatch = radial - _STONE * np.array([lame, -2 * (lame + shear)])
    equations = [share * stone + (1 - share) * soil, mismatch]
    return float(np.linalg.solve(equations, [given.applied_stress, 0])[0])


def _middle_strain(result: CellResult) -> float:
    x, y = result.mesh.nodes.T
    axis = np.flatnonzero(x == 0)[np.argsort(y[x == 0])]
    lower, upper = np.interp([-5.5, -4.5], y[axis], result.settlement[axis])
    return float(upper - lower)


def _pushed(model: CellModel, movement: float, steps: int) -> float:
    """The force, in kN, that has raised the head so far."""
    stepper, push = Stepper[CellState](model, 1e-3), np.zeros(model.unknowns.count)
    head = model.unknowns.movement[model.head[0], 1]
    push[head] = movement / steps
    for _ in range(steps):
        stepper.advance(0 * push, 0.0, push)
    return float(model.trial(stepper.state, 0 * push, 0.0).internal[head])


def _over_a_disc(soil: Substance, height: float) -> CellModel:
    """A rough disc 1 m across, beneath a wide layer."""
    shape = CellShape(
        radius=2.0, head=0.5, shaft=0.5, height=height, platform=height, rigid_head=True
    )
    return CellModel(CellInput(shape, soil, soil, soil, 0.0))


def punch() -> Iterator[Comparison]:
    """Upside down: the disc is pushed up into weightless clay, whose far side is held."""
    model = _over_a_disc(Substance(1e4, _RATIO, 1.0), 2.0)
    x, y = model.mesh.nodes.T
    held = (y == 2.0) | ((y == 0) & (x <= 0.5))
    model.hold(held, held)
    factor = _pushed(model, 0.01, 20) / (math.pi / 4)
    case, source = "Rough circular punch on Tresca soil", "Eason & Shield, from memory"
    yield Comparison(case, "Bearing capacity factor", "", "computed", 6.05, factor, source, 0.07)


def anchor() -> Iterator[Comparison]:
    """With associated flow, a disc 1 m deep lifts a cone that widens at the friction angle."""
    model = _over_a_disc(Substance(3e4, _RATIO, 0.0, 35.0, 19.0, 35.0), 1.0)
    base = model.mesh.nodes[:, 1] == 0
    model.hold(base, base)
    top = 0.5 + math.tan(math.radians(35))
    cone = 19 * math.pi / 3 * (0.5**2 + 0.5 * top + top**2)
    force = _pushed(model, 0.01, 20) + 19 * math.pi / 4
    case, source = "Circular anchor in dilating sand", "The weight of the cone"
    yield Comparison(case, "Uplift force", "kN", "computed", cone, force, source, 0.12)


def disc() -> Iterator[Comparison]:
    """A pinned geosynthetic of radius 1 m under 10 kPa, in fill of next to no stiffness."""
    shape = CellShape(
        radius=1.0, head=0.5, shaft=0.5, height=0.1, platform=0.1, sheet_levels=(0.0,)
    )
    nothing, sheet = Substance(1e-3, 0.0), CellReinforcement(0.0, 1000.0, 1e-9)
    given = CellInput(shape, nothing, nothing, nothing, 10.0, (sheet,))
    model = CellModel(given)
    x, movement = model.mesh.nodes[:, 0], model.unknowns.movement
    model.hold(x == 1, x == 1)
    stepper, guess = Stepper[CellState](model, 1e-3), np.zeros(model.unknowns.count)
    guess[movement[:, 1]] = 0.1 * (x**2 - 1)
    stepper.advance(model.load, 0.0, guess)
    sags = 1e3 * _hencky() * (10 / 1000) ** (1 / 3), -1e3 * stepper.state.values[movement[0, 1]]
    yield Comparison("Pinned disc", "Sag", "mm", "computed", *sags, "Hencky's equation", 0.005)


def _hencky() -> float:
    """The sag of a disc over a·(p·a/J)^(1/3), without lateral contraction.

    With unit p, J and central tension T, r·T″ + 3T′ = −r/8T². The rim is where (r·T)′ = 0.
    """

    def rates(r: float, state: list[float]) -> list[float]:
        tension, slope, _ = state
        return [slope, -3 * slope / r - 1 / (8 * tension**2), r / (2 * tension)]

    def rim(r: float, state: list[float]) -> float:
        return state[0] + r * state[1]

    rim.terminal = True  # type: ignore[attr-defined]
    solved = solve_ivp(rates, (1e-6, 10), [1.0, 0.0, 0.0], events=rim, rtol=1e-9, atol=1e-12)
    return float(solved.y[2, -1] / solved.t[-1] ** (4 / 3))


PROBLEMS = (elastic_cells, stone_cells, punch, anchor, disc)
