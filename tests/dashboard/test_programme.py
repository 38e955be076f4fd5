import io
import re

import ezdxf
import numpy as np
import pytest

from dashboard import Dashboard
from dashboard.cli import main
from dashboard.content.reader import Reader
from dashboard.design.drawing import drawing_file
from dashboard.design.programme.charts import against_time, settlement_chart
from dashboard.design.programme.day import pressure_chart, section_chart
from dashboard.design.programme.table import stage_table
from dashboard.page.actions import act
from dashboard.page.state import State
from dashboard.page.tabs import TABS
from dashboard.report import build_report
from dashboard.report.content import report_content
from dashboard.studies.sweep.view import SweepView
from engine.analysis import analyse
from engine.common.compiling import preparation
from engine.common.progress import quiet
from engine.design.case import dump_case
from engine.design.starts import new_design
from engine.methods.settlement.staged_cases import staged_designs
from engine.studies.outputs import OUTPUTS
from tests.dashboard.rendering import view_texts

LIMITS = {"checks.settlement": 1.3, "checks.residual_settlement": 0.15}
DRAINS = staged_designs()["Drains and preload"].replace(LIMITS)
OF_COLUMNS = ("unit_cell", "platform", "guidelines", "load_parts", "cell", "measured")


def lines_of(chart):
    return {line.name.partition(":")[0]: line for line in chart.lines}


def test_the_charts_hold_what_is_checked():
    analysis = analyse(DRAINS)
    checks = {check.key: check for check in analysis.checks}
    fill, settlement, safety = against_time(analysis)
    assert np.interp([10, 185, 365], fill.lines[0].x, fill.lines[0].y) == pytest.approx(
        [1, 4.5, 4.5]
    )
    lines = lines_of(settlement)
    at_handover = np.interp(400, lines["Settlement"].x, lines["Settlement"].y)
    assert lines["In the long term"].y[0] == checks["settlement"].demand
    assert lines["In the long term"].y[0] - at_handover == pytest.approx(
        checks["residual_settlement"].demand
    )
    assert lines["Allowed after the handover"].y[0] == pytest.approx(at_handover + 150)
    points = {x: y for each in safety.points for x, y in zip(each.x, each.y, strict=True)}
    assert points[190] == analysis.mechanisms.lifts[2].governing.factor_of_safety
    circle = lines_of(safety)["Deep circle"]
    assert all(y <= np.interp(x, circle.x, circle.y) + 1e-9 for x, y in points.items())
    assert np.interp(180, circle.x, circle.y) > np.interp(120, circle.x, circle.y)
    assert 1000 * OUTPUTS["settlement"].read(analysis, "treated") == checks["settlement"].demand


def test_a_quick_chart_steps_nothing_while_the_kernels_compile():
    with preparation():
        assert not settlement_chart(analyse(DRAINS, quick=True)).lines


def test_a_day_has_its_own_fill_pressure_and_settlement():
    analysis = analyse(DRAINS)
    for day, height in ((10, 1), (120, 4), (300, 5)):
        chart = section_chart(analysis, day)
        assert max(max(s.y) for s in chart.shapes if s.name in ("Fill", "Platform")) == height
        settled = lines_of(chart)["Settled shape, magnified 2 times"]
        assert -min(settled.y) == pytest.approx(2 * analysis.settlement.at(day))
    pressure = lines_of(pressure_chart(analysis, 120))["Excess pore pressure"]
    assert np.interp(6, pressure.y, pressure.x) == pytest.approx(30.6, rel=0.01)


def test_the_table_is_headed_in_each_readers_units():
    tables = (Reader(units).call(stage_table, DRAINS).markup for units in ("si", "us", "si"))
    assert [re.search(r"Fill to \((\w+)", table)[1] for table in tables] == ["m", "ft", "m"]


def test_the_sidebar_adds_and_removes_stages():
    state = State()
    before = state.design
    for count in (1, 2, 3):
        act(state, {"action": "add_layer", "table": "stages"})
        assert len(state.design.stages) == count and not state.notice
    for _ in range(3):
        act(state, {"action": "remove_layer", "table": "stages", "number": "1"})
    assert state.design == before


@pytest.mark.parametrize("drains", [True, False])
def test_every_view_serves_a_design_without_columns(drains):
    design = new_design("none").replace({"drains.used": drains})
    texts = view_texts(
        design, "si", [name for name in TABS if name not in ("validation", "lessons")]
    )
    for name in OF_COLUMNS:
        assert re.search(r"this design has no(ne| columns)", texts[name], re.I), name
        assert "Numbers" not in texts[name]
    for name in ("design", "settlement", "size"):
        assert not re.search(r"(?i)with(out)? columns|column toes|stone|caps", texts[name]), name
    assert not re.search("With(out)? columns|stiff columns", texts["stability"])
    assert "column" not in texts["settlement"].lower()
    assert ("Band drains" in texts["size"]) == drains
    sweep = SweepView(State(design=design))
    (axis,), outputs = sweep._sweep_arguments(design)[1:]
    assert axis.key == ("drains.spacing" if drains else "embankment.height")
    assert outputs == ["settlement"]


def test_the_goals_of_sizing_follow_the_kind_of_column():
    state = State(design=new_design("stone"))
    view = TABS["size"].load()(state)
    view._goal.value = "length"
    state.adopt(new_design("none"))
    view.display(view.compose(state.design, ()))
    assert view._goal.options["Shortest drains"] == view._goal.value


def test_the_terminal_the_notebook_and_the_reports_serve_it_too(tmp_path, capsys):
    design = new_design("none")
    (case := tmp_path / "drains.toml").write_text(dump_case(design), "utf-8")
    assert main(["run", str(case)]) == 0
    printed = capsys.readouterr().out
    assert "Lift 2" in printed and "describe" not in printed
    notebook = Dashboard(design)
    for name in notebook.param.view.objects:
        notebook.view = name
    assert "Unit cell" not in report_content(design, "", quiet).sections
    assert build_report(design, "xlsx", "").startswith(b"PK")
    untreated = design.replace({"drains.used": False})
    assert build_report(untreated, "pdf", "", short=True).startswith(b"%PDF")


def test_cad_gets_each_drain_at_its_place():
    design = DRAINS.replace({"drains.length": 7})
    space = ezdxf.read(io.StringIO(drawing_file(design, "dxf"), newline=None)).modelspace()
    drains = [list(line.points()) for line in space.query('POLYLINE[layer=="DRAINS"]')]
    assert [top.x for top, _ in drains] == pytest.approx(1.2 * np.arange(-12, 13))
    assert {(top.y, tip.y) for top, tip in drains} == {(0, -7)}
    assert {disc.dxf.radius for disc in space.query('CIRCLE[layer=="DRAINS"]')} == {0.03}
    assert not space.query('*[layer=="COLUMNS"]')
