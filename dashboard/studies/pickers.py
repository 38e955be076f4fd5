"""The card on which a file's headings and units are chosen, for pressure cells and for plates."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from dashboard.content.blocks import Html
from dashboard.render.html import macro
from engine.readers.loggers import DATE_ORDERS, Choices, LoggerTable
from engine.readers.loggers.choices import OPTIONAL

__all__ = ["Pickers", "picked", "without_flags"]

C = TypeVar("C", bound=Choices)


@dataclass(frozen=True)
class Pickers:
    macro_name: str
    """In readings.html."""
    summary: str
    labels: Mapping[str, str]
    """Of each reading, by its name."""
    units: Sequence[tuple[str, str, Sequence[str]]]
    """The name and label of each choice of a unit, and the units on offer."""
    more: Sequence[object] = ()
    """The macro's further arguments."""

    def card(
        self,
        table: LoggerTable,
        found: Mapping[str, Sequence[int]],
        choices: Choices,
        serial: int,
        *,
        opened: bool,
    ) -> Html:
        """`found` has each reading's columns. A new `serial`, for a new file, starts it afresh."""
        rows = [
            (name, label, name in OPTIONAL, next(iter(found.get(name, ())), None))
            for name, label in self.labels.items()
        ]
        head = f"{self.macro_name}-{serial}", self.summary, opened
        body = table.header.cells, rows, self.units, DATE_ORDERS, choices, *self.more
        return Html(macro(self.macro_name, *head, *body, template="readings.html"))


def picked(choices: C, message: Mapping[str, Any]) -> C:
    """The choices after a message from the card."""
    action, name, value = message["action"], str(message.get("name")), str(message.get("value"))
    changes: dict[str, Any] = {}
    if action == "assign":
        changes["columns"] = {**choices.columns, name: value}
    elif action == "unit":
        changes["units"] = {**choices.units, name: value}
    elif action in ("dates", "down", "day_zero") and hasattr(choices, action):
        changes[action] = value
    return replace(choices, **changes) if changes else choices


def without_flags(message: str) -> str:
    """A reader's message, which points to the card and not to the command line."""
    return re.sub(r" on the page, or with --.*", " below", message)
