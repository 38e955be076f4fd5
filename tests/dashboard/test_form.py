"""What the page says, hides and starts from."""

import base64
import json
from urllib.parse import parse_qs

import pytest

from dashboard.content.precision import rounded
from dashboard.content.words import labelled
from dashboard.page.actions import FormReport, act
from dashboard.page.bridge import NativeForm
from dashboard.page.form import KEY_INPUTS, form_html
from dashboard.page.state import SHOWN, State
from dashboard.page.tabs import PLACES, TABS, tab_named
from dashboard.render.html import linked
from engine import analyse, dump_case, load
from engine.common.errors import InputError
from engine.design.cautions import input_cautions
from engine.design.relevance import unused_inputs
from engine.design.starts import KINDS, fitting_materials, new_design
from engine.inputs.fields import Choice, Flag, Quantity

RELEASED_VIEWS = (
    "unit_cell platform guidelines stability checks load_parts settlement coupled compare sweep "
    "size measured lessons validation"
)


def test_every_tab_has_one_place_and_released_addresses_open():
    assert sorted(tab for tabs in PLACES.values() for tab in tabs) == sorted(["overview", *TABS])
    assert all(tab_named(name) == name for name in RELEASED_VIEWS.split())
    assert (tab_named("methods"), tab_named("x")) == ("unit_cell", None)


def test_every_input_has_one_field():
    design = load("piled-peat")
    html, elsewhere = form_html(design), ("name", *KEY_INPUTS)
    for key in design.fields():
        wanted = key not in elsewhere and not key.endswith(".marks")
        assert html.count(f'data-key="{key}"') == wanted, key


@pytest.mark.parametrize("kind", KINDS)
def test_a_new_design_has_fitting_materials_and_nothing_of_an_example(kind):
    design = new_design(kind)
    assert design.columns.kind == kind and not fitting_materials(design)
    assert not design.notes and not list(input_cautions(design))
    assert design.checks == type(design.checks)() and design.rates == type(design.rates)()
    assert {check.verdict for check in analyse(design).checks} == {"pass", "not checked"}


def other_value(field, value):
    if isinstance(field, Flag):
        return not value
    if isinstance(field, Choice):
        return next(option for option in field.options if option != value)
    if isinstance(field, Quantity):
        low, high = field.limits
        return min(high, max(low, 2 * value if value else (low + high) / 50))
    return value


@pytest.mark.parametrize("name", ["road", "piles-no-sheet", "stone-floating"])
def test_no_hidden_input_changes_a_check(name):
    design = changed = load(name).replace({"checks.guideline": "ebgeo"})
    fields, values, count = design.fields(), design.values(), 0
    for key in sorted(unused_inputs(design)):
        try:
            changed, count = (
                changed.replace({key: other_value(fields[key], values[key])}),
                count + 1,
            )
        except InputError:
            continue
    before, after = (
        [(c.title, c.utilisation, c.verdict) for c in analyse(d).checks] for d in (design, changed)
    )
    assert count > 20 and before == after


def test_keys_become_labels_and_other_text_stays_as_it_is():
    text = "Enter ground.2.modulus or checks.settlement, not columns.no or a/ground.modulus."
    assert labelled(text) == (
        "Enter Soil modulus (layer 2) or Allowed settlement, not columns.no or a/ground.modulus."
    )
    assert linked("<b>. columns.length").startswith('&lt;b&gt;. <button type="button"')
    state = State()
    state.edit({"ground.1.compression_index": 0.1, "stability.crack_water_depth": 2})
    [message] = FormReport(state).next(0)["faults"].values()
    assert "Tension crack depth" in message and "_" not in message


@pytest.mark.parametrize(
    ("value", "heading", "shown"),
    [
        (4.709e-09, "Plane (m)", "0"),
        (2e-6, "Plane (m)", "0"),
        (20000.0, "Modulus (kPa)", "20000"),
        (9.076, "Settlement (mm)", "9.1"),
        (0.0349, "Settlement (mm)", "0.035"),
        (0.125, "Level (m)", "0.125"),
        (1.4521, "F (–)", "1.45"),
        (-1e-5, "Moment (kN·m/m)", "0"),
        (8.64e-5, "Permeability (m/day)", "0.0000864"),
        (40, "Slices (–)", "40"),
    ],
)
def test_precision_follows_the_unit(value, heading, shown):
    assert rounded(value, heading) == shown


def test_the_state_is_followed_by_watching_it():
    state, seen = State(), []
    state.param.watch(lambda *events: seen.extend(e.name for e in events), list(SHOWN))
    act(state, {"action": "edit", "changes": {"columns.spacing": "wide"}})
    assert not seen
    for message in ({"action": "new", "kind": "stone"}, {"action": "tab", "tab": "studies"}):
        act(state, message)
    state.refresh()
    assert seen == ["design", "tab", "outdated"]


def test_pins_keep_their_names_through_removal_and_the_address():
    state, other = State(), State()
    for spacing in (2.1, 2.2, 2.3):
        state.edit({"columns.spacing": spacing})
        state.pin()
    state.name_pin(2, " Tender\n& co ")
    state.unpin(0)
    other.open_query(parse_qs(state.query()))
    assert other.pin_names == ("Pin B", "Tender& co", "Pin A") and other.pinned == state.pinned


def test_history_goes_to_the_browser_and_comes_back():
    state, other, kept = State(), State(), []
    report = FormReport(state)
    for step in range(130):
        state.edit({"embankment.surcharge": 20 + step}) if step % 40 != 39 else state.undo()
        count, added = report.next(step)["past"]
        kept = [*kept[:count], *added]
    assert kept == state.past.links and len(kept) >= 100
    act(other, {"action": "restore", "past": ["1.xz", 5, *kept[-1:]], "future": []})
    for each in (state, other):
        each.undo()
    assert other.design == state.design
    act(other, {"action": "undo"})
    assert "damaged" in other.notice and other.design == state.design


def test_messages_are_carried_out_once_and_in_order(monkeypatch):
    state, sent = State(), []
    monkeypatch.setattr(NativeForm, "_send_msg", lambda _, text: sent.append(json.loads(text)))
    form, encoded = NativeForm(state), base64.b64encode(dump_case(load("wu")).encode()).decode()
    messages = [
        {"action": "piece", "content": encoded[:400], "first": True},
        {"action": "piece", "content": encoded[400:], "first": False},
        {"action": "open", "name": "wu.toml", "pieces": True},
    ]
    for i in (0, 2, 1, 1, 2, 2):
        form._handle_msg({**messages[i], "after": i, "serial": i + 1})
    assert state.design == load("wu") and len(state.past) == 1
    assert [answer["pong"]["serial"] for answer in sent] == [1, 2, 3]
