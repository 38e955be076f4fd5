"""Whole verdicts that an engineer would agree with, both ways."""

import json
from dataclasses import replace

import pytest

from engine import Design, analyse
from engine.checks import verdict_of
from engine.checks.words import conclusion, findings, sentence
from engine.design import Columns, Geosynthetic
from engine.design.case import dump_case, parse_case
from engine.design.link import decode_link, encode_link
from engine.design.soils import with_typical_values
from engine.export import to_json
from engine.inputs.programme import FillStage
from engine.studies.remedies import mend, remedies
from tests.equations import faults
from tests.everyday import (
    CRUST,
    INCLUSIONS,
    LIGHT,
    LIME,
    ORDINARY,
    PEAT,
    PILED,
    PILES,
    SAND,
    STONE,
    VIBRO,
    changed,
    clay,
    site,
)

EDGE = ("tension", "strain", "height", "edge")
EUROCODE = {"stability__partial_factors": "eurocode_7"}


def made(design, *topics):
    checks = analyse(design).checks_on(topics or (*EDGE, "column"), as_drawn=True)
    return {check.key: check for check in checks}


def in_lifts(design, *lifts, **changes):
    stages = [FillStage(start=day, duration=10, height=height) for day, height in lifts]
    return changed(replace(design, stages=stages), **changes)


@pytest.mark.parametrize("name", ORDINARY)
def test_an_ordinary_design_passes_and_its_equations_give_their_values(name):
    analysis = analyse(ORDINARY[name])
    assert [each.sentence for each in findings(analysis.checks)] == []
    assert bool(analysis.not_relied_on) == (name == "inclusions with a light geogrid")
    every = (*analysis.checks, *analysis.not_relied_on)
    assert len({check.key for check in every}) == len(every)
    assert [fault for c in every if c.working for fault in faults(c.working)] == []
    assert all(check.status for check in every if check.topic in (*EDGE, "column"))


@pytest.mark.parametrize(
    ("design", "role", "because"),
    [
        (INCLUSIONS, "composite", "not needed to reach 1.3"),
        (changed(INCLUSIONS, checks__factor_of_safety=2), "bearing", "below 2"),
        (changed(INCLUSIONS, checks__column_role="bearing"), "bearing", "checks.column_role"),
        (changed(INCLUSIONS, ground__2__description="Peat"), "bearing", "Layer 2 is peat"),
        (PILED, "bearing", "below 1.3"),
        (changed(PILED, checks__factor_of_safety=1, **EUROCODE), "bearing", "below 1.4"),
        (LIME, "composite", "not needed to reach 1,"),
        (changed(LIME, embankment__height=4.5), "bearing", "below 1,"),
        (changed(LIME, walls__used=True), "bearing", "shear walls"),
    ],
)
def test_the_role_is_said_with_its_reason_and_only_bearing_columns_need_capacity(
    design, role, because
):
    found = analyse(design).role
    assert found.name == role and because in found.reason
    assert ("column_capacity" in made(design, "column")) == (role == "bearing")


def test_ground_that_barely_stands_alone_holds_none_of_the_thrust():
    role = analyse(changed(LIME, embankment__height=3.4)).role
    assert role.name == "composite" and 1 < role.bare_factor < 1.3 and not role.shares_thrust


def test_a_geogrid_that_is_not_needed_is_set_apart_and_meets_no_guideline():
    analysis = analyse(ORDINARY["inclusions with a light geogrid"])
    assert verdict_of(analysis.not_relied_on) == "fail"
    assert not any(check.topic in ("tension", "strain") for check in analysis.checks)
    assert "not count as meeting the guideline" in conclusion(analysis.checks, analysis.premises)
    document = json.loads(json.dumps(to_json(analysis)))
    assert document["verdict"] == "pass" and document["role"]["name"] == "composite"
    assert "hewlett_randolph_strain" in {check["key"] for check in document["not_relied_on"]}


def test_a_geogrid_fails_a_sound_design_only_if_the_fill_slides_on_it():
    for sheet in (Geosynthetic(level=0.6), Geosynthetic(direction="along", strength=5)):
        assert verdict_of(analyse(replace(INCLUSIONS, geosynthetics=[sheet])).checks) == "pass"
    smooth = replace(INCLUSIONS, geosynthetics=[LIGHT[0].replace(interaction=0.15)])
    failing = {check.key for check in analyse(smooth).checks if check.verdict == "fail"}
    assert failing == {"sliding_length", "sliding_at_the_base_with_geosynthetic"}


def test_unknown_creep_does_not_make_a_geogrid_needed():
    light = changed(ORDINARY["inclusions with a light geogrid"], ground__2__creep_index=None)
    limit = 1.05e-3 * made(replace(light, geosynthetics=()), "settlement")["settlement"].demand
    analysis = analyse(changed(light, checks__settlement=limit))
    assert verdict_of(analysis.checks) == "not checked" and analysis.not_relied_on


def test_a_geogrid_adds_no_failure_to_a_design_that_only_settles_too_much():
    light = ORDINARY["inclusions with a light geogrid"]
    residual = made(INCLUSIONS, "settlement")["residual_settlement"].demand
    tight = changed(light, checks__residual_settlement=residual / 1050)
    analysis = analyse(tight)
    (left,) = findings(analysis.checks)
    assert left.worst.key == "residual_settlement" and left.worst.demand == residual
    assert verdict_of(analysis.not_relied_on) == verdict_of(analysis.checks_on(EDGE)) == "fail"
    assert verdict_of(remedies(tight, left)[0].checks) == "pass"
    assert not analyse(changed(light, checks__residual_settlement=1e-4)).not_relied_on


def test_piles_that_reach_the_firm_base_keep_the_pass_of_shorter_ones():
    floating = ORDINARY["floating inclusions"]
    soft_to_the_base = changed(floating, columns__length=floating.ground_depth)
    assert verdict_of(analyse(soft_to_the_base).checks) == "pass"
    unknown = made(changed(soft_to_the_base, columns__strength=None), "stability")
    assert unknown["deep_slip_long_term"].verdict == "not checked"


def test_a_geosynthetic_that_is_needed_is_never_set_apart():
    analysis = analyse(changed(ORDINARY["capped piles in peat"], geosynthetics__strength=60))
    assert verdict_of(analysis.checks) == "fail" and not analysis.not_relied_on


def test_bearing_piles_leave_the_whole_thrust_and_composite_ground_holds_its_part():
    def spreading(design):
        found = made(design)
        guideline = design.checks.guideline
        return (
            found[f"{guideline}_tension_across"].demand - found[f"{guideline}_tension_along"].demand
        )

    alike = (Geosynthetic(level=0.1, stiffness=6000, strength=700),)
    composite = replace(INCLUSIONS, geosynthetics=alike)
    assert spreading(composite) == pytest.approx(0, abs=1e-9)
    bearing = changed(composite, checks__column_role="bearing")
    assert spreading(bearing) == pytest.approx(1.3 * 0.25962 * (19 * 4.5 / 2 + 12) * 4.5, rel=1e-3)
    fhwa = changed(bearing, checks__guideline="fhwa", factors__fhwa_reduction=2)
    assert spreading(fhwa) == pytest.approx(0, abs=1e-9)
    soft = changed(fhwa, ground__1__undrained_strength=10.5)
    assert spreading(soft) == pytest.approx(spreading(bearing) / 1.3)
    assert made(soft)["fhwa_tension_along"].resistance == 350


def test_heavy_traffic_and_a_clay_platform_withhold_the_pass_and_have_remedies():
    low = changed(INCLUSIONS, embankment__height=2.4, embankment__side_slope=3)
    assert made(changed(low, embankment__surcharge=45))["critical_height"].verdict == "pass"
    heavy = made(changed(low, embankment__surcharge=46))["critical_height"]
    assert heavy.verdict == "not checked" and "exceeds the fill's weight" in sentence(heavy)
    clayey = changed(low, embankment__friction_angle=29, platform__thickness=0.39)
    assert "granular platform" in sentence(made(clayey)["critical_height"])
    assert made(changed(clayey, platform__thickness=0.4))["critical_height"].verdict == "pass"
    for angle, verdict in ((35, "pass"), (34.9, "not checked")):
        graded = changed(low, platform__friction_angle=angle)
        assert made(graded, "height")["critical_height"].verdict == verdict
    assert mend(clayey).words.startswith("Lay a granular platform 0.4 m thick")


def test_wider_caps_need_no_more_fill_once_they_span_half_the_spacing():
    heights = [PILES.replace(cap_width=a).grid.critical_height for a in (0.85, 1.1, 1.6)]
    assert heights == pytest.approx([1.15 * (1.9 * 2**0.5 - 0.95) / 2 + 1.44 * 0.95] * 3)
    assert PILES.replace(cap_width=0.5, spacing=2.5).grid.critical_height == 3
    feet = Columns(pattern="triangular", spacing=7 * 0.3048, diameter=3 * 0.3048)
    assert feet.grid.critical_height / 0.3048 == pytest.approx(7.64, abs=0.02)


def test_a_cap_of_unknown_thickness_is_left_to_others_with_its_load():
    (cap,) = (each for each in analyse(PILED).premises if each.key == "caps")
    assert "331 kN and a moment of 16.5 kN·m/m" in cap.text
    assert not any(key.startswith("cap") for key in made(PILED))


@pytest.mark.parametrize("above", [clay(11, 4), SAND.replace(thickness=4, modulus=9000)])
def test_toes_that_only_touch_their_layer_do_not_pass_whatever_lies_above(above):
    loose = above.replace(friction_angle=27, shaft_resistance=None, toe_resistance=None)
    touching = site(PILES.replace(length=8), 4, PEAT, loose, SAND)
    assert "only just reach" in sentence(made(touching)["column_capacity"])
    for length, verdict in ((7.98, "not checked"), (7.9, "fail")):
        assert made(changed(touching, columns__length=length))["column_capacity"].verdict == verdict
    assert made(changed(touching, columns__length=8.4))["column_capacity"].verdict == "pass"


def test_extra_fill_and_plant_load_the_columns_and_the_geosynthetic():
    plain, loaded = made(PILED), made(in_lifts(PILED, (0, 5.5), (100, 4.2)))
    assert loaded["column_capacity"].demand == pytest.approx(19 * 5.5 * 1.9**2)
    assert "As lift 1 ends, with 5.5 m of fill on day 10" in loaded["column_capacity"].note
    key = "hewlett_randolph_tension_across"
    assert loaded[key].demand > plain[key].demand + 10
    plant = made(in_lifts(PILED, (0, 4.2), embankment__construction_load=30))
    assert plant["column_strength"].demand == pytest.approx((19 * 4.2 + 30) * 1.9**2)


def test_stone_that_fails_under_a_fill_placed_at_once_passes_in_lifts():
    young = clay(14, 9).replace(preconsolidation_margin=0)
    tall = site(STONE.replace(length=9, spacing=2), 6.8, young, SAND)
    at_once = made(tall)
    assert at_once["bulging"].verdict == at_once["sliding_on_the_ground"].verdict == "fail"
    assert verdict_of(analyse(in_lifts(tall, (0, 3.5), (50, 5.5), (100, 6.8))).checks) == "pass"
    slow = in_lifts(tall, (0, 3.5), (10, 6.8), ground__1__permeability=1e-6)
    assert made(slow)["bulging"].verdict == "fail" and "lift 2" in made(slow)["bulging"].note
    gained = made(in_lifts(tall, (0, 3.5), (50, 6.8)), "column")["bulging"].working
    assert gained.steps[0].terms["Δsu"] > 1 and not list(faults(gained))


def test_plant_on_a_thin_first_lift_is_no_slide_at_the_base():
    staged = in_lifts(VIBRO, (0, 0.15), (20, 5.2), embankment__construction_load=15)
    sliding = made(staged, "stability")["sliding_at_the_base"]
    assert sliding.verdict == "pass" and "lift 2" in sliding.note and "lift 1" not in sliding.note


def test_unknown_creep_is_tried_on_a_column_too():
    unknown = changed(INCLUSIONS, ground__2__creep_index=None)
    found = made(unknown)["column_strength"]
    strength = 17e3 * (found.demand + found.cautious) / (2 * found.resistance)
    between = made(changed(unknown, columns__strength=strength))["column_strength"]
    assert between.verdict == "not checked" and "ground.2.creep_index" in sentence(between)


def test_passing_traffic_loads_a_column_as_lasting_traffic_does():
    passing = changed(INCLUSIONS, embankment__lasting_share=0)
    assert made(passing)["column_strength"] == made(INCLUSIONS)["column_strength"]


def test_without_columns_their_methods_give_the_reason_and_a_geosynthetic_is_still_checked():
    design = site(Columns(kind="none"), 3, clay(6), SAND, sheets=LIGHT)
    assert set(made(design)) == {
        "spreading_tension",
        "spreading_strain",
        "creep_strain",
        "sliding_length",
    }
    assert made(design)["spreading_tension"].demand > 0
    document = to_json(analyse(design))
    parts = (document["unit_cell"], document["capacity"], document["guidelines"]["fhwa"])
    assert all("column" in part["reason"] for part in parts)


FILE = dump_case(VIBRO)


def without(line):
    assert line in FILE
    return parse_case(FILE.replace(line, "", 1).encode()).design


@pytest.mark.parametrize(
    ("line", "key"),
    [
        ("undrained_strength = 21.0", "ground.2.undrained_strength"),
        ("modulus = 2100.0", "ground.2.modulus"),
        ("friction_angle = 36.0\ncohesion = 0.0\ndrained", "ground.3.friction_angle"),
    ],
)
def test_a_strength_or_stiffness_that_nobody_gave_never_passes(line, key):
    kept = line.partition("\n")[2]
    design = changed(parse_case(FILE.replace(line, kept).encode()).design, embankment__height=3)
    saved, linked = parse_case(dump_case(design).encode()).design, decode_link(encode_link(design))
    for each in (design, saved, linked, changed(design, ground__thickness=5)):
        check = made(each, "column")["bulging"]
        assert check.verdict == "not checked" and f"Nobody gave {key}," in sentence(check)
    typed = design.replace({key: design.values()[key]})
    assert made(decode_link(encode_link(typed)), "column")["bulging"].verdict == "pass"


def test_ground_that_was_never_entered_stays_unknown_until_a_soil_type_is_chosen():
    design = changed(Design(columns=STONE), embankment__height=2, ground__thickness=9.2)
    assert made(design, "column")["bulging"].verdict == "not checked"
    typical = design.replace(with_typical_values(design, {"ground.1.soil_type": "firm_clay"}))
    assert made(typical, "column")["bulging"].verdict == "pass"
    assert "5 assumed ground values" in conclusion([], analyse(typical).premises)


def test_only_the_assumed_values_that_are_used_are_counted():
    assert to_json(analyse(without("permeability = 0.0004")))["assumed"] == [
        "ground.2.permeability"
    ]
    assert without("permeability = 5.0").ground[2].assumed == () == CRUST.assumed
