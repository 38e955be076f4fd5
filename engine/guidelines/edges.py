"""The embankment's edge: extent of the columns, sliding and anchorage (BS 8006, as recalled)."""

import math
from dataclasses import dataclass

from engine.design import Design, GroundLayer
from engine.guidelines.earth import active_thrust
from engine.working import Status, Working, worked

__all__ = ["Edges", "base_resistance", "edges", "fill_thrust"]

_LEAST_COVER = 0.01
"""In m. It keeps the lengths finite for a sheet on the crest."""

_SLIDING_DEPTH = 1.0
"""In m. The fill slides on the weakest layer that starts above this depth."""

_NOTES = (
    "These rules and their factors are BS 8006's, and are used under every guideline.",
    "The cover h is the fill above the highest layer, and γh is its mean unit weight. The "
    "platform's friction angle stands for the constant-volume angle on both faces.",
    "The anchorage runs from the outer head to the face, where it has no cover, and is folded back "
    "into the fill. It is the longer of the standard's length, under half the cover, and our own, "
    "under the cover that it really has. The ends of the embankment are not checked.",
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


def edges(design: Design, membrane_tension: float) -> Edges:
    """The lengths for a factored membrane tension in kN/m."""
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
    pull = membrane_tension + thrust
    standard = f.bs8006_consequence * f.bs8006_pull_out * pull / (2 * grip)
    reach = design.column_positions[-1] + (grid.cap_width or grid.diameter) / 2
    if design.walls.apply_to(design.columns):
        reach = design.toe
    face, width = design.toe - fill.side_slope * level, fill.side_slope * cover
    flat = max(face - reach, 0.0)
    wedge = math.tan(math.radians(45 - fill.friction_angle / 2))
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
    }
    lines = [
        ("Lateral thrust", "Tds = tan(45 − φ/2)²·(ffs·γ·H + 2·fq·p)·H/2", "kN/m"),
        ("Toe to the outer head, at most", "Lp = H·(n − tan(45 − φ/2))", "m"),
    ]
    if design.geosynthetics:
        lines += [
            ("Thrust above the layers", "Th = tan(45 − φ/2)²·(ffs·γh·h + 2·fq·p)·h/2", "kN/m"),
            ("Grip on one face", "τ = γh·h·a′·tan(φp)/(2·fms)", "kPa"),
            ("Length against sliding", "Le = Th·fs·fn/τ", "m"),
            ("Membrane tension", "Trp: the greatest across, times the load factor", "kN/m"),
            ("Anchorage under half the cover", "Lb = fn·fp·(Trp + Tds)/(2·τ)", "m"),
            (
                "Anchorage under the real cover",
                "Lc: the length under `Lb·h/2` of fill",
                "m",
            ),
        ]
    title, source = "Edge, sliding and anchorage", "BS 8006-1:2010, as recalled"
    working = Working(title, source, Status.UNCONFIRMED, worked(terms, *lines), _NOTES, ("edge",))
    needed = max(standard, terms["Lc"])
    return Edges(
        thrust, terms["Lp"], terms["Le"], standard, working, reach, width, needed, flat + face
    )


def _under_real_cover(standard: float, flat: float, width: float) -> float:
    """The length that grips as `standard` does under half the cover.

    It runs `flat` to the face and then back. The cover is full beyond `width` from the face.
    """

    def gripping(distance: float) -> float:
        return distance**2 / width if distance < width else 2 * distance - width

    def distance(grip: float) -> float:
        return math.sqrt(grip * width) if grip < width else (grip + width) / 2

    left = standard - gripping(flat)
    return flat + distance(left) if left > 0 else flat - distance(-left)


def fill_thrust(design: Design) -> float:
    """The fill's outward push, unfactored, in kN/m."""
    fill = design.embankment
    return active_thrust(fill.height, design.mean_unit_weight, fill.friction_angle, fill.surcharge)


def base_resistance(design: Design) -> float:
    """The shear that the ground can give under one slope, in kN/m, with no help from columns."""
    fill = design.embankment
    width, stress = fill.side_slope * fill.height, design.mean_unit_weight * fill.height

    def on(layer: GroundLayer) -> float:
        angle = min(layer.friction_angle, design.platform_friction_angle)
        friction = stress * math.tan(math.radians(angle))
        strength = friction if layer.drained else min(layer.undrained_strength, friction)
        return width * strength * (1 - strength / (2 * friction))

    top, resistances = 0.0, []
    for layer in design.ground:
        if top < _SLIDING_DEPTH:
            resistances.append(on(layer))
        top += layer.thickness
    return min(resistances)
