"""Advancing a model through load and time by Newton's method, dividing steps that fail."""

import math
from collections.abc import Callable
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

import numpy as np
from numpy.typing import NDArray

from engine.common.arrays import Floats
from engine.methods.coupled.solver.unknowns import Unknowns

__all__ = ["Equations", "NoConvergence", "Stepper"]

_HALVINGS = 5
_SEARCHES = 10
_SLACK = 0.6
"""A line search ends once the unbalanced work has fallen to this fraction."""


class NoConvergence(Exception):
    """A step failed even when it was divided."""


class _State(Protocol):
    @property
    def values(self) -> Floats: ...


S = TypeVar("S", bound=_State)
S_co = TypeVar("S_co", bound=_State, covariant=True)


class _Trial(Protocol[S_co]):
    @property
    def state(self) -> S_co: ...

    @property
    def internal(self) -> Floats: ...


class Equations(Protocol[S]):
    """What is stepped: the section's `Model`, whose methods say what these do, or the cell's."""

    unknowns: Unknowns
    free: NDArray[np.bool_]
    initial: S

    def trial(self, old: S, increment: Floats, duration: float) -> _Trial[S]: ...

    def correction(self, trial: Any, residual: Floats, duration: float) -> Floats | None: ...

    def pore_forces(self, change: Floats) -> Floats: ...

    def lag_softening(self) -> bool: ...


class _Step(NamedTuple):
    load: Floats
    duration: float


class Stepper(Generic[S]):
    """Holds the latest converged state of a model, and the load and time that it belongs to."""

    def __init__(
        self,
        model: Equations[S],
        tolerance: float,
        tick: Callable[[], None] = lambda: None,
        iterations: int = 25,
    ) -> None:
        """`tolerance` bounds the norm of unbalanced forces. `tick` is called at each iteration."""
        self.model, self.state = model, model.initial
        self.load: Floats = np.zeros(model.unknowns.count)
        self.time, self.steps = 0.0, 0
        self._tolerance, self._tick, self._iterations = tolerance, tick, iterations
        self.restart()

    def restart(self) -> None:
        """Forget the last increment, which is otherwise the first guess at the next."""
        self._guess = np.zeros_like(self.load)

    def advance(self, load: Floats, duration: float, imposed: Floats | None = None) -> None:
        """Reach a load over a time in days, while held unknowns move by `imposed`.

        A movement imposed on a free unknown is only the first guess at it.
        """
        self._advance(_Step(load, duration), np.zeros_like(load) if imposed is None else imposed, 0)

    def _advance(self, step: _Step, imposed: Floats, halvings: int) -> None:
        start = np.where(self.model.free & (imposed == 0), self._guess, imposed)
        # A diverging iterate may overflow. It is then rejected, so the warning says nothing.
        with np.errstate(all="ignore"):
            state = self._iterate(start, step)
            if state is None and self.model.lag_softening():
                state = self._iterate(start, step)
        if state is not None:
            self._guess = state.values - self.state.values
            self.state, self.load, self.time = state, step.load, self.time + step.duration
            self.steps += 1
            return
        if halvings == _HALVINGS:
            raise NoConvergence
        self._guess *= 0.0 if halvings % 2 else 0.5
        for load in ((self.load + step.load) / 2, step.load):
            self._advance(_Step(load, step.duration / 2), imposed / 2, halvings + 1)
        self._guess *= 2

    def _iterate(self, increment: Floats, step: _Step) -> S | None:
        model = self.model
        forces = model.free & ~model.unknowns.is_pressure
        trial = model.trial(self.state, increment, step.duration)
        # The flow equations are linear, so a correction leaves 1 − length of their error.
        flow_error = 1.0
        for _ in range(self._iterations):
            self._tick()
            correction = model.correction(trial, step.load - trial.internal, step.duration)
            if correction is None:
                break
            length, trial = self._search(trial, increment, correction, step)
            increment = increment + length * correction
            flow_error *= 1 - length
            unbalanced = math.sqrt(np.sum((step.load - trial.internal)[forces] ** 2))
            if unbalanced < self._tolerance and flow_error < 0.01:
                return trial.state
            if not unbalanced < 1e6 * self._tolerance:
                break
        return None

    def _search(
        self, trial: _Trial[S], increment: Floats, correction: Floats, step: _Step
    ) -> tuple[float, _Trial[S]]:
        """How much of a correction to take: about as far as the unbalanced forces do work on it.

        The work is taken with the corrected pore pressures, which makes it fall steadily.
        """
        model = self.model
        direction = correction * ~model.unknowns.is_pressure
        pore_work = direction @ model.pore_forces(correction)

        def work(trial: _Trial[S], length: float) -> float:
            return float(direction @ (step.load - trial.internal) - (1 - length) * pore_work)

        start = abs(work(trial, 0))
        short, long, proposed = (0.0, start), (1.0, 0.0), 1.0
        for _ in range(_SEARCHES):
            length = proposed
            trial = model.trial(self.state, increment + length * correction, step.duration)
            left = work(trial, length)
            if abs(left) <= _SLACK * start or (left > 0 and length == 1):
                break
            short, long = ((length, left), long) if left > 0 else (short, (length, left))
            part = short[1] / (short[1] - long[1]) if math.isfinite(long[1]) else 0.0
            proposed = short[0] + (long[0] - short[0]) * min(max(part, 0.3), 0.7)
        return length, trial
