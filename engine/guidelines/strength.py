"""The strength of a sheet that an analysis with one overall factor of safety may count on."""

import math

from engine.design import Design

__all__ = ["sheet_reduction"]


def sheet_reduction(design: Design) -> float:
    """Short-term over design strength on a slip surface: creep, damage and ageing.

    The largest among the chosen guidelines and the slip circles' own input.
    """
    f = design.factors
    ebgeo = (f.ebgeo_creep, f.ebgeo_damage, f.ebgeo_joints, f.ebgeo_environment, f.ebgeo_dynamic)
    reductions = {
        "bs8006_marston": f.bs8006_creep * f.bs8006_material,
        "hewlett_randolph": f.bs8006_creep * f.bs8006_material,
        "ebgeo": math.prod(ebgeo),
        "nordic": f.nordic_reduction and f.nordic_reduction / 1.3,
        "fhwa": f.fhwa_reduction,
        "concentric_arches": f.cur_reduction,
    }
    chosen = reductions.get(design.checks.guideline) or max(filter(None, reductions.values()))
    return max(chosen, design.stability.reinforcement_reduction)
