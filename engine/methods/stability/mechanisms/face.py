"""Failures that no column resists: parallel to the face, by floating, and of the level ground."""

import math

from engine.methods.stability.embankment.layout import Layout
from engine.methods.stability.embankment.materials import tangent
from engine.methods.stability.embankment.profile import GroundProfile
from engine.methods.stability.mechanisms.mechanism import Mechanism
from engine.methods.stability.slope.section import Material

__all__ = ["infinite_slope", "level_ground", "uplift"]


def infinite_slope(layout: Layout) -> Mechanism:
    """Of the weaker of fill and platform. Cohesion counts as on the thinnest slide searched.

    A search among circles leaves out thin slides, and in cohesionless fill they are the least safe.
    """
    fill, thinnest = layout.fill, layout.face.min_depth
    parts = (
        (fill.platform, 0.0, fill.platform_thickness),
        (fill.body, fill.platform_thickness, fill.height),
    )
    return min(
        (
            _slide(layout, material, min(thinnest, top - foot), fill.flood > foot)
            for material, foot, top in parts
            if top > foot
        ),
        key=lambda slide: slide.factor_of_safety,
    )


def _slide(layout: Layout, material: Material, depth: float, submerged: bool) -> Mechanism:
    angle, total = math.atan(1 / layout.fill.side_slope), material.unit_weight
    buoyed = total - layout.water_unit_weight
    weight = buoyed if submerged and buoyed > 0 else total
    quake = layout.seismic * total / weight
    cohesion = material.cohesion / (weight * depth * math.cos(angle) ** 2)
    friction = max(1 - quake * math.tan(angle), 0) * tangent(material.friction_angle)
    factor = (cohesion + friction) / (math.tan(angle) + quake)
    terms = {"β": math.degrees(angle), "c": material.cohesion, "φ": material.friction_angle}
    terms |= {"γ": weight, "z": depth, "k": quake, "F": factor}
    return Mechanism("infinite_slope", factor, depths=(0.0, depth), terms=terms)


def uplift(layout: Layout, partial: float = 1.0) -> Mechanism | None:
    """The weight of the fill over that of the water it displaces; None unless it is the lighter."""
    fill, water = layout.fill, layout.water_unit_weight
    if not fill.flood or min(fill.body.unit_weight, fill.platform.unit_weight) > water:
        return None

    def area(foot: float, top: float) -> float:
        return (fill.face(foot) + fill.face(top)) * (top - foot)

    weight = fill.platform.unit_weight * area(0, fill.platform_thickness)
    weight += fill.body.unit_weight * area(fill.platform_thickness, fill.height)
    weight /= partial
    lift = water * area(0, min(fill.flood, fill.height))
    return Mechanism("uplift", weight / lift, terms={"W": weight, "U": lift, "F": weight / lift})


def level_ground(profile: GroundProfile, seismic: float) -> Mechanism | None:
    """The ground beside the embankment sliding on its weakest level; None without a quake."""
    total, planes = 0.0, []
    for piece in profile.pieces if seismic else ():
        for end in (0, 1):
            total += end * piece.unit_weight * piece.thickness
            if total:
                strength = piece.cohesion[end] + piece.stress[end] * piece.friction
                planes.append((strength / (seismic * total), piece.depths[end], strength, total))
    if not planes:
        return None
    factor, depth, strength, total = min(planes)
    terms = {"τf": strength, "σv": total, "k": seismic, "z": depth, "F": factor}
    return Mechanism("level_ground", factor, depths=(0.0, depth), terms=terms)
