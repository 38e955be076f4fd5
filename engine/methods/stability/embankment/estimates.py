"""Strengths that a design may leave out, and the relations that then stand in for them."""

import math
from collections.abc import Iterator

from engine.design import Design, Geosynthetic
from engine.notation.working import figure
from engine.soil import column_capacity, effective_stress

__all__ = [
    "column_shear_strength",
    "cracking_moment",
    "crushing_load",
    "effective_stress",
    "estimate_warnings",
    "is_brittle",
    "pile_capacity",
    "shear_capacity",
    "sheet_strength",
    "sheet_strengths",
    "unconfined_strength",
    "unproven_strengths",
]

MODULUS_RATIO = 300
"""E/qu of deep-mixed soil: the stiff end of the usual range, so a low strength."""
CONCRETE_MODULUS_RATIO = 1500
FAILURE_STRAIN = 0.05
CONCRETE_SHEAR = 0.05
"""The mean shear stress that plain concrete takes, over its strength. An assumed value."""


def unconfined_strength(design: Design) -> float:
    """qu in kPa, as given or from the modulus."""
    return design.columns.strength or design.columns.modulus / _modulus_ratio(design)


def column_shear_strength(design: Design) -> float:
    """η·qu/2 of a deep-mixed column, in kPa."""
    return design.columns.mobilised_fraction * unconfined_strength(design) / 2


def crushing_load(design: Design) -> float:
    """η·qu·A, in kN."""
    return 2 * column_shear_strength(design) * design.grid.shaft_area


def shear_capacity(design: Design) -> float:
    """Of one column's section, in kN."""
    if design.columns.kind != "rigid":
        return crushing_load(design) / 2
    return design.columns.shear_capacity or CONCRETE_SHEAR * crushing_load(design)


def cracking_moment(design: Design) -> float:
    """fctm·W of a pile, in kN·m. In MPa, fctm = 0.3·fck^⅔ (a transcription of EN 1992-1-1)."""
    grid, tensile = design.grid, 300 * (unconfined_strength(design) / 1000) ** (2 / 3)
    return float(tensile * grid.diameter**3 * (1 / 6 if grid.square else math.pi / 32))


def is_brittle(design: Design) -> bool:
    """Whether a column can break: mixed soil, or a pile with less moment than cracks it."""
    columns = design.columns
    if columns.kind == "rigid":
        return (columns.moment_capacity or 0.0) < cracking_moment(design)
    return columns.kind == "deep_mixed"


def sheet_strength(sheet: Geosynthetic) -> float:
    """Short-term and across the embankment, in kN/m: as given, or the tension at 5% strain."""
    return sheet.strength_in("across") or FAILURE_STRAIN * sheet.stiffness_in("across")


def sheet_strengths(design: Design) -> list[float]:
    """Each sheet's force when the least extensible is spent, since they strain alike."""
    layers = [(sheet_strength(s), s.stiffness_in("across")) for s in design.geosynthetics]
    strain = min((strength / stiffness for strength, stiffness in layers if stiffness), default=0)
    return [strain * stiffness for _, stiffness in layers]


def pile_capacity(design: Design) -> float:
    """In kN: what the ground gives, and no more than the shaft's own strength."""
    capacity = column_capacity(design).ultimate
    return capacity if design.columns.strength is None else min(capacity, crushing_load(design))


def estimate_warnings(design: Design) -> Iterator[str]:
    """One sentence for each strength that the stability analysis had to estimate."""
    columns = design.columns
    if columns.kind == "rigid" and (capacity := column_capacity(design)).source == "lower_bound":
        yield (
            "columns.capacity is not given; stability estimates "
            f"{figure(capacity.ultimate, 3)} kN a pile from shaft and toe, with no credit for the "
            "firm base."
        )
    yield from unproven_strengths(design)


def unproven_strengths(design: Design) -> Iterator[str]:
    """The estimates that could be too high. A capacity without the firm base is a lower bound."""
    columns = design.columns
    if columns.kind in ("rigid", "deep_mixed") and columns.strength is None:
        yield (
            "columns.strength is not given; stability estimates it as "
            f"modulus/{_modulus_ratio(design)} = {figure(unconfined_strength(design), 3)} kPa."
        )
    for number, sheet in enumerate(design.geosynthetics, start=1):
        if sheet.strength_in("across") is None:
            yield (
                f"geosynthetics.{number}.strength is not given; stability estimates it as the "
                f"tension at {FAILURE_STRAIN:.0%} strain, {figure(sheet_strength(sheet), 3)} kN/m."
            )


def _modulus_ratio(design: Design) -> int:
    return CONCRETE_MODULUS_RATIO if design.columns.kind == "rigid" else MODULUS_RATIO
