"""The moments at which the fill is checked: as each lift ends, and at the handover."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from engine.checks.check import Check, severity
from engine.common.arrays import Floats, hats
from engine.common.cache import cached
from engine.design import Design
from engine.methods.stability.embankment.gained import counted_state

__all__ = ["Loading", "heaviest", "loadings", "worst_of"]


@dataclass(frozen=True)
class Loading:
    """The embankment at one moment."""

    design: Design
    """With only that much fill, and with the load that stands on it as its surcharge."""
    title: str = ""
    """When that is; empty if all the fill is placed at once."""
    history: tuple[Design, float] | None = None
    """The whole design and the day, if the ground has had time to gain strength."""

    def gain(self, offset: ArrayLike, depth: ArrayLike) -> Floats:
        """The undrained strength that the ground has gained by then, in kPa."""
        if self.history is None:
            return np.zeros(np.broadcast(offset, depth).shape)
        state = counted_state(*self.history)
        verticals = hats(state.depths, depth) @ state.gain.T
        gained = (verticals * hats(state.offsets, offset)).sum(axis=-1)
        return np.asarray(gained * self.design.stability.strength_gain_ratio)


@cached(16, solver=False)
def loadings(design: Design) -> tuple[Loading, ...]:
    """The finished embankment first. Fill placed at one instant has all its load at once."""
    fill, programme = design.embankment, design.programme
    if programme.start == programme.end and programme.greatest_height <= fill.height:
        return (
            Loading(_standing(design, fill.height, max(fill.surcharge, fill.construction_load))),
        )
    finished = _standing(design, fill.height, fill.surcharge)
    lifts = (
        Loading(
            _standing(design, height, fill.construction_load),
            f"As lift {number} ends, with {height:g} m of fill on day {day:g}",
            (design, day),
        )
        for number, (day, height) in enumerate(programme.lifts, start=1)
    )
    return (Loading(finished, "At the handover", (design, design.consolidation.handover)), *lifts)


def heaviest(design: Design) -> tuple[Loading, ...]:
    """The finished embankment, and the heaviest lift if that weighs more."""
    finished, *_ = every = loadings(design)
    most = max(every, key=lambda loading: loading.design.applied_stress)
    return (finished,) if most is finished else (finished, most)


def worst_of(
    moments: Iterable[Loading], checks: Callable[[Loading], Iterable[Check]]
) -> list[Check]:
    """Each check at its worst moment, which its note then names."""
    worst: dict[str, Check] = {}
    for loading in moments:
        for check in checks(loading):
            if check.key not in worst or severity(check) > severity(worst[check.key]):
                worst[check.key] = _dated(check, loading.title)
    return list(worst.values())


def _dated(check: Check, when: str) -> Check:
    if not when or check.utilisation is None:
        return check
    wording = f"{check.wording} This is {when[0].lower()}{when[1:]}."
    return replace(check, note=f"{when}. {check.note}".strip(), wording=wording)


def _standing(design: Design, height: float, surcharge: float) -> Design:
    """Strength is checked under the whole surcharge, lasting or not."""
    fill = design.embankment
    if design.stages or surcharge != fill.surcharge:
        design = design.at_height(height, surcharge)
    return design if fill.lasting_share == 1 else design.replace({"embankment.lasting_share": 1})
