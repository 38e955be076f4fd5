import random

import pytest

from engine.common.errors import InputError
from engine.common.limits import STAGES
from engine.design import Design
from engine.design.loads import LOADS
from engine.design.staging import (
    add_lift,
    add_preload,
    add_stage,
    add_wait,
    has_preload,
    in_lifts,
    remove_stage,
    set_wait,
    stage_names,
    waits,
)
from engine.design.starts import new_design
from engine.studies.quantities import cost, quantities

TWO = in_lifts(Design(), 2, 70)


def rows(design):
    return [(stage.start, stage.duration, stage.height) for stage in design.stages]


def test_lifts_are_equal_and_the_upper_is_divided_first():
    assert rows(TWO) == [(0, 20, 2), (90, 20, 4)]
    assert rows(in_lifts(Design(), 3, [10, 50], 0.2)) == [(0, 7, 1.3), (17, 7, 2.7), (74, 7, 4)]
    assert rows(add_lift(TWO)) == [(0, 20, 2), (90, 10, 3), (160, 10, 4)]
    assert [len(d.stages) for d in (add_stage(Design()), add_stage(TWO))] == [1, 3]


def test_a_wait_moves_later_stages_and_the_handover_only_when_it_is_reached():
    longer, longest = (set_wait(TWO, 1, days) for days in (100, 400))
    assert (rows(longer)[1], longer.consolidation.handover) == ((120, 20, 4), 365)
    assert (rows(longest)[1], longest.consolidation.handover) == ((420, 20, 4), 470)
    assert set_wait(TWO, 2, 40).consolidation.handover == 150
    assert waits(add_wait(set_wait(TWO, 1, 0))) == (60, 265)
    assert waits(add_wait(TWO)) == (70, 315)


def test_a_preload_stays_as_long_as_the_handover_allows_and_goes_as_a_whole():
    loaded = add_preload(TWO)
    assert rows(loaded)[2:] == [(180, 10, 5), (330, 5, 4)]
    assert stage_names(loaded)[2:] == ("Lift 3, preload", "Fill taken off")
    assert remove_stage(loaded, 3) == remove_stage(loaded, 4) == TWO
    assert rows(add_preload(loaded, 2, 50))[2:] == [(180, 20, 6), (250, 10, 4)]


def test_a_neighbour_places_the_fill_of_a_removed_lift_at_its_own_rate():
    assert rows(remove_stage(TWO, 1)) == rows(remove_stage(TWO, 2)) == [(0, 40, 4)]
    assert remove_stage(remove_stage(TWO, 1), 1) == Design()


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (lambda: remove_stage(TWO, 3), "no stage 3"),
        (lambda: set_wait(TWO, 1, -5), "wait after stage 1"),
        (lambda: add_preload(TWO, 5), "stage 3 leaves no crest"),
        (lambda: add_preload(TWO.replace({"embankment.crest_width": 0.5})), "no room"),
    ],
)
def test_an_impossible_edit_says_why(edit, words):
    with pytest.raises(InputError, match=words):
        edit()


@pytest.mark.parametrize("seed", range(40))
def test_any_run_of_edits_is_valid_and_changes_only_the_programme(seed):
    draw = random.Random(seed)
    shape = {"height": draw.uniform(0.8, 12), "crest_width": draw.uniform(3, 40)}
    changes = {f"embankment.{key}": value for key, value in shape.items()}
    design = first = Design().replace(changes | {"consolidation.handover": draw.choice([0, 365])})
    for _ in range(25):
        number = draw.randint(1, len(design.programme.ramps))
        edits = [
            lambda d, n=number: remove_stage(d, n),
            lambda d, n=number: set_wait(d, n, draw.choice([0, draw.uniform(0, 300)])),
            add_wait,
            *([add_lift, add_stage, add_preload] if len(design.stages) < STAGES - 2 else []),
        ]
        edit = draw.choice(edits)
        design = edit(design)
        assert design.embankment == first.embankment and "No change" not in stage_names(design)
        assert has_preload(design) or edit is not add_preload


def test_drains_and_a_preload_are_priced():
    design = add_preload(new_design("none"), 1).replace({"rates.drain": 2, "rates.preload": 10})
    amounts = {item.name: item.amount for item in quantities(design)}
    assert not {"Columns", "Caps"} & amounts.keys()
    # 29 m from toe to toe, 10 m deep; the preload narrows from 14 m to 8 m.
    assert amounts["Band drains"] == pytest.approx(29 * 10 / (0.866 * 1.2**2), rel=1e-3)
    assert amounts["Preload"] == pytest.approx(11)
    assert cost(design) == pytest.approx(2 * amounts["Band drains"] + 110)


def test_only_the_pavement_or_the_track_lasts():
    road, paved, rail, plant = designs = [Design().replace(load.changes) for load in LOADS]
    assert all(load.is_on(design) for load, design in zip(LOADS, designs, strict=True))
    lasting = [d.lasting_stress - 76 for d in (road, paved, rail)]
    assert lasting == pytest.approx([0, 10, 10], abs=0.11)
    assert plant.embankment.surcharge == Design().embankment.surcharge
