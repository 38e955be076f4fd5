"""Building the embankment in lifts, and letting the ground consolidate."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from engine.common.arrays import Floats
from engine.common.errors import AnalysisError
from engine.common.progress import Progress
from engine.methods.coupled.setup.body import build_body
from engine.methods.coupled.setup.inputs import CoupledInput
from engine.methods.coupled.setup.phases import END_OF_CONSTRUCTION, Phase, plan
from engine.methods.coupled.solver.model import CoupledModel, CoupledState
from engine.methods.coupled.solver.stepping import NoConvergence, Stepper
from engine.methods.coupled.solver.unknowns import Unknowns
from engine.notation.working import figure

__all__ = ["END_OF_CONSOLIDATION", "END_OF_CONSTRUCTION", "Construction", "Instant"]

END_OF_CONSOLIDATION = "End of consolidation"

TOLERANCE = 1e-3
"""On the norm of unbalanced forces, as a fraction of the norm of the whole load."""
DISSIPATED = 1e-3
"""Consolidation ends when no excess pore pressure is above this fraction of the applied stress."""
_FIRST_WAIT = 2 / 15
"""Consolidation steps grow as if it had already run for this fraction of the construction time."""
_STAGED_PACE = 30.0
"""Stands for that time after a programme of stages, in days."""
_BUILDING_SHARE = 0.7
"""Of the run time, for the progress report."""


class Instant(NamedTuple):
    """The model after a step."""

    time: float
    height: float
    """Of the fill whose weight acts."""
    surcharge: float
    state: CoupledState
    label: str
    """The name of the stage that ends here; empty between stages."""


class Construction:
    """The finite element model of one embankment, and its course in time."""

    def __init__(self, given: CoupledInput, progress: Progress) -> None:
        self._given, self._progress = given, progress
        layout = given.layout()
        self._status = (0.0, "Preparing the mesh")
        progress(*self._status)
        mesh = layout.mesh()
        unknowns = Unknowns(mesh, given.sheets)
        self.model = CoupledModel(unknowns, build_body(given, mesh), given.options.membrane_action)
        x, y = mesh.nodes.T
        base = y == y.min()
        self._held = unknowns.held(x=base | (x == 0) | (x == x.max()), y=base, drained=y >= 0)
        self._phases = plan(given, layout.lift_tops)
        tolerance = TOLERANCE * float(np.linalg.norm(self._load(self._phases[-1])))
        self.stepper = Stepper[CoupledState](self.model, tolerance, lambda: progress(*self._status))
        self.stepper.time = given.ramps[0].start if given.ramps else 0.0
        self._height = self._surcharge = 0.0

    def _load(self, phase: Phase) -> Floats:
        model, taper = self.model, self._given.surcharge_taper
        placed = model.mesh.centres[:, 1] < phase.height
        load = model.unknowns.weight(model.body.unit_weight * placed)
        if phase.surcharge:
            load = load + model.unknowns.surface_load(phase.height, phase.surcharge, taper)
        return load

    def _stress(self, height: float, surcharge: float) -> float:
        return self._given.fill_unit_weight * height + surcharge

    def build(self) -> Iterator[Instant]:
        """Each step of construction, which ends when the surcharge is on."""
        for number, phase in enumerate(self._phases):
            self._place(phase.height)
            load, height, surcharge = self.stepper.load, self._height, self._surcharge
            target, steps = self._load(phase), len(phase.durations)
            label = END_OF_CONSTRUCTION if phase is self._phases[-1] else phase.name
            for step, duration in enumerate(phase.durations, start=1):
                part = step / steps
                done = (number + (step - 1) / steps) / len(self._phases)
                self._status = (_BUILDING_SHARE * done, phase.name)
                self._advance(load + part * (target - load), duration)
                self._height = height + part * (phase.height - height)
                self._surcharge = surcharge + part * (phase.surcharge - surcharge)
                yield self._moment(label if part == 1 and phase.kept else "")

    def _place(self, height: float) -> None:
        """Fill that comes off leaves at once, and what it pressed on the rest remains as a load."""
        model, stepper = self.model, self.stepper
        model.place(int((model.mesh.centres[:, 1] < height).sum()), self._held)
        stepper.restart()
        if height < self._height - 1e-9:
            stepper.state = model.without_unplaced(stepper.state)
            internal = model.trial(stepper.state, 0 * stepper.load, 0.0).internal
            stepper.load = internal * ~model.unknowns.is_pressure

    def consolidate(self) -> Iterator[Instant]:
        """Each step after construction, at times that grow geometrically."""
        options, start = self._given.options, self._peak_pressure()
        target = DISSIPATED * self._stress(self._height, self._surcharge)
        growth = 10 ** (1 / options.steps_per_decade)
        between_stages = math.ceil(options.steps_per_decade / 3)
        pace = _STAGED_PACE if self._given.ramps else options.construction_time
        duration = _FIRST_WAIT * pace * (growth - 1)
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

    def _moment(self, label: str) -> Instant:
        return Instant(self.stepper.time, self._height, self._surcharge, self.stepper.state, label)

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
        if movement > max(given.section.top + given.surcharge / given.fill_unit_weight, 2.0):
            raise AnalysisError(
                f"The finite element analysis stopped at {self._reached()}. The embankment had "
                f"moved {movement:.2g} m, which a small-strain analysis cannot follow."
            )

    def _reached(self) -> str:
        given = self._given
        reached = f"{self._height:.2f} m of the {given.section.top:.2f} m of fill"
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
