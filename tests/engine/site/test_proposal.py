import json

import pytest

from dashboard.cli import main
from engine import InputError, analyse, load
from engine.design.link import decode_link, encode_link
from engine.design.soils import layer_beneath, with_firm_base, with_typical_values
from engine.readers.site.evidence.options import Interpretation
from engine.readers.site.files import parse_ground
from engine.readers.site.proposal import propose
from engine.soil.state import total_stress
from tests.engine.site import samples


def location(text, name=None):
    return parse_ground(text.encode()).location(name)


def bases(layer):
    return {name: mark.basis for name, mark in layer.origins().items()}


CONE, BOREHOLE = location(samples.gef(samples.readings())), location(samples.BOREHOLES, "BH1")


def test_a_cone_test_gives_back_the_layers_that_it_was_made_from():
    proposal = propose(CONE, "s1.gef")
    assert proposal.boundaries == pytest.approx([0, 1.5, 4, 9, 14], abs=0.11)
    assert [g.soil_type for g in proposal.layers] == [
        "firm_clay",
        "peat",
        "soft_clay",
        "dense_sand",
    ]
    _, peat, clay, sand = proposal.layers
    design = proposal.adopted(load())
    middle = clay.undrained_strength + clay.strength_gradient * clay.thickness / 2
    assert middle == pytest.approx((450 - total_stress(design, 6.5)) / 15, rel=0.03)
    assert peat.unit_weight < 12 and bases(peat)["compression_index"] == "typical"
    assert (sand.drained, sand.shaft_resistance) == (True, pytest.approx(100, rel=0.02))
    assert sand.toe_resistance == pytest.approx(0.3 * 15000, rel=0.06)
    assert all(mark.kind != "measured" for g in proposal.layers for mark in g.origins().values())
    assert (design.water.depth, clay.source) == (0.5, "S1, s1.gef")
    assert decode_link(encode_link(design)) == design


def test_a_factor_changes_its_value_and_is_named_in_the_mark():
    usual, own = (propose(CONE, options=Interpretation(cone_factor=n)).layers[1] for n in (15, 20))
    assert own.undrained_strength == pytest.approx(0.75 * usual.undrained_strength, rel=0.01)
    assert str(own.origins()["undrained_strength"]).endswith("Nkt = 20")
    vane = propose(BOREHOLE, options=Interpretation(vane_factor=0.8)).layers[2]
    assert vane.undrained_strength == pytest.approx(0.8 * 14, rel=0.02)
    assert vane.origins()["undrained_strength"].kind == "correlated"


def test_a_borehole_s_layers_by_hand():
    proposal = propose(BOREHOLE)
    crust, peat, clay, sand = proposal.layers
    assert proposal.boundaries == (0, 1.5, 4, 9, 12) and not sand.base_unproven
    assert (crust.undrained_strength, crust.unit_weight) == (48, 17.7)
    assert (peat.compression_index, peat.void_ratio, peat.creep_index) == (5.2, 8.32, 0.312)
    assert (clay.undrained_strength, clay.strength_gradient) == pytest.approx((14, 2), rel=0.01)
    assert clay.constrained_modulus == pytest.approx(1 / 0.8e-3, rel=0.002)
    assert clay.permeability == pytest.approx(2 / 365.25 * 0.8e-3 * 9.81, rel=0.02)
    assert (
        bases(clay)["modulus"] == "oedometer_modulus" and bases(sand)["modulus"] == "blows_modulus"
    )
    assert bases(peat)["undrained_strength"] == "typical"


def test_a_measured_value_comes_before_the_cone():
    vane = samples.group("IVAN", "LOCA_ID,IVAN_DPTH,IVAN_IVAN", ",m,kPa", ("S1", 6, 11))
    proposal = propose(location(samples.ags_cone(samples.readings()) + vane))
    clay = proposal.layers[2]
    assert (clay.undrained_strength, clay.strength_gradient) == (11, 0)
    assert (bases(clay)["undrained_strength"], bases(clay)["modulus"]) == ("vane", "cone_modulus")
    assert any("but the cone gives" in warning for warning in proposal.warnings)


def test_a_void_in_the_cone_becomes_a_layer_that_is_only_assumed():
    rows = [(z, None if 5 < z < 8 else qc, fs) for z, qc, fs in samples.readings()]
    proposal = propose(location(samples.gef(rows)))
    (void,) = (g for g in proposal.layers if g.soil_type == "unspecified")
    assert void.thickness == pytest.approx(3, abs=0.1)
    assert {mark.kind for mark in void.origins().values()} == {"assumed"}


def test_a_thin_seam_of_peat_in_sand_is_kept():
    rows = [(z, *((200, 18) if 10.0 < z <= 10.3 else (qc, fs))) for z, qc, fs in samples.readings()]
    seamed = location(samples.gef(rows))
    assert [g.soil_type for g in propose(seamed).layers][3:] == ["dense_sand", "peat", "dense_sand"]
    assert any("weaker soil near 10." in w for w in propose(seamed, boundaries=[0, 9, 14]).warnings)


def test_the_user_s_boundaries_and_types():
    proposal = propose(CONE, boundaries=[1, 4, 9, 14], soil_types={2: "silt"})
    assert [g.thickness for g in proposal.layers] == [3, 5, 5] and proposal.water.depth == 0
    assert proposal.layers[1].soil_type == "silt" and "thickness" not in bases(proposal.layers[0])
    for boundaries in ([0], [0, 5, 4], [-1, 3], list(range(30))):
        with pytest.raises(InputError, match="Boundaries"):
            propose(CONE, boundaries=boundaries)


def test_a_log_that_ends_in_soft_clay_cannot_pass_until_its_base_is_confirmed():
    design = propose(location(samples.BOREHOLES, "BH2")).adopted(load())
    assert {mark.kind for mark in design.ground[0].origins().values()} == {"assumed"}
    for ground, passes in ((design, False), (with_firm_base(design), True)):
        checks = analyse(ground).checks_on(["settlement"])
        assert any(check.verdict == "pass" for check in checks) == passes


def test_a_lens_of_sand_at_the_end_of_a_log_is_no_firm_base():
    for end, unproven in ((9.6, True), (11, False)):
        rows = [row for row in samples.readings() if row[0] <= end]
        assert propose(location(samples.gef(rows))).layers[-1].base_unproven == unproven


def test_sand_that_is_renamed_peat_loses_the_correlations_for_sand():
    design = propose(CONE).adopted(load())
    layer = design.replace(with_typical_values(design, {"ground.4.soil_type": "peat"})).ground[3]
    assert (layer.modulus, layer.compression_index, layer.toe_resistance) == (250, 4, None)


def test_a_layer_added_beneath_inherits_no_measurement():
    added = layer_beneath(propose(BOREHOLE).layers[2])
    assert {mark.kind for mark in added.origins().values()} == {"assumed"} and not added.source


def test_the_command_lists_a_file_and_writes_its_layers_into_a_case(tmp_path, capsys):
    (path := tmp_path / "site.ags").write_text(samples.BOREHOLES, "utf-8")
    assert main(["ground", str(path), "--json"]) == 0
    first = json.loads(capsys.readouterr().out)["locations"][0]
    assert (first["name"], first["level"], first["cone"]["depth"]) == ("BH1", 2.5, [])
    assert first["strata"][1] == {"top": 1.5, "base": 4, "description": "Spongy fibrous PEAT"}

    saving = ["ground", str(path), "--case", "road", "-o", str(tmp_path / "case.toml")]
    assert main(saving) == 2 and "choose one; allowed: BH1, BH2" in capsys.readouterr().err
    assert main([*saving, "--location", "BH3"]) == 2 and not (tmp_path / "case.toml").exists()
    assert main([*saving, "--location", "BH1"]) == 0
    assert "Measured: vane; tests: 3" in capsys.readouterr().out
    assert load(tmp_path / "case.toml") == propose(BOREHOLE, "site.ags").adopted(load())
