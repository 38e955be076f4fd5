"""Bounded memory of solver results, keyed by each solver's own frozen input.

An edit therefore recomputes only the solvers that it touches, and visitors with the same
design share one result. Results are shared, so nobody may change one.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, ClassVar, ParamSpec, TypeVar, cast

__all__ = ["Key", "cached", "clear_caches", "computations"]

P = ParamSpec("P")
R = TypeVar("R")

_CACHES: dict[str, Any] = {}
_UNCOUNTED: list[Any] = []


class Key:
    """The base of a frozen dataclass that caches hash again and again. It is hashed once.

    The hash is neither copied nor pickled, since another process hashes text differently.
    """

    __slots__ = ("_hash",)
    __dataclass_fields__: ClassVar[dict[str, Any]]
    _hash: int

    def __init_subclass__(cls) -> None:
        cls.__hash__ = Key.__hash__  # type: ignore[method-assign]

    def __hash__(self) -> int:
        if (known := getattr(self, "_hash", None)) is None:
            known = hash(tuple(map(self.__getattribute__, self.__dataclass_fields__)))
            object.__setattr__(self, "_hash", known)
        return known

    def __getstate__(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.__dataclass_fields__}


def cached(size: int = 256, *, solver: bool = True) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Keep a function's latest results. Its arguments must be hashable.

    One that only prepares a solver's input is no `solver`, and `computations` leaves it out.
    """

    def decorate(function: Callable[P, R]) -> Callable[P, R]:
        remembering = lru_cache(maxsize=size)(function)
        if solver:
            _CACHES[f"{function.__module__}.{function.__qualname__}"] = remembering
        else:
            _UNCOUNTED.append(remembering)
        return cast(Callable[P, R], remembering)

    return decorate


def clear_caches() -> None:
    """Forget every result."""
    for function in (*_CACHES.values(), *_UNCOUNTED):
        function.cache_clear()


def computations() -> dict[str, int]:
    """How often each cached function has really run since the caches were cleared."""
    return {name: function.cache_info().misses for name, function in _CACHES.items()}
