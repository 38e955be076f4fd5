"""What an engineer should look at before adopting proposed layers."""

from collections.abc import Iterator

import numpy as np

from engine.design import GroundLayer
from engine.site.estimates import Evidence, cone_strength
from engine.site.layering import DEEPEST, Logged
from engine.site.records import Location
from engine.site.soils import GRANULAR, ORGANIC, SOIL_TYPES
from engine.site.sounding import FINE, Sounding, middle

__all__ = ["layer_doubts", "log_doubts"]


def layer_doubts(evidence: Evidence, layer: GroundLayer, stratum: Logged | None) -> Iterator[str]:
    """Each is the rest of a sentence that starts with the layer's name."""
    cone, marks = evidence.cone, layer.origins()
    if all(mark.kind == "assumed" for mark in marks.values()):
        if evidence.soil == "unspecified":
            yield "has no known soil type and no tests. It has the values of a soft clay."
        return
    basis = marks["undrained_strength"].basis
    if basis.startswith("vane") and evidence.soil in ORGANIC:
        yield "is organic, where a vane reads high. Consider a vane correction."
    if (
        marks["undrained_strength"].kind == "measured"
        and (by_cone := cone_strength(evidence)) is not None
    ):
        mean = layer.undrained_strength + layer.strength_gradient * layer.thickness / 2
        if not 0.67 < middle(by_cone) / mean < 1.5:
            yield f"has a measured su of {mean:.3g} kPa, but the cone gives {middle(by_cone):.3g}."
    soft = stratum and stratum.soil == "soft_clay" and "soft" in stratum.description.lower()
    if soft and layer.undrained_strength > 50:
        yield f"is logged as soft, but its tests give {layer.undrained_strength:g} kPa. Check them."
    if cone and cone.has_friction:
        read = cone.soil_type(evidence.options.cone_factor)
        if stratum and (read in GRANULAR) != (evidence.soil in GRANULAR):
            yield f"behaves under the cone as {SOIL_TYPES[read].lower()}. Check its soil type."
        elif not stratum and layer.thickness >= 1 and abs(middle(cone.index) - FINE) < 0.1:
            yield "lies between sand and clay under the cone. Try it as silt and as loose sand."
    if cone:
        weak = (
            (cone.corrected < 0.4 * middle(cone.corrected))
            & (cone.corrected < 1000)
            & (cone.depth > 0.3)
        )
        if (length := float(cone.reach[weak].sum())) >= 0.15:
            at = float(np.median(cone.depth[weak]))
            yield f"holds {length:.1f} m of far weaker soil near {at:.1f} m. Consider splitting it."


def log_doubts(
    location: Location, cone: Sounding, last: GroundLayer, base: float, end: float
) -> Iterator[str]:
    """`base` is where the layers end, and `end` where the suggested ones do."""
    if len(cone.depth) and not cone.has_friction and not location.strata:
        yield (
            "The cone has no sleeve friction, so soil types are guessed from its resistance "
            "alone, and peat cannot be told from clay. Check them."
        )
    if last.base_unproven:
        yield (
            f"The layers end at {base:g} m, short of a firm base. A design takes one "
            "there, so add the layers beneath, or confirm the base in the ground table."
        )
    if base < end:
        yield f"The log goes on to {end:g} m, but all below {base:g} m is taken as a firm base."
    elif base == DEEPEST < location.depth:
        yield f"The log goes on to {location.depth:g} m. Move the last boundary to use more of it."
    elif base > max(end, location.depth) + 0.05:
        yield f"The log ends at {location.depth:g} m. Below that, the layers have no data."
