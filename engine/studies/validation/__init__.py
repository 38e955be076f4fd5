"""Every reference value, recomputed."""

from collections.abc import Iterable
from itertools import chain

from engine.comparison import Comparison
from engine.progress import Progress, quiet

__all__ = ["validate"]


def validate(finite_elements: bool = True, progress: Progress = quiet) -> list[Comparison]:
    """All the comparisons. The finite element ones take minutes, the others seconds."""
    from engine.stability import validation as stability
    from engine.studies.validation import guidelines, papers

    quick_share = 0.1 if finite_elements else 1.0
    progress(0.0, "Unit cell, platform and guidelines")
    found = list(chain(papers.comparisons(), guidelines.comparisons()))
    for row in stability.comparisons():
        progress(quick_share / 2, "Slip circles")
        found.append(row)
    return found + (list(_finite_elements(progress, quick_share)) if finite_elements else [])


def _finite_elements(progress: Progress, start: float) -> Iterable[Comparison]:
    from engine.coupled.verification import validation

    yield from validation.comparisons(lambda done, what: progress(start + 0.1 * done, what))
    rest = 0.9 - start
    yield from validation.paper_comparisons(
        lambda done, what: progress(1 - rest * (1 - done), what)
    )
