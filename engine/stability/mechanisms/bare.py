"""How safe the embankment would be on the ground alone."""

from dataclasses import replace

from engine.cache import cached
from engine.design import Design
from engine.design.structure import Columns
from engine.stability.embankment.situations import design_stages
from engine.stability.mechanisms.assessment import assess_stage, least_deep

__all__ = ["bare_factor"]

_NO_COLUMNS = Columns(kind="none")


@cached()
def bare_factor(design: Design, *, quick: bool = False) -> float:
    """F₀: the least deep F with no columns or geosynthetics, undrained and drained.

    It follows the lifts, with the strength that such ground would gain. It leaves out any flood,
    earthquake and partial factors. Raises AnalysisError if no deep circle has a solution.
    If `quick`, it has one look at the circles, and can only read high.
    """
    bare = replace(design, columns=_NO_COLUMNS, geosynthetics=())
    everyday = (stage for stage in design_stages(bare) if not (stage.flooded or stage.quake))
    stages = (replace(stage, characteristic=True) for stage in everyday)
    if quick:
        return min(assess_stage(bare, s, quick=True).governing.factor_of_safety for s in stages)
    return min(least_deep(bare, stage).factor_of_safety for stage in stages)
