import pickle
import random

import pytest

from engine import AnalysisError, Design, InputError, analyse, load
from engine.checks import TOPICS, verdict_of
from engine.common.cache import clear_caches
from engine.studies.quantities import cost, quantities
from engine.studies.sizing import GOALS, Stopped, cheapest, size

ROAD = load().replace({"ground.creep_index": 0.003})
EXAMPLES = ("road", "piled-peat", "stone-floating", "piles-no-sheet")


def verdict(changes):
    sizes_sheets = "geosynthetics.strength" in changes
    return verdict_of(analyse(ROAD.resize(changes)).checks_on(TOPICS, as_drawn=sizes_sheets))


@pytest.mark.parametrize("goal", GOALS)
def test_the_sized_design_passes_and_the_next_step_fails(goal):
    sized = size(ROAD, goal, list(TOPICS))
    assert abs(sized.beyond - sized.value) == pytest.approx(sized.goal.step)
    assert (verdict({sized.goal.key: sized.value}), verdict({sized.goal.key: sized.beyond})) == (
        "pass",
        "fail",
    )
    assert sized.failing.verdict == "fail"


def test_the_widest_spacing_for_the_column_is_the_closed_form():
    limit = (1000 * load().grid.shaft_area / 1.5 / 91) ** 0.5
    sized = size(load().replace({"checks.column_role": "bearing"}), "spacing", ["column"])
    assert sized.value <= limit < sized.beyond and sized.failing.title == "Column strength"


def test_what_cannot_be_sized_says_why():
    with pytest.raises(AnalysisError, match="Column strength is at"):
        size(
            load().replace({"columns.strength": 100, "checks.column_role": "bearing"}),
            "length",
            ["column"],
        )
    with pytest.raises(InputError, match=r"Needs checks\.settlement"):
        size(load().replace({"checks.settlement": None}), "length", ["settlement"])
    with pytest.raises(InputError, match="rates"):
        cheapest(Design(), ["stability"])


def test_sizing_says_when_a_geosynthetic_is_not_needed_and_never_weakens_it_out_of_use():
    weakest = size(load(), "strength")
    assert weakest.value > 100 and not analyse(weakest.design).not_relied_on
    assert "also passes with no geosynthetic" in weakest.warnings[0]
    shortest = size(load().replace({"geosynthetics.strength": 30}), "length")
    assert "not relied on" in shortest.warnings[0]


def test_quantities_by_hand():
    amounts = {item.name: item.amount for item in quantities(load())}
    assert amounts["Columns"] == 15 * 10 / 2
    assert amounts["Geosynthetic"] == pytest.approx(29.6 + 28.8)
    assert amounts["Fill"] + amounts["Platform"] == pytest.approx((14 + 30) / 2 * 4)


def test_the_cheapest_designs_pass_and_are_in_order():
    found = cheapest(ROAD, list(TOPICS))
    prices = [cost(ROAD.resize(candidate.changes)) for candidate in found]
    assert prices == sorted(candidate.cost for candidate in found) and prices[0] < cost(load())
    assert {verdict(candidate.changes) for candidate in found} == {"pass"}


def test_a_typed_capacity_is_never_carried_to_another_length():
    piles = load("piled-peat")
    tested = piles.replace({"columns.capacity": 5000, "columns.load_tested": True})
    sized, plain = (size(design, "length") for design in (tested, piles))
    assert 9 <= sized.value == plain.value < piles.columns.length
    assert "only just reach" in sized.warnings[0]
    assert sized.design.columns.capacity is None and tested.replace(sized.changes) == sized.design


def test_a_check_that_is_not_made_stops_the_search_and_is_named():
    with pytest.raises(Stopped, match=r"Needs checks\.creep_strain") as stop:
        size(load().replace({"checks.creep_strain": None}), "strength")
    sent = pickle.loads(pickle.dumps(stop.value))
    assert sent.check.title == "Creep strain" and str(sent) == str(stop.value)
    with pytest.raises(Stopped, match="Out of range"):
        size(load().replace({"geosynthetics.level": 0.5}), "strength")


def test_shear_walls_are_priced_by_their_volume():
    design = load().replace({"walls.used": True, "walls.overlap": 0.02})
    amounts = {item.name: item.amount for item in quantities(design)}
    assert amounts["Columns"] == 7 * 10 / 2
    volume = amounts["Shear walls"] * design.grid.shaft_area
    assert volume == pytest.approx(0.25 * 16 * 10, rel=0.01)


def varied(seed):
    """A sound example with its fill, ground and limits changed, and a goal."""
    rng = random.Random(seed)
    design = load(EXAMPLES[seed % 4])
    scaled = ("embankment.height", "embankment.surcharge", "ground.2.thickness")
    scaled += ("ground.1.undrained_strength", "checks.settlement", "checks.residual_settlement")
    changes = {key: round(design.values()[key] * rng.uniform(0.75, 1.2), 3) for key in scaled}
    changes["columns.length"] = round(
        design.columns.length + changes["ground.2.thickness"] - design.ground[1].thickness, 3
    )
    return design.replace(changes), (*GOALS, "cost")[(seed + seed // 4) % 4]


def sized_designs(design, goal):
    if goal == "cost":
        return [design.resize(candidate.changes) for candidate in cheapest(design)]
    return [size(design, goal).design]


def test_every_sized_design_passes_when_analysed_afresh():
    passed = 0
    for seed in range(5):
        try:
            designs = sized_designs(*varied(seed))
        except Stopped as stop:
            assert stop.check is None or stop.check.verdict != "pass"
            continue
        clear_caches()
        assert {verdict_of(analyse(design).checks) for design in designs} == {"pass"}, seed
        passed += 1
    assert passed >= 3
