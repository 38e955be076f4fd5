import csv
import io

import pytest

from engine import InputError, NotApplicable, analyse, load
from engine.common.cache import clear_caches, computations
from engine.studies.lessons import lesson_curves, lessons
from engine.studies.outputs import OUTPUTS
from engine.studies.sensitivity import sensitivity
from engine.studies.sweep import Axis, sweep, usual_range, without_varied

ROAD = load()


def test_a_sweep_agrees_with_single_analyses_and_gives_reasons_for_gaps():
    axis = Axis.between(ROAD, "columns.spacing", "0,5", "2.5", "5")
    result = sweep(ROAD.replace({"name": "=1+1 #x <b>"}), [axis], list(OUTPUTS))
    rows = list(csv.DictReader(io.StringIO(result.to_csv())))
    assert rows[0]["efficacy.ebgeo"] == "" and "leaves no gap" in rows[0]["gaps"]
    assert float(rows[3]["tension.fhwa"]) == pytest.approx(analyse(ROAD).guidelines["fhwa"].tension)
    assert all(rows[3][name] for name in rows[3] if name != "gaps")
    assert rows[3]["design"] == "'=1+1 #x <b>"


def test_a_method_that_does_not_apply_is_a_gap_in_its_own_curve_only():
    result = sweep(ROAD, [Axis("embankment.friction_angle", (15, 30))], ["efficacy"])
    assert result.gaps(1) == {}
    assert list(result.gaps(0).values()) == [[("efficacy", "concentric_arches")]]


def test_a_sweep_runs_only_the_solvers_that_its_input_touches():
    clear_caches()
    outputs = ["efficacy", "platform_settlement", "utilisation"]
    sweep(ROAD, [Axis.between(ROAD, "platform.modulus", "2e4", "6e4", "9")], outputs)
    counts = {name.rpartition(".")[2]: count for name, count in computations().items()}
    assert (counts["solve_platform"], counts["solve_unit_cell"], counts["solve_guidelines"]) == (
        9,
        1,
        1,
    )
    # The settlement is found as given, and with a cautious creep index.
    assert (counts["solve_settlement"], counts["critical_circles"]) == (2, 2)


def test_the_outline_encloses_exactly_the_passing_cells():
    axes = [Axis("columns.spacing", (2.0, 3.0)), Axis("embankment.surcharge", (10, 110))]
    outline = sweep(ROAD, axes, ["utilisation"]).passing_outline()
    assert {point for edge in outline for point in edge} == {
        (1.5, -40),
        (2.5, -40),
        (1.5, 60),
        (2.5, 60),
    }
    assert without_varied(ROAD.replace({"columns.spacing": 3}), axes) == without_varied(ROAD, axes)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("columns.spacin", "1", "2", "3"), "did you mean columns.spacing"),
        (("columns.kind", "1", "2", "3"), "not a numeric input"),
        (("columns.spacing", "1", "99", "3"), "99 is out of range"),
        (("columns.spacing", "1", "2", "1e9"), "1 to 10000"),
    ],
)
def test_a_bad_range_is_named(words, cause):
    with pytest.raises(InputError, match=cause):
        Axis.between(ROAD, *words)


def test_too_many_points_are_refused_before_any_is_solved():
    axes = [
        Axis.between(ROAD, key, "2", "3", "101") for key in ("columns.spacing", "columns.length")
    ]
    with pytest.raises(InputError, match="10201 points"):
        sweep(ROAD, axes, ["efficacy"], lambda *_: pytest.fail("it started"))


def test_a_range_is_suggested_for_an_input_without_a_usual_one():
    assert usual_range(ROAD, "geosynthetics.interaction") == pytest.approx((0.4, 1.2))


def test_the_tornado_lists_only_what_enters_the_formula():
    result = sensitivity(ROAD, ("minimum_height", "nordic"))
    assert [swing.key for swing in result.swings] == ["columns.spacing", "columns.diameter"]
    assert result.swings[0].raised - result.base == pytest.approx(1.2 * 0.2)


@pytest.mark.parametrize("name", lessons())
def test_every_lesson_has_whole_curves_that_its_slider_moves(name):
    lesson = lessons()[name]
    _, curves = lesson_curves(name, lesson.design)
    assert not any(isinstance(r, NotApplicable) for readings in curves.values() for r in readings)
    key, low, _ = lesson.slider
    assert lesson_curves(name, lesson.design.replace({key: low}))[1] != curves
