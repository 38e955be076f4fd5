"""How long work reports on itself, and how it is stopped."""

from collections.abc import Callable

__all__ = ["Progress", "quiet"]

Progress = Callable[[float, str], None]
"""Takes the fraction done and what is happening. It may raise, which abandons the work."""


def quiet(fraction: float, message: str) -> None:
    """The progress callback for callers that do not watch."""
