"""A long series of trials, each much like the next, solved only where F may be low.

Every fourth is solved first. Those between follow if a neighbour is low, or tells nothing.
"""

import math

from engine.methods.stability.kernels.compiler import kernel
from engine.methods.stability.kernels.records import NOT_DRIVEN, SKIPPED, SOLVED, Record, Records

__all__ = ["DECISIVE", "PASSES", "sifted_out"]

PASSES = ((1, 4, 0), (3, 4, 2), (0, 2, 1))
"""The first index, the step, and how far away the neighbours from the passes before lie."""
DECISIVE = 1.8
"""A series that may hold an F below this could decide a verdict, and is solved in full."""


@kernel
def sifted_out(settings: Record, trials: Records, at: int, apart: int, lowest: float) -> bool:
    """Whether a trial has no hope of the `lowest` F so far. If so, it is marked as skipped."""
    lowest = min(lowest, settings.wanted)
    if not (settings.sifting and lowest > DECISIVE and 0 < apart <= at < len(trials) - apart):
        return False
    bound = (1 + settings.sifting * apart) * lowest
    for other in (trials[at - apart], trials[at + apart]):
        if other.factor < bound or other.status not in (SOLVED, NOT_DRIVEN, SKIPPED):
            return False
    trials[at].factor, trials[at].status = math.inf, SKIPPED
    return True
