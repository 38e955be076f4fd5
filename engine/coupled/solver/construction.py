"""Building the embankment in lifts, and letting the ground consolidate."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from engine.arrays import Floats
from engine.coupled.setup.body import build_body
from engine.coupled.setup.inputs import CoupledInput
from engine.coupled.solver.model import Model, State
from engine.coupled.solver.stepping import NoConvergence, Stepper
from engine.coupled.solver.unknowns import Unknowns
from engine.errors import AnalysisError
from engine.progress import Progress
from engine.working import figure

__all__ = ["END_OF_CONSOLIDATION", "END_OF_CONSTRUCTION", "Construction", "Moment"]

END_OF_CONSTRUCTION = "End of construction"
END_OF_CONSOLIDATION = "End of consolidation"

TOLERANCE = 1e-3
"""On the norm of unbalanced forces, as a fraction of the norm of the whole load."""
DISSIPATED = 1e-3
"""Consolidation ends when no excess pore pressure is above this fraction of the applied stress."""
_FIRST_WAIT = 2 / 15
"""Consolidation steps grow as if it had already run for this fraction of the construction time."""
_BUILDING_SHARE = 0.7
"""Of the run time, for the progress report."""


class Moment(NamedTuple):
    """The model after a step."""

    time: float
    height: float
    """Of the fill whose weight acts."""
    surcharge: float
    state: State
    label: str
    """The name of the stage that ends here; empty between stages."""


class _Phase(NamedTuple):
    name: str
    height: float
    surcharge: float
    elements: int
    load: Floats


class Construction:
    """The finite element model of one embankment, and its course in time."""

    def __init__(self, given: CoupledInput, progress: Progress) -> None:
        self._given, self._progress = given, progress
        layout = given.layout()
        self._status = (0.0, "Preparing the mesh")
        progress(*self._status)
        mesh = layout.mesh()
        unknowns = Unknowns(mesh, given.sheets)
        self.model = Model(unknowns, build_body(given, mesh), given.options.membrane_action)
        x, y = mesh.nodes.T
        base = y == y.min()
        self._held = unknowns.held(x=base | (x == 0) | (x == x.max()), y=base, drained=y >= 0)
        self._phases = list(self._plan(layout.lift_tops))
        tolerance = TOLERANCE * float(np.linalg.norm(self._phases[-1].load))
        self.stepper = Stepper(self.model, tolerance, lambda: progress(*self._status))
        self._height = self._surcharge = 0.0

    def _plan(self, tops: list[float]) -> Iterator[_Phase]:
        model, given = self.model, self._given
        weight = model.body.unit_weight
        for number, top in enumerate(tops, start=1):
            placed = model.mesh.centres[:, 1] < top
            load = model.unknowns.weight(weight * placed)
            yield _Phase(f"Lift {number} of {len(tops)}", top, 0.0, int(placed.sum()), load)
        if given.surcharge > 0:
            load = load + model.unknowns.surface_load(top, given.surcharge, given.surcharge_taper)
            yield _Phase("Surcharge", top, given.surcharge, len(weight), load)

    def _stress(self, height: float, surcharge: float) -> float:
        return self._given.fill_unit_weight * height + surcharge

    def build(self) -> Iterator[Moment]:
        """Each step of construction. The load on the centre line rises at a steady rate."""
        options, last = self._given.options, self._phases[-1]
        whole = self._stress(last.height, last.surcharge)
        for phase in self._phases:
            self.model.place(phase.elements, self._held)
            self.stepper.restart()
            load, height, surcharge = self.stepper.load, self._height, self._surcharge
            share = self._stress(phase.height - height, phase.surcharge) / whole
            steps = options.steps_per_lift
            if phase.surcharge:
                steps = math.ceil(steps * share * options.lifts)
            for part in np.arange(1, steps + 1) / steps:
                done = self.stepper.time / options.construction_time
                self._status = (_BUILDING_SHARE * done, phase.name)
                duration = options.construction_time * share / steps
                self._advance(load + part * (phase.load - load), duration)
                self._height = float(height + part * (phase.height - height))
                self._surcharge = float(surcharge + part * (phase.surcharge - surcharge))
                label = END_OF_CONSTRUCTION if phase is last else phase.name
                yield self._moment(label if part == 1 else "")

    def consolidate(self) -> Iterator[Moment]:
        """Each step after construction, at times that grow geometrically."""
        options, start = self._given.options, self._peak_pressure()
        target = DISSIPATED * self._stress(self._height, self._surcharge)
        growth = 10 ** (1 / options.steps_per_decade)
        between_stages = math.ceil(options.steps_per_decade / 3)
        duration = _FIRST_WAIT * options.construction_time * (growth - 1)
        self.stepper.restart()
        for step in range(1, 20 * options.steps_per_decade):
            left = math.log(max(self._peak_pressure() / target, 1), max(start / target, 2))
            done = max(1 - left, 1 - math.exp(-step / (4 * options.steps_per_decade)))
            fraction = max(_BUILDING_SHARE + (1 - _BUILDING_SHARE) * done, self._status[0])
            self._status = (fraction, f"Consolidating, day {self.stepper.time:,.0f}")
            self._advance(self.stepper.load, duration)
            if self._peak_pressure() < target:
                yield self._moment(END_OF_CONSOLIDATION)
                return
            yield self._moment("" if step % between_stages else "Consolidating")
            duration *= growth
        raise AnalysisError(f"Excess pore pressure remained after {self.stepper.time:.3g} days.")

    def _peak_pressure(self) -> float:
        return float(np.abs(self.stepper.state.values[self.model.unknowns.pressure]).max())

    def _moment(self, label: str) -> Moment:
        return Moment(self.stepper.time, self._height, self._surcharge, self.stepper.state, label)

    def _advance(self, load: Floats, duration: float) -> None:
        try:
            self.stepper.advance(load, duration)
        except NoConvergence:
            raise AnalysisError(
                f"The finite element analysis did not converge beyond {self._reached()}. "
                + _advice(self._given)
            ) from None
        given = self._given
        movement = np.abs(self.stepper.state.values[self.model.unknowns.movement]).max()
        if movement > max(given.section.height + given.surcharge / given.fill_unit_weight, 2.0):
            raise AnalysisError(
                f"The finite element analysis stopped at {self._reached()}. The embankment had "
                f"moved {movement:.2g} m, which a small-strain analysis cannot follow."
            )

    def _reached(self) -> str:
        given = self._given
        reached = f"{self._height:.2f} m of the {given.section.height:.2f} m of fill"
        if self._surcharge:
            reached += (
                f" and {figure(self._surcharge, 3)} of the {figure(given.surcharge, 3)} kPa on it"
            )
        return f"{reached}, on day {figure(self.stepper.time, 3)}"


def _advice(given: CoupledInput) -> str:
    section = given.section
    face = math.degrees(math.atan2(section.height, section.toe - section.crest))
    friction = min(given.fill.friction_angle, given.platform.friction_angle)
    if face > friction and not given.fill.attraction:
        return (
            f"The side slope of {face:.0f}° is steeper than the fill's friction angle of "
            f"{friction:.0f}°, and the fill has no cohesion."
        )
    remedies = "more steps per lift, another mesh or a larger stress shift"
    if given.options.dry_side_softening:
        remedies = f"no dry-side softening, {remedies}"
    return (
        "The fill or the ground may be near its strength there, or the cause may be numerical. "
        f"Check the slip circles, and try {remedies}."
    )
