"""Columns and settlements that an engineer would reject."""

import math
from dataclasses import replace

import pytest

from engine import Design, analyse, load
from engine.design import Columns, Geosynthetic, GroundLayer
from engine.soil import is_peat, subgrade_modulus

CRUST = GroundLayer(thickness=1, unit_weight=18, modulus=5000, undrained_strength=35)
CLAY = GroundLayer(thickness=11, modulus=1800, undrained_strength=14, strength_gradient=1)
PEAT = GroundLayer(
    thickness=3.5,
    unit_weight=10.8,
    undrained_strength=9,
    permeability=0.02,
    compression_index=3.6,
    void_ratio=7,
)
MIXED = Columns(diameter=1.0, spacing=2.1, length=12, modulus=1.2e5, strength=1200, capacity=800)
PILES = Columns(
    kind="rigid",
    diameter=0.3,
    cap_width=0.8,
    spacing=1.9,
    length=12,
    modulus=2.5e7,
    strength=3e4,
    capacity=900,
)
STONE = Columns(kind="stone", diameter=0.8, spacing=1.8, length=12, modulus=5e4)
WIDE = {"consolidation.spreading": False, "embankment.surcharge": 0, "embankment.unit_weight": 20}


def design(columns, *ground, **changes):
    site = Design(
        columns=columns,
        ground=ground or (CRUST, CLAY),
        geosynthetics=[Geosynthetic(stiffness=5000)],
    )
    if not any(layer.creep_index is not None or is_peat(layer) for layer in site.ground):
        site = site.replace({"ground.creep_index": 0})
    limits = {"checks.settlement": 0.1, "checks.residual_settlement": 0.025, "water.depth": 0.8}
    return site.replace({**limits, **{key.replace("__", "."): v for key, v in changes.items()}})


def checks(design):
    return {check.name: check for check in analyse(design).checks_on(["column", "settlement"])}


def verdicts(design):
    return {name: check.verdict for name, check in checks(design).items()}


@pytest.mark.parametrize("name", ["road", "piled-peat", "piles-no-sheet", "stone-floating"])
def test_a_sound_design_passes(name):
    assert set(verdicts(load(name)).values()) == {"pass"}


def test_floating_columns_leave_slow_clay_beneath_them():
    assert set(verdicts(design(MIXED)).values()) == {"pass"}
    assert verdicts(design(MIXED.replace(length=10.5)))["Residual settlement"] == "fail"


def test_floating_piles_are_not_carried_by_a_typed_capacity():
    assert set(verdicts(design(PILES)).values()) == {"pass"}
    found = checks(design(PILES.replace(length=9)))
    assert found["Column capacity"].utilisation > 2 and found["Settlement"].demand > 150
    tested = checks(design(PILES.replace(length=9, load_tested=True)))
    assert (tested["Column capacity"].verdict, tested["Settlement"].verdict) == ("pass", "fail")


def test_clay_over_peat_holds_back_its_water():
    lid = GroundLayer(thickness=5, modulus=6000, undrained_strength=35, permeability=1e-5)
    soft = GroundLayer(thickness=7, modulus=550, permeability=4e-3)
    assert verdicts(design(MIXED, soft, lid))["Residual settlement"] == "pass"
    assert verdicts(design(MIXED, lid, soft))["Residual settlement"] == "fail"


def test_a_crust_over_peat_sets_the_pace():
    crust = GroundLayer(thickness=1.5, modulus=1e6, permeability=1e-5)
    soft = GroundLayer(thickness=5, modulus=450, poisson_ratio=0, permeability=1)
    result = analyse(design(MIXED, crust, soft).replace({**WIDE, "water.depth": 9})).settlement
    days = 5 / 450 * 9.81 * 1.5 / 1e-5
    assert result.untreated.time_to(0.9) == pytest.approx(days * math.log(10), rel=5e-3)
    assert result.residual > 0.025


def test_the_sheet_sags_into_peat_between_piles_that_stay_put():
    bog = GroundLayer(
        thickness=12, unit_weight=11.5, modulus=250, undrained_strength=5, creep_index=0.2
    )
    sagging = design(PILES, bog, checks__settlement=0.03)
    state = analyse(sagging).load_transfer
    assert state.column_head < 0.003 and state.differential > 0.06
    assert verdicts(sagging)["Settlement"] == "fail"


def test_the_fill_sinks_between_bare_piles():
    bare = replace(design(PILES.replace(cap_width=0, spacing=3, capacity=2000)), geosynthetics=())
    assert analyse(bare).load_transfer.column_head < 0.003
    assert verdicts(bare)["Settlement"] == verdicts(bare)["Sag between heads"] == "fail"


def test_peat_creeps_after_it_has_consolidated():
    cased = STONE.replace(length=3.5, casing_stiffness=500, casing_strength=100)
    quick = design(cased, PEAT, embankment__height=1.2, checks__residual_settlement=0.05).replace(
        WIDE
    )
    for index in (None, 0, 0.01):
        residual = checks(quick.replace({"ground.creep_index": index}))["Residual settlement"]
        assert residual.verdict == "not checked" and "ground.1.creep_index" in residual.unsettled
    creeping = quick.replace({"ground.creep_index": 0.22, "consolidation.buoyancy": False})
    untreated = analyse(creeping.replace({"ground.permeability": 1})).settlement.without_columns()
    assert untreated.treated.time_to(0.9) < 365
    assert untreated.creep == pytest.approx(0.22 / 8 * 3.5 * math.log10(11315 / 365), rel=0.02)
    bare = creeping.replace({"columns.casing_stiffness": None})
    assert verdicts(bare)["Residual settlement"] == "fail"


def test_creep_beside_piles_adds_to_their_sag():
    piled = design(PILES.replace(length=11), CLAY.replace(creep_index=0.03))
    result = analyse(piled).settlement
    assert result.greatest_sag == result.aged.differential > 1.1 * result.transfer.differential
    assert result.greatest_force >= result.aged.max_force - 1e-6 > result.transfer.max_force
    assert result.lifetime == pytest.approx(result.aged.crest)


@pytest.mark.parametrize(("water", "height"), [(0, 3), (0.4, 3), (0, 0.75), (5, 3)])
def test_sunken_fill_is_buoyed(water, height):
    soft = GroundLayer(thickness=12, modulus=500, poisson_ratio=0)
    loaded = design(MIXED, soft, water__depth=water, embankment__height=height).replace(WIDE)
    dry = 20 * height * 12 / 500
    buoyed = (dry + 9.81 * water * 12 / 500) / (1 + 9.81 * 12 / 500)
    assert analyse(loaded).settlement.untreated.final == pytest.approx(min(dry, buoyed), rel=1e-4)


def test_lightweight_fill_never_floats_up():
    light = design(MIXED, embankment__unit_weight=0.2, embankment__surcharge=0, water__depth=0)
    result = analyse(light).settlement
    assert 0 < result.total < result.untreated.final < 0.8 * 12 / 2400


@pytest.mark.parametrize(
    "law", [{"compression_index": 7}, {"compression_index": None, "modulus": 20}]
)
def test_no_layer_loses_more_than_its_pores(law):
    thin = design(
        STONE.replace(length=1.5), PEAT.replace(thickness=1.5, **law), embankment__height=6
    )
    assert 1 < analyse(thin).settlement.untreated.final < 1.5 * 7 / 8
    assert "small-strain" in checks(thin)["Settlement"].unsettled


def test_soft_stone_improves_no_more_than_its_stiffness_allows():
    soft = design(STONE.replace(modulus=3600), CLAY.replace(thickness=12), water__depth=5)
    found = analyse(soft.replace(WIDE)).settlement.improvement
    assert found == pytest.approx(1 + soft.grid.replacement_ratio)


def test_stone_bulges_in_very_soft_clay_unless_it_is_cased():
    mud = GroundLayer(thickness=5, unit_weight=14, modulus=900, undrained_strength=7)
    bare = design(STONE.replace(length=5), mud, embankment__height=3)
    assert verdicts(bare)["Bulging"] == "fail"
    assert (
        verdicts(bare.replace({"embankment.height": 0.75, "embankment.surcharge": 0}))["Bulging"]
        == "not checked"
    )
    cased = bare.replace({"columns.casing_stiffness": 3000, "columns.casing_strength": 150})
    assert verdicts(cased)["Bulging"] == verdicts(cased)["Casing tension"] == "pass"
    assert analyse(cased).settlement.total < analyse(bare).settlement.total
    assert verdicts(cased.replace({"columns.casing_length": 2}))["Bulging"] == "fail"
    assert verdicts(cased.replace({"columns.casing_strength": 20}))["Casing tension"] == "fail"


def test_peat_given_by_indices_is_never_read_through_its_modulus():
    one, other = (
        analyse(design(PILES.replace(length=3.5), PEAT.replace(modulus=e))) for e in (1500, 9e4)
    )
    assert subgrade_modulus(one.design) == subgrade_modulus(other.design) < 50
    assert one.unit_cell.cell == other.unit_cell.cell and one.unit_cell.cell.soil_modulus < 150
    assert one.platform.span == other.platform.span
    assert one.settlement.profile == other.settlement.profile


def test_a_weak_column_is_not_saved_by_its_own_yield():
    weak = design(MIXED.replace(strength=250), checks__column_factor=1)
    assert analyse(weak).settlement.columns_yield and verdicts(weak)["Column strength"] == "fail"


def test_drag_counts_against_the_section():
    supported = design(PILES, guidelines__subsoil_support=True)
    state, section = analyse(supported).load_transfer, checks(supported)["Column strength"]
    assert section.demand == pytest.approx(state.max_force, rel=1e-3)
    assert state.max_force > 1.2 * state.head_force
    assert checks(design(PILES))["Column strength"].demand == pytest.approx(91 * 1.9**2)


def test_a_crest_without_columns_settles_as_untreated_ground():
    one_row = design(MIXED.replace(extent=0))
    untreated = 1000 * analyse(one_row).settlement.untreated.final
    assert checks(one_row)["Settlement"].demand == pytest.approx(untreated)


def test_piles_that_only_touch_their_sand_are_not_passed():
    def capacity(**changes):
        piled = load("piled-peat").resize({f"columns.{k}": v for k, v in changes.items()})
        return checks(piled)["Column capacity"]

    assert capacity(length=9).verdict == "not checked"
    assert "columns.length at least" in capacity(length=9).unsettled
    assert capacity(length=9.5).verdict == "pass"
    assert capacity(length=9, capacity=900, load_tested=True).verdict == "pass"


def test_a_choice_of_settlement_method_does_not_stop_stone_from_bulging():
    soft = load("stone-floating").replace({"ground.1.undrained_strength": 8})
    relieved = soft.replace({"consolidation.stone_method": "stress_concentration"})
    assert verdicts(soft)["Bulging"] == verdicts(relieved)["Bulging"] == "fail"


def test_mixed_soil_as_stiff_as_concrete_does_not_pass_on_settlement():
    assert verdicts(design(MIXED))["Settlement"] == "pass"
    assert verdicts(design(MIXED, columns__modulus=5e6))["Settlement"] == "not checked"
