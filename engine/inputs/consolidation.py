"""Settlement, time and drainage."""

from typing import Literal

from engine.inputs.fields import choice, flag, number, optional
from engine.inputs.group import Group

__all__ = ["Consolidation"]


# fmt: off
class Consolidation(Group):
    """How settlement is estimated, and the moment at which the design is looked at."""

    title = "Settlement and time"

    time: float | None = optional(
        "long term", "Day to look at", "t", "days", (0, 1e6),
        "Sets the degree of consolidation for the platform and the slip circles.",
        slider=(0, 3650))
    degree: float | None = optional(
        "from the time", "Degree of consolidation", "U", "", (0, 1),
        "Overrides the time, for the platform and the slip circles.", slider=(0, 1))
    handover: float = number(
        365, "Handover", "th", "days", (0, 1e6),
        "The day on which the surcharge arrives; settlement after it is residual.",
        slider=(0, 1000))
    design_life: float = number(
        10950, "Design life", "tL", "days", (365, 1e5),
        "From the handover; creep is counted to its end. 10,950 days are 30 years.")
    base_drains: bool = flag(
        False, "The firm base drains", "As sand does. The ground surface always drains.")
    spreading: bool = flag(
        True, "Load spreads with depth",
        "As under an embankment on an elastic half-space. Off is one-dimensional loading.")
    buoyancy: bool = flag(
        True, "Sunken fill is buoyed",
        "Fill that settles below the water table weighs less. Turn it off if the crest will be "
        "topped up to its level.")
    stone_method: Literal["priebe", "stress_concentration"] = choice(
        "priebe", "Stone column settlement",
        {"priebe": "Priebe's basic factor", "stress_concentration": "Stress concentration"},
        "Other columns settle by load transfer.")
    stress_concentration: float | None = optional(
        "estimated", "Stress concentration", "ns", "", (1, 50),
        "Steady column stress over soil stress for stone columns; otherwise "
        "1 + 0.217(Ec/Es − 1), at most 5.")
# fmt: on
