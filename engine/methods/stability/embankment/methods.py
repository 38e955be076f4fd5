"""The four methods side by side at one stage."""

from collections.abc import Iterator, Mapping

from engine.common.errors import NotApplicable
from engine.design import Design
from engine.methods.stability.embankment.critical import Critical, critical_circles
from engine.methods.stability.embankment.layout import layout_of
from engine.methods.stability.embankment.stage import Stage
from engine.methods.stability.slope.section import METHODS, Method

__all__ = ["by_method", "method_warnings"]

_USUAL_GAP = 1.1
"""On circles, a rigorous method is seldom more than this many times Bishop's."""


def by_method(design: Design, stage: Stage) -> dict[Method, Critical | NotApplicable]:
    """Each method's own critical circles."""
    layout = layout_of(design, stage)
    return {method: critical_circles(layout, method) for method in METHODS}


def method_warnings(
    stage: Stage, found: Mapping[Method, Critical | NotApplicable]
) -> Iterator[str]:
    """Where circles without a solution may hide a method's minimum."""
    if isinstance(bishop := found["bishop"], NotApplicable):
        return
    for method, result in found.items():
        if isinstance(result, NotApplicable) or not result.deep.unsolved:
            continue
        if result.factor_of_safety > _USUAL_GAP * bishop.factor_of_safety:
            yield (
                f"{stage.title}: {METHODS[method]} found no equilibrium on {result.deep.unsolved} "
                "circles and lies well above Bishop, so its minimum may be among them."
            )
