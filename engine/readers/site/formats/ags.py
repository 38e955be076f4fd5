"""The locations of an AGS file: strata, cone tests, field tests and laboratory tests."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from engine.readers.site.formats.ags_headings import (
    CONE,
    GROUPS,
    HEADINGS,
    RESULTS,
    SPECIMEN,
    UNITS,
)
from engine.readers.site.formats.ags_holes import Hole, Holes
from engine.readers.site.formats.ags_syntax import AgsTable, ags3_tables, ags4_tables
from engine.readers.site.formats.columns import DEEPEST, ColumnReader, DataColumn
from engine.readers.site.formats.remarks import Rank
from engine.readers.site.records import (
    RANGES,
    Increment,
    Location,
    Oedometer,
    Result,
    Stratum,
    one_line,
)

__all__ = ["read_ags"]

_MOST_LOCATIONS = 250_000
_DRY = re.compile(r"\b(dry|none|not (encountered|observed|struck)|no (ground ?)?water)\b", re.I)
_CONSOLIDATED = re.compile(r"^C|\b([IA]?C[IAK]?0?[UD]|consolidated|drained|effective)", re.I)
Specimen = tuple[str, ...]


class _Triaxials(NamedTuple):
    consolidated: set[Specimen]
    staged: set[Specimen]


class _Group:
    """A table's columns, by heading, as text or in our units."""

    def __init__(self, table: AgsTable, reader: ColumnReader) -> None:
        self.name, self.table, self.reader = table.name, table, reader
        names = table.columns.get("LOCA_ID") or table.columns.get("HOLE_ID") or []
        distinct = set(names)
        if CONE.keys() & table.columns.keys():
            reader.expect("tests", len(distinct))
        tidy = {name: one_line(name) for name in distinct}
        self.holes = [tidy[name] for name in names]

    def text(self, *headings: str) -> Sequence[str]:
        found = (self.table.columns[h] for h in headings if h in self.table.columns)
        return next(found, [""] * len(self.holes))

    def column(self, heading: str) -> DataColumn:
        """A blank unit is the one in the AGS dictionary."""
        cells, unit = self.text(heading), self.table.units.get(heading, "")
        usual, unit = UNITS[heading][0], self.reader.choices.units.get(heading.lower(), unit)
        if unit in ("", "-") and usual and any(cells):
            text = f"{heading} has no unit, and was read in {usual} as AGS has it."
            self.reader.remark(text, Rank.ASSUMED)
        return DataColumn(heading, unit if usual and unit not in ("", "-") else usual, cells)

    def numbers(self, *headings: str) -> list[float]:
        """In each row, the value under the first of these headings that has one; else NaN."""
        values = np.full(len(self.holes), np.nan)
        for heading in headings:
            if heading in self.table.columns:
                unit = UNITS[heading][1]
                read = self.reader.values if heading[:4] == "GEOL" else self.reader.optional
                values = np.where(np.isnan(values), read(self.column(heading), unit), values)
        return list(values.tolist())

    def depths(self) -> list[float]:
        """Of a test. A specimen's depth above its sample's top is an offset, and is passed over."""
        own = self.numbers(f"{self.name}_DPTH", f"{self.name}_TOP", "SPEC_DPTH")
        tops = self.numbers("SAMP_TOP")
        return [z if z >= top or math.isnan(top) else top for z, top in zip(own, tops, strict=True)]

    def specimens(self) -> Iterator[Specimen]:
        return zip(self.holes, *(self.text(heading) for heading in SPECIMEN), strict=True)


def read_ags(text: str, version: int, reader: ColumnReader) -> list[Location]:
    """Every location that any group names, in the order of the location group."""
    tables = (ags3_tables if version == 3 else ags4_tables)(text, GROUPS, HEADINGS, reader)
    groups = [_Group(table, reader) for table in tables]
    holes: Holes = {}
    read = {heading.lower() for group in groups for heading in group.table.columns}
    if absent := [name for name in reader.choices.units if "_" in name and name not in read]:
        raise reader.refusal(f"has no heading {absent[0].upper()} that is read, to take a unit")
    for group in sorted(groups, key=lambda group: group.name not in ("LOCA", "HOLE")):
        if not group.holes and any(group.table.columns.values()):
            reader.remark(f"{group.name} names no location, and was left out.")
        elif "" in group.holes:
            reader.remark(f"{group.name}: rows that name no location were left out.")
        reader.unread("Headings", (h for h in group.table.unread if not h.endswith("_TESN")))
        holes.update({name: Hole() for name in dict.fromkeys(group.holes) if name not in holes})
        if len(holes) > _MOST_LOCATIONS:
            raise reader.refusal(f"has more than the limit of {_MOST_LOCATIONS} locations")
    groups = [group for group in groups if group.holes]
    disturbed = {specimen for group in groups for specimen in _disturbed(group)}
    triaxials = _Triaxials(
        consolidated={specimen for group in groups for specimen in _consolidated(group)},
        staged={specimen for group in groups for specimen in _staged(group)},
    )
    for group in groups:
        _add_levels(group, holes)
        _add_water(group, holes)
        _add_strata(group, holes)
        _add_results(group, holes, disturbed, triaxials)
        _add_cone(group, holes)
    _add_oedometers(groups, holes, disturbed, reader)
    return [hole.location(name, reader) for name, hole in holes.items() if name]


def _disturbed(group: _Group) -> Iterator[Specimen]:
    """The specimens that were remoulded or recompacted, each after its kind of test."""
    if (heading := f"{group.name}_COND") in group.table.columns:
        for specimen, condition in zip(group.specimens(), group.text(heading), strict=True):
            if condition.lower().startswith(("r", "dist", "comp")):
                yield (group.name[:3], *specimen)


def _consolidated(group: _Group) -> Iterator[Specimen]:
    """AGS3 lists consolidated triaxial tests, such as CU and CD, among the quick ones."""
    if "TRIG_TYPE" in group.table.columns:
        for specimen, kind in zip(group.specimens(), group.text("TRIG_TYPE"), strict=True):
            if _CONSOLIDATED.search(kind[:60]):
                yield specimen


def _staged(group: _Group) -> Iterator[Specimen]:
    """The specimens with a strength for each stage, which TRIG_CU only repeats."""
    if group.name in ("TRIX", "TRIT"):
        values = group.numbers(f"{group.name}_CU", f"{group.name}_DEVF")
        yield from (own for own, su in zip(group.specimens(), values, strict=True) if su > 0)


def _given(group: _Group, holes: Holes, *headings: str) -> Iterator[tuple[Hole, float, int]]:
    """Each value that is not void, with its hole and its row."""
    if any(heading in group.table.columns for heading in headings):
        for row, value in enumerate(group.numbers(*headings)):
            if abs(value) < 9e3 and abs(value) != 999:
                yield holes[group.holes[row]], value, row


def _add_levels(group: _Group, holes: Holes) -> None:
    for hole, level, _ in _given(group, holes, "LOCA_GL", "HOLE_GL"):
        hole.level = level
    for hole, ratio, _ in _given(group, holes, "SCPG_CAR", "CPTG_CAR"):
        hole.area_ratio = ratio
    for hole, depth, _ in _given(group, holes, "CPTG_PED"):
        hole.predrilled.append(depth)
    tops = group.numbers("HORN_TOP") if group.name == "HORN" else []
    for hole, angle, row in _given(group, holes, "HORN_INCL", "HOLE_INCL"):
        hole.dips[tops[row] if tops and 0 < tops[row] < DEEPEST else 0.0] = abs(angle)


def _add_water(group: _Group, holes: Holes) -> None:
    """Some programs write a depth of 0 for a dry hole, and for a level that was not read."""
    for hole, sea, _ in _given(group, holes, "LOCA_WDEP"):
        hole.open_water = max(sea, 0.0)
    words, minutes = group.text("WSTG_REM", "WSTK_FLOW", "WSTK_REM"), group.text("WSTK_NMIN")
    for heading in ("WSTG_DPTH", "WSTD_POST", "WSTK_DEP", "WSTK_POST", "SCPG_WAT", "CPTG_WAT"):
        if heading == "WSTG_DPTH" and group.name != "WSTG":
            continue
        for hole, depth, row in _given(group, holes, heading):
            unread = heading == "WSTK_POST" and not minutes[row].strip("0.")
            if depth == 0 and (unread or _DRY.search(words[row][:300])):
                continue
            if depth < 0 and heading.endswith("_WAT"):
                hole.open_water = -depth
            elif abs(depth) < DEEPEST:
                hole.water.append(depth)


def _add_strata(group: _Group, holes: Holes) -> None:
    if group.name != "GEOL":
        return
    tops, bases = group.numbers("GEOL_TOP"), group.numbers("GEOL_BASE")
    words = zip(group.text("GEOL_DESC"), group.text("GEOL_GEO2"), strict=True)
    for name, top, base, (description, code) in zip(group.holes, tops, bases, words, strict=True):
        if abs(top) < DEEPEST:
            known = base if abs(base) < DEEPEST else None
            holes[name].strata.append(Stratum(top, known, description or code))
        else:
            group.reader.remark("Strata with no depth to their top were left out.")


def _add_results(
    group: _Group, holes: Holes, disturbed: set[Specimen], triaxials: _Triaxials
) -> None:
    headings = [heading for heading in RESULTS if heading in group.table.columns]
    depths = group.depths() if headings else []
    for heading in headings:
        quantity, method = RESULTS[heading]
        values, (low, high) = _result_values(group, heading), RANGES[quantity]
        for specimen, depth, value in zip(group.specimens(), depths, values, strict=True):
            if math.isnan(value) or (heading == "TRIG_CU" and specimen in triaxials.staged):
                continue
            if heading in ("TRIG_PHI", "TRIG_COH") and specimen not in triaxials.consolidated:
                group.reader.unread("Headings", [f"{heading} of unconsolidated tests"])
                continue
            if value == 0 and low > 0:
                group.reader.remark(f"{heading}: values of 0 were taken as voids.", Rank.ASSUMED)
                continue
            if not (0 <= depth < DEEPEST and low <= value <= high):
                group.reader.remark(
                    f"{heading}: impossible values, or ones with no depth, were left out."
                )
                continue
            remoulded = quantity != "water_content" and (heading[:3], *specimen) in disturbed
            own = f"remoulded {method}" if remoulded else method
            quick = (quantity, own) == ("undrained_strength", "triaxial")
            if quick and specimen in triaxials.consolidated:
                own = "consolidated triaxial"
            result = Result(depth, quantity, own.replace(" consolidated", ""), value)
            holes[specimen[0]].results.append(result)


def _result_values(group: _Group, heading: str) -> list[float]:
    values = group.numbers(heading)
    if heading == "ISPT_NVAL":
        ratios = (ratio if 0.3 <= ratio <= 1 else 0.6 for ratio in group.numbers("ISPT_ERAT"))
        return [round(n * ratio / 0.6, 1) for n, ratio in zip(values, ratios, strict=True)]
    if heading.endswith("_DEVF"):
        stated = group.numbers(f"{group.name}_CU")
        return [q / 2 if math.isnan(su) else math.nan for q, su in zip(values, stated, strict=True)]
    return values


def _add_cone(group: _Group, holes: Holes) -> None:
    headings = [h for h in group.table.columns if h in CONE and any(group.text(h))]
    if {"STCN_PWP1", "STCN_PWP2"} <= set(headings):
        headings.remove("STCN_PWP1")
        group.reader.unread("Headings", ["STCN_PWP1"])
    elif "STCN_PWP1" in headings:
        group.reader.remark(
            "STCN_PWP1 is the only pore pressure, and was read as u2.", Rank.ASSUMED
        )
    columns = {CONE[heading]: group.column(heading) for heading in headings}
    if not ({"depth", "length"} & set(columns) and {"resistance", "corrected"} & set(columns)):
        if columns:
            group.reader.remark(f"{group.name} lacks depths or cone resistances, and was left out.")
        return
    channels, rows = group.reader.channels(columns), defaultdict(list)
    for row, name in enumerate(group.holes):
        rows[name].append(row)
    for name, own in rows.items():
        holes[name].pushes.append({key: values[own] for key, values in channels.items()})


def _add_oedometers(
    groups: list[_Group], holes: Holes, disturbed: set[Specimen], reader: ColumnReader
) -> None:
    starts: dict[Specimen, tuple[float, float | None]] = {}
    stages, yields = defaultdict(list), dict[Specimen, float]()
    for group in sorted((g for g in groups if g.name in ("CONG", "CONS")), key=lambda g: g.name):
        initial = group.numbers(f"{group.name}_IVR")
        stated = zip(group.specimens(), group.numbers("CONG_PRCP"), strict=True)
        yields |= {specimen: stress for specimen, stress in stated if 0 < stress < 1e5}
        rows = zip(
            group.numbers("CONS_INCN"),
            group.numbers("CONS_INCF"),
            group.numbers("CONS_INCE"),
            group.numbers("CONS_INMV"),
            group.numbers("CONS_CVLG", "CONS_CVRT", "CONS_INCV"),
            group.numbers("CONS_INSC"),
            strict=True,
        )
        for specimen, depth, voids, (number, stress, *more) in zip(
            group.specimens(), group.depths(), initial, rows, strict=True
        ):
            if voids < 0 or voids >= 40:
                group.reader.remark(f"{group.name}_IVR: impossible values were left void.")
            if starts.get(specimen, (0, None))[1] is None and not number > 1:
                starts[specimen] = depth, voids if 0 < voids < 40 else None
            starts.setdefault(specimen, (depth, None))
            if 0 < stress < 1e6:
                e, mv, cv, creep = (value if 1e-12 < value < 1e4 else None for value in more)
                if any(value < 0 or value >= 1e4 for value in more):
                    group.reader.remark("CONS: negative or impossible values were left void.")
                stages[specimen].append(
                    (number if number > 0 else 0, Increment(stress, e, mv, cv, creep))
                )
            elif stress < 0 or stress >= 1e6:
                group.reader.remark("CONS: stages with an impossible stress were left out.")
    for specimen, (depth, start) in starts.items():
        if 0 <= depth < DEEPEST and ("CON", *specimen) not in disturbed:
            steps = tuple(step for _, step in sorted(stages[specimen], key=lambda stage: stage[0]))
            if max((number for number, _ in stages[specimen]), default=0) > len(steps):
                reader.remark(
                    f"{specimen[0]}: the oedometer test at {depth:g} m lacks some of its numbered "
                    "stages. Check that its rows name the same specimen."
                )
            test = Oedometer(depth, start, steps, yields.get(specimen))
            holes[specimen[0]].oedometers.append(test)
        else:
            reader.remark("Oedometer tests on remoulded soil, or with no depth, were left out.")
