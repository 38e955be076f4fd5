"""One recomputed value beside its reference: the unit of the validation table."""

import math
from dataclasses import dataclass
from typing import Literal

__all__ = ["DRIFT", "KINDS", "OUTCOMES", "Comparison"]

Kind = Literal["published", "measured", "computed"]
Outcome = Literal["agreed", "missed", "not_reproducible"]

KINDS: tuple[Kind, ...] = ("published", "measured", "computed")
OUTCOMES: tuple[Outcome, ...] = ("agreed", "missed", "not_reproducible")
DRIFT = 0.002
"""How far our value may move from its pin: room for iterative solvers on another machine."""


@dataclass(frozen=True)
class Comparison:
    """A published, measured or independently computed value, and ours."""

    case: str
    quantity: str
    unit: str
    kind: Kind
    reference: float
    ours: float
    source: str
    tolerance: float | None = None
    """The relative difference allowed. None only if the source's value cannot be reproduced."""
    reason: str = ""
    """Why they part; required for a miss, and where there is no tolerance."""
    pinned: float | None = None
    """Our value as last reviewed and recorded."""

    @property
    def difference(self) -> float:
        """Ours less the reference, as a fraction of it (absolute if the reference is zero)."""
        return (self.ours - self.reference) / (abs(self.reference) or 1.0)

    @property
    def agrees(self) -> bool | None:
        """Whether ours is within the tolerance; None where none is claimed."""
        return None if self.tolerance is None else bool(abs(self.difference) <= self.tolerance)

    @property
    def outcome(self) -> Outcome:
        if self.agrees is None:
            return "not_reproducible"
        return "agreed" if self.agrees else "missed"

    @property
    def drifted(self) -> bool:
        """Whether ours has left its pin, or has none."""
        if self.pinned is None:
            return True
        return not math.isclose(self.ours, self.pinned, rel_tol=DRIFT, abs_tol=1e-12)

    @property
    def expected(self) -> bool:
        """Whether it is on its pin, and either agrees or has a known reason not to."""
        return not self.drifted and bool(self.agrees or self.reason)
