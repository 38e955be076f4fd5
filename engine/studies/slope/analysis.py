"""The analysis that a section file asks for."""

import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from engine.common.errors import AnalysisError, InputError, NotApplicable
from engine.methods.stability.searches.noncircular import FULL, search_polylines
from engine.methods.stability.searches.required import RequiredForce, required_force
from engine.methods.stability.searches.searching import THOROUGH, Search, search
from engine.methods.stability.slope.inspection import Inspection, inspect
from engine.methods.stability.slope.section import METHODS, Limits, Method
from engine.methods.stability.slope.slip import Slip
from engine.readers.sections import SectionCase

__all__ = ["SectionResult", "analyse_section"]

_DEEP = 0.1
"""A deep circle passes this share of the slope's height below its foot."""
_CLEARLY = 0.98
_LIMITS = {
    "entry": "on the limit analysis.entry",
    "exit": "on the limit analysis.exit",
    "lowest": "on the limit analysis.lowest",
    "min_depth": "on the limit analysis.min_depth",
    "edge": "at an end of the section",
}


@dataclass(frozen=True)
class SectionResult:
    """The given or critical surface in full."""

    solved: Inspection
    search: Search | None
    seconds: float
    """Processor time for the search, or for the one surface."""
    deep: Slip | None
    """The lowest circle below the foot of the slope, where the critical one is shallower."""
    required: RequiredForce | NotApplicable | None
    warnings: tuple[str, ...]
    noncircular: Slip | None = None
    """The lowest polyline, which is searched beside the circles lest a seam be missed."""

    @property
    def lowest(self) -> Slip:
        slips = filter(None, (self.solved.slip, self.noncircular))
        return min(slips, key=lambda slip: slip.factor_of_safety)


def analyse_section(case: SectionCase, method: Method) -> SectionResult:
    """Raises InputError for an impossible surface, and AnalysisError if the method has no root."""
    section, circles, slices = case.section, case.circles, case.slices
    start, found = time.thread_time(), None
    if isinstance(circles, Limits):
        found = (search_polylines if case.noncircular else search)(section, method, circles, slices)
    surface = found.critical.surface if found else circles
    assert not isinstance(surface, Limits)
    try:
        solved = inspect(section, surface, method, slices)
    except InputError as error:
        key, message = error.faults[0].key, error.faults[0].message
        raise InputError.at("analysis" if key == "circle" else key, message) from None
    seconds = time.thread_time() - start
    warnings = [*case.warnings, *solved.warnings]
    if section.ponded and method == "fellenius":
        warnings.append("Fellenius' method reads far too low under free water.")
    deep = required = other = None
    if found and isinstance(circles, Limits):
        warnings += _search_warnings(case, method, circles, found)
        if not case.noncircular:
            deep = _deep(case, method, circles, found.critical)
            other = _polyline(case, method, circles, found)
    if other and other.factor_of_safety < _CLEARLY * solved.slip.factor_of_safety:
        warnings.append(
            f"A surface that is not a circle is lower, with F = {other.factor_of_safety:.3f}. Set "
            'analysis.surface to "noncircular" for its slices.'
        )
    if case.target:
        options = circles, method, slices, THOROUGH, case.noncircular
        required = required_force(section, case.target, *options)
    return SectionResult(solved, found, seconds, deep, required, tuple(warnings), other)


def _polyline(case: SectionCase, method: Method, limits: Limits, circles: Search) -> Slip | None:
    rigorous = method if method == "morgenstern_price" else "spencer"
    starts = [circles.critical, *circles.rivals]
    try:
        return search_polylines(case.section, rigorous, limits, case.slices, FULL, starts).critical
    except AnalysisError:
        return None


def _deep(case: SectionCase, method: Method, limits: Limits, critical: Slip) -> Slip | None:
    section = case.section
    downhill = section.surface[:: 1 if section.slides_towards == "right" else -1]
    crest = max(downhill, key=lambda point: point[1])
    toe, foot = min(downhill[downhill.index(crest) :], key=lambda point: point[1])
    level = foot - min(_DEEP * (crest[1] - foot), (foot - section.base) / 2)
    if critical.bottom <= level or foot == section.base:
        return None
    try:
        return search(section, method, replace(limits, parting=(toe, level)), case.slices).critical
    except AnalysisError:
        return None


def _search_warnings(
    case: SectionCase, method: Method, limits: Limits, found: Search
) -> Iterator[str]:
    kind = "surface" if case.noncircular else "circle"
    for limit in found.on_limits:
        if limit == "min_depth" and not limits.min_depth:
            yield f"The critical {kind} is a skin slide; set analysis.min_depth to pass over those."
        else:
            yield f"The critical {kind} lies {_LIMITS[limit]}, so a lower one may lie beyond."
    if case.noncircular:
        with suppress(AnalysisError):
            circle = search(case.section, "bishop", limits, case.slices).critical
            if circle.factor_of_safety < _CLEARLY * found.critical.factor_of_safety:
                yield (
                    f"Bishop's critical circle is lower, with F = {circle.factor_of_safety:.3f}. "
                    "It is steeper than a polyline may be, or has no sound root by this method."
                )
    elif found.unsolved and method in ("spencer", "morgenstern_price"):
        bishop = search(case.section, "bishop", limits, case.slices).critical
        if bishop.factor_of_safety > 0.995 * found.critical.factor_of_safety:
            return
        try:
            inspect(case.section, bishop.circle, method, case.slices)
        except AnalysisError:
            yield (
                f"{METHODS[method]}'s method finds no equilibrium on Bishop's critical circle, "
                f"where Bishop's F is lower, at {bishop.factor_of_safety:.3f}."
            )
