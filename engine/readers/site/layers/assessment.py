"""One layer from the tests that pass screening, with its doubts and what was set aside."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from engine.design import GroundLayer
from engine.readers.site.evidence.asides import Aside, Doubt
from engine.readers.site.evidence.strata import Logged
from engine.readers.site.layers.estimates import Evidence
from engine.readers.site.layers.influence import aside_doubt, single_test_doubts
from engine.readers.site.layers.layer import estimated_layer, proposed_layer, with_soil
from engine.readers.site.layers.screening import screened_results
from engine.readers.site.layers.stage_screening import screened_oedometer
from engine.readers.site.records import Oedometer, Result

__all__ = ["AssessedLayer", "assess"]

_MOST_OEDOMETERS = 200


@dataclass(frozen=True)
class AssessedLayer:
    layer: GroundLayer
    doubts: list[Doubt]
    """Each is the rest of a sentence that starts with the layer's name."""
    asides: list[Aside]


def assess(
    evidence: Evidence,
    tests: Sequence[tuple[str, Result]],
    oedometers: Sequence[tuple[str, Oedometer]],
    stratum: Logged | None,
    chosen: str,
    taken_back: Collection[str],
) -> AssessedLayer:
    """The tests come with their keys, and take the place of any in the evidence."""
    evidence = with_soil(evidence, stratum, chosen)
    description = stratum.description if stratum and not chosen else ""

    def screened(back: Collection[str]) -> tuple[Evidence, list[Aside]]:
        results, asides = screened_results(evidence, tests, description, back)
        kept = []
        for key, test in oedometers[:_MOST_OEDOMETERS]:
            sound, own = screened_oedometer(key, test, evidence.soil, description, back)
            kept += [sound] if sound else []
            asides += own
        return replace(evidence, results=results, oedometers=kept), asides

    def estimate(some: Evidence) -> GroundLayer:
        return estimated_layer(some, stratum, chosen)[0]

    sound, asides = screened(taken_back)
    layer, doubts = proposed_layer(sound, stratum, chosen)
    kinds = defaultdict(list)
    for aside in asides:
        if not aside.used:
            kinds[aside.quantity, *aside.reason.split()[:2]].append(aside)
    for own in kinds.values():
        with_them = estimate(screened({*taken_back, *(aside.key for aside in own)})[0])
        doubts.append(aside_doubt(own, layer, with_them))
    return AssessedLayer(layer, [*doubts, *single_test_doubts(sound, layer, estimate)], asides)
