"""A cone test or a borehole in the Geotechnical Exchange Format."""

import math
import re
from collections import defaultdict
from collections.abc import Mapping
from pathlib import PurePath

from engine.errors import shown
from engine.reading import decimal_mark
from engine.site.columns import DEEPEST, Column, Reader
from engine.site.descriptions import nen_description
from engine.site.records import Location, Stratum, in_order, one_line

__all__ = ["GEF", "read_gef"]

GEF = re.compile(r"^[ \t]{0,80}# *(GEFID|COLUMNINFO)\s{0,9}=", re.MULTILINE | re.IGNORECASE)

_END = re.compile(r"^[ \t]{0,80}# {0,9}EOH\b.*", re.MULTILINE | re.IGNORECASE)
_CHANNELS = {
    "1": "length",
    "2": "resistance",
    "3": "friction",
    "4": "friction_ratio",
    "6": "pore_pressure",
    "11": "depth",
    "13": "corrected",
}
"""A cone's columns, by GEF's quantity number."""
_MOST_ROWS = 500_000
Header = Mapping[str, list[str]]


def read_gef(text: str, reader: Reader) -> list[Location]:
    if not (end := _END.search(text)):
        raise reader.refusal("is a GEF file with no #EOH line; it is cut short")
    header: dict[str, list[str]] = defaultdict(list)
    for line in text[: end.start()].split("\n"):
        key, _, value = line.partition("=")
        header[key.strip().lstrip("#").strip().upper()].append(value.strip())
    kind = " ".join(header["REPORTCODE"] + header["PROCEDURECODE"]).upper()
    if other := re.search(r"GEF-(DISS|SIEVE|ZSTEEN|PLATE|ANCHOR)", kind):
        raise reader.refusal(f"is a {other[0]} file; cone tests and boreholes can be read")
    rows = _rows(text[end.end() :], header, reader)
    columns = _columns(rows, header, reader)
    name = one_line(next(iter(header["TESTID"]), "")) or PurePath(reader.source).stem
    datum = [*next(iter(header["ZID"]), "").split(","), ""]
    level = _value("ZID", datum[1], "m", reader)
    if "BORE" in kind or (not kind and "'" in "".join(rows[0])):
        return [Location(name, level, _strata(rows, columns, reader))]
    channels = {_CHANNELS[number]: c for number, c in columns.items() if number in _CHANNELS}
    for needed, words in (
        ({"length", "depth"}, "depth"),
        ({"resistance", "corrected"}, "cone resistance"),
    ):
        if not needed & set(channels):
            raise reader.refusal(f"has no #COLUMNINFO line for the {words}")
    stated = {parts[0]: parts[1:] for line in header["MEASUREMENTVAR"] if (parts := _parts(line))}
    ratio, predrilled = (
        _value(f"MEASUREMENTVAR {number}", stated.get(number, [""])[0], unit, reader)
        for number, unit in (("3", ""), ("13", "m"))
    )
    cone = reader.cone(reader.channels(channels), ratio, abs(predrilled or 0))
    return [Location(name, level, cone=cone, water_depth=_water(stated.get("14"), level, reader))]


def _parts(line: str) -> list[str]:
    return [part.strip() for part in [*line.split(","), "", ""]]


def _value(name: str, text: str, unit: str, reader: Reader) -> float | None:
    """A number of the header, which has decimal points whatever the rows have."""
    mark, reader.mark = reader.mark, "."
    value, reader.mark = reader.number(name, text, unit, unit), mark
    return value


def _rows(body: str, header: Header, reader: Reader) -> list[list[str]]:
    if ending := next(iter(header["RECORDSEPARATOR"]), "")[:1]:
        body = body.replace(ending, "\n")
    lines = [line for line in body.split("\n") if line.strip(" \t;,") and line.lstrip()[0] != "#"]
    if not 0 < len(lines) <= _MOST_ROWS:
        raise reader.refusal(f"has {len(lines)} rows after #EOH; allowed: 1 to {_MOST_ROWS}")
    stated = next(iter(header["COLUMNSEPARATOR"]), "")[:1]
    separator = next((s for s in (stated, ";") if s and s in lines[0]), None)
    closing = separator if separator and lines[0].rstrip().endswith(separator) else ""
    rows = [line.strip().removesuffix(closing).split(separator) for line in lines]
    reader.mark = decimal_mark(c.strip() for row in rows[:500] for c in row[:20] if "," in c)
    last = next(iter(header["LASTSCAN"]), "")
    if last.isdecimal() and len(last) < 10 and int(last) > len(rows):
        reader.remark(f"The header promises {last} rows and the file has {len(rows)}.")
    return rows


def _columns(rows: list[list[str]], header: Header, reader: Reader) -> dict[str, Column]:
    """The first column of each quantity number."""
    described = {}
    for line in header["COLUMNINFO"][:250]:
        parts = [part.strip() for part in line.rstrip(",; \t").split(",")]
        if len(parts) < 3 or not re.fullmatch("0?[1-9][0-9]{0,2}", parts[0]):
            raise reader.refusal(f"{shown(line)} is not: column, unit, name, number", "#COLUMNINFO")
        described[int(parts[0])] = parts[1], ", ".join(parts[2:-1]), parts[-1].lstrip("0")
    width = max(described, default=1)
    texts = any(value[:1] not in ("", "0") for value in header["COLUMNTEXT"])
    for number, row in enumerate(rows, start=1):
        slipped = not texts and any(_is_numeral(cell) for cell in row[width : width + 1])
        if len(row) < width and number == len(rows) > 1:
            reader.remark("The last row is cut short, and was left out.")
            rows.pop()
        elif len(row) < width or (slipped and len(row) != len(rows[0])):
            cause = f"has {len(row)} values, where the header describes {width} columns"
            raise reader.refusal(cause, f"row {number} after #EOH")
    voids = {parts[0]: parts[1] for line in header["COLUMNVOID"] if (parts := _parts(line))}
    columns: dict[str, Column] = {}
    for place, (unit, name, quantity) in described.items():
        void = voids.get(str(place), "")
        cells = [row[place - 1] for row in rows] if quantity in _CHANNELS else []
        column = Column(
            name or f"Column {place}", unit, cells, float(void) if _is_numeral(void) else None
        )
        columns.setdefault(quantity, column)
    return columns


def _is_numeral(cell: str) -> bool:
    try:
        return math.isfinite(float(cell))
    except ValueError:
        return False


def _strata(
    rows: list[list[str]], columns: Mapping[str, Column], reader: Reader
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


def _water(stated: list[str] | None, level: float | None, reader: Reader) -> float | None:
    """Some writers give the water's depth and some its level, so the words must say which."""
    if not stated or not (value := _value("The water level", stated[0], "m", reader)):
        return None
    words = " ".join(stated[1:]).lower()
    if re.search(r"\bnap\b|datum", words) and level is not None:
        return max(round(level - value, 3), 0.0)
    if re.search(r"diepte|depth|maaiveld|\bmv\b", words):
        return abs(value)
    reader.remark(f"The water level of {value:g} m may be a depth or a level, and was not used.")
    return None
