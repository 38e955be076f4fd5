"""How much a layer's values depend on single tests, and on those that were set aside."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from engine.design import GroundLayer
from engine.readers.site.evidence.asides import Aside, Doubt
from engine.readers.site.evidence.plausible import amount, symbol
from engine.readers.site.layers.estimates import Evidence

__all__ = ["aside_doubt", "greatest_change", "single_test_doubts"]

_VALUES = {
    # A small amount that is added before two values are compared, and how much a change matters.
    "undrained_strength": (0.0, 1.0),
    "compression_index": (0.0, 1.0),
    "modulus": (0.0, 0.8),
    "unit_weight": (0.0, 1.0),
    "friction_angle": (0.0, 1.0),
    "cohesion": (5.0, 0.5),
    "void_ratio": (0.0, 0.5),
    "preconsolidation_margin": (30.0, 0.5),
    "creep_index": (1e-4, 0.3),
    "consolidation_coefficient": (0.0, 0.3),
    "permeability": (0.0, 0.2),
}
_APART = ("creep_index", "consolidation_coefficient")
"""These follow from no other value, so they are named even beside a greater change."""
_NOTED = math.log(1.08)
_MOST_NAMED = 4
_MOST_OEDOMETERS = 8


def greatest_change(layer: GroundLayer, other: GroundLayer) -> tuple[float, str]:
    """The weight of the weightiest change that is worth a remark, and its words; else 0."""
    changes = sorted(_changes(layer, other), reverse=True)
    if not changes:
        return 0.0, ""
    weight, name, own, new = changes[0]
    words = f"{symbol(name)} would be {new} instead of {own}"
    further = [f"{symbol(key)} = {value}" for _, key, value, _ in changes[1:] if key in _APART]
    return weight, words + (f" (it also bears on {', '.join(further)})" if further else "")


def _changes(layer: GroundLayer, other: GroundLayer) -> Iterator[tuple[float, str, str, str]]:
    for name, (added, matters) in _VALUES.items():
        own, new = (_value(each, name) for each in (layer, other))
        if own is None or own == new or (layer.drained and name == "undrained_strength"):
            continue
        if new is None and name in ("modulus", "permeability"):
            continue
        change = abs(math.log((new + added) / (own + added))) if new is not None else 0.3
        if change > _NOTED:
            instead = "unknown" if new is None else amount(name, new)
            yield matters * min(change, 3) * layer.thickness, name, amount(name, own), instead


def aside_doubt(asides: Sequence[Aside], layer: GroundLayer, with_them: GroundLayer) -> Doubt:
    """The rest of a sentence that starts with the layer's name."""
    weight, words = greatest_change(layer, with_them)
    more = f", and {len(asides) - 1} more like it" if asides[1:] else ""
    effect = f" With {'them' if more else 'it'}, {words}." if words else ""
    return Doubt(f"has a value set aside: {asides[0]}{more}.{effect}", weight)


def single_test_doubts(
    evidence: Evidence, layer: GroundLayer, estimate: Callable[[Evidence], GroundLayer]
) -> Iterator[Doubt]:
    """One doubt for all the tests of which each alone moves a value by more than 8%."""
    found = []
    for name, fewer in _without_each(evidence):
        weight, words = greatest_change(layer, estimate(fewer))
        found += [(weight, f"without the {name}, {words}")] if words else []
    if found := sorted(set(found), reverse=True):
        named = "; ".join(words for _, words in found[:_MOST_NAMED])
        yield Doubt(f"depends on single tests: {named}.", 0.2 * found[0][0])


def _value(layer: GroundLayer, name: str) -> float | None:
    if name == "undrained_strength":
        return layer.undrained_strength + layer.strength_gradient * layer.thickness / 2
    value: float | None = getattr(layer, name)
    overruled = {
        "modulus": layer.compression_index,
        "permeability": layer.consolidation_coefficient,
    }
    return None if overruled.get(name) else value


def _without_each(evidence: Evidence) -> Iterator[tuple[str, Evidence]]:
    """Of each quantity, only the least and the greatest result can matter most."""
    kinds = defaultdict(list)
    for test in evidence.results:
        if "remoulded" not in test.method and test.method != "pocket penetrometer":
            kinds[test.quantity].append(test)
    for own in kinds.values():
        for odd in dict.fromkeys(pick(own, key=lambda test: test.value) for pick in (min, max)):
            rest = [test for test in evidence.results if test is not odd]
            name = f"{odd.method.removesuffix(' test')} test at {odd.depth:g} m"
            yield name, replace(evidence, results=rest)
    for specimen in evidence.oedometers[:_MOST_OEDOMETERS]:
        others = [test for test in evidence.oedometers if test is not specimen]
        yield f"oedometer test at {specimen.depth:g} m", replace(evidence, oedometers=others)
