"""The card on which a file's headings are assigned to readings."""

import re

from dashboard.content.blocks import Html
from dashboard.studies.pickers import Pickers, without_flags
from engine.readers.loggers import Choices, LoggerTable

__all__ = ["assignment", "for_the_page"]

_LABELS = {
    "time": "Time or date",
    "surcharge": "Surcharge",
    **{
        f"{zone}_{side}": f"{zone.capitalize()} {side} the geosynthetic"
        for zone in ("column", "strip", "square")
        for side in ("above", "below")
    },
}
_UNITS = (
    ("time", "Unit of time", ("days", "h", "min", "s", "weeks")),
    ("pressure", "Unit of pressure", ("kPa", "MPa", "Pa", "bar", "psi", "psf")),
)
_PICKERS = Pickers("pickers", "Which column is which", _LABELS, _UNITS)
_NAMES = re.compile(r"(?<![\w'])(column|strip|square)_(above|below)(?![\w'])")


def assignment(table: LoggerTable, choices: Choices, serial: int, *, needed: bool) -> Html:
    """`serial` tells one file from the next, whose card starts afresh."""
    return _PICKERS.card(table, table.assigned(choices), choices, serial, opened=needed)


def for_the_page(message: str) -> str:
    """A reader's message with the card's labels, and without the command line's flags."""
    message = without_flags(message).replace("the column ", "")
    return _NAMES.sub(lambda name: _LABELS[name[0]], message)
