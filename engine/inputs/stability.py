"""Options of the stability analysis."""

from collections.abc import Iterator
from typing import Literal

from engine.common.errors import Fault
from engine.inputs.fields import choice, count, number, optional
from engine.inputs.group import Group

__all__ = ["StabilityOptions"]


# fmt: off
class StabilityOptions(Group):
    """How slip surfaces are set up and searched."""

    title = "Stability"

    partial_factors: Literal["none", "eurocode_7"] = choice(
        "none", "Safety format",
        {"none": "Factors of safety", "eurocode_7": "Eurocode 7 partial factors"},
        "Eurocode 7's sets A2 and M2 reduce the strengths and raise the surcharge, and F must then "
        "reach 1. They are for stability only, and not for an earthquake.")
    long_term_factor: float | None = optional(
        "as short term", "Required F, long term", "Fl", "", (1, 5),
        "On drained ground. The short term has the required factor of safety of the checks.")
    flood_factor: float | None = optional(
        "1.2, or as raised", "Required F, flood", "Fw", "", (1, 5),
        "Unset, it is 1.2 (from memory); but a required factor of safety that is above 1.3, or "
        "below 1.2, holds here too.")
    earthquake_factor: float | None = optional(
        "1.1, or as raised", "Required F, earthquake", "Fe", "", (1, 5),
        "Unset, it is 1.1 (from memory); but a required factor of safety that is above 1.3, or "
        "below 1.1, holds here too.")
    column_model: Literal["walls", "equivalent_area"] = choice(
        "walls", "Columns as", {"walls": "Walls", "equivalent_area": "Equivalent area"},
        "Where a slip shears them: walls of the same volume, or one block of averaged strength. "
        "It decides the check for stone; other columns are checked as rows that bend.")
    lateral_factor: float = number(
        9.0, "Soil's grip on a column", "Np", "", (1, 9),
        "Clay flows round a column at Np·su·d per unit length. 9 is Broms' value, from memory; "
        "3 to 4 has been used in a sliding layer.")
    efficacy: float | None = optional(
        "by Hewlett & Randolph", "Load on the heads in a slip", "E", "", (0, 1),
        "The share of the fill and surcharge above a column that reaches its head.")
    flood_depth: float | None = optional(
        "no flood", "Flood depth", "hw", "m", (0.01, 30),
        "Free water above the original ground, at the same level within the fill. The finished "
        "embankment is then checked both dry and flooded.")
    stress_concentration: float | None = optional(
        "2 for stone", "Stress concentration", "n", "", (1, 50),
        "The stress from the fill on a column over that on the soil. It moves friction from the "
        "soil to stone columns. Unset, a stretched casing raises it up to 5; more cannot pass.")
    strength_gain_ratio: float = number(
        0.22, "Strength gain ratio", "Δsu/Δσ′v", "", (0, 0.6),
        "Undrained strength gained per unit stress of consolidation beyond the preconsolidation "
        "pressure.")
    gain_beyond: Literal["preconsolidation", "strength"] = choice(
        "preconsolidation", "Strength is gained beyond",
        {"preconsolidation": "The preconsolidation pressure", "strength": "The present strength"},
        "For a layer with an OCR of 1 and no margin. The second is the cautious choice, and a "
        "check passes only if it also passes with that.")
    reinforcement: Literal["passive", "active"] = choice(
        "passive", "Reinforcement force",
        {"passive": "Passive (divided by F)", "active": "Active (not divided)"},
        "A passive force adds to the resisting moment; an active one is taken off the driving "
        "moment.")
    reinforcement_reduction: float = number(
        1.0, "Reinforcement reduction", "RF", "", (1, 10),
        "A least value: the guidelines' reduction for creep, damage and ageing is used where it "
        "is larger.")
    direction_coefficient: float = number(
        1.0, "Direction coefficient", "cr", "", (0, 1),
        "1 keeps the force along the geosynthetic, the cautious choice; 0 turns it along the arc.")
    crack_depth: float = number(
        0.0, "Tension crack depth", "zc", "m", (0, 30),
        "The arc ends this far below the surface. For cohesive fill.")
    crack_water_depth: float = number(
        0.0, "Water in the crack", "zcw", "m", (0, 30), "Above the foot of the crack.")
    seismic_coefficient: float = number(
        0.0, "Seismic coefficient", "kh", "", (0, 0.5),
        "A horizontal force of this share of the soil's weight. The earthquake is a situation of "
        "its own, with undrained strengths.")
    deep_below: float = number(
        0.5, "Deep circles pass below", "", "m", (0.01, 50),
        "It parts the circles that you explore from slides in the face. At most half the ground's "
        "depth is used.")
    min_depth: float = number(
        1.0, "Thinnest slide", "", "m", (0.01, 30),
        "Thinner slides are left out as ravelling; at most half the fill height is used.")
    max_depth: float | None = optional(
        "the firm base", "Deepest circle", "", "m", (0.02, 2000),
        "No arc passes deeper than this under the original ground. Like the limits on entry and "
        "exit, it narrows the circles that you explore, never the check.")
    entry_from: float | None = optional(
        "no limit", "Entry from", "", "m", (-1000, 1000),
        "Least distance from the centre line to the upper end of the arc.")
    entry_to: float | None = optional(
        "no limit", "Entry to", "", "m", (-1000, 1000),
        "Greatest distance from the centre line to the upper end of the arc.")
    exit_from: float | None = optional(
        "no limit", "Exit from", "", "m", (0, 2000),
        "Least distance from the centre line to the lower end of the arc.")
    exit_to: float | None = optional(
        "no limit", "Exit to", "", "m", (0, 2000),
        "Greatest distance from the centre line to the lower end of the arc.")
    slices: int = count(40, "Slices", "n", (10, 500), "Before splitting at zone boundaries.")
    # fmt: on

    def faults(self) -> Iterator[Fault]:
        for small, large in (
            ("crack_water_depth", "crack_depth"),
            ("deep_below", "max_depth"),
            ("entry_from", "entry_to"),
            ("exit_from", "exit_to"),
            ("entry_from", "exit_to"),
        ):
            low, high = getattr(self, small), getattr(self, large)
            if low is not None and high is not None and low > high:
                yield Fault(small, f"{low:g} m is too large; allowed: up to {large} = {high:g} m")
