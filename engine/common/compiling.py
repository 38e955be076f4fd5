"""How inner loops are compiled: serial, without the GIL, and cached on disk where possible.

Numba is imported when a kernel is first called, so whatever needs no kernel starts sooner.
"""

import threading
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import update_wrapper
from pathlib import Path
from typing import Any, TypeVar, cast

__all__ = ["compiled", "preparation", "preparing"]

F = TypeVar("F", bound=Callable[..., Any])

_STAMP = f"_{zlib.crc32(Path(__file__).read_bytes()):08x}"
"""Numba's cache notices a change to a kernel's own file, but not to the options given here."""
_MAKING = threading.Lock()
_READY = threading.Event()
_READY.set()
_preparer: int | None = None


class _Kernel:
    """Stands for a Numba dispatcher, to Python and to other kernels, and gives it its place."""

    def __init__(self, function: Callable[..., Any], options: dict[str, Any]) -> None:
        update_wrapper(self, function)
        self._function, self._options = function, options
        self._made: Any = None

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        return (self._made or self._dispatcher())(*arguments, **named)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        return getattr(self._dispatcher(), name)

    def _dispatcher(self) -> Any:
        if self._made is None:
            if threading.get_ident() != _preparer:
                _READY.wait()
            with _MAKING:
                self._made = self._made or _jit(self._function, self._options)
            home, name = self._function.__globals__, self._function.__name__
            if home.get(name) is self:
                home[name] = self._made
        return self._made


def compiled(function: F, **options: Any) -> F:
    """Compile a function on its first call, with any further Numba options."""
    function.__qualname__ += _STAMP
    return cast(F, _Kernel(function, options | {"nogil": True, "error_model": "numpy"}))


def preparing() -> bool:
    """Whether a kernel would keep its caller waiting, because a server is compiling them."""
    return not _READY.is_set()


@contextmanager
def preparation() -> Iterator[None]:
    """While this thread gets the kernels ready, others that call one wait for it."""
    global _preparer
    _preparer = threading.get_ident()
    _READY.clear()
    try:
        yield
    finally:
        _READY.set()


def _jit(function: Callable[..., Any], options: dict[str, Any]) -> Any:
    import numba

    try:
        return numba.njit(cache=True, **options)(function)
    except RuntimeError:  # Neither the installation nor the user's cache folder can be written.
        return numba.njit(**options)(function)
