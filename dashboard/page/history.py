"""The designs that Undo and Redo lead to. The browser keeps their links across a reload."""

from collections.abc import Iterable
from functools import lru_cache

from engine.common.limits import LINK_CHARACTERS
from engine.design import Design
from engine.design.link import decode_link, encode_link

__all__ = ["Stack", "design_of", "link_of"]

_STEPS = 100
_SLACK = 20
"""The oldest steps go this many at a time, since the browser must then be sent all the others."""

link_of = lru_cache(maxsize=256)(encode_link)
design_of = lru_cache(maxsize=32)(decode_link)


class Stack:
    """Designs, the latest last. One that came as a link is read only when it is wanted."""

    def __init__(self, links: Iterable[object] = ()) -> None:
        words = (w for w in links if isinstance(w, str) and len(w) <= LINK_CHARACTERS)
        self.links = list(words)[-_STEPS:]
        self._designs: list[Design | None] = [None] * len(self.links)

    def __len__(self) -> int:
        return len(self.links)

    def push(self, design: Design) -> None:
        self.links.append(link_of(design))
        self._designs.append(design)
        if len(self) > _STEPS + _SLACK:
            del self.links[:-_STEPS], self._designs[:-_STEPS]

    def pop(self) -> Design:
        link = self.links.pop()
        return self._designs.pop() or decode_link(link)
