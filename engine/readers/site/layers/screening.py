"""Which of a layer's test results are set aside, and why."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from statistics import median

from engine.design.soils import GRANULAR, ORGANIC, SOIL_TYPES, TYPICAL
from engine.readers.site.evidence.asides import Aside
from engine.readers.site.evidence.plausible import amount, greatest_weight, plausible_range, symbol
from engine.readers.site.evidence.sounding import middle
from engine.readers.site.layers.estimates import Evidence, cone_strength
from engine.readers.site.records import Result

__all__ = ["screened_results"]

Keyed = Sequence[tuple[str, Result]]

_SCATTER = {
    "undrained_strength": (2.0, 0.0),
    "unit_weight": (1.2, 0.0),
    "water_content": (2.0, 0.02),
    "friction_angle": (1.3, 0.0),
    "cohesion": (2.0, 10.0),
    "permeability": (30.0, 0.0),
    "blows": (2.5, 3.0),
}
"""The factor by which a test may lie beyond all its neighbours, once a small amount is added."""
_NEIGHBOURS = 4
_AGREEING = 3
"""Tests at so many depths that agree with each other outweigh the description of the soil."""
_ALONE = 2 / 3
"""The share of a soil's greatest plausible su or N60 that one test, with no other, may claim."""
_STAGES = 1.25
"""The factor by which the stages of one unconsolidated test may differ."""
_WET, _WET_STRENGTH = 0.7, 150.0
"""A soil with a greater water content has no greater su, in kPa."""
_FROM_THE_CONE = 4.0
_CONSOLIDATED = "follows the pressure to which the specimen was consolidated, not the ground's"


def screened_results(
    layer: Evidence, tests: Keyed, description: str, taken_back: Collection[str]
) -> tuple[list[Result], list[Aside]]:
    """The results to use, and those set aside. `tests` are in order of depth, with their keys."""
    kinds, reasons = defaultdict(list), {}
    for key, test in tests:
        idle = test.quantity == "undrained_strength" and layer.soil in GRANULAR
        if idle or "remoulded" in test.method or test.method == "pocket penetrometer":
            continue
        if test.method == "consolidated triaxial":
            reasons[key] = _CONSOLIDATED
        else:
            kinds[test.quantity].append((key, test))
    reasons |= _rising_stages(kinds["undrained_strength"])
    for own in kinds.values():
        if not (own := [(key, test) for key, test in own if key not in reasons]):
            continue
        reasons |= _implausible(layer, own, description)
        left = [(key, test) for key, test in own if key not in reasons]
        reasons |= _outliers(left) if left[2:] else _unconfirmed(layer, left)
    contents = [test.value for key, test in kinds["water_content"] if key not in reasons]
    if contents:
        others = [*kinds["unit_weight"], *kinds["undrained_strength"]]
        reasons = dict(_too_wet(layer, others, min(contents))) | reasons
    reasons = dict(_partners([*kinds["friction_angle"], *kinds["cohesion"]], reasons)) | reasons
    used = [
        replace(test, method=test.method.removeprefix("consolidated ")) if key in reasons else test
        for key, test in tests
        if key not in reasons or key in taken_back
    ]
    return used, [
        Aside(key, t.depth, t.quantity, t.value, _what(t), reasons[key], key in taken_back)
        for key, t in tests
        if key in reasons
    ]


def _what(test: Result) -> str:
    return f"{symbol(test.quantity)} = {amount(test.quantity, test.value)} ({test.method})"


def _implausible(layer: Evidence, tests: Keyed, description: str) -> dict[str, str]:
    quantity = tests[0][1].quantity
    low, high = plausible_range(quantity, layer.soil, description)
    strength = quantity in ("undrained_strength", "blows")
    if lone := strength and not tests[1:] and cone_strength(layer) is None:
        high = round(high * _ALONE)
    beyond = {key: test.depth for key, test in tests if not low <= test.value <= high}
    least, most = plausible_range(quantity, "unspecified")
    usual = median(test.value for _, test in tests)
    # A clay's type follows its tests. Peat stays peat, so no number of tests makes it mineral.
    mineral = layer.soil in ORGANIC and (
        usual < low if quantity == "water_content" else usual > high
    )
    agreeing = len(set(beyond.values())) >= _AGREEING and len(beyond) >= len(tests) / 2
    if agreeing and least <= usual <= most and not mineral:
        return {}
    soil = "any soil" if layer.soil == "unspecified" else SOIL_TYPES[layer.soil].lower()
    limits = f"{amount(quantity, low)} to {amount(quantity, high)}"
    limits += ", for a lone test" if lone else ""
    return dict.fromkeys(beyond, f"is not plausible for {soil} ({limits})")


def _rising_stages(tests: Keyed) -> Iterator[tuple[str, str]]:
    """A saturated soil has one strength at any cell pressure. One that rises has drained."""
    depths = defaultdict(list)
    for key, test in tests:
        if test.method == "triaxial":
            depths[test.depth].append((key, test.value))
    for (_, first), *later in depths.values():
        if later and all(value > first for _, value in later):
            reason = f"rises with the cell pressure, from {amount('undrained_strength', first)}"
            yield from ((key, reason) for key, value in later if value > _STAGES * first)


def _outliers(tests: Keyed) -> Iterator[tuple[str, str]]:
    """Each test is compared with those nearest in depth, so that a trend makes no outlier."""
    quantity, values = tests[0][1].quantity, [test.value for _, test in tests]
    factor, added = _SCATTER[quantity]
    for at, (key, test) in enumerate(tests):
        start = max(min(at - _NEIGHBOURS // 2, len(tests) - _NEIGHBOURS - 1), 0)
        near = values[start:at] + values[at + 1 : start + _NEIGHBOURS + 1]
        if not (min(near) + added) / factor <= test.value + added <= (max(near) + added) * factor:
            ends = dict.fromkeys(amount(quantity, end) for end in (min(near), max(near)))
            yield key, f"is far from the tests nearest to it ({' to '.join(ends)})"


def _unconfirmed(layer: Evidence, tests: Keyed) -> Iterator[tuple[str, str]]:
    """One or two tests are compared with the cone. Of two that clash, the less typical goes."""
    if not tests:
        return
    quantity = tests[0][1].quantity
    usual = TYPICAL.get(layer.soil, {}).get(quantity)
    if quantity == "undrained_strength" and (by_cone := cone_strength(layer)) is not None:
        usual = middle(by_cone)
        far = [k for k, t in tests if abs(math.log(t.value / usual)) > math.log(_FROM_THE_CONE)]
        if 0 < len(far) < 2:
            yield far[0], f"is far from what the cone gives ({amount(quantity, usual)})"
            return
    factor, added = _SCATTER[quantity]
    low, high = (pick(tests, key=lambda own: own[1].value) for pick in (min, max))
    if high[1].value + added > factor**2 * (low[1].value + added):
        if usual is None:
            # With nothing typical to go by, the cautious one stays: the wetter, or the weaker.
            usual = math.inf if quantity == "water_content" else 0.0
        odd, other = (low, high) if low[1].value * high[1].value < usual**2 else (high, low)
        yield odd[0], f"is far from the only other test ({amount(quantity, other[1].value)})"


def _too_wet(layer: Evidence, tests: Keyed, driest: float) -> Iterator[tuple[str, str]]:
    """Weights and strengths that even the layer's driest sample rules out."""
    most = {
        "unit_weight": greatest_weight(driest, layer.water_weight),
        "undrained_strength": _WET_STRENGTH if driest > _WET else math.inf,
    }
    reason = f"does not agree with a water content of {amount('water_content', driest)}"
    return ((key, reason) for key, test in tests if test.value > most[test.quantity])


def _partners(tests: Keyed, reasons: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    """φ′ and c′ describe one line, so neither holds without the other."""
    doubted = {(t.depth, t.method): t.quantity for key, t in tests if key in reasons}
    for key, test in tests:
        if (other := doubted.get((test.depth, test.method), test.quantity)) != test.quantity:
            yield key, f"is of the same test as a {symbol(other)} that was set aside"
