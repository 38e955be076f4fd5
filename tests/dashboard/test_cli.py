import csv
import json
import unicodedata

import openpyxl
import pytest
from pypdf import PdfReader

from dashboard.cli import main
from engine import analyse, load
from engine.design import example_names
from engine.design.link import decode_link

NAME = "=1+1 #x <b> $a$ *b*"


@pytest.fixture
def run(capsys):
    def call(*words, status=0):
        assert main([str(word) for word in words]) == status
        printed = capsys.readouterr()
        return printed.err if status else printed.out

    return call


def test_the_json_holds_the_fixed_names(run):
    result = json.loads(run("run", "ghosh-2017", "--json", "--set", "columns.spacing=2.25"))
    assert {"column_stress", "soil_stress", "equal_settlement_height", "tension"} <= set(
        result["unit_cell"]
    )
    assert list(result["platform"]) == ["winkler", "pasternak", "kerr"]
    kerr = result["platform"]["kerr"]
    assert (kerr["max_settlement"], kerr["column_shear"]) == pytest.approx(
        (0.0428, 162.4), rel=1e-3
    )
    assert kerr["max_tension"] == pytest.approx([49.9, 102.2], rel=2e-3)
    assert list(result["guidelines"]) == [
        "bs8006_marston",
        "hewlett_randolph",
        "ebgeo",
        "nordic",
        "fhwa",
        "concentric_arches",
    ]
    for guideline in result["guidelines"].values():
        assert {
            "efficacy",
            "stress_reduction_ratio",
            "soil_stress",
            "column_stress",
            "tension",
        } <= set(guideline)
    for stage in ("end_of_construction", "long_term"):
        for method in ("fellenius", "bishop", "spencer"):
            found = result["stability"][stage][method]
            assert found["factor_of_safety"] > 0 and len(found["circle"]) == 3
    assert "embankment.height" in result["defaults"] and isinstance(result["warnings"], list)


@pytest.mark.parametrize("name", example_names())
def test_every_example_prints_its_tables(run, name):
    printed = run("run", name)
    assert load(name).name in printed and "Bishop" in printed
    assert ("Concentric Arches" in printed) == load(name).has_columns


def test_bad_input_is_one_line_for_each_fault(run):
    lines = run(
        "run", "road", "--set", "columns.spacing=-1", "--set", "colums.length=3", status=2
    ).splitlines()
    assert lines == [
        "colums.length: unknown key, set to '3'; did you mean columns.length?",
        "columns.spacing: -1 is out of range; allowed: from 0.1 to 10 m",
    ]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("run", "nowhere.toml"), "no such file or example"),
        (("run", "road", "--set", "spacing"), "KEY=VALUE"),
        (("report", "road", "-o", "report.doc"), "allowed: .pdf, .xlsx"),
        (("sweep", "road", "--vary", "columns.spacing=1:2"), "START:STOP:COUNT"),
        (
            ("sweep", "road", "--vary", "columns.spacing=2:2:1", "-o", "no/such/folder.csv"),
            "cannot be written",
        ),
        (("measured", "wu", "nowhere.csv"), "cannot be read"),
        (("serve", "--port", "http"), "is not a port"),
    ],
)
def test_a_bad_command_names_the_cause(run, words, cause):
    assert cause in run(*words, status=2)


def test_a_sweep_over_two_inputs_writes_csv(run, tmp_path):
    ranges = "columns.spacing=1.8:2.2:3", "ground.2.modulus=1000:2000:2"
    run("sweep", "road", "--vary", *ranges, "--set", f"name={NAME}", "-o", tmp_path / "out.csv")
    rows = list(csv.DictReader((tmp_path / "out.csv").open()))
    assert [row["columns.spacing"] for row in rows] == ["1.8", "1.8", "2", "2", "2.2", "2.2"]
    assert float(rows[0]["settlement.treated"]) > float(rows[1]["settlement.treated"])
    assert rows[0]["design"] == f"'{NAME}"


def test_measured_reduces_its_template_and_never_overwrites(run, tmp_path):
    words = "measured", "wu", tmp_path / "readings.xlsx"
    assert "synthetic" in run(*words, "--template")
    assert "exists already" in run(*words, "--template", status=2)
    last = json.loads(run(*words, "--json"))["readings"][-1]
    assert last["A"] + last["B"] + last["C"] == pytest.approx(last["applied"], rel=1e-3)


def test_validate_keeps_the_kinds_of_reference_apart(run):
    result = json.loads(run("validate", "--quick", "--json"))
    assert result.pop("counts")["published"]["agreed"] > 0
    assert {kind: {row["kind"] for row in rows} for kind, rows in result.items()} == {
        k: {k} for k in ("published", "measured", "computed")
    }


def test_the_pdf_keeps_text_as_text_and_links_to_the_design(run, tmp_path):
    changes = {"name": NAME, "ground.1.description": "$x^{2$ #pagebreak()", "columns.length": "8"}
    run("report", "road", "-o", tmp_path / "r.pdf", *(f"--set={k}={v}" for k, v in changes.items()))
    pages = PdfReader(tmp_path / "r.pdf").pages
    text = " ".join(" ".join(page.extract_text() for page in pages).split())
    for expected in (
        NAME,
        "$x^{2$ #pagebreak()",
        "these float",
        "From memory, not checked against the source",
        "Springline 0.",
    ):
        assert expected in text
    assert "19×4+15" in unicodedata.normalize("NFKC", text).replace(" ", "")
    [address] = [
        a.get_object()["/A"]["/URI"]
        for a in pages[0]["/Annots"]
        if "/URI" in a.get_object().get("/A", {})
    ]
    assert decode_link(address.partition("?d=")[2]) == load().replace(changes)


def test_the_workbook_holds_numbers_and_curves_and_no_formula(run, tmp_path):
    run(
        "report",
        "road",
        "-o",
        tmp_path / "r.xlsx",
        "--set",
        f"name={NAME}",
        "--set",
        "ground.1.description==A1",
    )
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    assert book["Summary"]["A1"].value == NAME
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}
    curve = [row[2] for row in book["Platform curves"].values if row[0] == "Kerr"]
    assert curve == pytest.approx(1000 * analyse(load()).platform.responses["kerr"].settlement)
