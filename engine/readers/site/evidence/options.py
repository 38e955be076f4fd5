"""The factors of the correlations, which are the user's to change."""

from typing import Literal

from engine.inputs.fields import choice, number, optional
from engine.inputs.group import Group

__all__ = ["Interpretation"]


# fmt: off
class Interpretation(Group):
    """How tests become layers. Each mark records the factor that was used."""

    title = "Interpretation"

    water_depth: float | None = optional(
        "from the file", "Water table depth", "zw", "m", (0, 200),
        "Below the ground level of the log. If the file has none, the design's is kept.")
    cone_factor: float = number(
        15.0, "Cone factor", "Nkt", "", (5, 40), "su = (qt − σv0)/Nkt. It is usually 10 to 20.")
    modulus_factor: float = number(
        8.0, "Greatest modulus factor", "αM", "", (0.4, 14),
        "M = αM·(qt − σv0) in clay and silt, and half as much in organic clay. Robertson allows "
        "14, which is too stiff for soft clay that a fill loads past its preconsolidation.")
    installation: Literal["bored", "driven"] = choice(
        "bored", "Piles", {"bored": "Bored or mixed", "driven": "Driven"},
        "For the toe resistance from the cone.")
    vane_factor: float = number(
        1.0, "Vane correction", "μ", "", (0.3, 1.2),
        "su = μ times the vane's. It is about 0.8 at a plasticity index of 50, and 0.5 in peat.")
    stress_rise: float = number(
        100.0, "Oedometer stress range", "Δσ′", "kPa", (5, 2000),
        "mv is taken from the stress in the ground to this much above it.")
    blows_factor: float = number(
        4.5, "SPT factor", "f1", "kPa", (2, 10), "su = f1·N60 in clay and silt.")
    modulus_ratio: float = number(
        100.0, "Modulus over strength", "M/su", "", (10, 1000),
        "For clay and silt that have a strength, but no oedometer or cone test.")
    strength_ratio: float = number(
        0.22, "Strength over preconsolidation", "su/σ′p", "", (0.1, 1),
        "For clay and silt with no oedometer test. It is 1.5 times this in organic clay, and "
        "twice in peat. A greater ratio gives less preconsolidation.")
    open_water: float | None = optional(
        "from the file", "Open water in the readings", "hw", "m", (0, 3000),
        "The depth of water over the ground, if the cone was zeroed in air; else 0.")
# fmt: on
