"""What the slip surface kernels add to the usual compilation."""

import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from engine.common.compiling import compiled

__all__ = ["kernel", "subroutine"]

F = TypeVar("F", bound=Callable[..., Any])

_SOURCES = zlib.crc32(b"".join(p.read_bytes() for p in sorted(Path(__file__).parent.glob("*.py"))))
# Kernels allocate nothing, so they need no reference counts, which would cost more than the sums.
_OPTIONS = {"fastmath": {"arcp", "contract", "nsz"}, "_nrt": False, "no_cfunc_wrapper": True}


def kernel(function: F) -> F:
    """Compile a function on its first call, and into the body of each kernel that calls it."""
    return _compiled(function, forceinline=True)


def subroutine(function: F) -> F:
    """A kernel that is too large to be copied into every place from which it is called.

    Each call copies its arguments, which for a `Model` costs as much as several slices.
    """
    return _compiled(function, forceinline=False)


def _compiled(function: F, forceinline: bool) -> F:
    # Numba notices a change to a kernel's own file, but not to the kernels that it calls.
    function.__qualname__ += f"_{_SOURCES:08x}"
    private = function.__name__.startswith("_")
    return compiled(function, forceinline=forceinline, no_cpython_wrapper=private, **_OPTIONS)
