"""Which values of an oedometer test are set aside, and why."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from statistics import median

from engine.design.soils import SOIL_TYPES
from engine.readers.site.evidence.asides import Aside
from engine.readers.site.evidence.oedometer import stages
from engine.readers.site.evidence.plausible import plausible_range
from engine.readers.site.records import Oedometer

__all__ = ["screened_oedometer"]

_RATES = {
    # Each value of a stage: its symbol, unit, limits, and how far from its neighbours it may be.
    "mv": ("mv", " 1/kPa", (2e-6, 0.05), 6.0),
    "cv": ("cv", " m²/day", (2e-5, 3.0), 12.0),
    "creep": ("creep", " for each log cycle", (0.0, 0.06), 6.0),
}
_MOST_STAGES = 100
_SWELLING = 1.25
"""The most that the void ratio can rise, as a factor, under a greater load."""
_STEP = 2.2
"""The most that it can fall in one stage."""


def screened_oedometer(
    key: str, test: Oedometer, soil: str, description: str, taken_back: Collection[str]
) -> tuple[Oedometer | None, list[Aside]]:
    """The test without its doubtful values; None if its specimen cannot be of this soil."""
    asides: list[Aside] = []

    def doubted(name: str, value: float, what: str, reason: str) -> bool:
        own = f"{key}.{name.upper()}" if name else key
        words = f"oedometer {what}"
        asides.append(Aside(own, test.depth, "oedometer", value, words, reason, own in taken_back))
        return own not in taken_back

    steps = list(test.increments[:_MOST_STAGES])
    for at, reason in _odd_stresses(test):
        if doubted(f"{at + 1}p", steps[at].stress, f"stress of {steps[at].stress:g} kPa", reason):
            steps[at] = replace(steps[at], stress=0.0, void_ratio=None)
    for at, voids in _odd_void_ratios(test):
        what = f"e = {voids:g} in stage {at}" if at else f"e0 = {voids:g}"
        if doubted(f"{at}e", voids, what, "does not follow from the stages beside it"):
            if at:
                steps[at - 1] = replace(steps[at - 1], void_ratio=None)
            else:
                test = replace(test, void_ratio=None)
    test = replace(test, increments=tuple(steps))
    for name, (symbol, unit, *_) in _RATES.items():
        for at, value, reason in _odd_rates(test, name):
            what = f"{symbol} = {value:.3g}{unit} in stage {at + 1}"
            if doubted(f"{at + 1}{name}", value, what, reason):
                steps[at] = replace(steps[at], **{name: None})  # type: ignore[arg-type]
    stated, greatest = test.preconsolidation, max((step.stress for step in steps), default=0)
    if stated and 0 < greatest < stated:
        what = f"preconsolidation pressure of {stated:g} kPa"
        if doubted("pc", stated, what, "lies beyond the greatest load of its test"):
            test = replace(test, preconsolidation=None)
    test = replace(test, increments=tuple(step for step in steps if step.stress))
    softest = max((stage.mv or 0 for stage in stages(test)), default=0)
    for name, value, words in (
        ("void_ratio", test.void_ratio or 0, f"e0 = {test.void_ratio or 0:g}"),
        ("mv", softest, f"mv up to {1000 * softest:.3g} m²/MN"),
    ):
        low, high = plausible_range(name, soil, description)
        if value and not low <= value <= high:
            named = "any soil" if soil == "unspecified" else SOIL_TYPES[soil].lower()
            aside = doubted("", value, f"test with {words}", f"is not plausible for {named}")
            return None if aside else test, asides
    return test, asides


def _odd_stresses(test: Oedometer) -> Iterator[tuple[int, str]]:
    """A load that falls while the specimen goes on compressing, or leaps above those after it."""
    steps = test.increments[:_MOST_STAGES]
    for at in range(1, len(steps) - 1):
        before, own, after = steps[at - 1 : at + 2]
        voids = [step.void_ratio or 0 for step in (before, own, after)]
        loading = voids[0] > voids[1] > voids[2] > 0 and before.stress < after.stress
        if loading and not before.stress / 2 < own.stress < 2 * after.stress:
            yield at, "is out of step with the loads before and after it"


def _odd_void_ratios(test: Oedometer) -> Iterator[tuple[int, float]]:
    """Each by its stage, of which 0 is the start."""
    steps = test.increments[:_MOST_STAGES]
    listed = [test.void_ratio, *(step.void_ratio for step in steps)]
    known = [(at, voids) for at, voids in enumerate(listed) if voids]
    if len(known) < 3:
        return
    for place, (at, voids) in enumerate(known):
        start = max(min(place - 1, len(known) - 3), 0)
        near = [e for other, e in known[start : start + 3] if other != at]
        rise = _SWELLING if 0 < place < len(known) - 1 else _STEP
        if not min(near) / _STEP <= voids <= max(near) * rise or (
            not at and voids * _SWELLING < min(near)
        ):
            yield at, voids


def _odd_rates(test: Oedometer, name: str) -> Iterator[tuple[int, float, str]]:
    """Among the stages of first loading, which alone are used."""
    _, _, (low, high), factor = _RATES[name]
    places = {id(step): at for at, step in enumerate(test.increments)}
    own = [(s, value) for s in stages(test) if (value := getattr(s.increment, name))]
    for place, (stage, value) in enumerate(own):
        at, step = places[id(stage.increment)], stage.increment
        start = max(min(place - 1, len(own) - 3), 0)
        near = [other for s, other in own[start : start + 3] if s is not stage]
        if not low <= value <= high:
            yield at, value, "is not plausible for any soft ground"
        elif near[1:] and not min(near) / factor <= value <= max(near) * factor:
            yield at, value, f"is far from the stages beside it ({median(near):.3g})"
        elif name == "mv" and stage.drop and stage.drop > 0.02 and step.void_ratio and stage.start:
            implied = stage.drop / (1 + step.void_ratio + stage.drop) / (step.stress - stage.start)
            if not implied / 3 < value < implied * 3:
                yield at, value, f"disagrees with its void ratios, which give {implied:.3g}"
