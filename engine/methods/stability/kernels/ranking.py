"""Choosing circles that are both low and unlike each other."""

import math

from engine.methods.stability.kernels.compiler import kernel
from engine.methods.stability.kernels.records import Record, Records

__all__ = ["pick_distinct"]


@kernel
def _alike(a: Record, b: Record, apart: float) -> bool:
    moved = max(abs(a.entry - b.entry), abs(a.exit - b.exit))
    alike: bool = moved <= apart * max(a.exit - a.entry, b.exit - b.entry) and abs(
        a.depth - b.depth
    ) <= apart * max(a.depth, b.depth)
    return alike


@kernel
def pick_distinct(trials: Records, apart: float, chosen: Records, count: int) -> int:
    """Fill `chosen` after its first `count` indices, each with the lowest trial that differs from
    all before it by a share `apart` of its size. Returns how many it then holds."""
    while count < len(chosen):
        best, lowest = -1, math.inf
        for i in range(len(trials)):
            if trials[i].factor < lowest:
                for j in range(count):
                    if _alike(trials[i], trials[chosen[j]], apart):
                        break
                else:
                    best, lowest = i, trials[i].factor
        if best < 0:
            break
        chosen[count] = best
        count += 1
    return count
