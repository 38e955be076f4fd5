import json

import pytest

from dashboard.cli import main


def printed(capsys, *words):
    assert main(words) == 0
    return capsys.readouterr().out


@pytest.mark.parametrize("goal", ["strength", "cost"])
def test_the_sized_inputs_are_those_of_a_run_that_passes(capsys, goal):
    sized = json.loads(printed(capsys, "size", "road", "--goal", goal, "--json"))
    settings = [f"--set={key}={value or ''}" for key, value in sized["changes"].items()]
    run = json.loads(printed(capsys, "run", "road", "--json", *settings))
    assert run["inputs"] == sized["inputs"] and run["verdict"] == "pass"
    assert sized["governing_check"] in {check["title"] for check in run["checks"]}


def test_what_stops_it_is_said_in_words_and_in_json(capsys):
    words = "size", "road", "--goal", "strength", "--set", "columns.strength=300"
    assert "Column strength is at" in " ".join(printed(capsys, *words).split())
    stopped = json.loads(printed(capsys, *words, "--json"))
    assert stopped["inputs"] is None and stopped["check"]["verdict"] == "fail"
    assert stopped["governing_check"] == "Column strength" and stopped["reason"]


def test_the_tables_name_the_size_and_what_governs(capsys):
    text = printed(capsys, "size", "road", "--goal", "strength")
    assert "Weakest geosynthetic: " in text and "tension across" in text
    assert "no geosynthetic" in printed(capsys, "size", "piles-no-sheet", "--goal", "strength")
