"""What a reader assumed or left out, the weightiest first."""

from collections.abc import Iterable
from enum import IntEnum
from itertools import islice

from engine.readers.site.records import one_line

__all__ = ["MOST_FAULTS", "Rank", "Remarks"]

MOST_FAULTS = 20
_MOST_NAMES = 300


class Rank(IntEnum):
    VALUES = 0
    """Every value of some kind may be wrong."""
    LOST = 1
    """Some values were left out."""
    ASSUMED = 2
    UNREAD = 3
    LETTERS = 4
    """No number is touched."""


class Remarks:
    """Each is kept once, and no more than `MOST_FAULTS` of one rank."""

    def __init__(self) -> None:
        self._texts: dict[Rank, dict[str, None]] = {rank: {} for rank in Rank}
        self._unread: dict[str, dict[str, None]] = {}

    def add(self, text: str, rank: Rank) -> None:
        if len(self._texts[rank]) <= MOST_FAULTS:
            self._texts[rank][text] = None

    def add_unread(self, kind: str, names: Iterable[str]) -> None:
        known = self._unread.setdefault(kind, {})
        fresh = (name for name in names if name not in known)
        known |= dict.fromkeys(islice(fresh, _MOST_NAMES + 1 - len(known)))

    def listed(self) -> tuple[str, ...]:
        faults = [text for rank in Rank if rank < Rank.UNREAD for text in self._texts[rank]]
        lines = [one_line(text, 400) for text in faults[:MOST_FAULTS]]
        if faults[MOST_FAULTS:]:
            lines.append(f"There are more faults than these {MOST_FAULTS}.")
        for kind, names in self._unread.items():
            shown = [one_line(name, 60) for name in islice(names, _MOST_NAMES)]
            more = ", and more" if len(names) > _MOST_NAMES else ""
            lines += [f"{kind} not read: {', '.join(shown)}{more}."] if names else []
        notes = (text for rank in Rank if rank >= Rank.UNREAD for text in self._texts[rank])
        return (*lines, *(one_line(text, 400) for text in notes))
