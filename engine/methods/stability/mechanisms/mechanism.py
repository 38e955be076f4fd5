"""One way to fail, with its factor of safety."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache

from scipy.optimize import brentq

from engine.methods.stability.embankment.layout import Layout
from engine.methods.stability.mechanisms.outline import outline_of
from engine.methods.stability.slope.columns import RowForce
from engine.methods.stability.slope.section import Point
from engine.methods.stability.slope.slip import Slip

__all__ = ["SAFEST", "TITLES", "Mechanism", "factor_at_limit"]

TITLES = {
    "bending": "Columns bending on a slip circle",
    "circle": "Slip circle",
    "noncircular": "Non-circular slip",
    "tilting": "Columns tilting together",
    "shearing": "Ground shearing under the slope",
    "squeezing": "Squeezing of a soft layer",
    "buckling": "Buckling of the piles",
    "uplift": "Fill floating in the flood",
    "level_ground": "Level ground sliding in the earthquake",
    "sliding": "Sliding at the base",
    "sheet": "Sliding along a geosynthetic",
    "toe": "Slip through the face and toe",
    "face": "Circle in the face",
    "infinite_slope": "Infinite slope",
}
SAFEST = 100.0
_WEAKEST = 0.01


@dataclass(frozen=True)
class Mechanism:
    """A slip has its surface, and any other mechanism has the depths between which it acts."""

    key: str
    factor_of_safety: float
    slip: Slip | None = field(default=None, repr=False)
    rows: tuple[RowForce, ...] = field(default=(), repr=False)
    """The rows that it cuts or tilts."""
    depths: tuple[float, float] = field(default=(0.0, 0.0), repr=False)
    terms: Mapping[str, float] = field(default_factory=dict, repr=False, compare=False)
    """The values in its hand calculation, by symbol."""
    layout: Layout | None = field(default=None, repr=False, compare=False)
    """The section on which it was found. That has no columns if it is safer without them."""

    @property
    def title(self) -> str:
        return TITLES[self.key]

    @property
    def outline(self) -> tuple[Point, ...]:
        """The boundary of what moves, in m from the centre line and above the original ground."""
        if self.slip:
            return tuple(zip(*(axis.round(3).tolist() for axis in self.slip.arc(32)), strict=True))
        return tuple(outline_of(self.key, self.depths, self.layout)) if self.layout else ()


def factor_at_limit(spare: Callable[[float], float]) -> float:
    """The F at which the resistance to spare, with every strength divided by F, is spent."""

    @cache
    def at(inverse: float) -> float:
        return spare(1 / inverse)

    low, high = 1.0, 4.0
    if at(1 / low) <= 0:
        low, high = _WEAKEST, low
        if at(1 / low) <= 0:
            return low
    elif at(1 / high) >= 0:
        low, high = high, SAFEST
        if at(1 / high) >= 0:
            return high
    return 1 / float(brentq(at, 1 / high, 1 / low, rtol=1e-7))
