"""Columns of a file as numbers, and cone tests from them. What cannot be read stays void."""

import math
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.common.arrays import Floats
from engine.common.errors import InputError, shown
from engine.notation.units import factor
from engine.readers.site.formats.choices import ConeChoices
from engine.readers.site.formats.remarks import MOST_FAULTS, Rank, Remarks
from engine.readers.site.records import Cone, one_line
from engine.readers.tables import cell_number, decimal_mark, is_blank

__all__ = ["ColumnReader", "DataColumn", "significant"]

DEEPEST = 990.0
"""In m. Depths beyond it are codes for a void."""
_GREATEST = {"resistance": 2e5, "corrected": 2e5, "friction": 9e3, "pore_pressure": 5e4}
_LEAST = -999.0
"""In kPa. No cone reads outside these, so a value there is a code for a void."""
_LEANS = ("lean", "lean_x", "lean_y")
_UNITS = {"depth": "m", "length": "m", "friction_ratio": ""}
_UNITS |= dict.fromkeys(_GREATEST, "kPa") | dict.fromkeys(_LEANS, "°")
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}
_STEEPEST = 45.0
"""In degrees. No rods lean further."""
_FEW_PARTS, _PART_BYTES = 200, 1500
"""A file may have so many groups or tests, and one more for each so many bytes."""
_SMALL_PARTS, _SMALL_BYTES = 5000, 150
"""Or up to so many of at least this size, if they were counted beforehand."""
_MOST_BAD_ROWS, _BAD_ROW_BYTES = 50 * MOST_FAULTS, 100


@dataclass(frozen=True)
class DataColumn:
    """A column's cells as written, with its heading, its unit and its code for a void."""

    heading: str
    unit: str
    cells: Sequence[str]
    void: float | None = None


class ColumnReader:
    """Reads one file's columns, and gathers what it assumed or left out."""

    def __init__(self, source: str, choices: ConeChoices | None = None) -> None:
        self.source = source
        self.choices = choices or ConeChoices()
        self.size = 0
        """Of the file, in bytes. The work that it may ask for is in proportion."""
        self.mark = ""
        """The decimal mark of the whole file, if it has one; else each column shows its own."""
        self.headings: Sequence[str] = ()
        """A table's, even if it is refused."""
        self.places: dict[str, int] = {}
        """Each channel's column among those headings."""
        self.has_cone = False
        self._remarks, self._parts, self._faults = Remarks(), 0.0, 0
        self._expected = 0

    def remark(self, text: str, rank: Rank = Rank.LOST) -> None:
        self._remarks.add(text, rank)

    def unread(self, kind: str, names: Iterable[str]) -> None:
        """Name what the file holds beside what was read."""
        self._remarks.add_unread(kind, names)

    @property
    def remarks(self) -> tuple[str, ...]:
        return self._remarks.listed()

    def fault(self, text: str, rows: int) -> None:
        """Remark on one bad row, after so many rows. A file that is made of them is refused."""
        self.remark(text)
        self._faults += 1
        if self._faults > _MOST_BAD_ROWS + rows / 10 + self.size / _BAD_ROW_BYTES:
            raise self.refusal(f"has over {_MOST_BAD_ROWS} rows that cannot be read. {text[:-1]}")

    def count(self, parts: str, share: float = 1.0) -> None:
        """Allow for one more group or test, each of which takes time however little it holds."""
        self._parts += share
        self._check_parts(parts, self._parts - self._expected, self.size // _PART_BYTES)

    def expect(self, parts: str, more: int) -> None:
        """Allow for so many more, or refuse now. That costs nothing, so it allows smaller ones."""
        self._expected += more
        small = min(self.size // _SMALL_BYTES, _SMALL_PARTS)
        self._check_parts(parts, self._expected, max(small, self.size // _PART_BYTES))

    def _check_parts(self, parts: str, count: float, by_size: int) -> None:
        if count > (most := _FEW_PARTS + by_size):
            raise self.refusal(f"has more {parts} than the limit of {most} for a file of its size")

    def refusal(self, cause: str, place: str = "") -> InputError:
        return InputError.at(f"{self.source}, {place}" if place else self.source, cause)

    def values(self, column: DataColumn, unit: str) -> Floats:
        """A column in one of our units. A unit that is unknown, or of another kind, is refused."""
        try:
            scale = factor(re.sub(r"\s*\(.*", "", column.unit[:60]) or column.unit, unit)
        except ValueError as error:
            raise self.refusal(str(error), one_line(column.heading, 60)) from None
        numbers = self._numbers(column)
        if column.void is not None:
            numbers[np.isclose(numbers, column.void, rtol=1e-7, atol=0)] = np.nan
        return significant(numbers * scale)

    def optional(self, column: DataColumn, unit: str) -> Floats:
        """As `values`, but void where the unit is refused, since the rest is of use without it."""
        try:
            return self.values(column, unit)
        except InputError as error:
            if any(column.cells):
                self.remark(f"{column.heading} was left out: {error.faults[0].message}.")
            return np.full(len(column.cells), np.nan)

    def number(self, name: str, text: str, unit: str, to: str) -> float | None:
        """One value of a heading, such as a level."""
        value = float(self.optional(DataColumn(name, unit, [text.strip()]), to)[0])
        return value if abs(value) < 9e3 and abs(value) != 999 else None

    def channels(self, columns: Mapping[str, DataColumn]) -> dict[str, Floats]:
        """A cone's columns in our units: `depth` or `length`, `resistance`, and any others."""
        needed = ("depth", "length", "resistance" if "resistance" in columns else "corrected")
        found, self.has_cone = {}, True
        for name, given in columns.items():
            column = replace(given, unit=self.choices.unit(name) or given.unit)
            values = (self.values if name in needed else self.optional)(column, _UNITS[name])
            beyond = np.abs(values) > DEEPEST
            if name in _GREATEST:
                beyond = (values <= _LEAST) | (values > _GREATEST[name])
                self._check_size(column, values, name)
            if name not in _LEANS and (count := int(beyond.sum())):
                self.remark(
                    f"{column.heading}: {count} values, such as "
                    f"{column.cells[int(beyond.argmax())].strip()[:30]}, were taken as voids."
                )
            found[name] = np.where(beyond, np.nan, values)
        return found

    def cone(
        self, channels: Mapping[str, Floats], area_ratio: float | None, predrilled: float = 0.0
    ) -> Cone:
        """A cone test from its channels, in order of depth."""
        self.count("tests")
        void = np.full(len(next(iter(channels.values()))), np.nan)
        lean, x, y = (channels.get(name, void) for name in _LEANS)
        lean = np.where(np.isnan(lean), np.hypot(x, y), lean)
        depth = self._depth(channels.get("depth", void), channels.get("length", void), lean)
        corrected, pressure = channels.get("corrected", void), channels.get("pore_pressure", void)
        resistance = channels.get("resistance", void)
        if np.isnan(resistance).all() and not np.isnan(corrected).all():
            self.remark(
                "The file gives only qt, which is listed as the cone resistance.", Rank.ASSUMED
            )
            resistance = corrected
        if area_ratio is not None and 0.3 < area_ratio <= 1:
            own = resistance + (1 - area_ratio) * pressure
            corrected = np.where(np.isnan(corrected), own, corrected)
        elif np.isnan(corrected).all() and (np.abs(pressure) > 0).any():
            self.remark(
                "The file gives u2 but no area ratio from 0.3 to 1, so qc was not corrected to "
                "qt. That understates the strength of soft clay.",
                Rank.VALUES,
            )
        friction = channels.get("friction", void)
        if np.isnan(friction).all():
            friction = significant(channels.get("friction_ratio", void) * resistance)
        self._check_order(depth)
        order = np.argsort(depth, kind="stable")
        columns = (depth, resistance, friction, pressure, corrected)
        depth, resistance, friction, pressure, corrected = (column[order] for column in columns)
        return Cone(depth, resistance, friction, pressure, corrected, predrilled)

    def _depth(self, depth: Floats, length: Floats, lean: Floats) -> Floats:
        """The depth as it is given; else the rods' length, less what their lean takes."""
        depth, length = (-z + 0.0 if np.nanmax(z, initial=0) == 0 else z for z in (depth, length))
        if (np.abs(depth - length) > 0.5 + 0.2 * length).any():
            self.remark("The depths disagree with the penetration lengths, which were used.")
            depth = length
        if np.isnan(depth).all() and not np.isnan(lean).all():
            depth = _upright(length, lean)
            if (lost := float(np.nanmax(length - depth, initial=0))) >= 0.05:
                text = (
                    f"The rods lean, so the depths are up to {lost:.2f} m less than their length."
                )
                self.remark(text, Rank.ASSUMED)
        depth = np.where(np.isnan(depth), length, depth)
        if np.nanmin(depth, initial=0) < -0.5:
            raise self.refusal("has depths of both signs; give depths below the ground, not levels")
        return np.asarray(depth + 0.0)

    def _check_order(self, depth: Floats) -> None:
        """A file may list whole blocks in any order, but a single row out of order is a slip."""
        z = np.concatenate([[-np.inf], depth[~np.isnan(depth)], [np.inf]])
        before, own, after = z[:-2], z[1:-1], z[2:]
        odd = (before < after) & ((own < before - 0.1) | (own > after + 0.1))
        if odd.any() and z[2:-2].size:
            depths = ", ".join(f"{value:g} m" for value in own[odd][:4])
            self.remark(f"Rows of the cone test are out of order, at {depths}. Check their depths.")

    def _check_size(self, column: DataColumn, values: Floats, name: str) -> None:
        read = values[values > 0]
        if len(set(read[:500].tolist())) < 3:
            return
        middle, stated = float(np.median(read)), f"in {column.unit}"
        if middle > _GREATEST[name] and len(np.unique(read[read > _GREATEST[name]])) > 1:
            cause = f"its values are far too large to be {stated}; check the unit"
            raise self.refusal(cause, one_line(column.heading, 60))
        if name == "resistance" and middle < 30:
            text = f"{column.heading}: its values are very small {stated}. Check the unit."
            self.remark(text, Rank.VALUES)

    def _numbers(self, column: DataColumn) -> Floats:
        cells = column.cells
        mark = self.mark or decimal_mark(cell.strip() for cell in cells if "," in cell)
        numbers, unread, count = np.full(len(cells), np.nan), dict[str, bool](), 0
        for row, cell in enumerate(cells):
            if cell and cell not in unread:
                try:
                    numbers[row] = _number(cell, mark, sure=bool(self.mark))
                    continue
                except ValueError:
                    unread[cell] = not is_blank(cell[:60].strip())
                if len(unread) > 10 * MOST_FAULTS + row / 50 + self.size / 1000:
                    cause = f"holds too much that is not a number, such as {shown(cell[:40], 30)}"
                    raise self.refusal(cause, one_line(column.heading, 60))
            count += unread.get(cell, False)
        if count:
            first = next(cell for cell, wordy in unread.items() if wordy)
            self.remark(
                f"{column.heading}: {count} of {len(cells)} values, such as "
                f"{shown(first[:40], 30)}, are not plain numbers and were left void."
            )
        return numbers


def _upright(length: Floats, lean: Floats) -> Floats:
    """Each step of the rods times the cosine of its lean. A void lean is the one before it."""
    order = np.argsort(length, kind="stable")
    angles = np.concatenate([[0.0], lean[order]])
    known = np.maximum.accumulate(np.where(np.abs(angles) < _STEEPEST, np.arange(len(angles)), 0))
    steps = np.diff(length[order], prepend=length[order][:1])
    depth = length.copy()
    depth[order] -= np.cumsum(steps * (1 - np.cos(np.radians(angles[known][1:]))))
    return np.where(depth == length, length, np.round(depth, 3))


def significant(values: Floats) -> Floats:
    """Values without the noise that a change of unit leaves in their last digits."""
    return np.where(np.abs(values) > 1e-3, np.round(values, 9), values)


def _number(cell: str, mark: str, sure: bool) -> float:
    if ("," if mark == "." else ".") not in cell and "_" not in cell:
        try:
            if math.isfinite(value := float(cell.replace(",", "."))) and abs(value) < 1e30:
                return value
        except ValueError:
            pass
    cell = unicodedata.normalize("NFKC", cell[:60]).strip()
    if sure and _GROUPED[mark].fullmatch(cell):
        cell = cell.replace("," if mark == "." else ".", "")
    if len(cell) >= 60 or abs(value := cell_number(cell, mark)) >= 1e30:
        raise ValueError(cell)
    return value
