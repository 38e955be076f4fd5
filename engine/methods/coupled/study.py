"""The column-length study: the same embankment on columns of five lengths."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from engine.common.errors import AnalysisError
from engine.common.progress import Progress, quiet
from engine.methods.coupled.results.result import CoupledStage
from engine.methods.coupled.run import run_coupled
from engine.methods.coupled.setup.inputs import CoupledInput

__all__ = ["LENGTH_RATIOS", "LengthStudy", "StageSummary", "StudyPoint", "run_length_study"]

LENGTH_RATIOS = (0.2, 0.4, 0.6, 0.8, 1.0)
"""Column length over ground depth, as in Borges (2024) Table 2."""


class StageSummary(NamedTuple):
    """A stage in brief, in m and kPa."""

    max_settlement: float
    max_excess_pore_pressure: float
    max_toe_movement: float
    factor_of_safety: float


@dataclass(frozen=True)
class StudyPoint:
    """One length. A run that did not converge has its message and no outcomes."""

    ratio: float
    length: float
    end_of_construction: StageSummary | None = None
    end_of_consolidation: StageSummary | None = None
    failure: str = ""


@dataclass(frozen=True)
class LengthStudy:
    """The points from the shortest columns to end-bearing ones."""

    input: CoupledInput
    points: tuple[StudyPoint, ...]


def run_length_study(given: CoupledInput, progress: Progress = quiet) -> LengthStudy:
    """Run each length. Raises AnalysisError only if none of them converges."""
    cases = [given.with_column_length(ratio * given.section.depth) for ratio in LENGTH_RATIOS]
    for case in cases:
        case.layout()
    points = tuple(
        _point(case, ratio, partial(_report, progress, index))
        for index, (case, ratio) in enumerate(zip(cases, LENGTH_RATIOS, strict=True))
    )
    if all(point.failure for point in points):
        raise AnalysisError(f"No column length converged. With the longest: {points[-1].failure}")
    return LengthStudy(given, points)


def _report(progress: Progress, index: int, fraction: float, message: str) -> None:
    progress((index + fraction) / len(LENGTH_RATIOS), f"L/D = {LENGTH_RATIOS[index]}: {message}")


def _point(case: CoupledInput, ratio: float, progress: Progress) -> StudyPoint:
    try:
        result = run_coupled(case, progress, every_stage=False)
    except AnalysisError as error:
        return StudyPoint(ratio, case.section.length, failure=str(error))
    ends = _outcome(result.end_of_construction), _outcome(result.end_of_consolidation)
    return StudyPoint(ratio, case.section.length, *ends)


def _outcome(stage: CoupledStage) -> StageSummary:
    return StageSummary(*(getattr(stage, name) for name in StageSummary._fields))
