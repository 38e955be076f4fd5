"""How an instance is reached."""

from collections.abc import Sequence
from dataclasses import dataclass

__all__ = ["Hosting"]


@dataclass(frozen=True)
class Hosting:
    """Where an instance listens, the public hosts and path that lead to it, and its password."""

    address: str
    port: int
    hosts: Sequence[str] = ()
    prefix: str = ""
    password: str = ""
