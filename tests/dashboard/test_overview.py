"""What the first screen's pictures hold, against the checks that its cards show."""

import re
from dataclasses import replace

import numpy as np
import pytest

from dashboard.checks.cards import readings, verdicts
from dashboard.overview.content import compose
from dashboard.overview.slips import critical_slips
from engine import analyse, load
from engine.analysis import Analysis
from engine.design import Geosynthetic


def curves(screen, root):
    return {line.name: line for line in screen.charts[root].lines}


def test_shorter_columns_move_the_cards_and_the_plotted_settlement_the_same_way():
    factors, plotted = [], []
    for length in (10, 7, 4):
        design = load("road").replace({"columns.length": length})
        shown = readings(analyse(design))
        factors.append(float(shown["slip"].value))
        plotted.append(max(curves(compose(design), "settlement_plot")["Settlement"].y))
        assert plotted[-1] == pytest.approx(shown["settlement"].check.demand, rel=0.03)
    assert factors == sorted(set(factors), reverse=True) and plotted == sorted(set(plotted))


def test_the_design_values_are_marked_where_the_checks_have_them():
    design = load("piled-peat").replace({"checks.guideline": "nordic"})
    screen, shown = compose(design), readings(analyse(design))
    stress = curves(screen, "cell_stress")["Design value"].x[0]
    assert stress * design.grid.head_area == pytest.approx(shown["column"].check.demand)
    bars = screen.charts["guidelines_plot"]
    assert bars.limit == shown["tension"].check.demand
    assert [bar.row for bar in bars.bars if "▶" in bar.row] == ["▶ Nordic"]


@pytest.mark.parametrize("name", ["drains-preload", "piles-no-sheet"])
def test_settlement_with_depth_starts_from_the_settlement_on_the_card(name):
    surface = curves(compose(load(name)), "platform_plot")["In the long term"].x[0]
    checked = readings(analyse(load(name)))["settlement"].check.demand
    assert surface == pytest.approx(checked, rel=0.02)


def test_each_card_has_the_worst_check_of_its_quantity():
    analysis = analyse(load("piled-peat").replace({"columns.length": 7}))
    shown = readings(analysis)
    for topic in ("column", "tension"):
        own = [check for check in analysis.checks if check.topic == topic]
        assert shown[topic].check is max(own, key=lambda check: check.utilisation) is not own[0]
    assert (shown["column"].check.key, shown["column"].verdict) == ("column_capacity", "fail")


def test_the_platform_sags_by_what_each_beam_gives():
    design = load("piled-peat")
    drawn = curves(compose(design), "platform_plot")
    for name, beam in analyse(design).platform.responses.items():
        sag = 1000 * (beam.settlement.max() - beam.column_settlement)
        assert max(drawn[name.capitalize()].y) == pytest.approx(sag, rel=0.01)


def test_a_card_that_passes_names_its_neighbour_that_fails():
    steep = analyse(load("piled-peat").replace({"embankment.side_slope": 1.3}))
    card = verdicts(steep)[1]
    assert (card.label, card.verdict) == ("Deep slip, F", "pass")
    assert card.alarm and card.detail == "face slide fails; 1.30 required"
    changes = {"checks.residual_settlement": 0.001, "checks.anchorage_length": 1}
    cards = verdicts(analyse(load("piled-peat").replace(changes)))
    assert cards[2].detail == "residual fails; 100 mm allowed"
    assert cards[4].verdict == "pass" and cards[4].detail.startswith("anchorage length fails")


def test_a_geosynthetic_that_is_not_relied_on_is_never_shown_to_pass():
    design = replace(load("piles-no-sheet"), geosynthetics=(Geosynthetic(level=0.1, strength=5),))
    analysis, slots = analyse(design), compose(design).slots
    assert [tile.verdict for tile in verdicts(analysis)] == [*["pass"] * 4, ""]
    assert "Not relied on" in slots["verdicts"] and "not relied on" in slots["why"]
    for tag in critical_slips(analysis):
        assert tag.motion.found.factor_of_safety == tag.reading.check.resistance


def test_a_factor_of_safety_that_is_still_being_sought_is_shown_as_a_bound():
    quick, final = (readings(analyse(load(), quick=q))["slip"].value for q in (True, False))
    assert quick.startswith("≤ ") and float(quick[2:]) >= float(final)


@pytest.mark.parametrize("name", ["wu", "ghosh-2017", "borges-c1", "drains-preload"])
def test_every_slip_is_drawn_inside_the_section(name):
    drawing = compose(load(name)).slots["stability-drawing"]
    marked = np.array(re.findall(r'<circle cx="([\d.-]+)%" cy="([\d.-]+)%"', drawing), float)
    assert len(marked) == len(critical_slips(analyse(load(name)))) >= 4
    assert ((marked >= 0) & (marked <= 100)).all() and "nan" not in drawing


def test_a_first_look_never_passes_what_cautious_values_would_hold_back():
    design = load("road").replace({"ground.2.creep_index": None, "checks.settlement": 0.06})
    first, final = Analysis(design, quick=True, as_given=True), analyse(design)
    assert [readings(each)["settlement"].verdict for each in (first, final)] == [
        "pending",
        "not checked",
    ]
    assert readings(first)["settlement"].value == readings(final)["settlement"].value
    assert "With cautious values" in curves(compose(design), "settlement_plot")
