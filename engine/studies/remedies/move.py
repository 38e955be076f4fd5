"""One change to a design."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

from engine.common.errors import InputError
from engine.design import Design, Geosynthetic
from engine.studies.sizing.trials import shortfall

__all__ = ["Lever", "Move", "steps"]


@dataclass(frozen=True)
class Move:
    """One change, with the words for it: an imperative clause in lower case."""

    words: str
    changes: Mapping[str, object]
    sheet: Geosynthetic | None = None
    """A layer to add."""
    staging: Callable[[Design], Design] | None = None
    """An edit to the programme."""

    def apply(self, design: Design) -> Design | None:
        """None if the result is not valid, or gains only by dropping a typed capacity."""
        if not design.has_columns and any(key.startswith("columns.") for key in self.changes):
            return None
        try:
            if self.staging:
                design = self.staging(design)
            if self.sheet:
                design = replace(design, geosynthetics=(*design.geosynthetics, self.sheet))
            trial = design.resize(self.changes)
        except InputError:
            return None
        return None if shortfall(design, trial) else trial


Lever = Callable[[Design], Iterator[Move]]


def steps(low: float, high: float, step: float) -> list[float]:
    """The multiples of a step above `low` and up to `high`."""
    first, last = math.floor(low / step + 1e-6) + 1, math.floor(high / step + 1e-6)
    return [round(i * step, 2) for i in range(first, last + 1)]
