"""The search, against exact minima and against brute force."""

import math
from dataclasses import replace

import numpy as np
import pytest

from engine.common.errors import AnalysisError, NotApplicable
from engine.methods.stability import METHODS, Circle, Limits, inspect, search
from engine.methods.stability.searches.centres import map_centres
from engine.methods.stability.searches.required import required_force
from engine.methods.stability.slope.section import Reinforcement
from engine.readers.sections import read_section
from engine.studies.slope.analysis import analyse_section
from engine.studies.validation.slips import reference_sections
from tests.engine.stability.sections import brute_force, document, random_document, section


def lowest(*parts, **more):
    return search(*parts, **more).critical.factor_of_safety


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seismic", [0, 0.1])
def test_dry_sand_fails_as_an_infinite_slope(method, seismic):
    ground = section(soil={"gamma": 18, "phi": 35}, seismic_coefficient=seismic)
    exact = math.tan(math.radians(35)) / math.tan(math.atan(0.5) + math.atan(seismic))
    assert lowest(ground, method) == pytest.approx(exact, rel=1e-3)


def test_a_vertical_cut_has_taylors_stability_number():
    ground = section([[-20, 0], [0, 0], [0, 4], [20, 4]])
    assert lowest(ground) * 18 * 4 / 20 == pytest.approx(3.83, abs=0.005)


def test_a_strip_on_level_clay_fails_at_the_circular_bearing_factor():
    ground = section([[-50, 0], [50, 0]], surcharges=[{"x_from": 30, "x_to": 32, "q": 100}])
    assert lowest(ground) * 100 / 20 == pytest.approx(5.52, abs=0.005)


@pytest.mark.parametrize("seed", range(1000, 1030))
def test_no_grid_of_circles_beats_the_search(seed):
    case = read_section(random_document(seed))
    grid = brute_force(case.section, case.circles, points=16)
    assert lowest(case.section, limits=case.circles) <= max(1.005 * grid, 0.01)


def test_circles_obey_the_limits_and_a_minimum_on_one_is_flagged():
    free, limits = search(section()), Limits(entry=(14, 25), exit=(-10, -2))
    found = search(section(), limits=limits)
    for slip in (found.critical, *found.rivals):
        assert 14 - 1e-5 <= slip.entry[0] <= 25 + 1e-5
        assert -10 - 1e-5 <= slip.exit[0] <= -2 + 1e-5
    assert found.critical.factor_of_safety >= free.critical.factor_of_safety
    assert (free.on_limits, "exit" in found.on_limits) == ((), True)
    assert search(section(), limits=Limits(lowest=-3)).on_limits == ("lowest",)


def test_a_section_cut_too_short_is_flagged():
    case = read_section(document([[-3, 0], [0, 0], [10, 5], [35, 5]]))
    assert "end of the section" in analyse_section(case, "bishop").warnings[0]


def test_a_skin_slide_does_not_hide_the_deep_circle():
    file = reference_sections()["Duncan & Wright 14.4"]
    file["materials"]["layer 1"]["phi"] = 25
    result = analyse_section(read_section(file), "bishop")
    assert result.solved.slip.depth < 1
    assert result.deep.bottom == pytest.approx(0, abs=0.01)
    assert result.deep.factor_of_safety > result.solved.slip.factor_of_safety


def test_unsolved_circles_are_counted_and_located():
    found = search(section(), "spencer")
    assert 0 < len(found.unsolved_centres) <= found.unsolved < found.solved


def test_limits_that_leave_no_circle_are_an_error():
    with pytest.raises(AnalysisError, match="No circle"):
        search(section(), limits=Limits(entry=(-15, -10), exit=(20, 30)))


@pytest.mark.parametrize("active", [True, False])
def test_the_required_force_brings_the_lowest_circle_to_the_target(active):
    def tied(force):
        sheet = Reinforcement(0, 0, 35, force, (), active)
        return replace(section(base=-3), reinforcement=(sheet,))

    needed = required_force(tied(0), 1.6, Limits())
    assert lowest(tied(needed.force)) == pytest.approx(1.6, rel=1e-3)
    assert required_force(tied(0), 1.0, Limits()).force == 0
    assert isinstance(required_force(tied(0), 9.0, Limits()), NotApplicable)


def test_the_map_of_centres_bottoms_out_at_the_critical_circle():
    ground = section(soil={"gamma": 18, "c": 10, "phi": 20})
    x, y = (axis.ravel() for axis in np.meshgrid(np.arange(0.0, 8), np.arange(6.0, 16)))
    found = map_centres(ground, x, y, "bishop", Limits(), 50)
    assert found.factor.min() == pytest.approx(lowest(ground), rel=0.01)
    circle = Circle(found.x[7], found.y[7], found.radius[7])
    assert inspect(ground, circle).slip.factor_of_safety == pytest.approx(found.factor[7])
