import json
import random
from datetime import datetime, timedelta

import numpy as np
import pytest

from dashboard.cli import main
from dashboard.studies.measured.content import blocks
from engine import InputError, load
from engine.readers.loggers import Choices, parse_readings
from engine.readers.loggers.template import HEADINGS, synthetic_rows
from engine.studies.measured import reduce_readings
from tests.fuzz import damaged

NAMES, ROWS = list(HEADINGS), synthetic_rows()
EXPECTED = np.array(ROWS)
START = datetime(2025, 3, 14, 6, 30)


def text(header=NAMES, rows=ROWS, above=(), beneath=()):
    return "\n".join(";".join(map(str, row)) for row in (*above, header, *beneath, *rows))


def read(content, **choices):
    return parse_readings(content.encode(), "file", Choices(**choices))


def matrix(readings):
    return np.array([readings.columns[name] for name in NAMES]).T


def dated(spelling):
    return [[f"{START + timedelta(days=row[0]):{spelling}}", *row[1:]] for row in ROWS]


def days(*cells, heading="time", **choices):
    rows = [[cell, *ROWS[0][1:]] for cell in cells]
    return read(text([heading, *NAMES[1:]], rows), **choices).columns["time"].tolist()


def scaled(time, pressure):
    return [[row[0] * time, *(value * pressure for value in row[1:])] for row in ROWS]


def suffixed(suffix, time="time"):
    return [time, *(name + suffix for name in NAMES[1:])]


TOA5 = text(
    ["TIMESTAMP", "RECORD", *NAMES[1:], "PTemp_C"],
    [[row[0], number, *row[1:], 11] for number, row in enumerate(dated("%Y-%m-%d %H:%M:%S"))],
    above=[["TOA5", "Cell", "CR300", "7", "OS9", "CPU:a", "1", "Table"]],
    beneath=[["TS", "RN", *["kPa"] * 7, "Deg C"], ["", "", *["Avg"] * 6, "Min", "Smp"]],
)
SAME = {
    "logger header": TOA5,
    "restarted logger": "\n".join([*TOA5.splitlines()[:9], *TOA5.splitlines()[:4]])
    + "\n"
    + "\n".join(TOA5.splitlines()[9:]),
    "hours": text(suffixed("", "Elapsed time hrs"), scaled(24, 1)),
    "hours alone": text(suffixed("", "Hours"), scaled(24, 1)),
    "unit within": text(suffixed("_MPa_Avg"), scaled(1, 1e-3)),
    "psi": text(suffixed(" [psi]"), scaled(1, 1 / 6.894757)),
    "sensor names": text(suffixed(" (VW-12)")),
    "temperature": text([*NAMES, "T (°C)", "column_above_temp"], [[*r, 9, 8] for r in ROWS]),
    "raw beside": text([*NAMES, "column_above (Hz)"], [[*row, 2900] for row in ROWS]),
    "dates under hours": text(suffixed("", "time (h)"), dated("%Y-%m-%dT%H:%M")),
    "zone in heading": text(suffixed("", "Date Time (UTC+01:00)"), dated("%Y/%m/%d %H:%M")),
    "format in heading": text(suffixed("", "Date (dd/mm/yyyy hh:mm)"), dated("%d/%m/%Y %H:%M")),
    "month first": text(rows=dated("%m/%d/%Y %I:%M %p")),
    "short year": text(rows=dated("%d.%m.%y %H:%M")),
    "month by name": text(rows=dated("%d-%b-%y %H:%M")),
    "in words": text(rows=dated("%A, %B %d, %Y %H:%M")),
    "compact": text(rows=dated("%Y%m%dT%H%M%SZ")),
    "two columns": text(["Date", "Time", *NAMES[1:]], dated("%d/%m/%Y;%H:%M:%S")),
    "date and elapsed": text(
        ["Date", "Days", *NAMES[1:]],
        [[day[0], *row] for day, row in zip(dated("%Y-%m-%d"), ROWS, strict=True)],
    ),
    "newest first": text(rows=dated("%Y-%m-%d %H:%M")[::-1]),
    "any order": text(rows=random.Random(0).sample(dated("%d/%m/%Y %H:%M"), len(ROWS))),
    "date numbers": text(rows=[[45700 + row[0], *row[1:]] for row in ROWS]),
    "since 1970": text(rows=[[1.7e9 + 86400 * row[0], *row[1:]] for row in ROWS]),
}


@pytest.mark.parametrize("kind", SAME)
def test_every_spelling_gives_the_same_readings(kind):
    assert matrix(read(SAME[kind])) == pytest.approx(EXPECTED, rel=1e-6, abs=1e-9)


@pytest.mark.parametrize(
    "cells",
    [
        ("2025-10-26T02:30+02:00", "2025-10-26T02:00+01:00", "2025-10-26T01:30Z"),
        ("26.10.2025 02:30 CEST", "26.10.2025 02:00 CET", "26.10.2025 03:30 GMT+2"),
    ],
)
def test_time_zones_count(cells):
    assert days(*cells) == pytest.approx([0, 0.5 / 24, 1 / 24])


def test_only_a_truly_ambiguous_column_asks():
    cells = ("01/02/2025", "02/02/2025", "03/02/2025")
    with pytest.raises(InputError, match=r"row 2, time: .*ambiguous.*day-first or month-first"):
        days(*cells)
    assert days(*cells, dates="day-first") == [0, 1, 2]
    assert days(*cells, dates="month-first") == [0, 31, 59]
    assert days(*cells, "13/02/2025") == [0, 1, 2, 12]
    assert days("3. März 2025", "2 mei 2025") == [0, 60]
    assert days("25/02/13", "25/02/14", dates="year-first") == [0, 1]


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        (("13/02/2025", "02/14/2025"), "row 3, time: .* is not a date"),
        (("25/02/13", "25/02/14"), "ambiguous"),
        (("2025-02-13 08:00Z", "2025-02-13 09:00"), "time zones"),
        (("13 Feb", "14 Feb"), "not a date"),
        (("23:00", "01:00"), "another day"),
    ],
)
def test_dates_that_cannot_be_placed_are_refused(cells, cause):
    with pytest.raises(InputError, match=cause):
        days(*cells)


@pytest.mark.parametrize(
    "header",
    [
        *map(suffixed, (" (mH2O)", "_Hz", "_torr", " [ton/m2]", " (kPa x10)", " (kN)", "_mV_Avg")),
        *(suffixed("", time) for time in ("time (ticks)", "Time fortnights", "time (kPa)")),
    ],
    ids=str,
)
def test_an_unknown_unit_is_never_kpa_or_days(header):
    with pytest.raises(InputError, match="the unit"):
        read(text(header))
    stated = read(text(header), units={"time": "d", "pressure": "kPa"})
    assert matrix(stated) == pytest.approx(EXPECTED)


@pytest.mark.parametrize("code", ["-9999", "-999.25", "-99999.0", "7999", "9.9e37"])
def test_a_code_is_a_missing_reading(code):
    rows = [list(row) for row in ROWS]
    rows[5][2] = code
    readings = read(text(rows=rows))
    assert matrix(readings) == pytest.approx(np.delete(EXPECTED, 5, axis=0))
    assert f"column_above: {code} is taken as a missing reading, in rows 7." in readings.warnings


@pytest.mark.parametrize(("cell", "rows_kept"), [("square_above", 32), ("strip_below", 9)])
def test_the_yield_outlives_another_cell(cell, rows_kept):
    place, design = NAMES.index(cell), load("wu")
    rows = [[*r[:place], "NAN", *r[place + 1 :]] if i > 8 else r for i, r in enumerate(ROWS)]
    measured = reduce_readings(design, read(text(rows=rows)))
    assert len(measured.parts) == rows_kept
    assert measured.peak == reduce_readings(design, read(text())).peak is not None
    assert "NaN" not in json.dumps(measured.to_json()) and "nan" not in repr(blocks(measured))


def test_own_headings_are_listed_and_assigned_by_a_flag(tmp_path, capsys):
    own = ["When", "Tank (kPa)", *(f"VW{number} (kPa)" for number in range(1, 7))]
    (path := tmp_path / "own.csv").write_text(text(own))
    assert main(["measured", "wu", str(path)]) == 2
    assert "3: 'VW1 (kPa)'" in capsys.readouterr().err
    given = ["When", "2", *(f"vw{number}" for number in range(1, 7))]
    flags = [f"--column={name}={heading}" for name, heading in zip(NAMES, given, strict=True)]
    assert main(["measured", "wu", str(path), "--json", *flags]) == 0
    expected = reduce_readings(load("wu"), read(text())).to_json()
    assert json.loads(capsys.readouterr().out) == expected
    assert main(["measured", "wu", str(path), *flags, "--column", "strip_above=VW1"]) == 2
    assert "assigned twice" in capsys.readouterr().err


@pytest.mark.parametrize("kind", ["logger header", "in words", "two columns", "month first"])
def test_a_damaged_logger_file_is_readings_or_a_named_error(kind):
    refused, design = 0, load("wu")
    for content in damaged(SAME[kind].encode(), 120):
        try:
            measured = reduce_readings(design, parse_readings(content, "file"))
            json.dumps(measured.to_json(), allow_nan=False)
        except InputError:
            refused += 1
    assert 0 < refused < 120
