"""One proposed layer: its soil type, its values within their bounds, and their marks."""

from dataclasses import replace

from engine.common.errors import InputError, shown
from engine.design import GroundLayer
from engine.design.soils import ORGANIC, SOIL_TYPES, TYPICAL, filled_in
from engine.inputs.fields import Quantity
from engine.readers.site.descriptions import ROCK
from engine.readers.site.evidence.asides import Doubt
from engine.readers.site.evidence.strata import Logged
from engine.readers.site.layers.doubts import layer_doubts
from engine.readers.site.layers.estimates import Evidence, offers, weight_offers
from engine.readers.site.records import one_line

__all__ = ["FIRM", "estimated_layer", "proposed_layer", "with_soil"]

FIRM = 75.0
"""The undrained strength, in kPa, of a stiff clay, which can be taken for a firm base."""
_FIELDS = {key: f for key, f in GroundLayer.fields().items() if isinstance(f, Quantity)}


def with_soil(evidence: Evidence, stratum: Logged | None, chosen: str) -> Evidence:
    """With its soil type, and a first unit weight. `chosen` is the user's soil type, if any."""
    if chosen and chosen not in SOIL_TYPES:
        raise InputError.at("Soil type", f"{shown(chosen)} is not one of {', '.join(SOIL_TYPES)}")
    evidence = replace(evidence, soil=chosen or _soil(evidence, stratum))
    usual = TYPICAL.get(evidence.soil, {}).get("unit_weight", _FIELDS["unit_weight"].default)
    weight = next((value for _, value, _ in weight_offers(evidence)), usual)
    return replace(evidence, unit_weight=_within(evidence, "unit_weight", weight))


def proposed_layer(
    evidence: Evidence, stratum: Logged | None, chosen: str
) -> tuple[GroundLayer, list[Doubt]]:
    """The layer, and the doubts about it."""
    layer, doubts = estimated_layer(evidence, stratum, chosen)
    return layer, [*doubts, *layer_doubts(with_soil(evidence, stratum, chosen), layer, stratum)]


def estimated_layer(
    evidence: Evidence, stratum: Logged | None, chosen: str
) -> tuple[GroundLayer, list[Doubt]]:
    """The layer, with a doubt for each value that had to be brought within its bounds."""
    evidence = with_soil(evidence, stratum, chosen)
    taken = {offer[0]: offer for offer in list(weight_offers(evidence))[:1]}
    taken |= offers(evidence)
    known = {name: _within(evidence, name, value) for name, value, _ in taken.values()}
    thickness = max(round(evidence.base - evidence.top, 3), _FIELDS["thickness"].limits[0])
    if known.get("undrained_strength", 1) + known.get("strength_gradient", 0) * thickness <= 0:
        del known["strength_gradient"], taken["strength_gradient"]
    soil = evidence.soil
    if (
        not chosen
        and soil.endswith("_clay")
        and soil not in ORGANIC
        and "undrained_strength" in known
    ):
        mean = known["undrained_strength"] + known.get("strength_gradient", 0) * thickness / 2
        soil = "soft_clay" if mean < 40 else "firm_clay" if mean < FIRM else "stiff_clay"
    named = SOIL_TYPES[soil] if soil != "unspecified" else "Not logged"
    words = one_line(stratum.description, 60) if stratum and stratum.description else named
    marks = {name: mark for name, _, mark in taken.values()}
    layer = filled_in(soil, {**known, "thickness": thickness, "description": words}, marks)
    cut = [name for name in known if abs(known[name] - taken[name][1]) > 0.06 * abs(known[name])]
    texts = (
        f"has a {str(_FIELDS[name].label).lower()} of {taken[name][1]:.3g} by its tests, "
        f"which was brought to the limit of {known[name]:g}."
        for name in cut
    )
    return layer, [Doubt(text, thickness) for text in texts]


def _soil(evidence: Evidence, stratum: Logged | None) -> str:
    """The log names the soil. The cone names it where the log does not, and grades its sand."""
    logged = "gravel" if stratum and stratum.soil == ROCK else stratum and stratum.soil
    logged = logged or "unspecified"
    if evidence.cone:
        read = evidence.cone.soil_type(evidence.options.cone_factor)
        if logged == "unspecified" or (logged.endswith("sand") and read.endswith("sand")):
            return read
    return evidence.soil if logged == "unspecified" else logged


def _within(evidence: Evidence, name: str, value: float) -> float:
    """A rounded value, within its input's bounds."""
    low, high = _FIELDS[name].limits
    low = max(low, round(evidence.water_weight + 0.3, 1)) if name == "unit_weight" else low
    digits = 2 if name in ("permeability", "consolidation_coefficient") else 3
    return float(min(max(float(f"{value:.{digits}g}"), low), high))
