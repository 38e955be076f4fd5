"""The locations of an AGS file: strata, cone tests, field tests and laboratory tests."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from engine.arrays import Floats
from engine.site.ags_headings import CONE, GROUPS, HEADINGS, RESULTS, SPECIMEN, UNITS
from engine.site.ags_syntax import Table, ags3_tables, ags4_tables
from engine.site.columns import DEEPEST, Column, Reader
from engine.site.records import (
    RANGES,
    Increment,
    Location,
    Oedometer,
    Result,
    Stratum,
    in_order,
    one_line,
)

__all__ = ["read_ags"]

_MOST_LOCATIONS = 250_000
Specimen = tuple[str, ...]


@dataclass(slots=True)
class _Hole:
    level: float | None = None
    area_ratio: float | None = None
    strata: list[Stratum] = field(default_factory=list)
    results: list[Result] = field(default_factory=list)
    oedometers: list[Oedometer] = field(default_factory=list)
    water: list[float] = field(default_factory=list)
    pushes: list[dict[str, Floats]] = field(default_factory=list)


class _Group:
    """A table's columns, by heading, as text or in our units."""

    def __init__(self, table: Table, reader: Reader) -> None:
        self.name, self.table, self.reader = table.name, table, reader
        names = table.columns.get("LOCA_ID") or table.columns.get("HOLE_ID") or []
        tidy = {name: one_line(name) for name in set(names)}
        self.holes = [tidy[name] for name in names]

    def text(self, *headings: str) -> Sequence[str]:
        found = (self.table.columns[h] for h in headings if h in self.table.columns)
        return next(found, [""] * len(self.holes))

    def column(self, heading: str) -> Column:
        """A blank unit is the one in the AGS dictionary."""
        cells, unit = self.text(heading), self.table.units.get(heading, "")
        usual = UNITS[heading][0]
        if unit in ("", "-") and usual and any(cells):
            self.reader.remark(f"{heading} has no unit, and was read in {usual} as AGS has it.")
        return Column(heading, unit if usual and unit not in ("", "-") else usual, cells)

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


def read_ags(text: str, version: int, reader: Reader) -> list[Location]:
    """Every location that any group names, in the order of the location group."""
    tables = (ags3_tables if version == 3 else ags4_tables)(text, GROUPS, HEADINGS, reader)
    groups = [_Group(table, reader) for table in tables]
    holes: dict[str, _Hole] = {}
    for group in sorted(groups, key=lambda group: group.name not in ("LOCA", "HOLE")):
        if not group.holes and any(group.table.columns.values()):
            reader.remark(f"{group.name} names no location, and was left out.")
        holes.update({name: _Hole() for name in dict.fromkeys(group.holes) if name not in holes})
        if len(holes) > _MOST_LOCATIONS:
            raise reader.refusal(f"has more than the limit of {_MOST_LOCATIONS} locations")
    groups = [group for group in groups if group.holes]
    disturbed = {specimen for group in groups for specimen in _disturbed(group)}
    for group in groups:
        _add_levels(group, holes)
        _add_strata(group, holes)
        _add_results(group, holes, disturbed)
        _add_cone(group, holes)
    _add_oedometers(groups, holes, disturbed)
    return [_location(name, hole, reader) for name, hole in holes.items() if name]


def _disturbed(group: _Group) -> Iterator[Specimen]:
    """The specimens that were remoulded or recompacted, each after its kind of test."""
    if (heading := f"{group.name}_COND") in group.table.columns:
        for specimen, condition in zip(group.specimens(), group.text(heading), strict=True):
            if condition.lower().startswith(("r", "dist", "comp")):
                yield (group.name[:3], *specimen)


def _add_levels(group: _Group, holes: dict[str, _Hole]) -> None:
    def given(*headings: str) -> Iterator[tuple[_Hole, float]]:
        if any(heading in group.table.columns for heading in headings):
            values = zip(group.holes, group.numbers(*headings), strict=True)
            yield from ((holes[name], v) for name, v in values if abs(v) < 9e3 and v != -999)

    for hole, level in given("LOCA_GL", "HOLE_GL"):
        hole.level = level
    for hole, ratio in given("SCPG_CAR"):
        hole.area_ratio = ratio
    for hole, sea in given("LOCA_WDEP"):
        hole.water += [0.0] * (sea > 0)
    for heading in ("WSTG_DPTH", "WSTD_POST", "WSTK_DEP", "WSTK_POST"):
        for hole, depth in given(heading):
            hole.water += [depth] * (0 < depth < DEEPEST)


def _add_strata(group: _Group, holes: dict[str, _Hole]) -> None:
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


def _add_results(group: _Group, holes: dict[str, _Hole], disturbed: set[Specimen]) -> None:
    headings = [heading for heading in RESULTS if heading in group.table.columns]
    depths = group.depths() if headings else []
    for heading in headings:
        quantity, method = RESULTS[heading]
        values, (low, high) = _result_values(group, heading), RANGES[quantity]
        for specimen, depth, value in zip(group.specimens(), depths, values, strict=True):
            if math.isnan(value) or (value == 0 and low > 0):
                continue
            if not (0 <= depth < DEEPEST and low <= value <= high):
                group.reader.remark(
                    f"{heading}: impossible values, or ones with no depth, were left out."
                )
                continue
            remoulded = quantity != "water_content" and (heading[:3], *specimen) in disturbed
            result = Result(depth, quantity, f"remoulded {method}" if remoulded else method, value)
            holes[specimen[0]].results.append(result)


def _result_values(group: _Group, heading: str) -> list[float]:
    values = group.numbers(heading)
    if heading == "ISPT_NVAL":
        ratios = (ratio if 0.3 <= ratio <= 1 else 0.6 for ratio in group.numbers("ISPT_ERAT"))
        return [round(n * ratio / 0.6, 1) for n, ratio in zip(values, ratios, strict=True)]
    if heading == "TRIT_DEVF":
        stated = group.numbers("TRIT_CU")
        return [q / 2 if math.isnan(su) else math.nan for q, su in zip(values, stated, strict=True)]
    return values


def _add_cone(group: _Group, holes: dict[str, _Hole]) -> None:
    columns = {CONE[h]: group.column(h) for h in group.table.columns if h in CONE}
    if "depth" not in columns or not {"resistance", "corrected"} & set(columns):
        return
    channels, rows = group.reader.channels(columns), defaultdict(list)
    for row, name in enumerate(group.holes):
        rows[name].append(row)
    for name, own in rows.items():
        holes[name].pushes.append({key: values[own] for key, values in channels.items()})


def _add_oedometers(
    groups: list[_Group], holes: dict[str, _Hole], disturbed: set[Specimen]
) -> None:
    starts: dict[Specimen, tuple[float, float | None]] = {}
    stages = defaultdict(list)
    for group in sorted((g for g in groups if g.name in ("CONG", "CONS")), key=lambda g: g.name):
        initial = group.numbers(f"{group.name}_IVR")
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
            if starts.get(specimen, (0, None))[1] is None and not number > 1:
                starts[specimen] = depth, voids if 0 < voids < 40 else None
            starts.setdefault(specimen, (depth, None))
            if 0 < stress < 1e6:
                e, mv, cv, creep = (value if 1e-12 < value < 1e4 else None for value in more)
                stages[specimen].append(
                    (number if number > 0 else 0, Increment(stress, e, mv, cv, creep))
                )
    for specimen, (depth, start) in starts.items():
        if 0 <= depth < DEEPEST and ("CON", *specimen) not in disturbed:
            steps = tuple(step for _, step in sorted(stages[specimen], key=lambda stage: stage[0]))
            holes[specimen[0]].oedometers.append(Oedometer(depth, start, steps))


def _location(name: str, hole: _Hole, reader: Reader) -> Location:
    cone = None
    if hole.pushes:
        channels = {
            key: np.concatenate([push.get(key, push["depth"] * np.nan) for push in hole.pushes])
            for key in {key for push in hole.pushes for key in push}
        }
        cone = reader.cone(channels, hole.area_ratio)
    return Location(
        name=name,
        level=hole.level,
        strata=in_order(hole.strata),
        cone=cone,
        results=tuple(sorted(hole.results, key=lambda result: result.depth)),
        oedometers=tuple(sorted(hole.oedometers, key=lambda test: test.depth)),
        water_depth=min(hole.water, default=None),
    )
