"""Each lesson's right choice, and each claim in its answer, is true of the engine."""

from itertools import pairwise
from xml.etree import ElementTree

import numpy as np
import pytest

from dashboard.content.blocks import Chart
from dashboard.learn.course.content import lesson_html
from dashboard.learn.lessons.view import LessonsView
from dashboard.page.state import State
from engine import load
from engine.common.errors import InputError
from engine.studies.course import course, facts, governing, tensions
from engine.studies.lessons import lessons


def along(name):
    return [course()[name].at(value) for value in course()[name].values]


def rises(values):
    return all(a < b for a, b in pairwise(values))


def right(name):
    return course()[name].choices[course()[name].right - 1]


def test_friction_puts_most_of_the_load_on_heads_that_cover_little():
    found, asked = facts("arching"), course()["arching"].at(35)
    assert right("arching") == "More than half of it" and 2 * found["coverage"] < 0.5
    assert all(result.efficacy > 0.5 for result in asked.guidelines.values())
    assert rises(a.guidelines["ebgeo"].efficacy for a in along("arching"))
    carried = np.dot(
        [found["column_stress"], found["soil_stress"]], [found["coverage"], 1 - found["coverage"]]
    )
    assert carried == pytest.approx(asked.design.applied_stress)
    assert asked.design.embankment.height == 4


def test_the_bumps_vanish_while_the_sag_grows():
    found, cells = facts("height"), [a.unit_cell for a in along("height")]
    assert right("height") == "They vanish"
    assert rises(cell.differential_settlement for cell in cells)
    assert found["low_bump"] > 1 and cells[-1].crest_differential == 0
    assert found["plane"] < found["least"] < 3


def test_a_stiffer_sheet_sags_less_and_pulls_harder_for_the_same_load():
    strips = [a.guidelines["hewlett_randolph"].across for a in along("sheet")]
    assert right("sheet") == "It rises"
    assert [strip.strip.stiffness for strip in strips] == course()["sheet"].values
    assert rises(strip.tension for strip in strips) and rises(-strip.sag for strip in strips)
    assert {(strip.strip.load, strip.supported_share) for strip in strips} == {
        (strips[0].strip.load, 0)
    }


def test_the_guidelines_differ_by_half_and_the_spacing_matters_more():
    found, (close, *_, wide) = facts("guidelines"), along("guidelines")
    assert right("guidelines") == "By a half or more" and 0.5 <= found["spread"] < 2
    growths = [tensions(wide)[key] / tension for key, tension in tensions(close).items()]
    assert min(growths) >= found["growth"] > 1 + found["spread"]
    assert all(wide.guidelines[k].soil_stress > r.soil_stress for k, r in close.guidelines.items())


def test_the_dome_is_nearest_the_computed_arch_under_high_fill_but_not_under_low():
    found = facts("cell")
    assert right("cell") == "Hewlett & Randolph's dome" and found["high_nearest"] in right("cell")
    assert found["high_bs8006_marston"] - 0.05 > found["high_cell"] > found["high_fhwa"] + 0.05
    assert found["low_hewlett_randolph"] + 0.1 < found["low_cell"] < found["high_cell"]


def test_clay_twice_as_thick_takes_four_times_as_long_as_terzaghi_says():
    found, design = facts("time"), course()["time"].at(1).design
    assert right("time") == "Four times as long"
    assert found["thick_years"] / found["thin_years"] == pytest.approx(4, rel=0.005)
    (clay,) = design.ground
    cv = clay.permeability * clay.constrained_modulus / design.water.unit_weight
    assert 365 * found["thin_years"] == pytest.approx(0.848 * 4**2 / cv, rel=0.01)


def test_a_preload_brings_settlement_forward_and_costs_safety():
    found = facts("preload")
    assert right("preload") == "About the same"
    assert found["loaded"] == pytest.approx(found["plain"], rel=0.05)
    assert found["loaded_before"] > found["plain_before"]
    assert found["loaded_after"] < found["plain_after"] / 2 < found["without_drains"] / 2
    assert 1 < found["loaded_factor"] < 1.3 < found["plain_factor"]
    assert rises(-a.settlement.residual for a in along("preload"))
    assert course()["preload"].at(5.5).design.programme.height_at(365) == 4


def test_a_piles_force_peaks_where_soil_and_pile_settle_alike():
    found, pile = facts("drag"), course()["drag"].at(10).load_transfer
    assert right("drag") == "Part of the way down"
    assert found["greatest"] > 1.1 * max(found["head"], found["toe"])
    slip = pile.soil_settlement - pile.column_settlement
    assert ((slip > 0) == (pile.depths < found["depth"])).all()
    assert 2 < found["depth"] < pile.depths[-1] - 2


def test_strong_columns_tilt_so_their_strength_stops_paying():
    found, strong = facts("slip"), course()["slip"].at(5000)
    assert right("slip") == "Hardly any higher" and 0 < found["gain"] < 0.15
    assert governing(strong).key == "tilting" and found["sheared"] > 3 * found["strong"]
    assert found["usual"] > 1.5 * found["weak"] and found["walled"] > 1.5 * found["strong"]


def test_a_metre_short_more_than_doubles_the_settlement():
    found, (short, full) = facts("floating"), map(course()["floating"].at, (9, 10))
    assert right("floating") == "More than double" and found["ratio"] > 2
    assert full.design.reaches_base and full.design.ground_depth == 10
    assert found["beneath"] + found["beside"] == pytest.approx(found["short"])
    assert found["beside"] > found["full"]
    column = short.load_transfer
    assert column.column_settlement[-1] > column.soil_settlement[-1] + 0.02
    assert column.toe_force < 0.7 * full.load_transfer.toe_force
    assert rises(-a.settlement.total for a in along("floating"))


@pytest.mark.parametrize("name", course())
def test_every_step_of_the_slider_moves_the_picture(name):
    html, lesson = lesson_html(name), course()[name]
    pictures = [f"<svg{part.partition('</svg>')[0]}</svg>" for part in html.split("<svg")[1:]]
    shapes = {tuple(mark.get("d") for mark in ElementTree.fromstring(svg)) for svg in pictures}
    assert len(shapes) == len(lesson.values) and "nan" not in html and "{" not in html


def test_no_lesson_takes_the_name_of_a_figure():
    assert not course().keys() & lessons().keys()


def test_a_figure_has_its_own_design_and_slider():
    state = State(design=load("piled-peat"))
    view = LessonsView(state)

    def settlement(design):
        return next(b for b in view.prepare(design) if isinstance(b, Chart)).lines[0].y[0]

    view.act({"action": "lesson", "name": "ghosh-9"})
    before = settlement(state.design)
    assert settlement(lessons()["ghosh-9"].design.replace({"platform.pressure": 50})) < before / 3
    view.act({"action": "slide", "value": "100"})
    with pytest.raises(InputError):
        view.act({"action": "slide", "value": "-1"})
    assert settlement(state.design) == pytest.approx(before / 2)
    assert state.design == load("piled-peat") and not state.can_undo
