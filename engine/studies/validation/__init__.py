"""Every reference value, recomputed."""

from collections import Counter
from collections.abc import Iterable
from itertools import chain

from engine.common.comparison import KINDS, OUTCOMES, Comparison
from engine.common.progress import Progress, quiet
from engine.studies.validation.pins import with_pins

__all__ = ["counts", "validate"]


def validate(finite_elements: bool = True, progress: Progress = quiet) -> list[Comparison]:
    """All the comparisons, with their pins. The finite element ones take minutes."""
    from engine.methods.settlement import validation as settlement
    from engine.studies.validation import embankments, guidelines, mechanisms, papers, plates, slips

    quick_share = 0.1 if finite_elements else 1.0
    progress(0.0, "Unit cell, platform, guidelines and settlement")
    found = list(chain(papers.comparisons(), guidelines.comparisons(), settlement.comparisons()))
    found += chain(embankments.comparisons(), plates.comparisons())
    for row in chain(slips.comparisons(), slips.surface_comparisons(), mechanisms.comparisons()):
        progress(quick_share / 2, "Slip surfaces")
        found.append(row)
    if finite_elements:
        found += _finite_elements(progress, quick_share)
    return with_pins(found)


def counts(comparisons: Iterable[Comparison]) -> dict[str, dict[str, int]]:
    """How many values agreed, missed and were not reproducible, for each kind of reference."""
    found = Counter((row.kind, row.outcome) for row in comparisons)
    return {kind: {outcome: found[kind, outcome] for outcome in OUTCOMES} for kind in KINDS}


def _finite_elements(progress: Progress, start: float) -> Iterable[Comparison]:
    from engine.methods.cell import validation as cell
    from engine.methods.coupled.verification import validation

    yield from validation.comparisons(lambda done, what: progress(start + 0.1 * done, what))
    rest = 0.65 - start
    yield from validation.paper_comparisons(
        lambda done, what: progress(0.75 - rest * (1 - done), what)
    )
    yield from cell.comparisons(lambda done, what: progress(0.75 + 0.25 * done, what))
