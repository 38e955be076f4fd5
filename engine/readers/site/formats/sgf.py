"""Cone tests in the data format of the Swedish Geotechnical Society (SGF report 3:2012E)."""

import re
from collections.abc import Iterator, Mapping
from pathlib import PurePath

from engine.readers.site.formats.columns import ColumnReader, DataColumn
from engine.readers.site.formats.remarks import Rank
from engine.readers.site.records import Location, one_line

__all__ = ["SGF", "read_sgf"]

SGF = re.compile(r"\A(?>.*?^\$[ \t,;]{0,80}\n).{0,5000}?\bHM=", re.DOTALL | re.MULTILINE)

_TEST = re.compile(r"^#?\$[ \t,;]{0,300}$", re.MULTILINE)
_DATA = re.compile(r"^#[ \t,;]{0,300}$", re.MULTILINE)
_FIELD = re.compile(r"(?:^|,) ?([A-Za-z]\w{0,15})=([^,\n]*(?:,\d{1,9}(?=,|$))?)", re.MULTILINE)
_CONE_METHODS = ("7", "107", "107A", "107B")
_METHODS = {
    "2": "weight sounding", "101": "weight sounding", "102": "weight sounding",
    "8": "dynamic probing", "9": "dynamic probing", "108": "dynamic probing",
    "12": "soil-rock sounding", "41": "soil-rock sounding", "42": "soil-rock sounding",
    "13": "vane test", "23": "rotary pressure sounding", "24": "total sounding",
    "35": "dissipation test"}  # fmt: skip
_CHANNELS = {
    "length": (("D",), "m"),
    "resistance": (("QC", "Q"), "MPa"),
    "friction": (("FS", "F"), "kPa"),
    "pore_pressure": (("U",), "kPa"),
    "lean": (("TA",), "°"),
}
"""Each channel's codes and unit. F is the friction only in a test without FS: else it is a flag."""
_LONGEST_HEADER, _LONGEST_ROW = 20_000, 2000
_MOST_CODES = 100


def read_sgf(text: str, reader: ColumnReader) -> list[Location]:
    """Every cone test. Tests by other methods are named."""
    locations, others = [], []
    for header, body in _tests(text, reader):
        method = header.get("HM", "").upper().lstrip("0")
        if method not in _CONE_METHODS:
            others.append(f"{_METHODS.get(method.rstrip('ABCDE'), 'method')} (HM={method[:9]})")
        elif body.strip():
            locations.append(_location(header, body, reader))
    if not locations:
        held = ", ".join(list(dict.fromkeys(others))[:5]) or "a header and no readings"
        raise reader.refusal(f"is an SGF file with no cone test; it holds {one_line(held)}")
    reader.unread("Tests", others)
    return locations


def _tests(text: str, reader: ColumnReader) -> Iterator[tuple[dict[str, str], str]]:
    """`$` opens a test's header, and `#` its rows."""
    found = _TEST.search(text)
    while found:
        reader.count("tests")
        start, found = found.end(), _TEST.search(text, found.end())
        end = found.start() if found else len(text)
        rows = _DATA.search(text, start, min(end, start + _LONGEST_HEADER))
        head = text[start : rows.start() if rows else min(end, start + _LONGEST_HEADER)]
        if header := {code.upper(): value.strip() for code, value in _FIELD.findall(head)}:
            yield header, text[rows.end() : end] if rows else ""


def _location(header: Mapping[str, str], body: str, reader: ColumnReader) -> Location:
    def stated(unit: str, *codes: str) -> float | None:
        code = next((code for code in codes if header.get(code)), "")
        return reader.number(code, header[code], unit, unit) if code else None

    name = one_line(header.get("HK", "")) or PurePath(reader.source).stem
    for code, words in (("HG", "groundwater level"), ("HP", "water depth")):
        if value := stated("m", code):
            reader.remark(f"{name}: the {words} {code} of {value:g} m was not used.", Rank.VALUES)
    columns = _columns(body, reader)
    if not {"length", "resistance"} <= set(columns):
        raise reader.refusal("has no rows with a depth D and a cone resistance QC", f"test {name}")
    cone = reader.cone(reader.channels(columns), stated("", "IE", "MA"), stated("m", "HO") or 0.0)
    return Location(name, stated("m", "HZ"), cone=cone)


def _columns(body: str, reader: ColumnReader) -> dict[str, DataColumn]:
    cells: dict[str, list[str]] = {code: [] for codes, _ in _CHANNELS.values() for code in codes}
    seen: dict[str, str] = {}
    for number, line in enumerate(filter(str.strip, body.split("\n")), start=1):
        # Of a code that is repeated, the first is the reading.
        row = dict(reversed(_FIELD.findall(line.upper()))) if len(line) < _LONGEST_ROW else {}
        if "D" not in row:
            reader.fault("Rows with no depth D were left out.", number)
            continue
        if len(seen) < _MOST_CODES:
            seen |= row
        for code, column in cells.items():
            column.append(row.get(code, ""))
    columns = {
        channel: DataColumn(code, unit, cells[code])
        for channel, (codes, unit) in _CHANNELS.items()
        if (code := next((code for code in codes if any(cells[code])), ""))
    }
    reader.unread("Codes", sorted(set(seen) - {column.heading for column in columns.values()}))
    return columns
