"""Options of the finite element analysis."""

from collections.abc import Iterator
from typing import Literal

from engine.common.errors import Fault
from engine.inputs.fields import choice, count, flag, number, optional
from engine.inputs.group import Group

__all__ = ["CoupledOptions"]


# fmt: off
class CoupledOptions(Group):
    """The mesh, the construction sequence and the critical state of fill and columns."""

    title = "Finite elements"

    mesh: Literal["coarse", "medium", "fine"] = choice(
        "medium", "Mesh", {"coarse": "Coarse", "medium": "Medium", "fine": "Fine"},
        "Each step up has two to three times the unknowns and takes three to five times as long.")
    construction_time: float = number(
        30.0, "Construction time", "tc", "days", (0.1, 3650),
        "Without stages, fill and then surcharge are placed at a steady rate over this time.")
    lifts: int = count(
        5, "Lifts", "", (1, 20), "The fill is placed in this many layers of about equal height.")
    column_drainage: Literal["by_kind", "draining", "not_draining"] = choice(
        "by_kind", "Column drainage",
        {"by_kind": "By kind of column", "draining": "Draining", "not_draining": "Not draining"},
        "By kind, only stone columns drain. The others pass water as the ground around them does.")
    column_model: Literal["by_kind", "critical_state", "elastic"] = choice(
        "by_kind", "Column material",
        {"by_kind": "By kind of column", "critical_state": "Critical state", "elastic": "Elastic"},
        "By kind, stone columns follow the critical state model and the others are elastic.")
    membrane_action: bool = flag(
        True, "Membrane action",
        "A geosynthetic is stretched by its own sag, and carries load by it. Off, it stays flat.")
    dry_side_softening: bool = flag(
        False, "Dry-side softening",
        "Overconsolidated ground weakens after its peak. The answer then depends on the mesh.")

    fill_compression_slope: float | None = optional(
        "estimated", "Fill compression slope", "λf", "", (0.0002, 0.3),
        "Against ln p′, for fill and platform. Unset, it follows from their moduli.")
    fill_swelling_slope: float | None = optional(
        "estimated", "Fill swelling slope", "κf", "", (0.00002, 0.1),
        "Against ln p′, for fill and platform.")
    fill_critical_volume: float = number(
        1.8, "Fill critical volume", "Γf", "", (1.1, 5),
        "Specific volume on the critical state line at p′ = 1 kPa.")
    column_compression_slope: float | None = optional(
        "estimated", "Column compression slope", "λc", "", (0.0002, 0.3),
        "Against ln p′. Unset, it follows from the column modulus. Not for elastic columns.")
    column_swelling_slope: float | None = optional(
        "estimated", "Column swelling slope", "κc", "", (0.00002, 0.1),
        "Against ln p′. Not for elastic columns.")
    column_critical_volume: float = number(
        1.914, "Column critical volume", "Γc", "", (1.1, 5),
        "Specific volume on the critical state line at p′ = 1 kPa.")
    crust_pressure: float = number(
        0.0, "Crust preconsolidation", "Δσ′p", "kPa", (0, 2000),
        "Added to the preconsolidation pressure at the surface, falling to none at the crust depth."
    )
    crust_depth: float = number(
        2.0, "Crust depth", "zc", "m", (0.1, 20), "Where the added preconsolidation ends.")
    stress_shift: float = number(
        1.0, "Stress shift", "p′t", "kPa", (0.1, 20),
        "Added to the mean stress in the soil model, so that unloaded soil has some stiffness. "
        "It acts as a small cohesion, and is taken off again in the factor of safety.")
    surcharge_taper: float | None = optional(
        "automatic", "Surcharge taper", "", "m", (0, 20),
        "The surcharge falls to nothing over this width at the edge of the crest, where "
        "cohesionless fill cannot bear it. Unset, it is p/4γ.")
    cap_thickness: float = number(
        0.3, "Cap thickness", "", "m", (0.05, 2), "Caps are elastic, and set into the ground.")
    cap_modulus: float = number(
        3e7, "Cap modulus", "", "kPa", (1e3, 2.5e8), "Young's modulus.", suspect_below=1e5)

    sheet_first_yield: float = number(
        0.75, "Geosynthetic first yield", "", "", (0.05, 0.99),
        "As a fraction of the tensile strength. A geosynthetic with no strength given stays "
        "elastic.")
    sheet_hardening: float = number(
        42.5, "Geosynthetic hardening", "c4", "", (1, 1e4),
        "Half the rise from first yield to the strength takes a plastic strain of 1/c4.")
    interface_stiffness: float = number(
        16000.0, "Interface stiffness", "ks", "kPa/m", (100, 1e6),
        "In shear, on each face of a geosynthetic.")
    interface_first_yield: float = number(
        0.5, "Interface first yield", "", "", (0.05, 0.99), "As a fraction of the full friction.")
    interface_hardening: float = number(
        1251.408, "Interface hardening", "c4", "1/m", (1, 1e5),
        "Half the rise from first yield to full friction takes a slip of 1/c4.")

    least_circle_depth: float = number(
        2.0, "Least circle depth", "", "m", (0.1, 100),
        "Slip circles reach at least this far below the column heads, or halfway to the firm "
        "base if that is less. Shallower circles often give lower factors.")
    greatest_circle_depth: float | None = optional(
        "any", "Greatest circle depth", "", "m", (0.1, 2000),
        "Slip circles reach no farther than this below the column heads.")
    sheet_orientation: float = number(
        1.0, "Geosynthetic orientation", "cr", "", (0, 1),
        "1 keeps a geosynthetic's force horizontal where a circle cuts it; 0 turns it along the "
        "circle.")

    far_field: float | None = optional(
        "automatic", "Ground beyond the toe", "", "m", (1, 1000),
        "The mesh ends this far beyond the toe and the last column. Unset, it is three times "
        "the ground depth or the fill height, whichever is more.")
    refinement: float = number(
        1.0, "Mesh refinement", "", "", (0.5, 4),
        "Divides every element size of the chosen mesh, for convergence checks.")
    steps_per_lift: int = count(
        6, "Steps per lift", "", (1, 100), "Load steps. One that does not converge is divided.")
    steps_per_decade: int = count(
        6, "Steps per decade", "", (2, 50), "Consolidation steps for each tenfold rise in time.")
    # fmt: on

    def faults(self) -> Iterator[Fault]:
        for small, large in (
            ("fill_swelling_slope", "fill_compression_slope"),
            ("column_swelling_slope", "column_compression_slope"),
            ("least_circle_depth", "greatest_circle_depth"),
        ):
            low, high = getattr(self, small), getattr(self, large)
            if low is not None and high is not None and low >= high:
                yield Fault(small, f"{low:g} is too large; allowed: less than {large} = {high:g}")
