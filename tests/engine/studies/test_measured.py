import json
import math

import numpy as np
import pytest

from engine import InputError, load
from engine.readers.loggers import parse_readings
from engine.readers.loggers.template import template_file
from engine.studies.measured import reduce_readings
from tests.fuzz import damaged

HEADER = (
    "time,surcharge,column_above,column_below,strip_above,strip_below,square_above,square_below"
)
CLEAN = (
    f"{HEADER}\n0,0,30.5,31.5,4,3.5,3,2.25\n1.5,10,60,70,16,12.5,13,10.25\n9,10,90,110,9,7.5,7,6\n"
)


def table(content):
    columns = parse_readings(
        content if isinstance(content, bytes) else content.encode(), "file"
    ).columns
    return {name: values.tolist() for name, values in columns.items()}


def reduced(text):
    return reduce_readings(load("wu"), parse_readings(text.encode(), "file"))


def test_wus_equations_by_hand():
    parts, a = reduced(CLEAN).parts[-1], 0.05 * math.sqrt(math.pi)
    subsoil = 7.5 * 2 * a * (0.3 - a) + 6 * (0.3 - a) ** 2
    assert (parts.arching, parts.geosynthetic, parts.subsoil) == pytest.approx(
        (90 * a**2, 20 * a**2, subsoil)
    )
    assert parts.efficacy_with_geosynthetic == pytest.approx(110 * a**2 / (15.95 * 0.09))
    assert parts.subsoil_stress_ratio == pytest.approx(subsoil / (15.95 * (0.09 - a**2)))


def test_slopes_of_a_path_by_hand():
    path = reduced(CLEAN).paths[0]
    assert (path.loading_slope, path.loaded_envelope, path.consolidated_envelope) == pytest.approx(
        (2.95, 60 / 13, 90 / 7)
    )


@pytest.mark.parametrize(
    ("stresses", "surcharges", "peak"),
    [
        ((100, 200, 170, 150), (10, 20, 20, 20), 1),
        ((100, 200, 120, 118), (10, 20, 10, 10), None),
        ((100, 101, 160, 102, 101, 103), (10,) * 6, None),
        ((100, 101, 20, 102, 101), (10,) * 5, None),
    ],
    ids=["yield", "unloading", "spike", "dropout"],
)
def test_only_a_lasting_drop_under_load_signals_yield(stresses, surcharges, peak):
    rows = [
        f"{t},{p},{s},{s},1,1,1,1"
        for t, (s, p) in enumerate(zip(stresses, surcharges, strict=True))
    ]
    assert reduced("\n".join([HEADER, *rows])).yield_index == peak


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_the_template_is_labelled_synthetic_closes_and_yields(suffix):
    measured = reduce_readings(load("wu"), parse_readings(template_file(suffix), "template"))
    assert "synthetic" in measured.warnings[0] and measured.to_json()["yield"]["surcharge"] == 80
    assert [parts.closure for parts in measured.parts] == pytest.approx([1] * 32, abs=1e-3)


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        ("Versuch Süd\r\n\r\n" + CLEAN.replace("\n", "\r\n")).encode("cp1252"),
        CLEAN.upper().replace("_", " "),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace("\n", "\n,,,,,,,\n\n"),
        CLEAN.replace("\n", "\nd,kPa,kPa,kPa,kN/m2,kPa,kPa,kPa\n", 1),
        CLEAN.replace("time", "Time (h)").replace("\n1.5,", "\n36,").replace("\n9,", "\n216,"),
        CLEAN.replace("\n0,", "\n2024-01-01,")
        .replace("\n1.5,", "\n2024-01-02 12:00,")
        .replace("\n9,", "\n2024-01-10,"),
    ],
    ids=range(9),
)
def test_files_as_people_save_them(content):
    assert table(content) == table(CLEAN)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (CLEAN.replace("column_below", "other"), "column_below is missing"),
        (f"{HEADER}\n0,1,1,,1,1,1,1", "column_below has no readings"),
        (CLEAN.replace("60", "6o"), "row 3, column_above: '6o' is not a number"),
        (CLEAN.replace("30.5", "30,5"), "row 2: has more cells than the header"),
        (f'{HEADER}\n0,1,"1,500",1,1,1,1,1', "ambiguous"),
        (CLEAN.replace("\n9,", "\n01/02/2024,"), "ambiguous date"),
        (CLEAN.replace("surcharge", "surcharge (digits)"), "unit 'digits'"),
        (HEADER + "\n0,0,1,1,1,1,1,1" * 50_100, "limit of 50000 rows"),
        (b"PK\x03\x04 not a workbook", "not a readable"),
        (b"x" * (25 * 2**20 + 1), "limit of 25 MB"),
    ],
    ids=range(10),
)
def test_a_bad_file_names_the_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        table(content)


def test_a_row_with_a_gap_is_left_out_with_a_warning():
    readings = parse_readings(CLEAN.replace("60", "").encode(), "file")
    assert np.array_equal(readings.columns["time"], [0, 9]) and readings.warnings[0].endswith("3.")


@pytest.mark.parametrize(("suffix", "count"), [("csv", 500), ("xlsx", 100)])
def test_a_damaged_file_is_readings_or_a_named_error(suffix, count):
    refused = 0
    for content in damaged(template_file(suffix), count):
        try:
            json.dumps(
                reduce_readings(load("wu"), parse_readings(content, "file")).to_json(),
                allow_nan=False,
            )
        except InputError:
            refused += 1
    assert 0 < refused < count
