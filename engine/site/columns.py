"""Columns of a file as numbers, and cone tests from them. What cannot be read stays void."""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.errors import InputError, shown
from engine.reading import cell_number, decimal_mark, is_blank
from engine.site.records import Cone, one_line
from engine.units import factor

__all__ = ["Column", "Reader", "significant"]

DEEPEST = 990.0
"""In m. Depths beyond it are codes for a void."""
_GREATEST = {"resistance": 2e5, "corrected": 2e5, "friction": 9e3, "pore_pressure": 5e4}
_LEAST = -999.0
"""In kPa. No cone reads outside these, so a value there is a code for a void."""
_UNITS = {"depth": "m", "length": "m", "friction_ratio": ""} | dict.fromkeys(_GREATEST, "kPa")
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}
_MOST_REMARKS = 30


@dataclass(frozen=True)
class Column:
    """A column's cells as written, with its heading, its unit and its code for a void."""

    heading: str
    unit: str
    cells: Sequence[str]
    void: float | None = None


class Reader:
    """Reads one file's columns, and gathers what it assumed or left out."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.mark = ""
        """The decimal mark of the whole file, if it has one; else each column shows its own."""
        self._remarks: Counter[str] = Counter()

    def remark(self, text: str) -> None:
        self._remarks[one_line(text, 400)] += 1

    @property
    def remarks(self) -> tuple[str, ...]:
        more = len(self._remarks) - _MOST_REMARKS
        return (*list(self._remarks)[:_MOST_REMARKS], *([f"And {more} more."] * (more > 0)))

    def refusal(self, cause: str, place: str = "") -> InputError:
        return InputError.at(f"{self.source}, {place}" if place else self.source, cause)

    def values(self, column: Column, unit: str) -> Floats:
        """A column in one of our units. A unit that is unknown, or of another kind, is refused."""
        try:
            scale = factor(re.sub(r"\s*\(.*", "", column.unit[:60]) or column.unit, unit)
        except ValueError as error:
            raise self.refusal(str(error), one_line(column.heading, 60)) from None
        numbers = self._numbers(column)
        if column.void is not None:
            numbers[np.isclose(numbers, column.void, rtol=1e-7, atol=0)] = np.nan
        return significant(numbers * scale)

    def optional(self, column: Column, unit: str) -> Floats:
        """As `values`, but void where the unit is refused, since the rest is of use without it."""
        try:
            return self.values(column, unit)
        except InputError as error:
            if any(column.cells):
                self.remark(f"{column.heading} was left out: {error.faults[0].message}.")
            return np.full(len(column.cells), np.nan)

    def number(self, name: str, text: str, unit: str, to: str) -> float | None:
        """One value of a heading, such as a level."""
        value = float(self.optional(Column(name, unit, [text.strip()]), to)[0])
        return value if abs(value) < 9e3 and abs(value) != 999 else None

    def channels(self, columns: Mapping[str, Column]) -> dict[str, Floats]:
        """A cone's columns in our units: `depth` or `length`, `resistance`, and any others."""
        needed = ("depth", "length", "resistance" if "resistance" in columns else "corrected")
        found = {}
        for name, column in columns.items():
            values = (self.values if name in needed else self.optional)(column, _UNITS[name])
            beyond = np.abs(values) > DEEPEST
            if name in _GREATEST:
                beyond = (values <= _LEAST) | (values > _GREATEST[name])
                self._check_size(column, values, name)
            if count := int(beyond.sum()):
                self.remark(
                    f"{column.heading}: {count} values, such as "
                    f"{column.cells[int(beyond.argmax())].strip()}, were taken as voids."
                )
            found[name] = np.where(beyond, np.nan, values)
        return found

    def cone(
        self, channels: Mapping[str, Floats], area_ratio: float | None, predrilled: float = 0.0
    ) -> Cone:
        """A cone test from its channels, in order of depth."""
        void = np.full(len(next(iter(channels.values()))), np.nan)
        depth = self._depth(channels.get("depth", void), channels.get("length", void))
        corrected, pressure = channels.get("corrected", void), channels.get("pore_pressure", void)
        resistance = channels.get("resistance", void)
        if np.isnan(resistance).all() and not np.isnan(corrected).all():
            self.remark("The file gives only qt, which is listed as the cone resistance.")
            resistance = corrected
        if area_ratio is not None and 0.3 < area_ratio <= 1:
            own = resistance + (1 - area_ratio) * pressure
            corrected = np.where(np.isnan(corrected), own, corrected)
        friction = channels.get("friction", void)
        if np.isnan(friction).all():
            friction = significant(channels.get("friction_ratio", void) * resistance)
        order = np.argsort(depth, kind="stable")
        columns = (depth, resistance, friction, pressure, corrected)
        depth, resistance, friction, pressure, corrected = (column[order] for column in columns)
        return Cone(depth, resistance, friction, pressure, corrected, predrilled)

    def _depth(self, depth: Floats, length: Floats) -> Floats:
        """The depth that allows for the rods' lean where there is one; else their length."""
        depth, length = (-z + 0.0 if np.nanmax(z, initial=0) == 0 else z for z in (depth, length))
        if (np.abs(depth - length) > 0.5 + 0.2 * length).any():
            self.remark("The depths disagree with the penetration lengths, which were used.")
            depth = length
        depth = np.where(np.isnan(depth), length, depth)
        if np.nanmin(depth, initial=0) < -0.5:
            raise self.refusal("has depths of both signs; give depths below the ground, not levels")
        return np.asarray(depth + 0.0)

    def _check_size(self, column: Column, values: Floats, name: str) -> None:
        read = values[values > 0]
        if len(set(read[:500].tolist())) < 3:
            return
        middle, stated = float(np.median(read)), f"in {column.unit}"
        if middle > _GREATEST[name] and len(np.unique(read[read > _GREATEST[name]])) > 1:
            cause = f"its values are far too large to be {stated}; check the unit"
            raise self.refusal(cause, one_line(column.heading, 60))
        if name == "resistance" and middle < 30:
            self.remark(f"{column.heading}: its values are very small {stated}. Check the unit.")

    def _numbers(self, column: Column) -> Floats:
        cells = column.cells
        mark = self.mark or decimal_mark(cell.strip() for cell in cells if "," in cell)
        numbers, unread = np.full(len(cells), np.nan), []
        for row, cell in enumerate(cells):
            try:
                numbers[row] = _number(cell, mark, sure=bool(self.mark)) if cell else np.nan
            except ValueError:
                unread += [] if is_blank(cell.strip()) else [cell]
        if unread:
            self.remark(
                f"{column.heading}: {len(unread)} of {len(cells)} values, such as "
                f"{shown(unread[0], 30)}, are not plain numbers and were left void."
            )
        return numbers


def significant(values: Floats) -> Floats:
    """Values without the noise that a change of unit leaves in their last digits."""
    return np.where(np.abs(values) > 1e-3, np.round(values, 9), values)


def _number(cell: str, mark: str, sure: bool) -> float:
    if mark == "." and "," not in cell and "_" not in cell:
        try:
            if math.isfinite(value := float(cell)) and abs(value) < 1e30:
                return value
        except ValueError:
            pass
    cell = unicodedata.normalize("NFKC", cell[:60]).strip()
    if sure and _GROUPED[mark].fullmatch(cell):
        cell = cell.replace("," if mark == "." else ".", "")
    if len(cell) >= 60 or abs(value := cell_number(cell, mark)) >= 1e30:
        raise ValueError(cell)
    return value
