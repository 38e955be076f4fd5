"""Layers for a design from one location's log, with the origin of each value."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, takewhile

from engine.design import Design, GroundLayer, Water
from engine.design.fields import Quantity
from engine.design.marks import Mark
from engine.errors import InputError
from engine.limits import GROUND_LAYERS
from engine.site.descriptions import ROCK
from engine.site.doubts import log_doubts
from engine.site.estimates import Evidence
from engine.site.layer import FIRM, proposed_layer
from engine.site.layering import Logged, logged_soils, main_stratum, suggested_boundaries
from engine.site.options import Interpretation
from engine.site.records import Location, one_line
from engine.site.sounding import Sounding, sounding

__all__ = ["Proposal", "propose"]

_FIRM_THICKNESS = 1.5
"""In m. Less firm ground than this at the end of a log may be only a lens."""
_DEEP_WATER = 2.0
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
    layers, warnings, overburden = list[GroundLayer](), list[str](), 0.0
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
        layer, doubts = proposed_layer(evidence, stratum, (soil_types or {}).get(number, ""))
        overburden += layer.unit_weight * layer.thickness
        if number:
            unproven = (
                last and base >= suggested[-1] and not _is_base([*layers, layer], base, strata)
            )
            edge = Mark("log_end") if unproven else _edge(layer, top, base, suggested, strata)
            marks = GroundLayer.written(
                {**layer.origins(), **({"thickness": edge} if edge else {})}
            )
            layers.append(layer.replace(source=origin, marks=marks))
            warnings += (f"Layer {number} {doubt}" for doubt in doubts)
    warnings += log_doubts(location, cone, layers[-1], depths[-1], suggested[-1])
    if mark == Mark("water_level") and table > _DEEP_WATER and not all(g.drained for g in layers):
        warnings.append(
            f"The log's highest water is {table:g} m down. Water enters a hole in clay slowly, "
            "so the true table may stand higher."
        )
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
    thickness = GroundLayer.fields()["thickness"]
    assert isinstance(thickness, Quantity)
    least, most = thickness.limits
    for top, base in pairwise(boundaries):
        if not least <= round(base - top, 3) <= most:
            cause = f"{base:g} m follows {top:g} m; each must be {least:g} to {most:g} m deeper"
            raise InputError.at("Boundaries", cause)
    return tuple(map(float, boundaries))


def _is_base(layers: Sequence[GroundLayer], base: float, strata: Sequence[Logged]) -> bool:
    """Whether the layers end on rock, or in enough sand or stiff clay."""
    firm = takewhile(
        lambda g: g.drained or g.undrained_strength + g.strength_gradient * g.thickness >= FIRM,
        reversed(layers),
    )
    on_rock = any(s.soil == ROCK and s.top < base + 0.01 for s in strata)
    return on_rock or sum(layer.thickness for layer in firm) >= _FIRM_THICKNESS


def _edge(
    layer: GroundLayer,
    top: float,
    base: float,
    suggested: Sequence[float],
    strata: Sequence[Logged],
) -> Mark | None:
    """The mark of a thickness. One that the user set has none."""
    if top not in suggested or base not in suggested:
        return None
    if any(abs(edge - base) < 0.01 for s in strata for edge in (s.top, s.base)):
        return Mark("logged")
    return Mark("cone_layers") if "shaft_resistance" in layer.origins() else None
