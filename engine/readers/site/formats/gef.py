"""A cone test or a borehole in the Geotechnical Exchange Format."""

import math
import re
from collections import defaultdict
from collections.abc import Container, Mapping
from dataclasses import replace
from pathlib import PurePath

from engine.common.errors import shown
from engine.notation.units import is_unit
from engine.readers.site.descriptions import nen_description
from engine.readers.site.formats.columns import DEEPEST, ColumnReader, DataColumn
from engine.readers.site.formats.remarks import Rank
from engine.readers.site.records import Location, Stratum, in_order, one_line
from engine.readers.tables import decimal_mark

__all__ = ["GEF", "read_gef"]

GEF = re.compile(r'^[ \t]{0,80}+"?# {0,9}(GEFID|COLUMNINFO)\s{0,9}=', re.MULTILINE | re.IGNORECASE)

_END = re.compile(r'^[ \t]{0,80}+"?# {0,9}EOH\b.*', re.MULTILINE | re.IGNORECASE)
_CHANNELS = {
    "1": "length",
    "2": "resistance",
    "3": "friction",
    "4": "friction_ratio",
    "6": "pore_pressure",
    "8": "lean",
    "9": "lean_x",
    "10": "lean_y",
    "11": "depth",
    "13": "corrected",
}
"""A cone's columns, by GEF's quantity number."""
_MOST_ROWS, _MOST_STRATA, _MOST_COLUMNS = 500_000, 2000, 250
_LONGEST_HEADER, _LONGEST_LINE = 2**20, 5000
Header = Mapping[str, list[str]]


def read_gef(text: str, reader: ColumnReader) -> list[Location]:
    if not (end := _END.search(text)):
        raise reader.refusal("is a GEF file with no #EOH line; it is cut short")
    if end.start() > _LONGEST_HEADER:
        raise reader.refusal(f"has a header of more than {_LONGEST_HEADER >> 20} MB")
    header: dict[str, list[str]] = defaultdict(list)
    for line in text[: end.start()].split("\n"):
        key, _, value = _unquoted(line[:_LONGEST_LINE]).partition("=")
        header[key.strip().lstrip("#").strip().upper()].append(value.strip())
    kind = " ".join(header["REPORTCODE"] + header["PROCEDURECODE"]).upper()
    if other := re.search(r"GEF-(DISS|SIEVE|ZSTEEN|PLATE|ANCHOR)", kind):
        raise reader.refusal(f"is a {other[0]} file; cone tests and boreholes can be read")
    lines, separator = _lines(text[end.end() :], header, reader)
    borehole = "BORE" in kind or (not kind and "'" in lines[0])
    if borehole and len(lines) > _MOST_STRATA:
        raise reader.refusal(f"has more than the limit of {_MOST_STRATA} layers")
    columns = _columns(lines, separator, header, ("1", "2") if borehole else _CHANNELS, reader)
    name = one_line(next(iter(header["TESTID"]), "")) or PurePath(reader.source).stem
    datum = [*next(iter(header["ZID"]), "").split(","), ""]
    level = _value("ZID", datum[1], "m", reader)
    stated = {parts[0]: parts[1:] for line in header["MEASUREMENTVAR"] if (parts := _parts(line))}
    if borehole:
        samples = [f"#{key}" for key in ("SPECIMENVAR", "SPECIMENTEXT") if header[key]]
        reader.unread("Lines", samples)
        rows = [line.split(separator, _MOST_COLUMNS) for line in lines]
        wet = "water" in " ".join(stated.get("18", ())).lower()
        water = _water(stated["18"], level, reader) if wet else None
        return [Location(name, level, _strata(rows, columns, reader), water_depth=water)]
    channels = {_CHANNELS[number]: c for number, c in columns.items() if number in _CHANNELS}
    for needed, words in (
        ({"length", "depth"}, "depth"),
        ({"resistance", "corrected"}, "cone resistance"),
    ):
        if not needed & set(channels):
            raise reader.refusal(f"has no #COLUMNINFO line for the {words}")
    ratio, predrilled, sea = (
        _measurement(f"MEASUREMENTVAR {number}", stated.get(number), unit, reader)
        for number, unit in (("3", ""), ("13", "m"), ("15", "m"))
    )
    cone = reader.cone(reader.channels(channels), ratio, abs(predrilled or 0))
    water = _water(stated.get("14"), level, reader)
    if sea and sea > 0 and not re.search("gr[ou]+nd", " ".join(stated["15"]).lower()):
        cone, water = replace(cone, open_water=sea), 0.0
    elif sea:
        reader.remark(f"MEASUREMENTVAR 15, of {sea:g} m, is no depth of open water: not used.")
    return [Location(name, level, cone=cone, water_depth=water)]


def _unquoted(line: str) -> str:
    """A line without the quotes, and the empty cells, that a spreadsheet has added."""
    line = line.strip()
    if line[:1] == '"' and (bare := line.rstrip(",; \t"))[-1:] == '"' and '"' not in bare[1:-1]:
        return bare[1:-1]
    return line


def _parts(line: str) -> list[str]:
    return [part.strip() for part in [*line.split(","), "", ""]]


def _measurement(
    name: str, stated: list[str] | None, to: str, reader: ColumnReader
) -> float | None:
    """A value of the header, in the unit that follows it. With none, it is in GEF's own."""
    if not stated:
        return None
    unit = stated[1].strip("-") if is_unit(stated[1]) else ""
    return _value(name, stated[0], unit or to, reader, to)


def _value(name: str, text: str, unit: str, reader: ColumnReader, to: str = "m") -> float | None:
    """A number of the header, which has decimal points whatever the rows have."""
    mark, reader.mark = reader.mark, "."
    value, reader.mark = reader.number(name, text, unit, to), mark
    return value


def _lines(body: str, header: Header, reader: ColumnReader) -> tuple[list[str], str | None]:
    """The rows, and what parts their values; None for white space."""
    if ending := next(iter(header["RECORDSEPARATOR"]), "")[:1]:
        body = body.replace(f"{ending}\n", "\n").replace(ending, "\n")
    if body.count("\n") > min(2 * _MOST_ROWS, 100 + len(body) // 4):
        raise reader.refusal(f"has too many rows after #EOH; allowed: 1 to {_MOST_ROWS}")
    lines = [_unquoted(line) for line in body.split("\n") if line.strip(' \t;,"')]
    lines = [line for line in lines if line[:1] not in "#"]
    if not 0 < len(lines) <= _MOST_ROWS:
        raise reader.refusal(f"has {len(lines)} rows after #EOH; allowed: 1 to {_MOST_ROWS}")
    if max(map(len, lines)) > _LONGEST_LINE:
        raise reader.refusal(f"has a row of more than {_LONGEST_LINE} characters")
    stated = next(iter(header["COLUMNSEPARATOR"]), "")[:1]
    separator = next((s for s in (stated, ";") if s and s in lines[0]), None)
    if separator and lines[0].endswith(separator):
        lines = [line.removesuffix(separator) for line in lines]
    cells = (cell for line in lines[:500] for cell in line.split(separator, 20)[:20])
    reader.mark = decimal_mark(cell.strip() for cell in cells)
    last = next(iter(header["LASTSCAN"]), "")
    if last.isdecimal() and len(last) < 10 and int(last) > len(lines):
        reader.remark(f"The header promises {last} rows and the file has {len(lines)}.")
    return lines, separator


def _described(header: Header, reader: ColumnReader) -> dict[int, tuple[str, str, str]]:
    """Each column's unit, name and quantity number, by its place."""
    described = {}
    for line in header["COLUMNINFO"][:_MOST_COLUMNS]:
        parts = [part.strip() for part in line.rstrip(",; \t").split(",")]
        if len(parts) < 3 or not re.fullmatch("0?[1-9][0-9]{0,2}", parts[0]):
            raise reader.refusal(f"{shown(line)} is not: column, unit, name, number", "#COLUMNINFO")
        name = ", ".join(parts[2:-1]) or f"Column {parts[0]}"
        described[int(parts[0])] = parts[1], name, parts[-1].lstrip("0")
    return described


def _columns(
    lines: list[str],
    separator: str | None,
    header: Header,
    wanted: Container[str],
    reader: ColumnReader,
) -> dict[str, DataColumn]:
    """The first column of each wanted quantity number. A last line that is cut short is removed."""
    described = _described(header, reader)
    places = {number: at for at, (_, _, number) in reversed(described.items()) if number in wanted}
    reader.unread("Columns", (own[1] for at, own in described.items() if at not in places.values()))
    width, first = max(described, default=1), len(lines[0].split(separator))
    texts = any(value[:1] not in ("", "0") for value in header["COLUMNTEXT"])
    cells: dict[int, list[str]] = {at: [] for at in places.values()}
    for number, line in enumerate(lines, start=1):
        row = line.split(separator)
        slipped = len(row) != first and not texts and any(map(_is_numeral, row[width : width + 1]))
        if len(row) < width and number == len(lines) > 1:
            reader.remark("The last row is cut short, and was left out.")
            lines.pop()
        elif len(row) < width or slipped:
            cause = f"has {len(row)} values, where the header describes {width} columns"
            raise reader.refusal(cause, f"row {number} after #EOH")
        else:
            for at, column in cells.items():
                column.append(row[at - 1])
    codes = (_parts(line) for line in header["COLUMNVOID"][:_MOST_COLUMNS])
    voids = {parts[0]: float(parts[1]) for parts in codes if _is_numeral(parts[1])}
    return {
        number: DataColumn(described[at][1], described[at][0], cells[at], voids.get(str(at)))
        for number, at in sorted(places.items(), key=lambda place: place[1])
    }


def _is_numeral(cell: str) -> bool:
    try:
        return math.isfinite(float(cell))
    except ValueError:
        return False


def _strata(
    rows: list[list[str]], columns: Mapping[str, DataColumn], reader: ColumnReader
) -> tuple[Stratum, ...]:
    if not {"1", "2"} <= set(columns):
        raise reader.refusal("has no #COLUMNINFO lines for the top and the base of a layer")
    tops, bases = (reader.values(columns[number], "m").tolist() for number in "12")
    strata = []
    for row, top, base in zip(rows, tops, bases, strict=True):
        texts = (
            cell.strip().strip("'\"").strip()
            for cell in row
            if not _is_numeral(cell.replace(",", "."))
        )
        codes = [text for text in texts if text]
        words = nen_description(codes[0]) if codes else ""
        description = f"{words} ({', '.join(codes)})" if words else ", ".join(codes)
        if abs(top) < DEEPEST:
            strata.append(Stratum(top, base if abs(base) < DEEPEST else None, description))
        else:
            reader.remark("Strata with no depth to their top were left out.")
    return in_order(strata)


def _water(stated: list[str] | None, level: float | None, reader: ColumnReader) -> float | None:
    """Some writers give the water's depth and some its level, so the words must say which."""
    if not stated or not (value := _measurement("The water level", stated, "m", reader)):
        return None
    words = " ".join(stated[1:]).lower()
    if re.search(r"\bnap\b|datum", words) and level is not None:
        return max(round(level - value, 3), 0.0)
    if re.search(r"diepte|depth|maaiveld|\bmv\b", words):
        return abs(value)
    text = f"The water level of {value:g} m may be a depth or a level, and was not used."
    reader.remark(text, Rank.VALUES)
    return None
