import pickle
from dataclasses import replace

import pytest

from dashboard.design.inputs import differing_inputs, input_tables, unmeasured_inputs
from engine import Design, InputError, dump_case, load
from engine.design import GroundLayer
from engine.design.case import parse_case
from engine.design.link import decode_link, encode_link
from engine.design.soils import GRANULAR, TYPICAL, filled_in, typical_layer, with_typical_values
from engine.inputs.marks import Mark, without_values
from engine.readers.site.descriptions import ROCK, nen_description, soil_type_of

CLAY = filled_in(
    "soft_clay",
    {"undrained_strength": 23.5, "permeability": 1.5e-5},
    {"undrained_strength": Mark("cone_strength", 14.5), "permeability": Mark("oedometer_flow", 2)},
)
DESIGN = Design(ground=(CLAY,))


def edited(design, changes):
    return design.replace(with_typical_values(design, changes))


def test_marks_survive_a_file_a_link_and_a_pickle():
    assert parse_case(dump_case(DESIGN).encode()).design == DESIGN
    assert decode_link(encode_link(DESIGN)) == pickle.loads(pickle.dumps(DESIGN)) == DESIGN
    assert CLAY.replace(marks=without_values(CLAY.marks)) == CLAY


def test_a_mark_ends_with_any_edit_of_its_value_and_with_no_other():
    by_hand = dump_case(DESIGN).replace("undrained_strength = 23.5", "undrained_strength = 30")
    there_and_back = CLAY.replace(undrained_strength=30).replace(undrained_strength=23.5)
    for layer in (
        DESIGN.replace({"ground.undrained_strength": "30 kPa"}).ground[0],
        parse_case(by_hand.encode()).design.ground[0],
        there_and_back,
    ):
        assert set(CLAY.origins()) - set(layer.origins()) == {"undrained_strength"}
    assert CLAY.replace(undrained_strength="23,5") == CLAY


@pytest.mark.parametrize("marks", ["modulus=900 dowsing", "modulus", 3, "modulus vane 1e99"])
def test_a_bad_mark_is_named(marks):
    with pytest.raises(InputError, match="marks"):
        GroundLayer(marks=marks)


def test_the_report_s_tables_name_each_origin():
    table = next(table for table in input_tables(DESIGN) if table.title == "Ground layer 1")
    origins = {row[1]: row[-1] for row in table.rows}
    assert origins["su"] == "Correlated: cone, su = (qt − σv0)/Nkt; Nkt = 14.5"
    assert (origins["Es"], origins["t"]) == ("Assumed: a typical value", "")
    assert origins["kv"].startswith("Measured: oedometer")
    assert unmeasured_inputs(DESIGN) == [
        ("Ground layer 1", "assumed γs, Es, φ′, OCR; correlated su")
    ]
    assert len(differing_inputs([DESIGN, DESIGN.replace({"ground.modulus": 900})])) == 1


@pytest.mark.parametrize("soil", TYPICAL)
def test_a_soil_type_fills_in_assumed_values(soil):
    layer = edited(load(), {"ground.2.soil_type": soil}).ground[1]
    assert layer.thickness == load().ground[1].thickness and "thickness" not in layer.origins()
    assert layer.drained == (soil in GRANULAR)
    for name, value in TYPICAL[soil].items():
        assert (getattr(layer, name), layer.origins()[name].kind) == (value, "assumed")


@pytest.mark.parametrize(
    ("soil", "gravity", "ratio"), [("peat", 1.8, 0.06), ("organic_clay", 2.6, 0.05)]
)
def test_an_organic_soil_s_indices_agree_with_its_weight(soil, gravity, ratio):
    layer = typical_layer(soil)
    saturated = 9.81 * (gravity + layer.void_ratio) / (1 + layer.void_ratio)
    assert layer.unit_weight == pytest.approx(saturated, abs=0.5)
    assert layer.creep_index / layer.compression_index == pytest.approx(ratio)


def test_another_type_replaces_only_what_was_assumed():
    peat = replace(DESIGN, ground=(typical_layer("peat", undrained_strength=7),))
    layer = edited(peat, {"ground.1.soil_type": "silt"}).ground[0]
    assert layer == typical_layer("silt", undrained_strength=7) and layer.creep_index is None
    kept = edited(DESIGN, {"ground.1.soil_type": "peat"}).ground[0].origins()
    assert kept["undrained_strength"] == Mark("cone_strength", 14.5)


def test_an_assumed_index_never_overrules_a_given_modulus():
    peat = Design(ground=(typical_layer("peat"),))
    assert edited(peat, {"ground.1.modulus": "0.4 MPa"}).ground[0].compression_index is None
    assert typical_layer("peat", modulus=400).compression_index is None
    assert edited(peat, {"ground.1.modulus": 250}) == peat


@pytest.mark.parametrize(
    ("description", "soil"),
    [
        ("Soft to firm grey sandy CLAY with pockets of PEAT. Sand is fine.", "soft_clay"),
        ("Firm to stiff brown gravelly CLAY. Gravel is of sandstone.", "firm_clay"),
        ("very stiff dark grey slightly organic fat CLAY", "stiff_clay"),
        ("Very soft organic silty clay", "organic_clay"),
        ("Medium dense clayey SAND and GRAVEL", "medium_sand"),
        ("dense to very dense silica medium SAND, with traces of organic matter", "dense_sand"),
        ("MADE GROUND: brown sandy GRAVEL of brick", "made_ground"),
        ("MADE GROUND: Very soft sandy CLAY", "soft_clay"),
        ("Weak grey MUDSTONE recovered as gravel", ROCK),
        ("zwak zandige klei met grind", "soft_clay"),
        ("Torf", "peat"),
        ("Medium dense sand", "medium_sand"),
        (nen_description("Vk1"), "peat"),
        (nen_description("Ks2h3"), "organic_clay"),
        ("No recovery", "unspecified"),
    ],
)
def test_the_soil_that_a_description_names(description, soil):
    assert soil_type_of(description) == soil
