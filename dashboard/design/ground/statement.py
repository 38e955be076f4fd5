"""An uploaded ground file, read with the columns and units that its visitor has stated."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

from engine.common.errors import InputError
from engine.readers.site.files import read_ground
from engine.readers.site.formats.choices import CHANNELS, ConeChoices
from engine.readers.site.formats.columns import ColumnReader
from engine.readers.site.records import Investigation

__all__ = ["Statement", "for_the_page", "stated"]

_LENGTHS = ("m", "cm", "mm", "ft", "in")
_PRESSURES = ("MPa", "kPa", "Pa", "bar", "kg/cm²", "tsf", "ksf", "psf", "psi")
_ROWS = {
    "depth": ("Depth", _LENGTHS),
    "qc": ("Cone resistance qc", _PRESSURES),
    "fs": ("Sleeve friction fs", _PRESSURES),
    "u2": ("Pore pressure u2", _PRESSURES),
    "qt": ("Corrected resistance qt", _PRESSURES),
    "rf": ("Friction ratio Rf", ("%",)),
    "level": ("Level", _LENGTHS),
    "name": ("Name of the test", ()),
}


@dataclass(frozen=True)
class Statement:
    choices: ConeChoices
    reader: ColumnReader
    file: Investigation | None
    refusal: str

    @classmethod
    def of(cls, name: str, content: bytes, choices: ConeChoices | None = None) -> Self:
        reader, file, refusal = ColumnReader(name, choices), None, ""
        try:
            file = read_ground(content, reader)
        except InputError as error:
            refusal = f"{for_the_page(str(error))}.\nThe design is unchanged."
        return cls(reader.choices, reader, file, refusal)

    @property
    def headings(self) -> Sequence[str]:
        return self.reader.headings

    @property
    def needed(self) -> bool:
        """Whether the file waits for a statement, or has had one."""
        lacking = any("--unit" in remark for remark in self.reader.remarks)
        return bool(self.refusal or lacking or self.choices != ConeChoices())

    @property
    def rows(self) -> list[tuple[str, str, int | None, Sequence[str]]]:
        """Each channel's name, label, column and units. Only a table's columns can be chosen."""
        places = {"depth": self.reader.places.get("length"), **self.reader.places}
        return [
            (name, label, places.get(CHANNELS[name]), units)
            for name, (label, units) in _ROWS.items()
            if self.headings or (self.reader.has_cone and name not in ("level", "name"))
        ]


def stated(choices: ConeChoices, message: Mapping[str, Any]) -> ConeChoices:
    """After one of the card's lists. A column that gets a new name loses its old one."""
    name, value = str(message.get("name")), str(message.get("value", ""))[:20]
    if name not in _ROWS:
        return choices
    if message["action"] == "ground_unit":
        return replace(choices, units={**choices.units, name: value})
    kept = {key: "" if own == value else own for key, own in choices.columns.items()}
    return replace(choices, columns={**kept, name: value})


def for_the_page(message: str) -> str:
    """A reader's message without the command line's flags."""
    return re.sub(
        r"on the page, or with --\w+ \w+=[A-Z]+", "under “Which column is which”", message
    )
