"""One layer's values. Each rule offers what it can, and the first to offer a value is taken."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean, geometric_mean, median_low

import numpy as np
from numpy.typing import ArrayLike

from engine.common.arrays import Floats
from engine.design.soils import GRANULAR, ORGANIC, TYPICAL
from engine.inputs.ground import constrained
from engine.inputs.marks import Mark
from engine.readers.site.evidence import correlations
from engine.readers.site.evidence.oedometer import (
    compression_index,
    over_range,
    preconsolidation,
    stages,
)
from engine.readers.site.evidence.options import Interpretation
from engine.readers.site.evidence.sounding import FINE, Sounding, middle
from engine.readers.site.records import Oedometer, Property, Result
from engine.soil.state import buoyed

__all__ = ["Evidence", "Offer", "cone_strength", "offers", "weight_offers"]

Offer = tuple[str, float, Mark]
_YOUNGS = 1 / constrained(1.0, 0.3)
"""Young's modulus over the constrained one, at a layer's default Poisson's ratio."""
_GREATEST_ANGLE = 40.0
_GREATEST_MARGIN = 2000.0
_GRAVITY = {"peat": 1.6, "organic_clay": 2.4}
_HEAVY = {"peat": 13.0, "organic_clay": 16.0}
"""Unit weights above which the soil's typical void ratio, and so its typical Cc, cannot hold."""
_STRENGTH_RATIO = {"peat": 2.0, "organic_clay": 1.5}
"""su/σ′p as a multiple of a clay's."""
_CREEP_RATIO = {"peat": 0.06, "organic_clay": 0.05}


@dataclass(frozen=True, eq=False)
class Evidence:
    """The tests between two depths, and the stresses there."""

    top: float
    base: float
    soil: str
    results: Sequence[Result]
    oedometers: Sequence[Oedometer]
    cone: Sounding | None
    options: Interpretation
    overburden: float
    unit_weight: float
    water_depth: float
    water_weight: float

    def total(self, depth: ArrayLike) -> Floats:
        return np.asarray(self.overburden + self.unit_weight * np.subtract(depth, self.top))

    def effective(self, depth: ArrayLike) -> Floats:
        stress = buoyed(self.total(depth), depth, self.water_depth, self.water_weight)
        return np.asarray(np.maximum(stress, 1.0))

    def net(self, cone: Sounding) -> Floats:
        """qt − σv0. No soil gives under half of σ′v0, so a few such readings count as that."""
        net = np.maximum(cone.corrected - self.total(cone.depth), 1.0)
        return np.maximum(net, np.minimum(self.effective(cone.depth) / 2, middle(net)))

    def tests(self, quantity: Property, *methods: str) -> list[Result]:
        """Results on intact specimens, by any method unless some are named."""
        own = (r for r in self.results if r.quantity == quantity and "remoulded" not in r.method)
        return [result for result in own if not methods or result.method in methods]


def weight_offers(layer: Evidence) -> Iterator[Offer]:
    """The unit weight, which the other rules need for their stresses."""
    if tests := layer.tests("unit_weight"):
        yield "unit_weight", fmean(r.value for r in tests), Mark("density", len(tests))
    if layer.cone and layer.cone.has_friction:
        yield "unit_weight", middle(layer.cone.unit_weight), Mark("cone_weight")


def offers(layer: Evidence) -> dict[str, Offer]:
    """Measured values come first, then the cone, the SPT, and index tests."""
    taken: dict[str, Offer] = {}
    for rule in (_measured_strength, _measured_friction, _oedometer, _by_cone, _by_blows):
        offered = {offer[0]: offer for offer in rule(layer) if offer[0] not in taken}
        if "undrained_strength" in taken:
            offered.pop("strength_gradient", None)
        taken |= offered
    for derived in (_indices, _by_index, _history):
        for offer in derived(layer, taken):
            taken.setdefault(offer[0], offer)
    return taken


def cone_strength(layer: Evidence) -> Floats | None:
    """su at each reading; None if the soil, or the cone, says that it drains."""
    if not (cone := layer.cone) or layer.soil in GRANULAR:
        return None
    sandy = middle(cone.index) < FINE - 0.2 if cone.has_friction else middle(cone.resistance) > 5e3
    return (
        None
        if sandy
        else correlations.undrained_strength(layer.net(cone), layer.options.cone_factor)
    )


def _measured_strength(layer: Evidence) -> Iterator[Offer]:
    if layer.soil in GRANULAR or not (
        tests := layer.tests("undrained_strength", "vane", "triaxial")
    ):
        return
    methods, correction = {r.method for r in tests}, layer.options.vane_factor
    values = np.array([r.value * (correction if r.method == "vane" else 1) for r in tests])
    mark = Mark("vane_and_triaxial" if len(methods) > 1 else tests[0].method, len(tests))
    mark = Mark("corrected_vane", correction) if "vane" in methods and correction != 1 else mark
    yield from _strength(layer, np.array([r.depth for r in tests]), values, mark)


def _strength(layer: Evidence, depths: Floats, values: Floats, mark: Mark) -> Iterator[Offer]:
    """The mean; or a line through it, if tests over half of the layer show a clear trend."""
    mean, thickness = float(values.mean()), layer.base - layer.top
    spread = len(np.unique(depths)) >= 3 and np.ptp(depths) >= max(thickness / 2, 1)
    if spread and np.ptp(values) > 0.1 * mean and abs(np.corrcoef(depths, values)[0, 1]) > 0.7:
        centre, room = float(depths.mean()), mean - 0.75 * float(values.min())
        slope = np.polyfit(depths - centre, values, 1)[0]
        slope = float(np.clip(slope, -room / (layer.base - centre), room / (centre - layer.top)))
        slope = float(np.trunc(100 * np.clip(slope, -50, 50)) / 100)
        yield "strength_gradient", slope, mark
        mean -= slope * (centre - layer.top)
    yield "undrained_strength", mean, mark


def _measured_friction(layer: Evidence) -> Iterator[Offer]:
    if angles := layer.tests("friction_angle"):
        mark = Mark("effective_strength", len(angles))
        yield "friction_angle", fmean(r.value for r in angles), mark
        if cohesions := layer.tests("cohesion"):
            yield (
                "cohesion",
                sum(r.value for r in cohesions) / max(len(angles), len(cohesions)),
                mark,
            )


def _oedometer(layer: Evidence) -> Iterator[Offer]:
    """Permeability tests too. Organic soil takes indices, as its modulus rises fast with load."""
    if tests := layer.tests("permeability"):
        mark = Mark("permeability_test", len(tests))
        yield "permeability", geometric_mean(r.value for r in tests), mark
    rise = layer.options.stress_rise
    starts = ((test, float(layer.effective(test.depth))) for test in layer.oedometers)
    found = [own for test, start in starts if (own := over_range(test, start, start + rise))]
    if found:
        yield "modulus", _YOUNGS / fmean(mv for mv, _ in found), Mark("oedometer_modulus", rise)
    if not tests and (flows := [mv * cv * layer.water_weight for mv, cv in found if cv]):
        yield "permeability", geometric_mean(flows), Mark("oedometer_flow", len(flows))
    if (timed := [cv for _, cv in found if cv]) and layer.soil not in GRANULAR:
        yield "consolidation_coefficient", geometric_mean(timed), Mark("oedometer", len(timed))
    if not (voids := [test.void_ratio for test in layer.oedometers if test.void_ratio]):
        return
    yield "void_ratio", fmean(voids), Mark("oedometer", len(voids))
    indices = [index for test in layer.oedometers if (index := compression_index(test))]
    if indices and layer.soil in ORGANIC:
        yield "compression_index", fmean(indices), Mark("oedometer", len(indices))
    rates = (max((s.increment.creep or 0 for s in stages(t)), default=0) for t in layer.oedometers)
    if creeps := [rate for rate in rates if 0 < rate < 0.1]:
        yield "creep_index", fmean(creeps) * (1 + fmean(voids)), Mark("oedometer", len(creeps))


def _by_cone(layer: Evidence) -> Iterator[Offer]:
    if not (cone := layer.cone):
        return
    options, granular = layer.options, layer.soil in GRANULAR
    effective = layer.effective(cone.depth)
    if (strengths := cone_strength(layer)) is not None:
        # Lenses of sand and the edges of stiffer layers would raise the mean.
        trimmed = np.minimum(strengths, np.quantile(strengths, 0.75))
        yield from _strength(layer, cone.depth, trimmed, Mark("cone_strength", options.cone_factor))
    if granular:
        angle = middle(correlations.friction_angle(cone.corrected, effective))
        yield "friction_angle", min(angle, _GREATEST_ANGLE), Mark("cone_friction")
    if granular and not cone.has_friction:
        moduli = correlations.clean_sand_modulus(cone.resistance)
        yield "modulus", _YOUNGS * _in_series(moduli), Mark("cone_sand_modulus")
    elif layer.soil != "peat":
        limit = 14 if granular else options.modulus_factor / (2 if layer.soil in ORGANIC else 1)
        index = np.where(np.isnan(cone.index), middle(cone.index), cone.index)
        # Qt is no less than this in soil that carries its own weight. A lower one shows an error
        # in the cone's zero or in the overburden, which M = Qt·(qt − σv0) would square.
        least = min(_strength_ratio(layer) * options.cone_factor, limit)
        moduli = correlations.constrained_modulus(layer.net(cone), effective, index, limit, least)
        yield "modulus", _YOUNGS * _in_series(moduli), Mark("cone_modulus", limit)
    if cone.has_friction and layer.soil != "peat":
        yield "permeability", correlations.permeability(middle(cone.index)), Mark("cone_flow")
    qc, family = middle(cone.resistance), _family(layer.soil).replace("gravel", "sand")
    shaft, toe = correlations.pile_resistance(family, qc, options.installation == "driven")
    yield "shaft_resistance", shaft, Mark("cone_shaft")
    yield "toe_resistance", toe * float(np.quantile(cone.resistance, 0.25)), Mark("cone_toe", toe)


def _in_series(moduli: Floats) -> float:
    """The harmonic mean, in which the lowest twentieth cannot outweigh the rest."""
    return float(1 / np.mean(1 / np.maximum(moduli, np.quantile(moduli, 0.05))))


def _family(soil: str) -> str:
    return "sand" if soil.endswith("sand") else soil if soil in ("silt", "gravel") else "clay"


def _by_blows(layer: Evidence) -> Iterator[Offer]:
    tests = layer.tests("blows")
    if not tests or layer.soil in ("peat", "made_ground", "unspecified"):
        return
    depths, blows = np.array([(r.depth, min(max(r.value, 1), 60)) for r in tests]).T
    if layer.soil in GRANULAR:
        normalised = middle(correlations.normalised_blows(blows, layer.effective(depths)))
        angle = min(correlations.blows_friction_angle(normalised), _GREATEST_ANGLE)
        yield "friction_angle", angle, Mark("blows_friction")
        modulus = correlations.blows_modulus(normalised, _family(layer.soil))
        yield "modulus", modulus, Mark("blows_modulus")
    else:
        factor = layer.options.blows_factor
        yield "undrained_strength", factor * middle(blows), Mark("blows_strength", factor)


def _indices(layer: Evidence, taken: dict[str, Offer]) -> Iterator[Offer]:
    """An organic soil's Cc and e0, where its water content, voids or weight belie the typical."""
    if layer.soil not in ORGANIC or "compression_index" in taken:
        return
    contents = [r.value for r in layer.tests("water_content")]
    gravity, weight, water = _GRAVITY[layer.soil], layer.unit_weight, layer.water_weight
    if "void_ratio" in taken:
        voids, mark = taken["void_ratio"][1], Mark("voids_index", gravity)
    elif contents:
        voids, mark = gravity * fmean(contents), Mark("water_index")
        yield "void_ratio", voids, Mark("water_voids", gravity)
    elif weight > _HEAVY[layer.soil]:
        gravity = _GRAVITY["organic_clay"]
        voids = max((gravity * water - weight) / (weight - water), 0.4)
        mark = Mark("weight_voids", gravity)
        yield "void_ratio", voids, mark
    else:
        return
    if "modulus" not in taken:
        yield "compression_index", voids / gravity, mark


def _history(layer: Evidence, taken: dict[str, Offer]) -> Iterator[Offer]:
    """The margin of preconsolidation, from the oedometers or else from su at mid-depth."""
    if layer.soil in (*GRANULAR, "made_ground"):
        return
    yields = ((test, preconsolidation(test)) for test in layer.oedometers)
    if margins := [stress - float(layer.effective(t.depth)) for t, stress in yields if stress]:
        mark = Mark("oedometer_history", len(margins))
        yield "preconsolidation_margin", round(max(median_low(margins), 0)), mark
    elif "undrained_strength" in taken:
        basis = taken["undrained_strength"][2].basis
        ratio = _strength_ratio(layer)
        if layer.soil == "peat" and basis.startswith("vane"):
            ratio *= 2  # An uncorrected vane reads about twice the strength of peat.
        stress = float(layer.effective((layer.top + layer.base) / 2))
        margin = min(max(_mean_strength(layer, taken) / ratio - stress, 0), _GREATEST_MARGIN)
        mark = Mark(
            "cone_history" if basis == "cone_strength" else "strength_history", round(ratio, 3)
        )
        yield "preconsolidation_margin", round(margin), mark


def _strength_ratio(layer: Evidence) -> float:
    return layer.options.strength_ratio * _STRENGTH_RATIO.get(layer.soil, 1)


def _mean_strength(layer: Evidence, taken: dict[str, Offer]) -> float:
    rise = taken["strength_gradient"][1] if "strength_gradient" in taken else 0
    return taken["undrained_strength"][1] + rise * (layer.base - layer.top) / 2


def _by_index(layer: Evidence, taken: dict[str, Offer]) -> Iterator[Offer]:
    """Creep from the compression index, and stiffness from the strength, for want of better."""
    index = taken.get("compression_index")
    if index and (ratio := _CREEP_RATIO.get(layer.soil)):
        yield "creep_index", ratio * index[1], Mark("creep_ratio", ratio)
    elif layer.soil in ORGANIC and "void_ratio" in taken:
        typical = TYPICAL[layer.soil]
        strain = typical["creep_index"] / (1 + typical["void_ratio"])
        yield "creep_index", strain * (1 + taken["void_ratio"][1]), Mark("typical")
    if layer.soil not in ORGANIC and "undrained_strength" in taken:
        ratio = layer.options.modulus_ratio
        yield (
            "modulus",
            _YOUNGS * ratio * _mean_strength(layer, taken),
            Mark("strength_modulus", ratio),
        )
