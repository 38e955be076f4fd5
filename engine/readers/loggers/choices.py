"""What a user can tell the reader that a file does not say."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar

from engine.common.errors import InputError, shown
from engine.inputs.fields import nearest
from engine.readers.loggers.template import HEADINGS

__all__ = ["DATE_ORDERS", "OPTIONAL", "Choices"]

OPTIONAL = ("strip_above", "square_above")
DATE_ORDERS = {"day-first": "Day first", "month-first": "Month first", "year-first": "Year first"}


@dataclass(frozen=True)
class Choices:
    """Whatever is left out is found from the file."""

    columns: Mapping[str, str] = field(default_factory=dict)
    """For a name of the template: a heading, a column's number from 1, or nothing for no column."""
    units: Mapping[str, str] = field(default_factory=dict)
    """For a name of the template, or for `pressure`, which stands for all but the time."""
    dates: str = ""
    """One of DATE_ORDERS."""
    names: ClassVar[tuple[str, ...]] = tuple(HEADINGS)
    groups: ClassVar[tuple[str, ...]] = ("pressure",)

    def __post_init__(self) -> None:
        for given, known in ((self.columns, self.names), (self.units, self.names + self.groups)):
            for name in given:
                if name not in known:
                    cause = f"is no name of a reading; did you mean {nearest(name, known)}?"
                    raise InputError.at(shown(name), cause)
        if self.dates and self.dates not in DATE_ORDERS:
            allowed = ", ".join(DATE_ORDERS)
            raise InputError.at("dates", f"{shown(self.dates)} is no order; allowed: {allowed}")

    def unit(self, name: str) -> str:
        return self.units.get(name) or ("" if name == "time" else self.units.get("pressure", ""))
