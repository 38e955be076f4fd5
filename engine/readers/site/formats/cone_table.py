"""Cone tests in a CSV file or a workbook."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import PurePath

import numpy as np

from engine.common.arrays import Floats
from engine.common.errors import shown
from engine.notation.units import is_unit
from engine.readers.site.formats.choices import CHANNELS
from engine.readers.site.formats.columns import DEEPEST, ColumnReader, DataColumn, significant
from engine.readers.site.formats.remarks import MOST_FAULTS, Rank
from engine.readers.site.headings import heading_names, is_total, split_heading
from engine.readers.site.records import Location, one_line
from engine.readers.tables import Row, decimal_mark, read_rows

__all__ = ["read_cone_table"]

_NAMES = heading_names(
    {
        "name": "id, name, location, loca id, hole id, test, test id, cpt, cpt id, cpt name, "
        "sounding, sondering, sondeernummer, point id",
        "depth": "depth, z, d, h, corrected depth, true depth, test depth, scpt dpth, diepte, "
        "gecorrigeerde diepte, sondeerdiepte, tiefe, profondeur, djup, dybde, profundidad, "
        "profondità, depth below ground, depth below ground level, depth bgl",
        "length": "length, penetration, penetration length, penetration depth, sondeerlengte",
        "level": "level, elevation, elev, reduced level, rl, niveau, peil, hoogte, kote",
        "resistance": "qc, cone, tip, cone resistance, tip resistance, cone tip resistance, "
        "measured cone resistance, tip stress, scpt res, conus, conusweerstand, conuswaarde, "
        "conuswaarden, puntweerstand, spitzendruck, spitzenwiderstand, résistance de pointe, "
        "konus, spetstryck, spetsmotstånd, spissmotstand",
        "corrected": "qt, corrected cone resistance, corrected tip resistance, total cone "
        "resistance, scpt qt, gecorrigeerde conusweerstand",
        "friction": "fs, sleeve, friction, sleeve friction, local friction, side friction, sleeve "
        "resistance, sleeve stress, scpt fres, wrijving, plaatselijke wrijving, lokale wrijving, "
        "wrijvingsweerstand, kleef, mantelreibung, frottement latéral, reibung, lokale reibung, "
        "mantelfriktion, sidefriksjon",
        "friction_ratio": "rf, friction ratio, scpt frr, wrijvingsgetal, reibungsverhältnis",
        "pore_pressure": "u2, u, pore pressure, pore water pressure, pore pressure u2, pwp, "
        "scpt pwp2, waterspanning, waterspanning u2, porenwasserdruck, pw-druck, "
        "porendruck, wasserdruck, portryck, poretrykk, pression interstitielle",
    }
)
_DATUM = re.compile(r"(?<![a-z])m? ?(nap|taw|a?od|ahd|n?hn|ngf)\b", re.IGNORECASE)
_NUMBER = re.compile(r"[+\-−]?[.,]?\d[\d.,\s]*([eE][+-]?\d+)?")
_WITHIN = {"depth": "depth", "diepte": "depth", "qc": "resistance", "fs": "friction"}
"""Words that name a column from within a longer heading, if no heading names it outright."""
_DEPTHS = {"depth", "length", "level"}
_SHORT = {channel: name for name, channel in CHANNELS.items()} | {"length": "depth"}
_CONE_WORD = re.compile(r"q.?[ct]|[ck]on[eu]|tip|res|punt|spi|spets|pointe", re.IGNORECASE)
"""One is in every heading of a cone resistance. It spares a close look at most other rows."""
_MOST_HEADINGS = 400
"""In all the rows that are looked at closely."""
_STATE = "on the page, or with"


def read_cone_table(content: bytes, reader: ColumnReader) -> list[Location]:
    """A test for each name in a column of names, or else one that is named after the file."""
    header, rows = _table(content, reader)
    columns = _columns(header, rows, reader)
    names, levels = columns.pop("name", None), columns.pop("level", None)
    channels = reader.channels(columns)
    if levels is not None:
        levels = replace(levels, unit=reader.choices.unit("level") or levels.unit)
        level = (reader.optional if _DEPTHS & set(channels) else reader.values)(levels, "m")
        channels["level"] = np.where(np.abs(level) < DEEPEST, level, np.nan)
    tests = _tests(names, len(next(iter(channels.values()))), PurePath(reader.source).stem)
    reader.expect("tests", len(tests))
    return [
        _location(name, {key: values[own] for key, values in channels.items()}, reader)
        for name, own in tests.items()
    ]


def _table(content: bytes, reader: ColumnReader) -> tuple[Row, list[Row]]:
    """The headings and the rows beneath. Unknown headings are those above the first numbers."""
    looked, known, sheets = 0, set[tuple[str, ...]](), list[str]()

    def is_header(cells: Sequence[str]) -> bool:
        nonlocal looked
        if (
            looked > _MOST_HEADINGS
            or not cells[1:]
            or not any(_CONE_WORD.search(c[:120]) for c in cells)
        ):
            return False
        looked += len(cells)
        known.update([tuple(cells)] if _is_header(cells) else [])
        return tuple(cells) in known

    if rows := read_rows(content, reader.source, is_header, sheets):
        at = next(at for at, row in enumerate(rows) if tuple(row.cells) in known)
    elif rows := read_rows(content, reader.source, _is_numbers, sheets):
        at = next(at for at, row in enumerate(rows) if _is_numbers(row.cells)) - 1
        if at > 0 and all(is_unit(cell.strip("()[] ")) for cell in rows[at].cells):
            at -= 1
        if at < 0:
            rows.insert(at := 0, Row(0, [""] * len(rows[0].cells)))
    else:
        raise reader.refusal(
            "is not AGS, GEF or BRO-XML, nor SGF, nor a table with headings such as Depth (m) "
            "and qc (MPa)"
        )
    reader.unread("Sheets", sheets)
    reader.headings = [cell or f"Column {n}" for n, cell in enumerate(rows[at].cells, start=1)]
    return rows[at], rows[at + 1 :]


def _is_numbers(cells: Sequence[str]) -> bool:
    return sum(bool(_NUMBER.fullmatch(cell[:60])) for cell in cells[:12]) >= 2


def _tests(names: DataColumn | None, count: int, name: str) -> dict[str, list[int]]:
    """Each test's rows. A name holds until the next; a column that counts rows names nothing."""
    cells = names.cells if names else [""] * count
    if all(map(str.isdigit, cells)) and len(set(cells)) > count / 2:
        cells = [""] * count
    tests = defaultdict(list)
    for row, cell in enumerate(cells):
        tests[name := one_line(cell) or name].append(row)
    return tests


def _location(name: str, channels: dict[str, Floats], reader: ColumnReader) -> Location:
    """A level is the ground's if it is the same in every row, and otherwise each reading's."""
    level, ground = channels.pop("level", np.empty(0)), None
    if not np.isnan(level).all():
        if not _DEPTHS & set(channels):
            reader.remark("The file gives levels; the highest was taken as the ground's.")
            channels["depth"] = significant(np.nanmax(level) - level)
        if np.nanmax(level) > np.nanmin(level):
            level = level + np.abs(channels.get("depth", channels.get("length", 0)))
        ground = next((round(top, 3) for top in level.tolist() if math.isfinite(top)), None)
    return Location(name, ground, cone=reader.cone(channels, None))


@lru_cache(maxsize=1024)
def _split(heading: str) -> tuple[str, str]:
    return ("", "") if not heading or heading[0].isdigit() else split_heading(heading, _NAMES)


def _keys(headings: Sequence[str]) -> list[tuple[str, str]]:
    """What each heading names, and its unit."""
    found = [_split(heading[:120]) for heading in headings]
    for at, (heading, (key, unit)) in enumerate(zip(headings, found, strict=True)):
        if not key and is_unit(unit) and unit.strip("-–%"):
            words = re.findall(r"[^\W_]+", heading[:120].lower())
            key = next((_WITHIN[word] for word in words if word in _WITHIN), "")
            key = "" if any(key == other for other, _ in found) else key
        if key in ("corrected", "resistance") and heading[:1] == "Q" and unit in ("-", "–", "kN"):
            key = ""  # Qt is normalised, and Qc is a force.
        found[at] = "level" if key == "depth" and _DATUM.search(heading[:120]) else key, unit
    return found


def _is_header(cells: Sequence[str]) -> bool:
    keys = {key for key, _ in _keys(cells)}
    return bool(keys & _DEPTHS and keys & {"resistance", "corrected"})


def _places(header: Row, below: Row, reader: ColumnReader) -> dict[str, tuple[int, str]]:
    """Each quantity's column and unit. The units may have a row of their own."""
    found: dict[str, tuple[int, str]] = {}
    wordy = not any(map(_NUMBER.fullmatch, below.cells))
    chosen = {CHANNELS[name]: _place(name, reader) for name in reader.choices.columns}
    overruled = {*chosen, *(["length"] if "depth" in chosen else [])}
    for at, (own, unit) in enumerate(_keys(header.cells)):
        key = next((k for k in chosen if chosen[k] == at), "" if own in overruled else own)
        under = below.cell(at).strip("()[] ")
        if not unit and (wordy or (is_unit(under) and not _NUMBER.fullmatch(under))):
            unit = under
        if key in found:
            reader.remark(f"{header.cells[at]} was left out for {header.cells[found[key][0]]}.")
        elif key:
            found[key] = at, reader.choices.unit(key) or unit.strip("-–")
    reader.places = {key: at for key, (at, _) in found.items()}
    unread = (at for at, cell in enumerate(header.cells) if cell or below.cell(at))
    reader.unread(
        "Columns", (reader.headings[at] for at in unread if at not in reader.places.values())
    )
    for needed, words in ((_DEPTHS, "depth"), ({"resistance", "corrected"}, "qc")):
        if not needed & set(found):
            raise reader.refusal(
                f"has no heading that names {words}, as in Depth (m) and qc (MPa); "
                f"choose its column {_STATE} --column {words}=HEADING"
            )
    return found


def _place(name: str, reader: ColumnReader) -> int | None:
    """The column that the user chose, by its heading or its number."""
    given, headings = reader.choices.columns[name], [h.casefold() for h in reader.headings]
    numbers = [str(number) for number in range(1, len(headings) + 1)]
    for spelled in (numbers, headings, [h.split("(")[0].split("[")[0].strip() for h in headings]):
        if given.casefold() in spelled:
            return spelled.index(given.casefold())
    if given:
        allowed = one_line(", ".join(reader.headings[:20]), 300)
        raise reader.refusal(f"has no column {shown(given)} for {name}; allowed: {allowed}")
    return None


def _body(header: Row, rows: list[Row], numeric: list[int], reader: ColumnReader) -> list[Row]:
    """The rows of readings, without notes and totals."""
    body, ended, notes = [], None, []
    for row in rows:
        if any(_NUMBER.fullmatch(row.cell(at)) for at in numeric) and not is_total(row.cells):
            if ended:
                cause = "starts a second table; give each test a file, or a name in a column"
                raise reader.refusal(cause, f"row {ended.number}")
            body.append(row)
        elif body and all(row.cell(at) == header.cell(at) for at in numeric[:2]):
            ended = row
        elif body:
            notes.append(str(row.number))
    reader.unread("Rows", notes[:MOST_FAULTS])
    if not body:
        raise reader.refusal("has headings, but no plain numbers under them")
    return body


def _columns(header: Row, rows: list[Row], reader: ColumnReader) -> dict[str, DataColumn]:
    found = _places(header, rows[0] if rows else Row(0, ()), reader)
    numeric = [at for key, (at, _) in found.items() if key != "name"]
    body = _body(header, rows, numeric, reader)
    cells = [row.cell(at) for row in body for at in numeric]
    points = any("." in cell for cell in cells)
    reader.mark = mark if (mark := decimal_mark(cells)) == "," or points else ""
    cone = "resistance" if "resistance" in found else "corrected"
    metric = not re.search(r"psi|sf|ft|ksi|lb", found[cone][1], re.IGNORECASE)
    columns = {}
    for key, (at, unit) in found.items():
        heading = reader.headings[at]
        state = f"{_STATE} --unit {_SHORT[key]}=UNIT"
        if not unit and key in _DEPTHS and metric:
            reader.remark(f"{heading} has no unit, and was read in m.", Rank.ASSUMED)
            unit = "m"
        if unit or key == "name":
            columns[key] = DataColumn(heading, unit, [row.cell(at) for row in body])
        elif key == cone:
            cause = f"has no unit; write one, as in qc (MPa), or state it {state}"
            raise reader.refusal(cause, one_line(heading, 60))
        else:
            reader.remark(
                f"{heading} has no unit, and was left out. State it {state}.", Rank.VALUES
            )
    if not _DEPTHS & set(columns):
        raise reader.refusal(
            f"has no depth with a unit; write one, as in Depth (ft), "
            f"or state it {_STATE} --unit depth=UNIT"
        )
    return columns
