"""How safe the embankment would be on the ground alone."""

from dataclasses import replace

from engine.cache import cached
from engine.design import Design
from engine.design.structure import Columns
from engine.stability.embankment.stage import END_OF_CONSTRUCTION, LONG_TERM
from engine.stability.mechanisms.assessment import assess_stage

__all__ = ["bare_factor"]

_NO_COLUMNS = Columns(kind="none")


def bare_factor(design: Design) -> float:
    """F₀: the least deep F with no columns or geosynthetics, undrained and drained.

    It is that of the dry, static embankment, without partial factors. Raises AnalysisError if no
    deep circle has a solution.
    """
    static = design.stability.replace(seismic_coefficient=0.0, flood_depth=None)
    return _least(replace(design, columns=_NO_COLUMNS, geosynthetics=(), stability=static))


@cached()
def _least(bare: Design) -> float:
    stages = END_OF_CONSTRUCTION, LONG_TERM
    return min(assess_stage(bare, stage).governing.factor_of_safety for stage in stages)
