import json
from types import SimpleNamespace

import pytest

from dashboard.cli import main
from dashboard.methods.coupled.beside import beside_design
from engine import load
from engine.design import dump_case
from tests.engine.coupled.runs import SMALL, small


@pytest.fixture
def coupled(tmp_path, capsys):
    """Run the command on a small case, and give its status, output and errors."""
    path = tmp_path / "small.toml"
    path.write_text(dump_case(SMALL), encoding="utf-8")
    return lambda *words: (main(["coupled", str(path), *words]), *capsys.readouterr())


def test_json_goes_to_standard_output_and_the_bar_to_standard_error(coupled):
    status, out, err = coupled("--json", "--set", "columns.length=3")
    document, result = json.loads(out), small(columns__length=3)
    assert status == 0 and "100%" in err
    for when in ("end_of_construction", "end_of_consolidation"):
        for key in ("max_settlement", "max_excess_pore_pressure", "factor_of_safety"):
            assert document[when][key] == pytest.approx(getattr(getattr(result, when), key))
    assert any(parameter["estimated"] for parameter in document["parameters"])


def test_tables_show_the_sums_and_the_estimates(coupled):
    status, out, _ = coupled()
    assert status == 0
    for words in ("Final settlement:", "Resisting, geosynthetics", "Estimate: κ = 0.15λ"):
        assert words in out


def test_the_length_study_has_five_lengths(coupled):
    status, out, _ = coupled("--length-study", "--json")
    assert status == 0
    assert [point["length"] for point in json.loads(out)["length_study"]] == [1, 2, 3, 4, 5]


def test_an_oversized_mesh_is_bad_input(coupled):
    settings = ("coupled.mesh=fine", "coupled.refinement=4", "embankment.crest_width=40")
    status, out, err = coupled(*(f"--set={setting}" for setting in settings))
    assert (status, out) == (2, "")
    assert err.startswith("coupled.mesh:") and len(err.splitlines()) == 1


def test_no_convergence_reports_the_height_and_no_number(coupled):
    status, out, err = coupled("--json", "--set", "embankment.side_slope=0.5")
    assert (status, out) == (1, "")
    assert "m of the 2.00 m of fill" in err


def test_elements_that_settle_less_say_what_past_they_gave_the_clay():
    result = SimpleNamespace(end_of_consolidation=SimpleNamespace(max_settlement=0.001))
    design = load("road")
    known = design.replace({f"ground.{n}.preconsolidation_margin": 0 for n in (1, 2)})
    assert "Give preconsolidation_margin" in beside_design(result, design)[0].text
    assert "Give preconsolidation_margin" not in beside_design(result, known)[0].text
