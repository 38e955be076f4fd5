"""Layers for a design from one location's log, with the origin of each value."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, takewhile

from engine.common.errors import InputError
from engine.common.limits import GROUND_LAYERS
from engine.design import Design, GroundLayer, Water
from engine.inputs.fields import Quantity
from engine.inputs.marks import Mark
from engine.readers.site.descriptions import ROCK
from engine.readers.site.evidence.asides import Aside, Doubt
from engine.readers.site.evidence.options import Interpretation
from engine.readers.site.evidence.sounding import BELOW_OVERBURDEN, Sounding, screened_sounding
from engine.readers.site.evidence.strata import Logged, logged_soils, strata_doubts
from engine.readers.site.layers.assessment import assess
from engine.readers.site.layers.doubts import boundary_doubts, cone_doubts, log_doubts
from engine.readers.site.layers.estimates import Evidence
from engine.readers.site.layers.layer import FIRM
from engine.readers.site.layers.layering import main_stratum, suggested_boundaries
from engine.readers.site.records import Location, one_line

__all__ = ["Proposal", "checked_boundaries", "propose"]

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
    """Those that may change most come first."""
    set_aside: tuple[Aside, ...] = ()
    """In order of depth, with those that were taken back."""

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
    taken_back: Collection[str] = (),
) -> Proposal:
    """Layers between the given boundaries, or those that the log suggests.

    `source` names the file. `soil_types` overrules layers by their number, from 1. `water` is the
    design's, which is kept if neither the options nor the file give a water table. `taken_back`
    holds the keys of values that are to be used although they were set aside.
    """
    options, water = options or Interpretation(), water or Water()
    heads = boundaries[0] if boundaries else 0.0
    table, mark = _water_table(location, options, water.depth + heads)
    test, strata = location.cone, logged_soils(location)
    if test and options.open_water is not None:
        test = replace(test, open_water=options.open_water)
    cone, asides = screened_sounding(test, table, water.unit_weight, taken_back)
    sunk = [a for a in asides if a.reason == BELOW_OVERBURDEN and not a.used]
    suggested = suggested_boundaries(location, strata, cone, options.cone_factor)
    if boundaries is None and len(suggested) < 2:
        raise InputError.at(location.name, "has no soil in its log, so no layers can be proposed")
    depths = checked_boundaries(suggested if boundaries is None else boundaries)
    if beyond := [number for number in soil_types or () if not 0 < number < len(depths)]:
        raise InputError.at(
            "Soil type", f"there is no layer {beyond[0]}; allowed: 1 to {len(depths) - 1}"
        )
    layers, overburden = list[GroundLayer](), 0.0
    doubts = [*strata_doubts(location, strata), *cone_doubts(asides, depths[-1])]
    tests = [(f"T{number}", own) for number, own in enumerate(location.results, start=1)]
    specimens = [(f"O{number}", own) for number, own in enumerate(location.oedometers, start=1)]
    origin = one_line(f"{location.name}, {source}" if source else location.name, 100)
    for number, (top, base) in enumerate(pairwise([0.0, *depths])):
        if base == top:
            continue
        last, part = base == depths[-1], cone.between(top, base)
        covered, end = part.reach.sum() >= _COVERED * (base - top), base + 1e-6 * last
        # Where the cone read next to nothing, the ground is at least as weak as any that we know.
        lost = sum(max(min(a.depth + a.length, base) - max(a.depth, top), 0) for a in sunk)
        weakest = not covered and lost >= _COVERED * (base - top)
        evidence = Evidence(
            top=top,
            base=base,
            soil="peat" if weakest else "unspecified",
            results=(),
            oedometers=(),
            cone=part if covered else None,
            options=options,
            overburden=overburden,
            unit_weight=0.0,
            water_depth=table,
            water_weight=water.unit_weight,
        )
        stratum = main_stratum(strata, top, base)
        found = assess(
            evidence,
            [own for own in tests if top <= own[1].depth < end],
            [own for own in specimens if top <= own[1].depth < end],
            stratum,
            (soil_types or {}).get(number, ""),
            taken_back,
        )
        layer = found.layer
        asides += found.asides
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
            if weakest and not stratum and layer.soil_type == "peat":
                text = "gave the cone next to no resistance, and has the typical values of peat."
                doubts.append(Doubt(f"Layer {number} {text}", 3 * layer.thickness))
            doubts += (Doubt(f"Layer {number} {doubt}", doubt.weight) for doubt in found.doubts)
    doubts += () if strata or boundaries else boundary_doubts(cone, depths)
    doubts += log_doubts(location, cone, layers[-1], depths[-1], suggested[-1])
    doubts += (Doubt(remark, depths[-1] / 3) for remark in location.remarks)
    if not all(layer.drained for layer in layers):
        doubts += _water_doubts(table, mark, test.open_water if test else 0.0)
    warnings = tuple(map(str, sorted(doubts, key=lambda doubt: -doubt.weight)))
    asides.sort(key=lambda aside: aside.depth)
    below = min(max(round(table - heads, 2), 0.0), 200.0)
    water = water.replace(depth=below, marks=Water.written({"depth": mark} if mark else {}))
    return Proposal(location, depths, tuple(layers), water, cone, warnings, tuple(asides))


def _water_doubts(table: float, mark: Mark | None, open_water: float) -> Iterator[Doubt]:
    if open_water:
        yield Doubt(
            f"{open_water:g} m of open water stood over the cone. Its weight was taken off the "
            "readings, as for a cone zeroed in air. If it was zeroed on the bed, set that depth to "
            "0. The design itself has no open water.",
            open_water,
        )
    elif mark == Mark("water_level") and table > _DEEP_WATER:
        yield Doubt(
            f"The log's highest water is {table:g} m down. Water enters a hole in clay slowly, "
            "so the true table may stand higher.",
            table / 2,
        )
    elif mark == Mark("water_level") and table:
        yield Doubt(f"The water table is the log's highest reading, {table:g} m down.")


def _water_table(
    location: Location, options: Interpretation, kept: float
) -> tuple[float, Mark | None]:
    if options.water_depth is not None:
        return options.water_depth, None
    if location.water_depth is not None:
        return location.water_depth, Mark("water_level")
    return kept, Mark("water_kept")


def checked_boundaries(boundaries: Sequence[float]) -> tuple[float, ...]:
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
