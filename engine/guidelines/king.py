"""The greatest sag, in the square between four heads (King et al. 2021, from Wu et al. Eq. 20)."""

from engine.common.errors import NotApplicable
from engine.guidelines.result import GuidelineResult
from engine.notation.working import Status, Working, worked

__all__ = ["king_sag", "square_sag"]


def king_sag(stress: float, clear_span: float, stiffness: float) -> float:
    """The sag in m, under the stress in kPa on top of the square zone."""
    return float(0.558 * (stress * clear_span**4 / stiffness) ** (1 / 3))


def square_sag(arches: GuidelineResult | NotApplicable) -> Working | NotApplicable:
    """King's sag, as the last step of its working, under the Concentric Arches load."""
    if isinstance(arches, NotApplicable):
        return arches
    cell, known = arches.cell, arches.terms
    stiffness = min(cell.stiffness_across, cell.stiffness_along)
    if not stiffness:
        return NotApplicable("It needs a geosynthetic that carries both ways.")
    scale = cell.applied_stress / (cell.unit_weight * cell.height)
    stress = max(0.0, known["Fsq"] * scale / (known["cx"] * known["cy"]))
    sag = king_sag(stress, cell.clear_span, stiffness)
    steps = worked(
        {**cell.terms(), **known, "σsq": stress, "J": stiffness, "δ": sag},
        ("Stress on the square", "σsq = max(0, Fsq·σv/(γ·H·cx·cy))", "kPa"),
        ("Greatest sag", "δ = 0.558·(σsq·(s − a)⁴/J)^(1/3)", "m"),
    )
    notes = (
        "The stress comes from Concentric Arches and J from the softer direction; there is no "
        "subsoil support. The sags that Wu et al. print could not be reproduced.",
    )
    source = "King et al. 2021, in Wu et al."
    return Working("King's sag", source, Status.SECONDARY, steps, notes, ("grid", "membrane"))
