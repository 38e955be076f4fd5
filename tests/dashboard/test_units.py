"""US customary units, and fields in the units of their results."""

import io
import json
import random
from urllib.parse import parse_qs

import numpy as np
import pytest
from bokeh.events import Tap
from openpyxl import load_workbook

from dashboard.checks.cards import readings
from dashboard.cli import main
from dashboard.content.blocks import Bar, Bars, Chart, Label, Line, Note, Table
from dashboard.content.conversion import converted
from dashboard.content.reader import Reader, reading
from dashboard.design.drawing import drawing_file
from dashboard.overview.content import verdict_strip
from dashboard.page.actions import FormReport, act
from dashboard.page.state import State
from dashboard.render.html import blocks_html
from dashboard.render.plot import LivePlot
from dashboard.report import build_report
from dashboard.report.content import report_content
from dashboard.studies.size.content import quantities_table
from dashboard.studies.sweep.view import _AxisControls
from engine import analyse, load
from engine.checks.words import findings
from engine.common.progress import quiet
from engine.design.starts import KINDS, new_design
from engine.inputs.fields import Quantity
from engine.inputs.shown import shown_quantity
from engine.notation.customary import in_customary
from engine.notation.equations.lines import line_of
from engine.notation.working import Status, Working, worked
from engine.readers.site.paste import paste_ground
from engine.studies.quantities import cost
from engine.studies.remedies import remedies
from engine.studies.remedies.feet import in_round_feet
from engine.studies.remedies.timing import preload
from engine.studies.sizing import size
from engine.studies.sweep import Axis
from tests.wording import metric_in

FOOT, PSF, PLF = 0.3048, 0.04788026, 0.01459390


@pytest.fixture
def in_feet():
    with reading(Reader("us")):
        yield


@pytest.mark.parametrize(
    ("metric", "customary"),
    [
        ("Surcharge 11.9701 kPa on 3.81 m.", "Surcharge 250 psf on 12.5 ft."),
        ("from 2 to 4 m, or −0.1 and 0.3 m", "from 6.56 to 13.1 ft, or −0.328 and 0.984 ft"),
        ("layer 2 and 3 m of sand", "layer 2 and 9.84 ft of sand"),
        ("a layer 3 m thick", "a layer 9.84 ft thick"),
        ("1,000 kN/m, 20 kN·m and 19 kN/m³", "68,500 lb/ft, 14.8 kip·ft and 121 pcf"),
        ("50.1 mm where 50 mm is allowed", "1.9724 in where 1.9685 in is allowed"),
        ("about (3.05, -6.1), radius 9.144 m", "about (10, -20), radius 30 ft"),
        ("concrete of 30000 kPa", "concrete of 4350 psi"),
        ("2 months, 3 methods, Eq. 4 at 5% and 30°", "2 months, 3 methods, Eq. 4 at 5% and 30°"),
    ],
)
def test_amounts_in_a_sentence_are_converted_once(metric, customary):
    assert in_customary(metric) == customary == in_customary(customary)


def test_any_amount_stays_within_half_a_per_cent():
    rng = random.Random(4)
    for _ in range(500):
        written = f"{10 ** rng.uniform(-3, 5):.{rng.randint(1, 6)}g}"
        feet = in_customary(f"{written} m").removesuffix(" ft").replace(",", "")
        assert float(feet) == pytest.approx(float(written) / FOOT, rel=5e-3)


def test_a_number_takes_the_unit_of_its_column_or_else_of_its_row(in_feet):
    by_column = Table("A", ("Layer", "Depth (m)", "F (–)", "Rows"), [("Top 1 m", FOOT, 1.5, 3)])
    by_row = Table("B", ("", "Now (Eq. 3)"), [("Settlement (mm)", 25.4), ("Days", 9.0)])
    by_unit = Table("C", ("", "Use (–)", "Demand", "Unit", "Cost"), [("x", 0.5, FOOT, "m", 7)])
    assert converted(by_column).headings[1] == "Depth (ft)"
    assert converted(by_column).rows == [["Top 3.28 ft", 1, 1.5, 3]]
    assert converted(by_row).rows == [["Settlement (in)", 1], ["Days", 9]]
    assert converted(converted(by_unit)).rows == [["x", 0.5, 1, "ft", 7]]


def test_charts_are_converted_and_a_click_comes_back_in_metres(in_feet):
    line, label = Line("a", [PSF], [FOOT], "#000"), Label("2 m", PSF, FOOT)
    chart = Chart("T", "Stress (kPa)", "Depth (m)", [line], labels=[label])
    shown = converted(chart)
    assert (shown.x_title, shown.labels[0].text) == ("Stress (psf)", "6.56 ft")
    assert [*shown.lines[0].x, *shown.lines[0].y, shown.labels[0].y] == pytest.approx([1, 1, 1])
    bars = converted(Bars("T", "Tension (kN/m)", [Bar("a", PLF, "#000")], limit=2 * PLF))
    assert (bars.bars[0].value, bars.limit) == pytest.approx((1, 2))

    live, clicks = LivePlot(chart), []
    live.on_tap(lambda x, y: clicks.append((x, y)))
    live.plot._trigger_event(Tap(live.plot, x=1, y=10))
    assert live.plot.left[0].axis_label == "Depth (ft)"
    assert clicks == [pytest.approx((PSF, 10 * FOOT))]


def test_a_working_is_set_in_pounds_and_feet_unless_its_formula_is_empirical(in_feet):
    terms = {"γ": 19.0, "H": 4.0, "p": 15.0, "σv": 91.0, "x": 2.0}
    lines = ("Stress", "σv = γ·H + p", "kPa"), ("Rule of thumb", "x = √(H)", "m")
    stress, rule = converted(Working("T", "S", Status.DERIVED, worked(terms, *lines))).steps
    assert (stress.numbers, stress.unit) == ("120.95 × 13.123 + 313.28", "psf")
    assert stress.value == pytest.approx(91 / PSF)
    assert rule.value == pytest.approx(2 / FOOT) and line_of(rule).numbers is None


def test_nearly_every_equation_of_a_report_keeps_its_numbers():
    def with_numbers(units):
        sections = report_content(load("road"), "", quiet, units=units).sections.values()
        steps = [s for blocks in sections for b in blocks for s in getattr(b, "steps", ())]
        return sum(line_of(step).numbers is not None for step in steps)

    assert with_numbers("us") > 0.85 * with_numbers("si")


def test_a_users_own_words_are_never_converted():
    own = "Soft clay with 20 mm gravel & shells"
    design = load("road").replace({"ground.1.description": own, "name": "Ramp 4 m wide"})
    with reading(Reader.of("us", [design])):
        html = blocks_html([Note(f"{own}: su 30 kPa."), Note("'2 m' is not a pressure.")])
        drawing = drawing_file(design, "svg")
    assert "20 mm gravel &amp; shells: su 627 psf" in html and "2 m&#39; is not" in html
    assert "Ramp 4 m wide" in drawing and "20 mm gravel" in drawing and "0.787" not in drawing


def test_whatever_is_typed_in_a_field_comes_back_as_typed():
    rng = random.Random(2)
    for field in load("road").fields().values():
        for units in ("si", "us") if isinstance(field, Quantity) and not field.whole else ():
            shown = shown_quantity(field, units)
            for value in (*shown.limits, float(f"{rng.uniform(*shown.limits):.5g}")):
                typed = np.format_float_positional(value, trim="-")
                assert shown.text(field.read(shown.stored(typed))) == typed, field.label


def edited(units, **changes):
    state = State(design=load("road"), units=units)
    act(state, {"action": "edit", "changes": {k.replace("__", "."): v for k, v in changes.items()}})
    return state.design, FormReport(state).next(0)


def test_a_field_takes_the_unit_of_its_result():
    design, form = edited("si", checks__settlement="2", checks__creep_strain="1,5")
    assert (design.checks.settlement, design.checks.creep_strain) == (0.002, 0.015)
    assert form["values"]["checks.settlement"] == "2"
    design, form = edited("si", checks__settlement="0.2 m", checks__residual_settlement="0.05")
    assert form["understood"]["checks.settlement"] == "0.2 m = 200 mm"
    [fault] = form["faults"].values()
    assert fault == "0.05 is out of range; allowed: from 0.1 to 10000 mm, or empty"


def test_errors_and_doubts_are_in_feet_too():
    design, form = edited("us", embankment__surcharge="250 psf", columns__diameter="9")
    assert design.embankment.surcharge == pytest.approx(250 * PSF)
    assert (form["values"]["embankment.surcharge"], form["rejected"]["columns.diameter"]) == (
        "250",
        "9",
    )
    assert "ft" in form["faults"]["columns.diameter"]
    doubts = edited("us", ground__modulus="0.05", columns__length="90")[1]["doubts"]
    assert doubts and not metric_in(json.dumps([form["faults"], doubts], ensure_ascii=False))


def test_pasted_ground_is_in_the_units_of_the_table_unless_it_states_its_own():
    layer = paste_ground(load("road"), "20\t100\t300\t30", units="us").design.ground[0]
    read = layer.thickness, layer.undrained_strength, layer.modulus
    assert read == pytest.approx((20 * FOOT, 300 * PSF, 30000 * PSF))
    pasted = paste_ground(load("road"), "Base\tsu (kPa)\n20\t15", units="us")
    [layer] = pasted.design.ground
    assert (layer.thickness, layer.undrained_strength) == pytest.approx((20 * FOOT, 15))
    assert "base (ft)" in pasted.notice


def test_the_link_keeps_the_units_and_a_wrong_name_is_told():
    state = State()
    state.open_query(parse_qs(State(units="us").query()))
    assert state.units == "us" and "units" not in State().query()
    state.open_query({"units": ["imperial"]})
    assert "units: 'imperial' is not an option; allowed: si, us" in state.notice


@pytest.mark.parametrize("kind", KINDS)
def test_a_new_design_in_feet_is_round_and_keeps_its_marks(kind):
    state = State(units="us")
    act(state, {"action": "new", "kind": kind})
    values, metric = FormReport(state).next(0)["values"], new_design(kind)
    for key, field in state.design.fields().items():
        if key.startswith(("embankment", "columns", "ground")) and isinstance(field, Quantity):
            assert len(values[key].replace(".", "").strip("0")) <= 3, key
    assert state.design.ground[0].origins() == metric.ground[0].origins()
    assert state.design.applied_stress == pytest.approx(metric.applied_stress, rel=0.05)


def test_remedies_sizes_and_sweeps_are_in_round_feet():
    design = load("road").replace({"columns.length": 7.3, "columns.capacity": None})
    design = design.replace({"geosynthetics.strength": 100})
    offered = [r for f in findings(analyse(design).checks)[:2] for r in remedies(design, f, "us")]
    assert offered
    for remedy in offered:
        for key, value in remedy.moves[0].changes.items():
            typed = shown_quantity(design.fields()[key], "us").text(value)
            assert len(typed.replace(".", "").strip("0")) <= 3 or value == design.ground_depth
        assert not metric_in(remedy.words)
    strength = size(load("road"), "strength", units="us").value / PLF
    assert strength == pytest.approx(500 * round(strength / 500))
    axis = Axis.between(design, "columns.spacing", "5", "7", "3", "us")
    assert axis.values == (1.524, 1.8288, 2.1336)


def test_a_preload_is_offered_in_whole_feet():
    design = load("stone-floating")
    move = next(in_round_feet(preload)(design))
    assert move.words.startswith("preload with 2 ft of extra fill")
    assert move.apply(design).programme.greatest_height == pytest.approx(3 + 2 * 0.3048)


def test_a_typed_sweep_range_outlasts_a_change_of_units():
    state = State()
    controls = _AxisControls(state, "Vary", "columns.spacing", 3)
    controls.start.value, controls.stop.value = "1,8", "8 ft"
    typed = controls.axes(state.design)[0].values
    state.units = "us"
    controls.follow()
    assert controls.axes(state.design)[0].values == pytest.approx(typed)


def test_quantities_and_costs_are_per_foot(in_feet):
    *items, total = quantities_table(load("road")).rows
    assert total[-1] == pytest.approx(cost(load("road")) * FOOT)
    for _, amount, _, rate, price in items:
        assert price is None or amount * rate == pytest.approx(price)


def test_a_drawing_for_cad_is_in_feet(in_feet):
    dxf = drawing_file(load("road"), "dxf").split()
    assert dxf[dxf.index("$INSUNITS") + 2] == "2" and f"{4 / FOOT:.6f}" in dxf


def test_the_flag_converts_tables_and_workbooks_but_not_json(capsys):
    def printed(*flags):
        assert main(["run", "road", *flags]) == 0
        return capsys.readouterr().out

    assert printed("--json", "--units", "us") == printed("--json")
    assert "lb/ft" in (text := printed("--units", "US")) and not metric_in(text)
    book = load_workbook(io.BytesIO(build_report(load("road"), "xlsx", "", units="us")))
    cells = [c for sheet in book for row in sheet.values for c in row if isinstance(c, str)]
    assert "psf" in cells and not metric_in("\n".join(c for c in cells if "?d=" not in c))


@pytest.mark.parametrize("inches", [1.1, 4, 4.5, 9])
def test_a_limit_comes_back_on_its_card_and_in_its_sentence_as_it_was_typed(inches):
    analysis = analyse(
        load("drains-preload").replace({"checks.settlement": f"{inches} in"}), quick=True
    )
    with reading(Reader("us")):
        shown, strip = readings(analysis)["settlement"], verdict_strip(analysis.design, True).slots
        assert shown.value == f"{shown.check.demand / 25.4:.3g} in"
    assert f">{inches} in allowed" in strip["verdicts"]
    assert f" {inches} in is allowed" in strip["why"]
