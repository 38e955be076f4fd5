"""What the layers of geosynthetic can carry."""

from typing import Literal

from engine.design import Design
from engine.guidelines.catalogue import RECORDS

__all__ = ["WAYS", "Way", "joint_strength", "sheet_reduction"]

Way = Literal["across", "along"]
WAYS: tuple[Way, Way] = ("across", "along")


def joint_strength(design: Design, way: Way) -> float | None:
    """Short-term, in kN/m; None if a layer's is not known.

    Layers strain alike, so they are spent when the least extensible one is.
    """
    layers = [(s.stiffness_in(way), s.strength_in(way)) for s in design.geosynthetics]
    if any(strength is None for _, strength in layers):
        return None
    strains = [strength / stiffness for stiffness, strength in layers if strength]
    return min(strains, default=0.0) * sum(stiffness for stiffness, _ in layers)


def sheet_reduction(design: Design) -> float:
    """Short-term over design strength on a slip surface: creep, damage and ageing.

    It is the chosen guideline's, or else the largest of any, and at least the slip circles' own
    input. The factor of safety divides a passive force; an active one is divided by it here.
    """
    known = {name: record.reduction(design.factors) for name, record in RECORDS.items()}
    reduction = known.get(design.checks.guideline) or max(filter(None, known.values()))
    if design.stability.reinforcement == "active":
        reduction *= design.checks.factor_of_safety
    return max(reduction, design.stability.reinforcement_reduction)
