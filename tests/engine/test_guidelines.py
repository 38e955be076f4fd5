import math
from dataclasses import replace

import numpy as np
import pytest

from engine import analyse, load
from engine.common.errors import NotApplicable
from engine.design import Geosynthetic
from engine.guidelines import GuidelineResult, solve_guidelines
from engine.guidelines.collin import collin
from engine.guidelines.membrane import SHAPES, Strip, cable, parabola
from engine.methods.arching.cell import cell_of
from engine.methods.arching.load_parts import (
    LoadParts,
    load_parts,
    parts_at,
    yield_load,
    yield_surcharge,
)
from engine.methods.settlement.compatibility import Compatibility, solve_compatibility
from tests.designs import PHYSICAL, random_design


def results(changes):
    return analyse(load().replace(changes)).guidelines


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("springs", [0, 300, 30000])
def test_the_cable_satisfies_its_equation_and_its_stretch(shape, springs):
    strip = Strip(1.6, 40, 3000, springs, shape)
    pull, x = cable(strip).horizontal_tension, np.linspace(0, 0.8, 40001)
    sag, slope = strip.sag_and_slope(pull, x)
    pressure = 40 * np.interp(x, (0, 0.8), SHAPES[shape])
    assert np.gradient(sag, x, edge_order=2) == pytest.approx(slope, abs=1e-4)
    assert (springs * sag - pull * np.gradient(slope, x))[1:-1] == pytest.approx(
        pressure[1:-1], abs=0.05
    )
    arc = np.trapezoid(np.hypot(1, slope), x)
    assert (arc - 0.8) / arc == pytest.approx(pull / 3000, rel=1e-3)
    resting = springs * np.trapezoid(sag, x) / (40 * 0.8)
    assert cable(strip).supported_share == pytest.approx(resting, abs=1e-4)


@pytest.mark.parametrize("force", [0.01, 20, 5000])
def test_the_parabola_is_compatible_with_its_stiffness(force):
    strip = parabola(force, 1.5, 2000)
    assert strip.tension == pytest.approx(2000 * strip.strain)
    assert strip.deflected_shape()[1].max() == pytest.approx(strip.sag)


def test_marston_keeps_its_jump_at_full_arching():
    threshold = 1.4 * (2 - 0.9 * math.sqrt(math.pi) / 2)
    below, above = (
        results({"embankment.height": threshold + e})["bs8006_marston"] for e in (-1e-9, 1e-9)
    )
    assert above.soil_stress / below.soil_stress == pytest.approx(
        19 * threshold / (19 * threshold + 15)
    )


def test_only_rigid_end_bearing_piles_are_unyielding():
    def coefficient(changes):
        return results(changes)["bs8006_marston"].terms["Cc"]

    assert coefficient({"columns.kind": "rigid"}) > coefficient({})
    assert coefficient({"columns.kind": "rigid", "columns.length": 8}) == coefficient({})


def test_subsoil_support_helps_only_the_methods_that_have_it():
    alone, supported = results({}), results({"guidelines.subsoil_support": True})
    helped = {name for name in alone if supported[name].tension < alone[name].tension}
    assert helped == {"ebgeo", "fhwa", "concentric_arches"}
    assert all(supported[name].efficacy == alone[name].efficacy for name in alone)


def test_turning_a_rectangular_grid_swaps_the_directions():
    one, other = (
        results(
            {"columns.pattern": "rectangular", "columns.spacing": a, "columns.spacing_along": b}
        )
        for a, b in ((1.8, 2.4), (2.4, 1.8))
    )
    for name in ("ebgeo", "concentric_arches"):
        assert one[name].across.tension == pytest.approx(other[name].along.tension)
    assert "square grids" in one["nordic"].warnings[0]


def test_broken_limits_are_named_and_one_method_failing_leaves_the_rest():
    found = results({"embankment.height": 0.7, "embankment.friction_angle": 18})
    assert "19.5°" in found["concentric_arches"].reason
    assert "0.7(s − a)" in found["bs8006_marston"].warnings[0]
    assert any("below 30°" in warning for warning in found["ebgeo"].warnings)


def test_collin_needs_three_layers():
    assert "three" in collin(cell_of(load())).reason
    three = replace(load(), geosynthetics=[Geosynthetic(level=z) for z in (0.05, 0.25, 0.45)])
    tensions = collin(cell_of(three)).tensions
    assert tensions[0] > tensions[1] > tensions[2] > 0


def test_a_yielded_column_sheds_its_arching_load_first():
    parts = LoadParts(arching=60, geosynthetic=30, subsoil=10, applied=100, coverage=0.15)
    shares = [(p.arching, p.geosynthetic, p.subsoil) for p in map(parts.capped, (95, 70, 40, 10))]
    assert shares == [(60, 30, 10), (40, 30, 30), (15, 25, 60), (10, 0, 90)]


def test_the_yield_surcharge_brings_the_column_to_its_strength():
    design = load("wu")
    cell, limit = cell_of(design), yield_load(design)
    assert limit == pytest.approx(0.8 * 530 * math.pi * 0.05**2)
    assert yield_surcharge("nordic", cell, limit) == pytest.approx(limit / 0.09 - 17 * 0.35)
    for method in ("ebgeo", "fhwa", "concentric_arches"):
        assert parts_at(method, cell, yield_surcharge(method, cell, limit)).column == pytest.approx(
            limit
        )


@pytest.mark.parametrize("extreme", [False, True])
def test_the_parts_sum_to_the_applied_load_before_and_after_yield(extreme):
    for seed in range(120):
        design = random_design(seed, extreme=extreme, tables=(*PHYSICAL, "guidelines"))
        applied = design.applied_stress * design.grid.cell_area
        found = solve_guidelines(cell_of(design)).values()
        every = [load_parts(result) for result in found if isinstance(result, GuidelineResult)]
        agreed = solve_compatibility(Compatibility.from_design(design))
        every += [] if isinstance(agreed, NotApplicable) else [agreed.parts]
        for parts in every:
            for limit in (None, 0.9 * applied, 0.4 * applied, 0.01 * applied):
                p = parts.capped(limit)
                assert p.arching + p.geosynthetic + p.subsoil == pytest.approx(applied)
                assert min(p.arching, p.geosynthetic, p.subsoil) >= -1e-6 * applied
                assert p.column <= (limit or applied) * (1 + 1e-9)
