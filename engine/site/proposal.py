"""Layers for a design from one location's log, with the origin of each value."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from engine.design import Design, GroundLayer, Water
from engine.design.fields import Quantity
from engine.design.marks import Mark
from engine.errors import InputError, shown
from engine.limits import GROUND_LAYERS
from engine.site.descriptions import ROCK
from engine.site.estimates import Evidence, cone_strength, offers, weight_offers
from engine.site.layering import DEEPEST, Logged, logged_soils, main_stratum, suggested_boundaries
from engine.site.options import Interpretation
from engine.site.records import Location, one_line
from engine.site.soils import GRANULAR, ORGANIC, SOIL_TYPES, TYPICAL, filled_in
from engine.site.sounding import FINE, Sounding, middle, sounding

__all__ = ["Proposal", "propose"]

_FIELDS = {key: f for key, f in GroundLayer.fields().items() if isinstance(f, Quantity)}
_FIRM = 75.0
"""The undrained strength, in kPa, of ground that can be taken for a firm base."""
_COVERED = 0.3
"""The share of a layer that the cone must have read for its values to be used."""


@dataclass(frozen=True, eq=False)
class Proposal:
    """Boundaries are depths below the log's ground level. The first becomes the column heads."""

    location: Location
    boundaries: tuple[float, ...]
    layers: tuple[GroundLayer, ...]
    water: Water
    sounding: Sounding
    warnings: tuple[str, ...]

    def adopted(self, design: Design) -> Design:
        """A design on this ground and water table."""
        return replace(design, ground=self.layers, water=self.water)


def propose(
    location: Location,
    source: str = "",
    *,
    boundaries: Sequence[float] | None = None,
    soil_types: Mapping[int, str] | None = None,
    options: Interpretation | None = None,
    water: Water | None = None,
) -> Proposal:
    """Layers between the given boundaries, or those that the log suggests.

    `source` names the file. `soil_types` overrules layers by their number, from 1. `water` is the
    design's, which is kept if neither the options nor the file give a water table.
    """
    options, water = options or Interpretation(), water or Water()
    heads = boundaries[0] if boundaries else 0.0
    table, mark = _water_table(location, options, water.depth + heads)
    cone, strata = sounding(location.cone, table, water.unit_weight), logged_soils(location)
    suggested = suggested_boundaries(location, strata, cone, options.cone_factor)
    if boundaries is None and len(suggested) < 2:
        raise InputError.at(location.name, "has no soil in its log, so no layers can be proposed")
    depths = _checked(suggested if boundaries is None else boundaries)
    if beyond := [number for number in soil_types or () if not 0 < number < len(depths)]:
        raise InputError.at(
            "Soil type", f"there is no layer {beyond[0]}; allowed: 1 to {len(depths) - 1}"
        )
    layers, warnings, overburden = [], [], 0.0
    origin = one_line(f"{location.name}, {source}" if source else location.name, 100)
    for number, (top, base) in enumerate(pairwise([0.0, *depths])):
        if base == top:
            continue
        last, part = base == depths[-1], cone.between(top, base)
        evidence = Evidence(
            top=top,
            base=base,
            soil="unspecified",
            results=[r for r in location.results if top <= r.depth < base + 1e-6 * last],
            oedometers=[t for t in location.oedometers if top <= t.depth < base + 1e-6 * last],
            cone=part if part.reach.sum() >= _COVERED * (base - top) else None,
            options=options,
            overburden=overburden,
            unit_weight=0.0,
            water_depth=table,
            water_weight=water.unit_weight,
        )
        stratum = main_stratum(strata, top, base)
        layer, doubts = _layer(evidence, stratum, (soil_types or {}).get(number, ""))
        overburden += layer.unit_weight * layer.thickness
        if number:
            edge = _edge(layer, top, base, suggested, strata)
            marks = GroundLayer.written(
                {**layer.origins(), **({"thickness": edge} if edge else {})}
            )
            layers.append(layer.replace(source=origin, marks=marks))
            warnings += (f"Layer {number} {doubt}" for doubt in doubts)
    warnings += _log_doubts(location, cone, layers[-1], depths[-1], suggested[-1])
    below = min(max(round(table - heads, 2), 0.0), 200.0)
    water = water.replace(depth=below, marks=Water.written({"depth": mark} if mark else {}))
    return Proposal(location, depths, tuple(layers), water, cone, tuple(warnings))


def _water_table(
    location: Location, options: Interpretation, kept: float
) -> tuple[float, Mark | None]:
    if options.water_depth is not None:
        return options.water_depth, None
    if location.water_depth is not None:
        return location.water_depth, Mark("water_level")
    return kept, Mark("water_kept")


def _checked(boundaries: Sequence[float]) -> tuple[float, ...]:
    if not 2 <= len(boundaries) <= GROUND_LAYERS + 1:
        cause = f"{max(len(boundaries) - 1, 0)} layers; allowed: 1 to {GROUND_LAYERS}"
        raise InputError.at("Boundaries", cause)
    if not 0 <= boundaries[0] <= 100:
        raise InputError.at("Boundaries", f"the first is {boundaries[0]:g} m; allowed: 0 to 100 m")
    least, most = _FIELDS["thickness"].limits
    for top, base in pairwise(boundaries):
        if not least <= round(base - top, 3) <= most:
            cause = f"{base:g} m follows {top:g} m; each must be {least:g} to {most:g} m deeper"
            raise InputError.at("Boundaries", cause)
    return tuple(map(float, boundaries))


def _layer(
    evidence: Evidence, stratum: Logged | None, chosen: str
) -> tuple[GroundLayer, list[str]]:
    if chosen and chosen not in SOIL_TYPES:
        raise InputError.at("Soil type", f"{shown(chosen)} is not one of {', '.join(SOIL_TYPES)}")
    evidence = replace(evidence, soil=chosen or _soil(evidence, stratum))
    taken = {offer[0]: offer for offer in list(weight_offers(evidence))[:1]}
    usual = TYPICAL.get(evidence.soil, {}).get("unit_weight", _FIELDS["unit_weight"].default)
    weight = _within(evidence, "unit_weight", taken["unit_weight"][1] if taken else usual)
    evidence = replace(evidence, unit_weight=weight)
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
        soil = "soft_clay" if mean < 40 else "firm_clay" if mean < _FIRM else "stiff_clay"
    named = SOIL_TYPES[soil] if soil != "unspecified" else "Not logged"
    words = one_line(stratum.description, 60) if stratum and stratum.description else named
    marks = {name: mark for name, _, mark in taken.values()}
    layer = filled_in(soil, {**known, "thickness": thickness, "description": words}, marks)
    cut = [name for name in known if abs(known[name] - taken[name][1]) > 0.06 * abs(known[name])]
    doubts = [
        f"has a {str(_FIELDS[name].label).lower()} of {taken[name][1]:.3g} by its tests, "
        f"which was brought to the limit of {known[name]:g}."
        for name in cut
    ]
    return layer, [*doubts, *_doubts(evidence, layer, stratum)]


def _soil(evidence: Evidence, stratum: Logged | None) -> str:
    """The log names the soil. The cone names it where the log does not, and grades its sand."""
    logged = (
        "unspecified" if stratum is None else "gravel" if stratum.soil == ROCK else stratum.soil
    )
    if evidence.cone:
        read = evidence.cone.soil_type(evidence.options.cone_factor)
        if logged == "unspecified" or (logged.endswith("sand") and read.endswith("sand")):
            return read
    return logged


def _within(evidence: Evidence, name: str, value: float) -> float:
    """A rounded value, within its input's bounds."""
    low, high = _FIELDS[name].limits
    low = max(low, round(evidence.water_weight + 0.3, 1)) if name == "unit_weight" else low
    digits = 2 if name == "permeability" else 3
    return float(min(max(float(f"{value:.{digits}g}"), low), high))


def _edge(
    layer: GroundLayer,
    top: float,
    base: float,
    suggested: Sequence[float],
    strata: Sequence[Logged],
) -> Mark | None:
    """The mark of a thickness. One that the user set has none."""
    strength = layer.undrained_strength + layer.strength_gradient * layer.thickness
    on_rock = any(s.soil == ROCK and abs(s.top - base) < 0.01 for s in strata)
    if base == suggested[-1] and not (layer.drained or strength >= _FIRM or on_rock):
        return Mark("log_end")
    if top not in suggested or base not in suggested:
        return None
    if any(abs(edge - base) < 0.01 for s in strata for edge in (s.top, s.base)):
        return Mark("logged")
    return Mark("cone_layers") if "shaft_resistance" in layer.origins() else None


def _doubts(evidence: Evidence, layer: GroundLayer, stratum: Logged | None) -> Iterator[str]:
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


def _log_doubts(
    location: Location, cone: Sounding, last: GroundLayer, base: float, end: float
) -> Iterator[str]:
    if len(cone.depth) and not cone.has_friction and not location.strata:
        yield (
            "The cone has no sleeve friction, so soil types are guessed from its resistance "
            "alone, and peat cannot be told from clay. Check them."
        )
    if last.base_unproven:
        yield (
            f"The layers end at {base:g} m in ground that is not firm. A design takes a firm base "
            "there, so add the layers beneath, or confirm the base in the ground table."
        )
    if base < end:
        yield f"The log goes on to {end:g} m, but all below {base:g} m is taken as a firm base."
    elif base == DEEPEST < location.depth:
        yield f"The log goes on to {location.depth:g} m. Move the last boundary to use more of it."
    elif base > max(end, location.depth) + 0.05:
        yield f"The log ends at {location.depth:g} m. Below that, the layers have no data."
