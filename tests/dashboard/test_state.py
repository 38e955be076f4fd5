from urllib.parse import parse_qs

from dashboard.page.actions import act
from dashboard.page.state import State
from engine import load


def test_a_bad_value_is_held_while_other_edits_go_ahead():
    state = State()
    state.edit({"columns.spacing": "wide"})
    state.edit({"embankment.height": "5"})
    assert state.design == load().replace({"embankment.height": 5})
    assert (
        state.rejected == {"columns.spacing": "wide"} and state.faults[0].key == "columns.spacing"
    )


def test_a_held_value_is_taken_once_another_edit_makes_it_valid():
    state = State()
    state.edit({"columns.diameter": "2,2"})
    assert state.design == load() and state.faults[0].key == "columns.diameter"
    state.edit({"columns.spacing": "4"})
    assert (state.design.columns.diameter, state.rejected, state.faults) == (2.2, {}, ())


def test_a_drag_is_one_step_of_undo():
    state = State()
    for spacing in (2.1, 2.2, 2.3):
        state.edit({"columns.spacing": spacing}, continues=spacing > 2.1)
    state.undo()
    assert state.design == load() and not state.can_undo
    state.redo()
    assert state.design.columns.spacing == 2.3


def test_pins_and_the_tab_travel_in_the_address():
    state, other = State(tab="compare"), State()
    for spacing in (2.1, 2.2, 2.3, 2.4):
        state.edit({"columns.spacing": spacing})
        act(state, {"action": "pin"})
    assert "3 is the most" in state.notice
    other.open_query(parse_qs(state.query()))
    assert (other.design, other.pinned, other.tab) == (state.design, state.pinned, "compare")


def test_layers_come_and_go_within_their_limits():
    state = State()
    for _ in range(3):
        act(state, {"action": "add_layer", "table": "geosynthetics"})
        act(state, {"action": "remove_layer", "table": "ground", "number": "1"})
    assert [sheet.level for sheet in state.design.geosynthetics] == [0.1, 0.3, 0.5, 0.6]
    assert state.design.ground == load().ground[1:] and "allowed: 1 to 20" in state.notice


def test_a_bad_file_or_a_meaningless_message_changes_nothing():
    state = State()
    act(state, {"action": "open", "name": "bad.toml", "content": "Zm9ybWF0ID0="})
    assert state.notice.startswith("bad.toml: is not valid TOML")
    for message in (
        {},
        {"action": "edit", "changes": 1},
        {"action": "tab", "tab": "x"},
        {"action": "example", "name": "../x"},
    ):
        act(state, message)
    assert (state.design, state.tab) == (load(), "overview")
