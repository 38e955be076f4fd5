from dataclasses import replace

import pytest

from engine import analyse, load
from engine.checks import verdict_of
from engine.checks.words import findings


@pytest.mark.parametrize(
    ("name", "kind", "sheets", "floating"),
    [
        ("road", "deep_mixed", 2, False),
        ("piled-peat", "rigid", 2, False),
        ("stone-floating", "stone", 1, True),
        ("piles-no-sheet", "rigid", 0, False),
        ("staged-rail", "stone", 0, False),
        ("drains-preload", "none", 0, False),
    ],
)
def test_each_kind_of_design_has_a_sound_example(name, kind, sheets, floating):
    design = load(name)
    assert (design.columns.kind, len(design.geosynthetics)) == (kind, sheets)
    assert design.floating == floating
    checks = analyse(design).checks
    assert [finding.sentence for finding in findings(checks)] == []
    topics = {"edge", "stability", "settlement"} | ({"column"} if design.has_columns else set())
    assert topics <= {check.topic for check in checks}


@pytest.mark.parametrize("name", ["staged-rail", "drains-preload"])
def test_a_staged_example_needs_its_stages(name):
    assert verdict_of(analyse(replace(load(name), stages=())).checks) == "fail"
