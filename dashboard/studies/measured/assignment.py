"""The card on which a file's headings are assigned to readings."""

import re

from dashboard.content.blocks import Html
from dashboard.render.html import macro
from engine.readers.loggers import DATE_ORDERS, Choices, LoggerTable
from engine.readers.loggers.choices import OPTIONAL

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
_NAMES = re.compile(r"(?<![\w'])(column|strip|square)_(above|below)(?![\w'])")


def assignment(table: LoggerTable, choices: Choices, serial: int, *, needed: bool) -> Html:
    """`serial` tells one file from the next, whose card starts afresh."""
    found = table.assigned(choices)
    rows = [
        (name, label, name in OPTIONAL, next(iter(found.get(name, ())), None))
        for name, label in _LABELS.items()
    ]
    parts = (serial, needed, table.header.cells, rows, _UNITS, DATE_ORDERS, choices)
    return Html(macro("assignment", *parts, template="readings.html"))


def for_the_page(message: str) -> str:
    """A reader's message with the card's labels, and without the command line's flags."""
    message = re.sub(r" on the page, or with --.*", " below", message)
    message = message.replace("the column ", "")
    return _NAMES.sub(lambda name: _LABELS[name[0]], message)
