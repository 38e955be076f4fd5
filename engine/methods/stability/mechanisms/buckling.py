"""A slender pile buckling in very soft ground, as a bowed strut on springs that can yield.

The statics are derived; the springs' stiffness and the bow are from memory.
"""

import math

import numpy as np
from scipy.optimize import brentq

from engine.common.cache import cached
from engine.guidelines.earth import passive_root
from engine.methods.stability.embankment.profile import GroundProfile
from engine.methods.stability.mechanisms.mechanism import Mechanism
from engine.methods.stability.slope.columns import Column

__all__ = ["buckling"]

_SPRING = 50
"""The soil's long-term stiffness for each metre of pile, over su."""
_BOW = 1 / 300
"""Of the half-wave."""
_SLENDER = 0.9
"""A pile that reaches this share of its crushing load is checked as a section, not as a strut."""
_GRIP = 9
_STEPS = np.linspace(0, 1, 16)


@cached(16, solver=False)
def buckling(
    column: Column, profile: GroundProfile, stiffness: float, load: float
) -> Mechanism | None:
    """Under a load in kN, with a bending stiffness EI in kN·m²; None if the pile is stocky.

    The half-wave is tried at every length and depth, so it need not fit within one layer.
    """
    soil = profile.sliced(60)
    passive = passive_root(soil.friction) ** 2
    strength = np.where(soil.friction > 0, 3 * passive * soil.stress / _GRIP, soil.cohesion)
    edges, sums = np.append(0, soil.bottom), np.append(0, (strength * soil.thickness).cumsum())
    natural = math.pi * (stiffness / (_SPRING * strength.clip(0.01))) ** 0.25
    shortest, longest = natural.min(), natural.max()
    lengths = np.append(natural[::4], shortest * (longest / shortest) ** _STEPS)
    lengths = lengths.clip(0, profile.tip)[:, None]
    tops = np.minimum(edges, profile.tip - lengths)
    means = (np.interp(tops + lengths, edges, sums) - np.interp(tops, edges, sums)) / lengths
    elastic = stiffness * (math.pi / lengths) ** 2 + _SPRING * means * (lengths / math.pi) ** 2
    at = np.unravel_index(elastic.argmin(), elastic.shape)
    critical, length, su = float(elastic[at]), float(lengths[at[0], 0]), max(float(means[at]), 1e-6)
    spring, grip, bow = _SPRING * su, _GRIP * su * column.width, _BOW * length
    yielding = critical / (1 + spring * bow / grip)

    def spare(axial: float) -> float:
        return column.moment_capacity(axial) - critical * bow * axial / (2 * (critical - axial))

    limit = most = min(yielding, column.crushing)
    if spare(most) < 0:
        limit = float(brentq(spare, 1e-9 * most, most)) if spare(1e-9 * most) > 0 else 1e-9 * most
    if limit >= _SLENDER * column.crushing:
        return None
    terms = {"EI": stiffness, "su": su, "k": spring, "L": length, "p": grip, "δ": bow}
    terms |= {"Ncr": critical, "Ny": yielding, "Nb": limit, "N": load, "F": limit / load}
    depths = float(tops[at]), float(tops[at]) + length
    return Mechanism("buckling", limit / load, depths=depths, terms=terms)
