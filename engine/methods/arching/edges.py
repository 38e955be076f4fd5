"""The embankment's edge: extent of the columns, sliding and anchorage (BS 8006, from memory)."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from engine.common.arrays import Floats
from engine.design import Design
from engine.guidelines.earth import active_thrust, passive_coefficient
from engine.inputs.ground import slices_between
from engine.notation.working import Status, Working, worked

__all__ = ["Edges", "base_resistance", "base_strength", "edges", "fill_thrust"]

_LEAST_COVER = 0.01
"""In m. It keeps the lengths finite for a sheet on the crest."""

_SLIDING_DEPTH = 1.0
"""In m. The fill slides on the weakest level above this depth."""

_ACROSS = (np.arange(100) + 0.5) / 100
"""Points under a slope, as shares of its width from the toe."""

Gain = Callable[[Floats, Floats], Floats]
"""The undrained strength gained at offsets from the centre line and depths, in kPa."""

_NOTES = (
    "These rules and their factors are BS 8006's, and are used under every guideline.",
    "The cover h is the fill above the highest layer, and γh is its mean unit weight. The "
    "platform's friction angle stands for the constant-volume angle on both faces.",
    "The anchorage runs from the outer head to the face, where it has no cover, and is folded back "
    "into the fill. It is the longer of the standard's length, under half the cover, and our own, "
    "under the cover that it really has. k is the geosynthetic's share of the thrust. Trp "
    "is BS 8006's own factored tension, or another chosen guideline's unfactored one times BS "
    "8006's load factor if that is more. The ends of the embankment are not checked.",
)


@dataclass(frozen=True)
class Edges:
    """Lengths in m and the factored thrust in kN/m."""

    thrust: float
    unsupported_length: float
    """The most that may lie between the toe and the outer edge of the outer head."""
    sliding_length: float
    anchorage_length: float
    """Across the embankment, for the membrane's tension and the thrust, under half the cover."""
    working: Working
    reach: float
    """From the centre line to the outer edge of the outer head."""
    slope_width: float
    """Of the slope above the highest layer."""
    anchorage_needed: float
    """No less than `anchorage_length`, and enough under the cover that it really has."""
    anchorage_room: float
    """From the outer head to the face, and back to the centre line."""


def edges(design: Design, membrane_tension: float, share: float = 1.0) -> Edges:
    """The lengths for a factored membrane tension in kN/m, and a share of the thrust."""
    fill, f, grid = design.embankment, design.factors, design.grid
    level = max((sheet.level for sheet in design.geosynthetics), default=0.0)
    cover = max(fill.height - level, _LEAST_COVER)
    beneath = design.platform_unit_weight * (fill.height - cover)
    weight = max((design.mean_unit_weight * fill.height - beneath) / cover, 0.1)
    interaction = min((sheet.interaction for sheet in design.geosynthetics), default=0.8)
    angle = design.platform_friction_angle
    grip = weight * cover / 2 * interaction * math.tan(math.radians(angle)) / f.bs8006_friction
    traffic = f.bs8006_surcharge * fill.surcharge
    thrust, above = (
        active_thrust(height, f.bs8006_fill * gamma, fill.friction_angle, traffic)
        for height, gamma in ((fill.height, design.mean_unit_weight), (cover, weight))
    )
    pull = membrane_tension + share * thrust
    standard = f.bs8006_consequence * f.bs8006_pull_out * pull / (2 * grip)
    reach = design.toe
    if design.has_columns and not design.walls.apply_to(design.columns):
        reach = design.column_positions[-1] + (grid.cap_width or grid.diameter) / 2
    face, width = design.toe - fill.side_slope * level, fill.side_slope * cover
    flat = max(face - reach, 0.0)
    wedge = passive_coefficient(fill.friction_angle) ** -0.5
    terms = {
        "H": fill.height,
        "h": cover,
        "γ": design.mean_unit_weight,
        "γh": weight,
        "φ": fill.friction_angle,
        "φp": angle,
        "p": fill.surcharge,
        "n": fill.side_slope,
        "a′": interaction,
        "ffs": f.bs8006_fill,
        "fq": f.bs8006_surcharge,
        "fms": f.bs8006_friction,
        "fs": f.bs8006_sliding,
        "fp": f.bs8006_pull_out,
        "fn": f.bs8006_consequence,
        "Trp": membrane_tension,
        "Tds": thrust,
        "Th": above,
        "τ": grip,
        "Lp": fill.height * (fill.side_slope - wedge),
        "Le": above * f.bs8006_sliding * f.bs8006_consequence / grip,
        "Lb": standard,
        "Lc": _under_real_cover(standard, flat, width),
        "k": share,
        "B": fill.crest_width,
        "xc": design.toe - fill.height * (fill.side_slope - wedge),
        "x0": flat,
        "Ls": width,
        "G": standard - _gripping(flat, width),
    }
    lines = [
        ("Lateral thrust", "Tds = tan(45 − φ/2)²·(ffs·γ·H + 2·fq·p)·H/2", "kN/m"),
        ("Toe to the outer head, at most", "Lp = H·(n − tan(45 − φ/2))", "m"),
        ("Centre line to the outer head, at least", "xc = B/2 + n·H − Lp", "m"),
    ]
    if design.geosynthetics:
        left, first = terms["G"], "x0²/Ls" if flat < width else "(2·x0 − Ls)"
        back = "√(abs(G)·Ls)" if abs(left) < width else "(abs(G) + Ls)/2"
        lines += [
            ("Thrust above the layers", "Th = tan(45 − φ/2)²·(ffs·γh·h + 2·fq·p)·h/2", "kN/m"),
            ("Grip on one face", "τ = γh·h·a′·tan(φp)/(2·fms)", "kPa"),
            ("Length against sliding", "Le = Th·fs·fn/τ", "m"),
            ("Tension to anchor", "Trp: the greatest across, with BS 8006's factors", "kN/m"),
            ("Anchorage under half the cover", "Lb = fn·fp·(Trp + k·Tds)/(2·τ)", "m"),
            ("Outer head to the face", "x0: along the highest layer", "m"),
            ("Width of the slope above it", "Ls = n·h", "m"),
            ("Still to grip at the face", f"G = Lb − {first}", "m"),
            ("Anchorage under the real cover", f"Lc = x0 {'+' if left > 0 else '−'} {back}", "m"),
        ]
    title, source = "Edge, sliding and anchorage", "BS 8006-1:2010, from memory"
    working = Working(title, source, Status.UNCONFIRMED, worked(terms, *lines), _NOTES, ("edge",))
    needed = max(standard, terms["Lc"])
    return Edges(
        thrust, terms["Lp"], terms["Le"], standard, working, reach, width, needed, flat + face
    )


def _under_real_cover(standard: float, flat: float, width: float) -> float:
    """The length that grips as `standard` does under half the cover.

    It runs `flat` to the face and then back. The cover is full beyond `width` from the face.
    """

    def distance(grip: float) -> float:
        return math.sqrt(grip * width) if grip < width else (grip + width) / 2

    left = standard - _gripping(flat, width)
    return flat + distance(left) if left > 0 else flat - distance(-left)


def _gripping(distance: float, width: float) -> float:
    return distance**2 / width if distance < width else 2 * distance - width


def fill_thrust(design: Design) -> float:
    """The fill's outward push, unfactored, in kN/m."""
    fill = design.embankment
    return active_thrust(fill.height, design.mean_unit_weight, fill.friction_angle, fill.surcharge)


def base_resistance(design: Design, gain: Gain | None = None) -> float:
    """The shear that the ground can give under one slope, in kN/m, with no help from columns."""
    fill = design.embankment
    strengths, angles = _levels(design, gain)
    weights = design.mean_unit_weight * fill.height * _ACROSS
    friction = np.tan(np.radians(np.minimum(angles, design.platform_friction_angle))) * weights
    return fill.side_slope * fill.height * float(np.minimum(strengths, friction).mean(1).min())


def base_strength(design: Design, gain: Gain | None = None) -> float | None:
    """The mean undrained strength under one slope, at its weakest level, in kPa; None on sand."""
    least = float(_levels(design, gain)[0].mean(1).min())
    return least if math.isfinite(least) else None


def _levels(design: Design, gain: Gain | None) -> tuple[Floats, Floats]:
    """By level and point: su, which is infinite in sand; and by level, the friction angle."""
    fill, rows = design.embankment, []
    for layer, top, bottom in slices_between(design.ground, 0, _SLIDING_DEPTH):
        for depth in (top + (bottom - top) * quarter / 4 for quarter in range(5)):
            strength = layer.undrained_strength + layer.strength_gradient * (depth - top)
            inside = min(max(depth, top + 1e-6), bottom - 1e-6)
            rows.append((inside, math.inf if layer.drained else strength, layer.friction_angle))
    depths, strengths, angles = np.array(rows).T[:, :, None]
    offsets = design.toe - fill.side_slope * fill.height * _ACROSS
    return strengths + (gain(offsets, depths) if gain else 0 * offsets), angles
