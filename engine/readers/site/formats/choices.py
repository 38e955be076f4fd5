"""What a user can tell the reader that a ground file does not say."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from engine.common.errors import InputError, shown

__all__ = ["CHANNELS", "ConeChoices"]

CHANNELS = {
    "depth": "depth",
    "level": "level",
    "qc": "resistance",
    "qt": "corrected",
    "fs": "friction",
    "rf": "friction_ratio",
    "u2": "pore_pressure",
    "name": "name",
}
"""A cone test's columns, by the names that a user gives them."""


@dataclass(frozen=True)
class ConeChoices:
    """Whatever is left out is found from the file."""

    columns: Mapping[str, str] = field(default_factory=dict)
    """For a name of `CHANNELS`: a table's heading, a column's number from 1, or nothing."""
    units: Mapping[str, str] = field(default_factory=dict)
    """For a name of `CHANNELS`, or an AGS heading in small letters. It overrules the file's."""

    def __post_init__(self) -> None:
        ags = {name for name in self.units if re.fullmatch(r"[a-z]{4}_\w{1,4}", name)}
        for name in [*self.columns, *(name for name in self.units if name not in ags)]:
            if name not in CHANNELS:
                cause = f"is no column of a cone test; allowed: {', '.join(CHANNELS)}"
                raise InputError.at(shown(name), cause)

    def unit(self, channel: str) -> str:
        """The stated unit of a channel; that of the depth holds for the rods' length too."""
        channel = "depth" if channel == "length" else channel
        return next((u for name, u in self.units.items() if CHANNELS.get(name) == channel), "")
