"""The strength that the checks count on the ground having gained, where inputs are left out."""

from dataclasses import replace

import numpy as np

from engine.common.arrays import Floats
from engine.common.cache import cached
from engine.design import Columns, Design, GroundLayer
from engine.methods.settlement.gain import GroundState, ground_state
from engine.methods.settlement.unknowns import cautious_values
from engine.methods.stability.embankment.estimates import unconfined_strength
from engine.soil import effective_stress, layer_index, undrained_strength

__all__ = ["counted_state", "doubtful_layers", "doubtful_shares", "history_unknown"]


@cached(64, solver=False)
def counted_state(design: Design, day: float) -> GroundState:
    """As `ground_state`, with creep that is not given at its cautious value, which slows the gain.

    With `stability.gain_beyond` at the strength, a layer whose preconsolidation is not given has
    su = max(su0, k·σ′), after Ladd (from memory): its strength is all that is known of its past.
    """
    state = ground_state(_completed(design), day)
    if design.stability.gain_beyond == "preconsolidation":
        return state
    return replace(state, gain=np.maximum(state.gain - _implied_margin(design, state.depths), 0))


def doubtful_layers(design: Design) -> list[int]:
    """The numbers of the clays that gain strength from the first load, for want of their past."""
    options, programme = design.stability, design.programme
    timed = programme.end > programme.start and options.strength_gain_ratio
    if not timed or options.gain_beyond == "strength":
        return []
    return [n for n, layer in enumerate(design.ground, start=1) if history_unknown(layer)]


@cached(16, solver=False)
def doubtful_shares(design: Design) -> tuple[float, float]:
    """The most that they gain below the stress that their strength implies, over that strength.

    The first holds anywhere, and the second as a mean under the slope.
    """
    days = (*(lift.day for lift in design.programme.lifts), design.consolidation.handover)
    states = [counted_state(design, day) for day in days]
    depths, slope = states[0].depths, states[0].offsets >= design.embankment.crest_width / 2
    gain = np.minimum(np.max([s.gain for s in states], axis=0), _implied_margin(design, depths))
    shares = design.stability.strength_gain_ratio * gain / undrained_strength(design, depths)
    return float(shares.max()), float(shares[slope].mean(axis=0).max())


def history_unknown(layer: GroundLayer) -> bool:
    """Whether it is clay with no preconsolidation given."""
    if layer.drained:
        return False
    return layer.overconsolidation_ratio == 1 and layer.preconsolidation_margin is None


@cached(16, solver=False)
def _completed(design: Design) -> Design:
    """Columns without a strength yield where the slips take them to crush.

    Otherwise they would keep from the soil a load that they are not trusted to carry.
    """
    values, columns = cautious_values(design), design.columns
    if columns.kind in ("rigid", "deep_mixed") and columns.strength is None:
        limits = Columns.fields()["strength"].limits
        values["columns.strength"] = float(np.clip(unconfined_strength(design), *limits))
    return design.replace(values) if values else design


def _implied_margin(design: Design, depths: Floats) -> Floats:
    """The added stress at which normally consolidated soil would be as strong as this, in kPa."""
    unknown = np.array([history_unknown(layer) for layer in design.ground])
    stress = undrained_strength(design, depths) / max(design.stability.strength_gain_ratio, 1e-9)
    margin = np.maximum(stress - effective_stress(design, depths), 0)
    return np.asarray(margin * unknown[layer_index(design, depths)])
