import math
from dataclasses import replace

import pytest

from engine import Design, analyse, load
from engine.checks import TOPICS, governing, verdict_of
from engine.checks.words import findings
from engine.design import Columns, Geosynthetic
from engine.guidelines.catalogue import RECORDS


def checks(design):
    return {check.title: check for check in analyse(design).checks_on(TOPICS, as_drawn=True)}


def test_the_default_example_passes_and_a_wider_grid_of_bearing_columns_fails():
    assert verdict_of(analyse(load()).checks) == "pass"
    wide = analyse(load().replace({"columns.spacing": 2.3, "checks.column_role": "bearing"})).checks
    assert (verdict_of(wide), governing(wide).title) == ("fail", "Column strength")


def test_a_missing_input_is_not_checked_and_never_passes():
    made = checks(
        Design(geosynthetics=[Geosynthetic(stiffness=9000)], columns=Columns(modulus=1e5))
    )
    for title in ("EBGEO: tension across", "Column strength", "Column capacity", "Settlement"):
        assert made[title].verdict == "not checked" and "Needs" in made[title].note
    slip = made["Deep slip, long term"]
    assert slip.utilisation < 1 and slip.verdict == "not checked" and "estimate" in slip.note
    assert verdict_of(made.values()) == "not checked"
    unfactored = checks(load().replace({"factors.nordic_load": None}))["Nordic: tension along"]
    assert unfactored.verdict == "not checked" and "factors.nordic_load" in unfactored.note


def test_bs8006_by_hand():
    design = load().replace(
        {
            "columns.kind": "rigid",
            "columns.spacing": 2.5,
            "columns.cap_width": 0.9,
            "embankment.surcharge": 10,
            "embankment.friction_angle": 32,
            "guidelines.design_strain": 0.06,
        }
    )
    across = checks(design)["BS 8006 Marston: tension across"]
    assert across.demand == pytest.approx(144.82 + 76.69, rel=1e-4)
    assert across.resistance == pytest.approx(800 / (1.1 * 1.45 * 1.2))


def test_ebgeo_factors_permanent_and_variable_load_apart():
    total, permanent = (
        analyse(load().replace({"embankment.surcharge": p})).guidelines["ebgeo"].tension
        for p in (15, 0)
    )
    made, membrane = checks(load()), 1.35 * permanent + 1.5 * (total - permanent)
    active = math.tan(math.radians(45 - 35 / 2)) ** 2
    spreading = active * (1.35 * 19 * 3.9**2 / 2 + 1.5 * 15 * 3.9)
    assert made["EBGEO: tension along"].demand == pytest.approx(membrane)
    assert made["EBGEO: tension across"].demand == pytest.approx(membrane + spreading)


def test_unlike_layers_are_spent_with_the_first_to_break():
    sheets = [
        Geosynthetic(stiffness=4000, strength=200),
        Geosynthetic(stiffness=1000, strength=300),
    ]
    resistance = checks(replace(load(), geosynthetics=sheets))["FHWA: tension along"].resistance
    assert resistance == pytest.approx(0.05 * 5000 / 1.75)


def test_one_guideline_can_be_chosen():
    owners = {c.guideline for c in analyse(load().replace({"checks.guideline": "ebgeo"})).checks}
    assert owners == {"", "EBGEO"}


def test_the_unit_cell_has_no_part_in_any_check():
    analysis = analyse(load())
    assert analysis.checks and "unit_cell" not in vars(analysis)


def test_a_check_is_known_by_its_key_whatever_its_title():
    checks = analyse(load("piled-peat").replace({"checks.guideline": "all"}), quick=True).checks
    retitled = [replace(check, name="Another name") for check in checks]
    across = {check.guideline_key for check in retitled if check.rule == "tension_across"}
    assert across == set(RECORDS)
    failing = [replace(c, demand=2.0, resistance=1.0) for c in retitled if c.topic == "tension"]
    assert len(findings(failing)) == len(
        {check.name for check in checks if check.topic == "tension"}
    )
