import json
from pathlib import Path
from xml.etree import ElementTree

import pytest

from dashboard.cli import main
from engine.studies.validation.slips import reference_sections
from tests.engine.stability.sections import document, seam_document


@pytest.fixture
def slope(tmp_path, capsys):
    """Run the command on reference cases, and give its status, output and errors."""

    def run(names, *words):
        cases = [{**reference_sections()[name], "id": name} for name in names]
        path = tmp_path / "section.json"
        path.write_text(json.dumps(cases[0] if len(cases) == 1 else {"cases": cases}))
        return main(["slope", str(path), *words]), *capsys.readouterr()

    return run


def test_a_search_reports_a_circle_that_gives_the_same_factor_again(slope):
    status, out, _ = slope(["ACADS 1(a)"], "--method", "Bishop", "--json")
    found = json.loads(out)
    assert status == 0 and found["search_seconds"] > 0
    assert found["factor_of_safety"] == pytest.approx(0.985, abs=0.001)
    given = [
        f"--set=analysis.{k}={v}" for k, v in zip(("xc", "yc", "r"), found["circle"], strict=True)
    ]
    again = json.loads(slope(["ACADS 1(a)"], "--json", *given)[1])
    assert again["factor_of_safety"] == found["factor_of_safety"]


def test_tables_are_in_the_units_of_the_file(slope):
    status, out, _ = slope(["Fredlund & Krahn, dry"], "--method", "morgenstern-price", "--slices")
    assert status == 0
    assert "Factor of safety: 2.07" in out and "W (lb/ft)" in out and "120.0000" in out


def test_a_file_of_several_sections_needs_a_choice(slope):
    names = ["ACADS 1(a)", "Arai & Tagyo 1"]
    status, _, errors = slope(names)
    assert status == 2 and "--case" in errors
    assert "1.404" in slope(names, "--case", "arai & tagyo 1")[1]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--method", "janbu"], "--method: 'janbu' is not a method"),
        (["--set", "materials.layer_1.phi=95"], "materials.layer 1.phi: 95 is out of range"),
        (["--set", "zones.2.material=x"], "no such item"),
        (["--set", 'analysis={"xc": 0, "yc": 99, "r": 1}'], "does not cut the ground"),
    ],
)
def test_bad_input_is_one_line_and_status_2(slope, words, message):
    status, out, errors = slope(["ACADS 1(a)"], *words)
    assert (status, out, errors.count("\n")) == (2, "", 1)
    assert message in errors


def test_no_solution_is_null_with_a_reason(slope):
    status, out, _ = slope(["Duncan & Wright 6.34, tied"], "--method", "spencer", "--json")
    assert status == 1
    assert json.loads(out)["factor_of_safety"] is None and "no equilibrium" in out


def test_the_example_in_the_manual_runs(tmp_path, capsys):
    manual = (Path(__file__).parents[2] / "docs" / "section-files.md").read_text(encoding="utf-8")
    (path := tmp_path / "fill.json").write_text(manual.split("```json")[1].split("```")[0])
    assert main(["slope", str(path), "--json", "--set", "surcharges.1.q=20"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found["depth"] >= 1.5 and found["reinforcement"][0]["governed_by"] == "strength"


@pytest.fixture
def written(tmp_path, capsys):
    """Run the command on a section, and give its status, output and errors."""

    def run(section, *words):
        (path := tmp_path / "own.json").write_text(json.dumps(section))
        return main(["slope", str(path), *map(str, words)]), *capsys.readouterr()

    return run


def test_loads_are_named_in_the_tables_and_the_drawings(written, tmp_path):
    loads = [
        {"name": "piling rig <A&B>", "x_from": 11, "x_to": 12, "q": 25},
        {"x_from": 12.5, "x_to": 13, "q": 8},
    ]
    push = {"name": "barrier", "x": 10, "y": 5, "force": 12}
    section = document(surcharges=loads, line_loads=[push], analysis={"xc": 5, "yc": 9, "r": 13})
    status, out, _ = written(section, "-o", svg := tmp_path / "cut.SVG")
    words = [node for node in ElementTree.parse(svg).iter() if node.tag.endswith("text")]
    levels = set()
    for name in ("piling rig <A&B>", "Surcharge 2", "barrier"):
        assert status == 0 and name in out
        levels.add(next(node.get("y") for node in words if name in (node.text or "")))
    assert len(levels) == 3
    assert written(section, "--json", "-o", png := tmp_path / "cut.png")[0] == 0
    assert png.read_bytes().startswith(b"\x89PNG")
    status, _, errors = written(section, "-o", tmp_path / "cut.bmp")
    assert status == 2 and ".svg or .png" in errors


def test_a_search_among_circles_says_when_a_seam_is_lower(written):
    found = json.loads(written(seam_document(), "--json")[1])
    assert found["governing"]["mechanism"] == "noncircular" and found["circle"]
    assert found["governing"]["factor_of_safety"] < 0.9 * found["factor_of_safety"]
    assert "not a circle is lower" in found["warnings"][-1]


def test_a_searched_polyline_gives_the_same_factor_when_it_is_given(written):
    free = {**seam_document(), "analysis": {"type": "search", "surface": "noncircular"}}
    found = json.loads(written(free, "--json")[1])
    assert (found["method"], found["circle"]) == ("spencer", None)
    again = json.loads(written({**free, "analysis": {"points": found["points"]}}, "--json")[1])
    assert again["factor_of_safety"] == pytest.approx(found["factor_of_safety"], rel=2e-3)
    status, _, errors = written(free, "--method", "bishop")
    assert status == 2 and "spencer or morgenstern_price" in errors
