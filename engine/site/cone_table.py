"""Cone tests in a CSV file or a workbook."""

import re
from collections import defaultdict
from collections.abc import Sequence
from pathlib import PurePath

import numpy as np

from engine.site.columns import Column, Reader, significant
from engine.site.headings import heading_names, split_heading
from engine.site.records import Location, one_line
from engine.studies.tabular import Row, decimal_mark, read_rows
from engine.units import is_unit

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
        "conuswaarden, puntweerstand, spitzendruck, spitzenwiderstand, résistance de pointe",
        "corrected": "qt, corrected cone resistance, corrected tip resistance, total cone "
        "resistance, scpt qt, gecorrigeerde conusweerstand",
        "friction": "fs, sleeve, friction, sleeve friction, local friction, side friction, sleeve "
        "resistance, sleeve stress, scpt fres, wrijving, plaatselijke wrijving, lokale wrijving, "
        "wrijvingsweerstand, kleef, mantelreibung, frottement latéral",
        "friction_ratio": "rf, friction ratio, scpt frr, wrijvingsgetal, reibungsverhältnis",
        "pore_pressure": "u2, u, pore pressure, pore water pressure, pore pressure u2, pwp, "
        "scpt pwp2, waterspanning, waterspanning u2, porenwasserdruck",
    }
)
_DATUM = re.compile(r"(?<![a-z])m? ?(nap|taw|a?od|ahd|n?hn|ngf)\b", re.IGNORECASE)
_NUMBER = re.compile(r"[+\-−]?[.,]?\d[\d.,\s]*([eE][+-]?\d+)?")


def read_cone_table(content: bytes, reader: Reader) -> list[Location]:
    """A test for each name in a column of names, or else one that is named after the file."""
    rows = read_rows(content, reader.source, _is_header)
    at = next((at for at, row in enumerate(rows) if _is_header(row.cells)), None)
    if at is None:
        raise reader.refusal(
            "is not AGS, GEF or BRO-XML, nor a table with headings such as Depth (m) and qc (MPa)"
        )
    columns = _columns(rows[at], rows[at + 1 :], reader)
    names, levels = columns.pop("name", None), columns.pop("level", None)
    channels, level = reader.channels(columns), None
    if levels is not None:
        read = reader.optional if {"depth", "length"} & set(channels) else reader.values
        level = read(levels, "m")
        level[np.abs(level) >= 999] = np.nan
    groups, name = defaultdict(list), PurePath(reader.source).stem
    counted = (
        names
        and all(cell.isdigit() for cell in names.cells)
        and len(set(names.cells)) > len(names.cells) / 2
    )
    for row in range(len(next(iter(channels.values())))):
        name = names.cells[row] or name if names and not counted else name
        groups[name].append(row)
    locations = []
    for name, own in groups.items():
        test, ground = {key: values[own] for key, values in channels.items()}, None
        if level is not None and not np.isnan(level[own]).all():
            if not {"depth", "length"} & set(test):
                reader.remark("The file gives levels; the highest was taken as the ground's.")
                test["depth"] = significant(np.nanmax(level[own]) - level[own])
            tops = level[own] + np.abs(test.get("depth", test.get("length", 0)))
            tops = level[own] if np.nanmax(level[own]) == np.nanmin(level[own]) else tops
            ground = next((round(top, 3) for top in tops.tolist() if top == top), None)
        locations.append(Location(one_line(name), ground, cone=reader.cone(test, None)))
    return locations


def _key(heading: str) -> tuple[str, str]:
    """Qt and Qc, with no unit of pressure, are other things than qt and qc."""
    key, unit = split_heading(heading, _NAMES)
    if key in ("corrected", "resistance") and heading[:1] == "Q" and unit in ("-", "–", "kN"):
        return "", unit
    return ("level" if key == "depth" and _DATUM.search(heading[:120]) else key), unit


def _is_header(cells: Sequence[str]) -> bool:
    keys = {_key(cell)[0] for cell in cells if cell and not cell[0].isdigit()}
    return bool(keys & {"depth", "length", "level"} and keys & {"resistance", "corrected"})


def _columns(header: Row, rows: list[Row], reader: Reader) -> dict[str, Column]:
    found: dict[str, tuple[int, str]] = {}
    for at, heading in enumerate(header.cells):
        key, unit = _key(heading)
        below = rows[0].cell(at).strip("()[] ") if rows else ""
        if key != "name" and not unit and below and not _NUMBER.fullmatch(below):
            unit = below if is_unit(below) or not any(map(_NUMBER.fullmatch, rows[0].cells)) else ""
        if key in found:
            reader.remark(f"{heading} was left out: {header.cells[found[key][0]]} comes first.")
        elif key:
            found[key] = at, unit.strip("-–")
    numeric = [at for key, (at, _) in found.items() if key != "name"]
    body = [row for row in rows if any(_NUMBER.fullmatch(row.cell(at)) for at in numeric)]
    if not body:
        raise reader.refusal("has headings, but no numbers under them")
    if repeated := next(
        (
            r
            for r in rows[1:]
            if r.number < body[-1].number
            and r.cells[:1] == header.cells[:1]
            and _is_header(r.cells)
        ),
        None,
    ):
        raise reader.refusal(
            "starts a second table; give each test a file, or a name in a column",
            f"row {repeated.number}",
        )
    cells = [row.cell(at) for row in body for at in numeric]
    points = any("." in cell for cell in cells)
    reader.mark = mark if (mark := decimal_mark(cells)) == "," or points else ""
    columns = {}
    for key, (at, unit) in found.items():
        heading = header.cells[at]
        if unit or key == "name":
            columns[key] = Column(heading, unit, [row.cell(at) for row in body])
        elif key in ("depth", "length", "level") and _is_metric(found):
            reader.remark(f"{heading} has no unit, and was read in m.")
            columns[key] = Column(heading, "m", [row.cell(at) for row in body])
        elif key in ("depth", "resistance") or (key == "corrected" and "resistance" not in found):
            example = "Depth (m)" if key == "depth" else "qc (MPa)"
            raise reader.refusal(f"has no unit; write one, as in {example}", one_line(heading, 60))
        else:
            reader.remark(f"{heading} has no unit, and was left out.")
    if not {"depth", "length", "level"} & set(columns):
        raise reader.refusal("has no depth with a unit; write one, as in Depth (m)")
    return columns


def _is_metric(found: dict[str, tuple[int, str]]) -> bool:
    unit = found.get("resistance", found.get("corrected", (0, "")))[1]
    return not re.search(r"psi|sf|ft|ksi|lb", unit, re.IGNORECASE)
