import json

import pytest

from dashboard.cli import main
from engine import dump_case
from engine.methods.settlement.staged_cases import staged_designs

READINGS = (0, 78, 138, 183, 218, 246, 267, 284, 298)


@pytest.fixture
def run(tmp_path, capsys):
    case, plate = tmp_path / "case.toml", tmp_path / "plate.csv"
    case.write_text(dump_case(staged_designs()["Drains"]), "utf-8")

    def forecast(*words, readings=READINGS):
        rows = (f"{160 + 20 * i},{-mm}" for i, mm in enumerate(readings))
        plate.write_text("\n".join(["Day,Settlement (mm)", *rows]))
        return main(["forecast", str(case), str(plate), *words]), *capsys.readouterr()

    return forecast


def test_the_json_has_its_fixed_names(run):
    status, out, _ = run("--json", "--set", "checks.residual_settlement=0.3")
    found = json.loads(out)
    assert status == 0 and "our own judgement" in found["band"]
    assert [found[key] for key in ("to_come", "low", "high")] == pytest.approx(
        [0.321, 0.153, 0.674], rel=0.01
    )
    assert 0.298 < found["asaoka"] < found["hyperbolic"] < 0.298 + found["to_come"]
    assert found["first_day"]["event"] == "handover" and 320 < found["first_day"]["day"] < 400


def test_the_text_is_in_the_readers_units(run):
    status, out, _ = run("--units", "us")
    assert status == 0 and "Still to come: 12.6 in" in out and " mm" not in out


def test_too_few_readings_give_a_message_and_no_forecast(run):
    status, out, error = run("--json", readings=READINGS[:3])
    assert (status, out) == (2, "") and "no forecast. Too few readings" in error
