"""From a design to a model: estimates, staleness, the mesh and its limit."""

import math
import pickle

import numpy as np
import pytest

from engine.common.errors import InputError
from engine.design import Design, load
from engine.methods.coupled import CoupledInput, run_coupled, run_length_study
from engine.methods.coupled.setup.body import MeshZone, build_body
from engine.methods.coupled.setup.estimates import sample_depths
from tests.designs import random_design


def given(design=None, **changes):
    changes = {key.replace("__", "."): value for key, value in changes.items()}
    return CoupledInput.from_design((design or Design()).replace(changes))


def origins(model, material):
    return {p.symbol: p.relation for p in model.parameters if p.material == material}


def test_only_what_the_analysis_reads_makes_a_result_stale():
    road = load("road")
    assert pickle.loads(pickle.dumps(given(road))) == given(road)
    assert given(road, name="Other", columns__capacity=900, stability__slices=60) == given(road)
    for change in ("columns__spacing", "ground__2__undrained_strength", "coupled__lifts"):
        assert given(road, **{change: 3}) != given(road)


def test_estimates_are_labelled_and_given_values_are_not():
    assert all(origins(given(), "Ground 1").values())
    paper = given(load("borges-c2"))
    assert not any(parameter.relation for parameter in paper.parameters)
    assert paper.section.wall == pytest.approx(0.475, abs=5e-4)


def test_indices_give_the_slopes():
    model = given(ground__compression_index=0.69, ground__recompression_index=0.069)
    soil = model.strata[0].material
    assert (soil.compression_slope, soil.swelling_slope) == pytest.approx((0.3, 0.03), rel=2e-3)
    assert origins(model, "Ground 1")["λ"] == "λ = Cc/ln 10"


def test_the_estimated_state_has_the_undrained_strength_of_the_design():
    model = given(ground__undrained_strength=20, ground__strength_gradient=1.5)
    depths = sample_depths(model.strata[0])
    assert model.strata[0].undrained_strength(depths) == pytest.approx(20 + 1.5 * depths)
    assert not model.warnings


def test_a_strength_below_normally_consolidated_is_disclosed():
    (warning,) = given(ground__undrained_strength=3, ground__thickness=20).warnings
    assert "Ground layer 1" in warning and "not the 3 kPa" in warning


def test_a_stress_history_is_recovered_from_the_yield_surface():
    changes = {"ground__overconsolidation_ratio": 1.5, "ground__preconsolidation_margin": 20}
    stratum = given(**changes, water__depth=2).strata[0]
    assert stratum.preconsolidation(np.array([5.0])) == pytest.approx(1.5 * (80 - 29.43) + 20)


@pytest.mark.parametrize("analysis", [run_coupled, run_length_study])
def test_an_oversized_mesh_is_refused_before_any_work(analysis):
    model = given(embankment__crest_width=200, columns__spacing=1, coupled__mesh="fine")
    with pytest.raises(InputError, match=r"coupled\.mesh: fine gives about .* up to 120,000"):
        analysis(model, lambda *_: pytest.fail("work began"))


def test_circles_that_cannot_fit_are_refused():
    changes = {"coupled__least_circle_depth": 40, "coupled__far_field": 1}
    with pytest.raises(InputError, match=r"coupled\.least_circle_depth"):
        run_coupled(given(**changes, ground__thickness=100))


def test_conflicting_options_name_their_key():
    with pytest.raises(InputError, match=r"coupled\.fill_swelling_slope"):
        given(coupled__fill_swelling_slope=0.02, coupled__fill_compression_slope=0.01)


@pytest.mark.parametrize("seed", range(30))
def test_any_design_gives_a_sound_mesh_and_initial_state(seed):
    design = random_design(seed, extreme=seed % 2).replace({"coupled.mesh": "coarse"})
    model = given(design, coupled__refinement=0.5)
    assert all(math.isfinite(p.value) and p.value > 0 for p in model.parameters)
    try:
        mesh = model.layout().mesh()
    except InputError as error:
        assert error.faults[0].key == "coupled.mesh"
        return
    body, section = build_body(model, mesh), model.section
    assert mesh.areas.min() > 0
    assert np.isfinite(body.size).all() and body.size.min() > 0 and body.volume.min() > 1

    def area(*zones):
        return mesh.areas[np.isin(body.material, zones)].sum()

    fill = section.top * (section.slope_at(section.top) + section.toe) / 2
    assert area(MeshZone.FILL, MeshZone.PLATFORM) == pytest.approx(fill, rel=0.01)
    assert mesh.areas.sum() - fill == pytest.approx(section.width * section.depth, rel=0.01)
    walls = max(len(section.axes) - 0.5, 0) * design.grid.replacement_ratio * design.columns.spacing
    length = design.improved_depth - section.cap_depth
    assert area(MeshZone.COLUMN) == pytest.approx(walls * length, abs=walls * 0.02)
