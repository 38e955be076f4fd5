"""One circle at a time, against statics and against other programs."""

import math
from dataclasses import replace

import numpy as np
import pytest
import shapely
from scipy.integrate import quad

from engine.common.errors import AnalysisError, InputError
from engine.methods.stability import METHODS, Circle, inspect, search
from engine.methods.stability.searches.searching import LIGHT
from engine.methods.stability.slope.section import Reinforcement
from engine.readers.sections import read_section
from engine.studies.validation.slips import comparisons, reference_sections
from tests.engine.stability.sections import CLAY_SLOPE, document, random_document, section

CIRCLE = Circle(5, 9, 13)
SAND = {"gamma": 18, "c": 5, "phi": 30}


def factor(ground, circle=CIRCLE, method="bishop", slices=50):
    return inspect(ground, circle, method, slices).slip.factor_of_safety


def exact_moments(seismic=0.0):
    """The clay slope's resisting and driving moments on CIRCLE, by quadrature."""
    xc, yc, r = CIRCLE
    left, right = xc - math.sqrt(r**2 - 9**2), xc + math.sqrt(r**2 - 4**2)

    def moment(x):
        top, foot = np.interp(x, *np.array(CLAY_SLOPE).T), yc - math.sqrt(r**2 - (x - xc) ** 2)
        return 18 * (top - foot) * (x - xc + seismic * (yc - (top + foot) / 2))

    angle = math.acos(9 / r) + math.acos(4 / r)
    return 20 * angle * r**2, quad(moment, left, right, points=[0, 10])[0]


def test_every_reference_case_agrees():
    rows = list(comparisons())
    assert len({row.case for row in rows}) == 22
    assert [row for row in rows if row.agrees is False] == []
    assert all(row.reason and abs(row.difference) < 0.05 for row in rows if row.agrees is None)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seismic", [0, 0.15])
def test_without_friction_every_method_is_the_ratio_of_moments(method, seismic):
    resisting, driving = exact_moments(seismic)
    ground = section(seismic_coefficient=seismic)
    assert factor(ground, method=method) == pytest.approx(resisting / driving, rel=2e-4)


def test_a_horizontal_line_load_adds_its_moment():
    resisting, driving = exact_moments()
    ground = section(line_loads=[{"x": 12, "y": 5, "force": 20}])
    assert factor(ground) == pytest.approx(resisting / (driving + 20 * (9 - 5)), rel=2e-4)


@pytest.mark.parametrize("method", ["bishop", "spencer"])
@pytest.mark.parametrize(
    ("depth", "water", "expected"), [(0, 0, 1.333), (2, 0, 1.272), (2, 2, 1.246)]
)
def test_a_tension_crack_shortens_the_arc(method, depth, water, expected):
    ground = section(tension_crack={"depth": depth, "water_depth": water})
    assert factor(ground, method=method) == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize(
    ("method", "dry", "wet"), [("bishop", 2.017, 1.010), ("spencer", 2.020, 1.055)]
)
def test_water_up_to_the_ground(method, dry, wet):
    surface = [[-10, 0], [0, 0], [5.196, 3], [20, 3]]
    low = [[-10, -5], [20, -5], [20, 2], [3.464, 2], [0, 0], [-10, 0]]
    file = {
        "surface": surface,
        "materials": {"a": {"gamma": 20, "c": 5, "phi": 35}, "b": {"gamma": 20, "phi": 35}},
        "zones": [
            {"material": "a", "polygon": [[3.464, 2], [20, 2], [20, 3], [5.196, 3]]},
            {"material": "b", "polygon": low},
        ],
        "surcharges": [{"x_from": 5.696, "x_to": 20, "q": 20}],
    }
    for water, expected in ((None, dry), (surface, wet)):
        ground = read_section({**file, "piezometric_line": water}).section
        assert factor(ground, Circle(1, 6, 7), method) == pytest.approx(expected, abs=2e-3)


@pytest.mark.parametrize("slices", [10, 37, 200])
def test_loads_that_meet_at_a_vertical_step_count_once(slices):
    loads = [{"x_from": 0, "x_to": 10, "q": 20}, {"x_from": 10, "x_to": 20, "q": 20}]
    ground = section([[0, 0], [10, 0], [10, 3], [20, 3]], surcharges=loads)
    solved = inspect(ground, Circle(9, 5, 7), slices=slices)
    assert all(s.load == pytest.approx(20 * s.width) for s in solved.slices)
    assert sum(s.load for s in solved.slices) == pytest.approx(20 * (24**0.5 + 45**0.5))


def test_a_step_in_the_water_line_keeps_its_order():
    ground = section(soil=SAND, piezometric_line=[[-200, -1], [10, -1], [10, 4], [200, 4]])
    for piece in inspect(ground, CIRCLE).slices:
        x = (piece.left + piece.right) / 2
        depth = (4 if x > 10 else -1) - 9 + math.sqrt(13**2 - (x - 5) ** 2)
        assert piece.pore_pressure == pytest.approx(9.81 * max(depth, 0), abs=0.1)


def test_a_circle_that_meets_the_crest_vertically_needs_few_slices():
    circle = Circle(5, 5, 9)
    assert factor(section(), circle, slices=30) == pytest.approx(
        factor(section(), circle, slices=2000), rel=1e-3
    )


@pytest.mark.parametrize("direction", [1, 0.5, 0])
@pytest.mark.parametrize("active", [True, False])
def test_reinforcement_conventions_and_direction(active, direction):
    resisting, driving = exact_moments()
    held = 50 * 13 * math.cos(direction * math.acos((9 - 1) / 13))
    expected = resisting / (driving - held) if active else (resisting + held) / driving
    sheet = Reinforcement(1, 2, 35, 50, (), active, direction)
    assert factor(replace(section(), reinforcement=(sheet,))) == pytest.approx(expected, rel=2e-4)


@pytest.mark.parametrize(
    ("ends", "governs"),
    [((2, 35), "strength"), ((2, 17), "pull-out behind"), ((14, 35), "pull-out in the sliding")],
)
def test_a_sheet_gives_the_least_of_strength_and_pull_out(ends, governs):
    line = [[x, 1] for x in ends]
    ground = section(reinforcement=[{"line": line, "force": 60, "anchorage_length": 3}])
    (sheet,) = inspect(ground, CIRCLE).sheets
    cut = 5 + math.sqrt(13**2 - 8**2)
    assert sheet.force == pytest.approx(min(60, 20 * (cut - ends[0]), 20 * (ends[1] - cut)))
    assert sheet.governed_by.startswith(governs)


@pytest.mark.parametrize("method", ["spencer", "morgenstern_price"])
@pytest.mark.parametrize("active", [True, False])
def test_rigorous_methods_balance_the_forces_on_the_whole_mass(method, active):
    ground = section(soil=SAND, seismic_coefficient=0.1, piezometric_line=[[0, -1], [35, 3]])
    sheet = Reinforcement(1, 2, 35, 50, (), active, 0.5)
    solved = inspect(replace(ground, reinforcement=(sheet,)), CIRCLE, method)
    safety, turn = solved.slip.factor_of_safety, 0.5 * math.acos(8 / 13)
    force = 50 if active else 50 / safety
    forward, up = -force * math.cos(turn), force * math.sin(turn)
    for s in solved.slices:
        alpha = math.radians(s.inclination)
        assert s.resisting == pytest.approx(5 * s.length + s.normal / 3**0.5, abs=1e-4)
        normal, shear = s.normal + s.pore_pressure * s.length, s.resisting / safety
        forward += normal * math.sin(alpha) - shear * math.cos(alpha) + 0.1 * s.weight
        up += normal * math.cos(alpha) + shear * math.sin(alpha) - s.weight
    assert (forward, up) == pytest.approx((0, 0), abs=1e-3)


@pytest.mark.parametrize("seed", range(20, 45))
def test_slices_weigh_what_the_zones_do_and_their_sums_give_the_factor(seed):
    case = read_section(random_document(seed))
    for method in METHODS:
        slip = search(case.section, method, case.circles, effort=LIGHT).critical
        solved = inspect(case.section, slip.circle, method)
        ratio = (solved.resisting + solved.passive) / (solved.driving - solved.active)
        assert ratio == pytest.approx(slip.factor_of_safety, rel=1e-5)
    above = [(slip.exit[0], 1e3), (slip.entry[0], 1e3)]
    mass = shapely.Polygon([*zip(*slip.arc(2000), strict=True), *above])
    weight = sum(m.unit_weight * (shapely.Polygon(p) & mass).area for m, p in case.section.zones)
    assert sum(s.weight for s in solved.slices) == pytest.approx(weight, rel=1e-4)


def test_mirroring_or_moving_a_section_changes_nothing():
    def placed(sign, shift):
        def points(line):
            return [[sign * x + shift, y + shift / 1e3] for x, y in line]

        made = document(points(CLAY_SLOPE), -10 + shift / 1e3, SAND)
        made["piezometric_line"] = points([[0, -1], [35, 3]])
        made["seismic_coefficient"] = 0.1
        circle = Circle(*points([[5, 9]])[0], 13)
        return factor(read_section(made).section, circle, "spencer")

    assert placed(-1, 0) == pytest.approx(placed(1, 0), rel=1e-9)
    assert placed(1, 650_000) == pytest.approx(placed(1, 0), rel=1e-6)


@pytest.mark.parametrize(
    ("circle", "cause"),
    [
        ((5, 30, 5), "does not cut the ground"),
        ((5, 9, 20), "below the firm base"),
        ((5, 3, 9), "overhangs"),
        ((20, 30, 35), "side of the section"),
        ((22, 8, 5), "nothing drives"),
    ],
)
def test_an_impossible_circle_is_named(circle, cause):
    with pytest.raises(InputError, match=cause):
        inspect(section(), Circle(*circle))


def test_a_method_without_equilibrium_gives_no_number():
    case = read_section(reference_sections()["Duncan & Wright 6.34, tied"])
    with pytest.raises(AnalysisError, match="no equilibrium"):
        inspect(case.section, case.circles, "spencer")
