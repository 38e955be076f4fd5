"""What is set aside, what is doubted, and that no wild reading moves a layer in silence."""

import json
import random
import re

import pytest

from dashboard.cli import main
from engine.readers.site.descriptions import nen_description, soil_type_of
from engine.readers.site.files import parse_ground
from engine.readers.site.proposal import propose
from tests.engine.site import samples
from tests.engine.site.samples import group, log, oedometer, results

CLAY = log((9, "Soft CLAY"), (14, "Dense SAND"))
PEAT = log((3, "Spongy fibrous PEAT"), (6, "Dense SAND"))


def proposed(text, **options):
    return propose(parse_ground(text.encode(), "S1").location(), **options)


def cone_of_15_kpa():
    rows = (("S1", z / 4, 4 * z + 225, 6) for z in range(1, 36))
    return group("SCPT", "LOCA_ID,SCPT_DPTH,SCPT_RES,SCPT_FRES", ",m,kPa,kPa", *rows)


def said(proposal, words):
    return any(words in warning for warning in proposal.warnings)


def test_a_dry_sample_leaves_peat_its_values_until_it_is_taken_back():
    text = PEAT + results("LNMC_MC", "%", (1.5, 16))
    proposal = proposed(text)
    (aside,) = proposal.set_aside
    assert (proposal.layers[0].compression_index, proposal.layers[0].void_ratio) == (4, 8)
    assert "not plausible for peat" in aside.reason and said(proposal, "Cc would be 0.16")
    back = proposed(text, taken_back=[aside.key])
    assert back.layers[0].compression_index == 0.16 and back.set_aside[0].used
    assert said(back, "does not fit peat")


@pytest.mark.parametrize(
    "stages",
    [
        results("TRET_CU", "kPa", (3, 20), (3, 70), (3, 135)),
        group(
            "TRIG",
            "LOCA_ID,SAMP_TOP,TRIG_TYPE,TRIG_CU",
            ",m,,kPa",
            *(("S1", 3, "CUM", su) for su in (20, 70, 135)),
        ),
    ],
    ids=["TRET", "a type of CU"],
)
def test_consolidated_triaxial_tests_are_shown_but_are_not_the_ground_s_strength(stages):
    proposal = proposed(CLAY + stages + results("IVAN_IVAN", "kPa", (3, 12)))
    assert proposal.layers[0].undrained_strength == 12
    assert [aside.value for aside in proposal.set_aside] == [20, 70, 135]


@pytest.mark.parametrize(
    ("strengths", "aside"),
    [
        ((14, 15, 60, 16, 15), [60]),
        ((14, 15, 3, 16, 15), [3]),
        ((14, 80), [80]),
        ((400,), [400]),
        ((94,), [94]),
        ((70,), [70]),
        ((45,), []),
        ((5, 9, 14, 21, 30, 40), []),
        ((10, 24), []),
        ((130, 140, 150), []),
    ],
)
def test_an_outlier_is_set_aside_but_a_trend_or_an_agreeing_set_is_not(strengths, aside):
    proposal = proposed(CLAY + results("IVAN_IVAN", "kPa", *enumerate(strengths, start=1)))
    assert [own.value for own in proposal.set_aside] == aside
    assert said(proposal, "logged as soft") == (min(strengths) == 130)


def test_no_number_of_dry_or_strong_samples_makes_peat_a_mineral_soil():
    text = PEAT + results("LNMC_MC", "%", (0.5, 18), (1.5, 22), (2.5, 16))
    peat = proposed(text + results("IVAN_IVAN", "kPa", (0.5, 90), (1.5, 94), (2.5, 99))).layers[0]
    assert (peat.compression_index, peat.undrained_strength) == (4, 10)


@pytest.mark.parametrize(
    ("soil", "odd", "sound"),
    [
        ("Amorphous PEAT", results("LNMC_MC", "%", (3, 88)), ""),
        ("Fibrous PEAT", results("LNMC_MC", "%", (3, 150)), ""),
        ("Very soft organic CLAY", results("LNMC_MC", "%", (3, 30)), ""),
        ("Very soft organic CLAY", results("IVAN_IVAN", "kPa", (3, 90)), ""),
        ("Soft SILT", results("IVAN_IVAN", "kPa", (3, 180)), ""),
        ("Soft CLAY", results("ISPT_NVAL", "", (3, 15)), ""),
        ("Soft CLAY", results("TREG_COH", "kPa", (3, 24)), ""),
        ("CLAY", results("IVAN_IVAN", "kPa", (3, 300)), results("LNMC_MC", "%", (3, 95))),
        ("CLAY", results("LDEN_BDEN", "Mg/m3", (3, 2.3)), results("LNMC_MC", "%", (3, 95))),
        ("CLAY", results("IVAN_IVAN", "kPa", (3, 150)), cone_of_15_kpa()),
    ],
    ids=range(10),
)
def test_a_test_that_the_description_or_another_test_belies_sets_nothing(soil, odd, sound):
    text = log((9, soil), (14, "Dense SAND")) + sound
    proposal = proposed(text + odd)
    assert len(proposal.set_aside) == 1 and proposal.layers == proposed(text).layers


def test_a_preconsolidation_beyond_the_greatest_load_is_set_aside():
    proposal = proposed(CLAY + oedometer() + results("CONG_PRCP", "kPa", (5, 800)))
    assert [aside.key for aside in proposal.set_aside] == ["O1.PC"]


def test_the_weaker_soil_of_a_description_counts():
    named = (
        "Firm CLAY. Becoming very soft below 2 m",
        "Soft CLAY interbedded with PEAT",
        "Core loss",
    )
    assert [*map(soil_type_of, named)] == ["soft_clay", "peat", "unspecified"]


def test_three_tests_at_one_depth_do_not_outweigh_the_log():
    text = CLAY + results("IVAN_IVAN", "kPa", (3, 130), (3, 140), (3, 150))
    assert len(proposed(text).set_aside) == 3


@pytest.mark.parametrize(("stages", "strength"), [((12, 22, 36), 12), ((12, 13, 14), 13)])
def test_stages_that_rise_with_the_cell_pressure_are_set_aside(stages, strength):
    text = CLAY + results("TRIT_CU", "kPa", *((3, su) for su in stages))
    assert proposed(text).layers[0].undrained_strength == strength


def test_the_triaxial_tests_of_ags3_are_read():
    general = "LOCA_ID,SAMP_TOP,TRIG_TYPE,TRIG_CU,TRIG_PHI,TRIG_COH"
    rows = ("S1", 2, "UU", 7, 0, 7), ("S1", 4, "UU", "", "", ""), ("S1", 6, "ICU", "", 21, 2)
    text = CLAY + group("TRIG", general, ",m,,kPa,deg,kPa", *rows)
    clay = proposed(text + results("TRIX_DEVF", "kPa", (2, 14), (4, 18), (6, 30))).layers[0]
    assert (clay.undrained_strength, clay.friction_angle, clay.cohesion) == (8, 21, 2)
    assert "undrained_strength=8 triaxial 2" in clay.marks


def test_a_wild_test_has_a_remark_of_its_own_beside_consolidated_ones():
    vanes = results("IVAN_IVAN", "kPa", (4, 15), (5, 16), (6, 180), (7, 17))
    assert said(proposed(CLAY + results("TRET_CU", "kPa", (3, 30)) + vanes), "su = 180 kPa")


def test_the_fibres_of_peat_set_no_friction_angle():
    assert proposed(PEAT + results("TREG_PHI", "deg", (2, 52))).layers[0].friction_angle == 25


def test_a_seam_that_the_sleeve_confirms_is_the_first_remark():
    rows = [(z, *((600, 25) if z == 11 else (qc, fs))) for z, qc, fs in samples.readings(0.1)]
    first = proposed(samples.table(rows)).warnings[0]
    assert "at 11 m" in first and "a slip would follow" in first


def test_cohesion_and_friction_angle_go_together():
    test = group("TREG", "LOCA_ID,SAMP_TOP,TREG_PHI,TREG_COH", ",m,deg,kPa", ("S1", 3, 19, 45))
    clay = proposed(CLAY + test).layers[0]
    assert (clay.friction_angle, clay.cohesion) == (24, 0)


def test_a_heavy_peat_does_not_keep_the_typical_voids():
    proposal = proposed(PEAT + results("LDEN_BDEN", "kN/m3", (1.5, 14.6)))
    peat = proposal.layers[0]
    assert 9.81 * (2.4 + peat.void_ratio) / (1 + peat.void_ratio) == pytest.approx(14.6, abs=0.02)
    assert peat.compression_index < 1 and said(proposal, "heavy for peat")


def test_a_wild_stage_of_an_oedometer_test_is_passed_over():
    sound = oedometer()
    proposal = proposed(CLAY + sound.replace('"1.5"', '"900"', 3).replace('"900"', '"1.5"', 2))
    assert [aside.key for aside in proposal.set_aside] == ["O1.3CV"]
    assert proposal.layers[0].consolidation_coefficient == pytest.approx(1.5 / 365.25, rel=0.02)


def test_an_oedometer_test_that_is_too_stiff_for_its_soil_sets_no_modulus():
    rows = (("S1", 5, load, 0.01) for load in (50, 100, 200))
    stiff = group("CONS", "LOCA_ID,SAMP_TOP,CONS_INCF,CONS_INMV", ",m,kPa,m2/MN", *rows)
    assert proposed(CLAY + stiff).layers[0].modulus == 1500
    assert proposed(CLAY.replace("Soft", "Hard") + stiff).layers[0].modulus > 70_000


def test_one_low_reading_makes_no_layer():
    rows = [(z, 20 if z == 6 else qc, fs) for z, qc, fs in samples.readings(0.1)]
    proposal, sound = proposed(samples.table(rows)), proposed(samples.table(samples.readings(0.1)))
    assert proposal.boundaries == sound.boundaries and "weak seam" in proposal.warnings[0]
    assert len(proposed(samples.table(rows), taken_back=["C60"]).layers) == 6


def test_in_a_coarse_test_one_reading_is_a_seam_if_the_sleeve_shows_it_too():
    rows = [(z, *((300, 25) if z == 11 else (qc, fs))) for z, qc, fs in samples.readings(0.5)]
    assert [g.drained for g in proposed(samples.table(rows)).layers][-3:] == [True, False, True]


def test_a_wild_reading_that_passes_for_the_next_soil_casts_doubt_on_the_boundary():
    sound = samples.readings(0.25)
    rows = [(z, 5 * qc if z == 1.75 else qc, fs) for z, qc, fs in sound]
    assert said(proposed(samples.table(rows)), "at 1.75 m fits neither layer")
    assert not proposed(samples.table(sound)).warnings


def test_readings_below_the_overburden_do_not_collapse_the_modulus():
    def clay(low):
        rows = [(z, 40 if 6 <= z < 6 + low else qc, fs) for z, qc, fs in samples.readings()]
        return proposed(samples.table(rows))

    assert clay(0.3).layers[2].modulus == pytest.approx(clay(0).layers[2].modulus, rel=0.03)
    assert said(clay(0.3), "weight of the ground above")
    assert clay(2).layers[3].soil_type == "peat"


def test_a_row_that_overlaps_the_others_erases_none():
    rows = [(0, 2, "Soft CLAY"), (0, 10, "See the cone report"), (2, 6, "PEAT"), (6, 10, "SAND")]
    text = group(
        "GEOL", "LOCA_ID,GEOL_TOP,GEOL_BASE,GEOL_DESC", ",m,m,", *(("A", *r) for r in rows)
    )
    proposal = proposed(text)
    assert [g.soil_type for g in proposal.layers] == ["soft_clay", "peat", "loose_sand"]
    assert said(proposal, "overlaps")


def test_the_soil_that_is_named():
    named = ("BOULDER", "Stenen", "Humus", "Stiff BOULDER CLAY", nen_description("Vk3 HO (resten)"))
    assert [*map(soil_type_of, named)] == ["gravel", "gravel", "organic_clay", "stiff_clay", "peat"]
    proposal = proposed(log((3, "Firm CLAY"), (4, "No recovery"), (9, "Dense SAND")))
    assert proposal.layers[1].soil_type == "firm_clay" and said(proposal, "No recovery")


def test_doubts_come_in_order_of_what_they_change():
    text = log((1, "PEAT"), (9, "PEAT"), (10, "Soft CLAY"))
    first, second, third = proposed(text + results("LNMC_MC", "%", (0.5, 16), (5, 16))).warnings
    assert "firm base" in first and second.startswith("Layer 2") and third.startswith("Layer 1")


def test_the_command_lists_what_is_set_aside_and_takes_it_back(tmp_path, capsys):
    text = PEAT.replace("PEAT", "PEAT, 45°") + results("LNMC_MC", "%", (1.5, 16))
    (path := tmp_path / "s.ags").write_text(text, "cp1252")
    command = ["ground", str(path), "--location", "S1"]
    assert main(command) == 0
    out = capsys.readouterr().out
    assert out.index("T1 ") < out.index("has a value set aside") < out.index("Windows-1252")
    assert main([*command, "--use", "t1", "--json"]) == 0
    proposal = json.loads(capsys.readouterr().out)["proposal"]
    assert proposal["layers"][0]["values"]["compression_index"]["amount"] == 0.16
    assert main([*command, "--use", "T2"]) == 2 and "allowed: T1" in capsys.readouterr().err


def outcome(text):
    """Every proposed value, and every remark."""
    file = parse_ground(text.encode())
    proposal = propose(file.location())
    values = {"water": proposal.water.depth}
    for number, layer in enumerate(proposal.layers):
        own = {k: v for k, v in layer.values().items() if isinstance(v, float)}
        foot = layer.undrained_strength + own.pop("strength_gradient") * layer.thickness
        values |= {(number, key): value for key, value in {**own, "foot": foot}.items()}
    return values, {*file.remarks, *proposal.warnings}


def silent_moves(text, seed, count):
    """The wild readings, of so many, that moved a value by over a tenth with no new remark."""
    chance, (sound, usual) = random.Random(seed), outcome(text)
    cells = list(re.finditer(r'(?<=[",\n])\d+(\.\d+)?(?=[",\n])', text))
    for cell in chance.choices(cells, k=count):
        wild = float(cell[0]) * chance.choice([0, 0.01, 0.1, 0.2, 5, 10, 100, 1000])
        values, remarks = outcome(f"{text[: cell.start()]}{wild:g}{text[cell.end() :]}")
        if not remarks - usual and values != pytest.approx(sound, rel=0.1, abs=1e-9):
            yield text[text.rfind("\n", 0, cell.start()) + 1 : cell.end()], wild


@pytest.mark.parametrize("kind", samples.SOUND)
def test_one_wild_reading_moves_no_value_by_a_tenth_without_a_remark(kind):
    text = samples.SOUND[kind]
    assert not proposed(text).set_aside
    assert not list(silent_moves(text, seed=1, count=30))
