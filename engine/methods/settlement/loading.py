"""The load against time, and the steps by which it is followed."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from engine.common.arrays import Floats
from engine.design import Design
from engine.inputs.programme import Programme

__all__ = ["USUAL", "Filling", "Knot", "Pace", "knots", "steps_between"]

_INSTANT = 1e-4
"""The days that a load takes when it is placed at once."""


@dataclass(frozen=True)
class Filling:
    """The programme, and the weight of the fill that it places. The platform goes first."""

    programme: Programme
    unit_weight: float
    platform_thickness: float = 0.0
    platform_unit_weight: float = 0.0

    @classmethod
    def from_design(cls, design: Design) -> "Filling":
        platform = design.platform.thickness, design.platform_unit_weight
        return cls(design.programme, design.embankment.unit_weight, *platform)

    @property
    def height(self) -> float:
        """Of the finished fill, in m."""
        return self.programme.ramps[-1].height

    def stress(self, height: ArrayLike) -> Floats:
        """The weight of so much fill, in kPa."""
        extra = self.platform_unit_weight - self.unit_weight
        platform = np.minimum(height, self.platform_thickness)
        return np.asarray(np.multiply(self.unit_weight, height) + extra * platform)


class Pace(NamedTuple):
    """The first step after each change in the rate of loading, in days, and how steps grow."""

    first: float
    growth: float
    in_use: float
    """The growth once the surcharge has arrived."""
    slack: float = 1.0
    """How many times the usual force a step may leave unbalanced."""


USUAL = Pace(0.1, 1.12, 1.2)
"""A residual is a small difference, so the settlement at the handover needs the finer steps."""


class Knot(NamedTuple):
    """The load changes in a straight line from one to the next."""

    day: float
    height: float
    traffic: float
    """1 once the surcharge has arrived."""


def knots(programme: Programme, handover: float | None, end: float) -> list[Knot]:
    """Each change in the rate of loading. Without a handover no surcharge comes."""
    found = [Knot(programme.start, 0.0, 0.0)]

    def change(start: float, end: float, height: float, traffic: float) -> None:
        if start > found[-1].day + _INSTANT / 100:
            found.append(found[-1]._replace(day=start))
        found.append(Knot(max(end, found[-1].day + _INSTANT), height, traffic))

    for ramp in programme.ramps:
        change(*ramp, 0.0)
    if handover is not None:
        change(handover, handover, found[-1].height, 1.0)
    change(0.0, end, found[-1].height, found[-1].traffic)
    return [found[0], *_bends(found), found[-1]]


def steps_between(marks: list[Knot], pace: Pace) -> Floats:
    """A row for each step: a knot's values, and whether it is taken by backward Euler.

    BDF2 overshoots where a step is as long as the time since a sudden load, and the soil would
    keep that strain. So the steps after one start shorter, and several are backward Euler's.
    """
    rows, sudden = [np.array([[*marks[0], 0.0]])], False
    for start, stop in pairwise(np.array(marks)):
        span = stop[0] - start[0]
        first, plain = (pace.first / 20, 4) if sudden else (pace.first, 1)
        shares = _shares(span, first, pace.in_use if start[2] else pace.growth)
        between = start + np.outer(shares, stop - start)
        between[-1], sudden = stop, span < pace.first
        rows.append(np.column_stack([between, np.arange(len(shares)) < plain]))
    return np.vstack(rows)


def _shares(span: float, first: float, growth: float) -> Floats:
    """The ends of the steps that cross so many days, as shares of them."""
    rate = math.log(growth)
    count = math.ceil(math.log1p(span * (growth - 1) / first) / rate)
    ends = np.expm1(rate * np.arange(1, count + 1))
    return np.asarray(ends / ends[-1])


def _bends(found: list[Knot]) -> Iterator[Knot]:
    for before, knot, after in zip(found, found[1:], found[2:], strict=False):
        rates = (
            (knot.height - before.height) / (knot.day - before.day),
            (after.height - knot.height) / (after.day - knot.day),
        )
        if before.traffic != after.traffic or not math.isclose(*rates, rel_tol=1e-6):
            yield knot
