"""The soil model in laboratory tests and under a footing, on Borges' clay from p′ = 100 kPa."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from engine.common.arrays import Floats
from engine.common.comparison import Comparison
from engine.methods.coupled.solver.material import invariants
from engine.methods.coupled.solver.model import CoupledModel
from engine.methods.coupled.solver.soil import respond
from engine.methods.coupled.solver.stepping import Stepper
from engine.methods.coupled.solver.unknowns import Unknowns
from engine.methods.coupled.verification.block import CLAY, CLAY_SLOPE, rectangle, uniform_body

__all__ = ["drained_test", "strip_footing", "undrained_tests"]

_START = 100.0
_PLASTIC_SHARE = 1 - CLAY.swelling_slope / CLAY.compression_slope
_SOURCE = "Critical state theory"


class _Sample(NamedTuple):
    stress: Floats
    size: Floats
    volume: Floats

    @classmethod
    def consolidated(cls, ratio: float) -> "_Sample":
        stress, size = np.array([[_START, _START, _START, 0]]), np.array([ratio * _START / 2])
        return cls(stress, size, CLAY.volume(stress, size, 0))

    def strained(self, x: float, y: float, z: float) -> "_Sample":
        new = respond(np.array([CLAY.constants]), 1e-9, *self, np.array([[x, y, z, 0]]))
        return _Sample(new.stress, new.size, self.volume * math.exp(-x - y - z))

    @property
    def deviator(self) -> float:
        return float(invariants(self.stress, CLAY.friction_angle)[1][0])


def undrained_tests() -> Iterator[Comparison]:
    """q = M·p0·(OCR/2)^(1 − κ/λ), reached in ten large steps."""
    extension = 3 * CLAY_SLOPE / (3 + CLAY_SLOPE)
    for test, ratio, slope, strain in (
        ("triaxial compression", 1, CLAY_SLOPE, (-0.25, 0.5, -0.25)),
        ("triaxial extension", 1, extension, (0.25, -0.5, 0.25)),
        ("triaxial compression", 4, CLAY_SLOPE, (-0.25, 0.5, -0.25)),
        ("plane strain", 1, CLAY_SLOPE, (-0.5, 0.5, 0.0)),
    ):
        sample = _Sample.consolidated(ratio)
        for _ in range(10):
            sample = sample.strained(*strain)
        exact = slope * _START * (ratio / 2) ** _PLASTIC_SHARE
        ours = float(abs(sample.stress[0, 1] - sample.stress[0, 0]))
        case = f"Undrained {test}, OCR {ratio}"
        yield Comparison(
            case, "Strength, su", "kPa", "computed", exact / 2, ours / 2, _SOURCE, 1e-5
        )


def drained_test() -> Iterator[Comparison]:
    """Normally consolidated compression at constant cell pressure, in 200 steps to 100% strain."""
    sample = start = _Sample.consolidated(1)
    for _ in range(200):
        lateral = brentq(_cell_pressure_error, -0.005, 0.005, args=(sample,), xtol=1e-12)
        sample = sample.strained(lateral, 0.005, lateral)
    p = 3 * _START / (3 - CLAY_SLOPE)
    volume = CLAY.critical_volume - CLAY.compression_slope * math.log(p)
    strains = math.log(start.volume[0] / volume), math.log(start.volume[0] / sample.volume[0])
    case, deviators = "Drained triaxial compression, OCR 1", (CLAY_SLOPE * p, sample.deviator)
    yield Comparison(case, "Deviator stress", "kPa", "computed", *deviators, _SOURCE, 0.005)
    yield Comparison(case, "Volume strain", "", "computed", *strains, _SOURCE, 0.005)


def _cell_pressure_error(lateral: float, sample: _Sample) -> float:
    return float(sample.strained(lateral, 0.005, lateral).stress[0, 0] - _START)


def strip_footing() -> Iterator[Comparison]:
    """A smooth rigid strip 2 m wide, pushed into undrained clay with su = M·p0/2."""
    graded = np.append(0, np.geomspace(0.02, 1, 7))
    across = np.concatenate([1 - graded[::-1], 1 + graded[1:], [2.5, 3, 3.8, 5]])
    mesh = rectangle(across, 0 - np.append(graded, [1.4, 2, 3])[::-1])
    unknowns, (x, y) = Unknowns(mesh), mesh.nodes.T
    model = CoupledModel(unknowns, uniform_body(mesh, CLAY, 1e-10, _START, size=_START))
    under, base = (y == 0) & (x <= 1), y == y.min()
    held = unknowns.held(x=base | (x == 0) | (x == x.max()), y=base | under, drained=y > 0)
    model.place(len(mesh.elements), held)
    stepper, push = Stepper(model, 0.01), np.zeros(unknowns.count)
    push[unknowns.movement[under, 1]] = -0.01
    for _ in range(25):
        stepper.advance(0 * push, 1.0, push)
    reaction = -model.trial(stepper.state, 0 * push, 0).internal[push < 0].sum()
    factor = float(reaction / (CLAY_SLOPE * _START / 2))
    case, quantity = "Smooth rigid strip on undrained clay", "Bearing capacity factor"
    yield Comparison(
        case, quantity, "", "computed", 2 + math.pi, factor, "Prandtl's solution", 0.02
    )
