"""Values that each stage and each view of one design would otherwise work out again."""

from collections.abc import Callable
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

from engine.design import Design

__all__ = ["for_latest_design"]

P = ParamSpec("P")
R = TypeVar("R")


def for_latest_design(
    function: Callable[Concatenate[Design, P], R],
) -> Callable[Concatenate[Design, P], R]:
    """Remember a function's results for the very design that it was last given.

    To hash a design, as `cached` would, costs about as much as these functions do.
    """
    latest: tuple[Design | None, dict[Any, R]] = None, {}

    @wraps(function)
    def remembering(design: Design, /, *arguments: P.args, **named: P.kwargs) -> R:
        nonlocal latest
        known, results = latest
        if known is not design:
            results = {}
            latest = design, results
        key = arguments, tuple(named.items())
        if key not in results:
            results[key] = function(design, *arguments, **named)
        return results[key]

    return remembering
