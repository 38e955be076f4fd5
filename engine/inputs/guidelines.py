"""Options of the guideline methods."""

from typing import Literal

from engine.inputs.fields import choice, flag, number, optional
from engine.inputs.group import Group

__all__ = ["GuidelineOptions"]


# fmt: off
class GuidelineOptions(Group):
    """Conventions on which the guidelines, or those who apply them, differ."""

    title = "Guidelines"

    subsoil_support: bool = flag(
        False, "Subsoil support",
        "Let the soil carry part of the load in EBGEO, Concentric Arches and FHWA. Leave it off "
        "if the soil may settle away from the geosynthetic.")
    subgrade_modulus: float | None = optional(
        "from the layers", "Subgrade modulus", "k", "kN/m³", (0, 1e6),
        "Of the soil between the columns; otherwise 1/Σ(thickness/constrained modulus).",
        slider=(0, 1000))
    design_strain: float | None = optional(
        "from the stiffness", "Chosen strain", "ε", "", (0.001, 0.2),
        "For BS 8006, Nordic and FHWA; otherwise tension and strain obey T = J·ε.",
        slider=(0.01, 0.06))
    marston_piles: Literal["auto", "end_bearing", "friction"] = choice(
        "auto", "Marston's piles",
        {"auto": "From the columns", "end_bearing": "End-bearing, unyielding",
         "friction": "Friction and other"},
        "From the columns, only rigid piles that reach the firm base count as unyielding.")
    bs8006_line_load: Literal["standard", "modified"] = choice(
        "standard", "BS 8006 line load",
        {"standard": "Standard, with the 15% floor", "modified": "Modified (2011), no floor"},
        "Van Eekelen et al. 2011 restore vertical equilibrium, which lowers the load.")
    surcharge_as_height: bool = flag(
        False, "Surcharge as extra fill",
        "In Hewlett & Randolph, replace H by H + p/γ as Zhao and Wu do. It gives less load.")
    nordic_stress: Literal["wedge", "frustum"] = choice(
        "wedge", "Nordic soil stress", {"wedge": "Plane wedge", "frustum": "Frustum (Zhao)"},
        "For the stresses only; the tension always comes from the wedge.")
    terzaghi_coefficient: float = number(
        0.75, "Terzaghi coefficient", "KT", "", (0.1, 2),
        "Lateral pressure on the shearing surfaces. It strongly affects the FHWA result.",
        slider=(0.5, 1))
    arching_height_ratio: float | None = optional(
        "the critical height", "Arching height ratio", "Ha/(s−a)", "", (0.1, 10),
        "Limits FHWA's shearing height to this many clear spans; Han's example uses 1.4.")
    shaft_friction: bool = flag(
        True, "Shaft friction",
        "In load-displacement compatibility, let the soil hang on the column's shaft.")
# fmt: on
