"""Surfaces that are not circles, and free water, against closed forms."""

import math

import numpy as np
import pytest

from engine.common.errors import InputError
from engine.methods.stability import Circle, Limits, Polyline, inspect, search, search_polylines
from engine.readers.sections import read_section
from engine.studies.slope.analysis import analyse_section
from tests.engine.stability.sections import document, random_document, seam_document, section

RIGOROUS = ["spencer", "morgenstern_price"]
SILT = {"gamma": 20, "c": 6, "phi": 27}
CUT = [[-20, 0], [0, 0], [0, 4], [20, 4]]


def factor(ground, surface, method="spencer", slices=50):
    return inspect(ground, surface, method, slices).slip.factor_of_safety


@pytest.mark.parametrize("method", RIGOROUS)
def test_a_circle_given_as_chords_has_the_factor_of_the_circle(method):
    ground = section(
        soil=SILT,
        piezometric_line=[[-20, 1], [35, 1]],
        ponded=True,
        seismic_coefficient=0.05,
        surcharges=[{"x_from": 11, "x_to": 13, "q": 20}],
        reinforcement=[{"line": [[2, 1], [35, 1]], "force": 25}],
    )
    circle = inspect(ground, Circle(3, 9, 11), method, 200).slip
    chords = Polyline(tuple(sorted(zip(*circle.arc(101), strict=True))))
    assert factor(ground, chords, method) == pytest.approx(circle.factor_of_safety, rel=1e-3)


@pytest.mark.parametrize("method", RIGOROUS)
@pytest.mark.parametrize("active", [False, True])
def test_a_plane_is_coulombs_wedge_with_its_tie(method, active):
    tie = {"line": [[4, 2], [35, 2]], "force": 30, "convention": "active" if active else "passive"}
    solved = inspect(section(soil=SILT, reinforcement=[tie]), Polyline(((0, 0), (14, 5))), method)
    angle, weight, friction = math.atan2(5, 14), 20 * 4 * 5 / 2, math.tan(math.radians(27))
    found = solved.slip.factor_of_safety
    pull = 30 if active else 30 / found
    normal = weight * math.cos(angle) + pull * math.sin(angle)
    driving = weight * math.sin(angle) - pull * math.cos(angle)
    assert found == pytest.approx((6 * math.hypot(14, 5) + normal * friction) / driving, rel=1e-6)
    assert (solved.resisting + solved.passive) / (solved.driving - solved.active) == pytest.approx(
        found
    )


def test_a_thin_seam_is_found_and_is_close_to_three_blocks_on_it():
    ground = read_section(seam_document()).section
    found = search_polylines(ground).critical
    blocks = Polyline(((-2.08, 0), (0, -2.08), (14, -2.08), (20.08, 4)))
    thrust = 18 * (6.08**2 - 2.08**2) / 2
    rankine = (2 * (24 * 6 + 4 * 0.08) + 2 * (24 * 2 + 4 * 0.08) + 4 * 14) / thrust
    assert -2.09 < found.bottom < -2
    assert rankine < found.factor_of_safety < 1.05 * factor(ground, blocks)
    assert found.factor_of_safety < 0.9 * search(ground).critical.factor_of_safety


def test_a_slide_along_a_slippery_sheet_is_found():
    def lowest(interaction):
        sheet = {"line": [[1, 0.5], [35, 0.5]], "force": 400, "interaction": interaction}
        ground = section(soil={"gamma": 19, "c": 4, "phi": 35}, reinforcement=[sheet])
        return search_polylines(ground).critical

    gripped, slippery = lowest(1), lowest(0.35)
    assert slippery.bottom == pytest.approx(0.5, abs=2e-3)
    assert slippery.factor_of_safety < 0.8 * gripped.factor_of_safety


@pytest.mark.parametrize("method", RIGOROUS)
def test_no_false_root_undercuts_the_circle_in_one_soil(method):
    ground = section(soil={"gamma": 17, "c": 11, "phi": 12})
    ratio = search_polylines(ground, method).critical.factor_of_safety
    assert 0.96 < ratio / search(ground, method).critical.factor_of_safety < 1.001


@pytest.mark.parametrize("seed", range(2000, 2012))
def test_a_searched_surface_is_admissible_and_sound(seed):
    case = read_section(random_document(seed))
    found = search_polylines(case.section, limits=case.circles).critical
    slopes = np.diff(np.array(found.surface.points), axis=0)
    slopes = slopes[:, 1] / slopes[:, 0]
    assert (
        (np.diff(slopes) > -1e-5).all()
        and slopes[0] >= -math.tan(math.radians(80))
        and slopes[-1] <= 1
    )
    solved = inspect(case.section, found.surface, "spencer")
    assert solved.slip.factor_of_safety == pytest.approx(found.factor_of_safety, rel=1e-5)
    assert 0 <= solved.interslice_ratio <= 2 and not solved.warnings
    assert found.depth >= case.circles.min_depth - 1e-5


def test_polylines_obey_the_limits():
    found = search_polylines(section(), limits=Limits(entry=(14, 16), exit=(-3, -2), lowest=-2.5))
    slip = found.critical
    assert 14 <= round(slip.entry[0], 4) <= 16 and -3 <= round(slip.exit[0], 4) <= -2
    assert slip.bottom >= -2.5 and "lowest" in found.on_limits


def test_the_force_for_a_target_is_found_among_polylines():
    tie = {"line": [[2, 1], [35, 1]], "force": 0}
    file = document(
        soil=SILT, reinforcement=[tie], analysis={"points": [[0, 0], [14, 5]], "target": 3.3}
    )
    force = analyse_section(read_section(file), "spencer").required.force
    tied = read_section({**file, "reinforcement": [{**tie, "force": force}]})
    assert force > 0 and factor(tied.section, tied.circles) == pytest.approx(3.3, rel=1e-4)


@pytest.mark.parametrize("surface", [None, CUT])
@pytest.mark.parametrize("depth", [6, 40])
def test_a_drowned_slope_is_a_dry_one_of_buoyant_weight(surface, depth):
    parts = [surface] if surface else []
    crack = {"tension_crack": {"depth": 0.5}}
    wet = section(
        *parts, soil=SILT, piezometric_line=[[-20, depth], [35, depth]], ponded=True, **crack
    )
    dry = section(*parts, soil={**SILT, "gamma": 20 - 9.81}, **crack)
    for circle in (Circle(2, 9, 10), Circle(-1, 6, 5.5) if surface else Circle(4, 8, 7)):
        assert factor(wet, circle, "bishop") == pytest.approx(
            factor(dry, circle, "bishop"), rel=2e-3
        )


def test_a_pond_at_the_toe_is_buoyancy_below_its_level():
    wet = section(soil=SILT, piezometric_line=[[-20, 1.5], [35, 1.5]], ponded=True)
    dry = {
        **document(),
        "materials": {"above": SILT, "below": {**SILT, "gamma": 20 - 9.81}},
        "zones": [
            {"material": "above", "polygon": [[3, 1.5], [35, 1.5], [35, 5], [10, 5]]},
            {
                "material": "below",
                "polygon": [[-20, -10], [35, -10], [35, 1.5], [3, 1.5], [0, 0], [-20, 0]],
            },
        ],
    }
    found = factor(read_section(dry).section, Circle(2, 8, 9.5), "bishop")
    assert factor(wet, Circle(2, 8, 9.5), "bishop") == pytest.approx(found, rel=5e-4)


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ([[0, 0.2], [14, 5]], "not on the ground"),
        ([[-2, 0], [4, -11], [20, 5]], "below the base"),
        ([[-2, 0], [3, -1], [5, 4], [20, 5]], "in the air"),
        ([[-2, 0], [14, -1], [14, 5]], "tension_crack"),
        ([[-25, 0], [3, -2], [20, 5]], "off the section"),
        ([[0, 0], [10, 5]], "cuts off no ground"),
        ([[0, 0]], "2 to 500 points"),
    ],
)
def test_a_polyline_that_is_no_slip_surface_is_explained(points, message):
    with pytest.raises(InputError, match=f"analysis.points.*{message}"):
        read_section(document(analysis={"type": "polyline", "points": points}))


def test_a_corner_rounded_below_a_boundary_keeps_the_zone_above():
    def on(level):
        points = [[-2.08, 0], [0, level], [14, level], [20.08, 4]]
        case = read_section({**seam_document(), "analysis": {"points": points}})
        return factor(case.section, case.circles)

    assert on(-2.0806) == pytest.approx(on(-2.08)) and on(-2.085) > 1.3 * on(-2.08)
