"""How safe the embankment would be on the ground alone."""

import math
from dataclasses import replace

from engine.design import Design
from engine.inputs.structure import Columns
from engine.methods.stability.embankment.latest import for_latest_design
from engine.methods.stability.embankment.layout import checked_layout
from engine.methods.stability.embankment.situations import design_stages
from engine.methods.stability.embankment.stage import Stage
from engine.methods.stability.mechanisms.blocks import closed_forms
from engine.methods.stability.mechanisms.slips import first_circle, least_slip

__all__ = ["bare_factor"]

_NO_COLUMNS = Columns(kind="none")
_CLEARLY = 1.2
"""A stage whose first look is this many times the least F of another is not searched.

With the blocks in it, a first look is seldom more than 15% above the least deep F.
"""


@for_latest_design
def bare_factor(design: Design, *, quick: bool = False) -> float:
    """F₀: the least deep F with no columns or geosynthetics, undrained and drained.

    It follows the lifts, with the strength that such ground would gain. It leaves out any flood,
    earthquake and partial factors. Raises AnalysisError if no deep circle has a solution.
    If `quick`, it has only a first look at each stage, and can only read high.
    """
    bare = replace(design, columns=_NO_COLUMNS, geosynthetics=())
    everyday = (stage for stage in design_stages(bare) if not (stage.flooded or stage.quake))
    stages = [replace(stage, characteristic=True) for stage in everyday]
    looks = [(_first_look(bare, stage), stage) for stage in stages]
    if quick:
        return min(look for look, _ in looks)
    least = math.inf
    for look, stage in sorted(looks, key=lambda each: each[0]):
        if look < _CLEARLY * least:
            least = min(least, look, least_slip(checked_layout(bare, stage)))
    return least


def _first_look(bare: Design, stage: Stage) -> float:
    """The blocks follow a thin weak layer, as the circles do not."""
    layout = checked_layout(bare, stage)
    found = first_circle(layout), *closed_forms(bare, stage, layout)
    return min(each.factor_of_safety for each in found)
