import io
import re
from xml.etree import ElementTree

import numpy as np
import openpyxl
import pytest
from pypdf import PdfReader

from dashboard.content.blocks import Bar, Bars, Chart, Label, Line, Note, Points, Shape, Tile
from dashboard.report import build_report, coupled
from dashboard.report.figures import chart_png, chart_svg
from dashboard.report.scales import ticks
from engine import AnalysisError, analyse, load
from engine.checks.words import conclusion
from engine.common.progress import quiet
from engine.design import Design
from engine.design.soils import typical_layer
from tests.engine.coupled.runs import SMALL

MARKUP = '#panic("x") $a_b$ <c> *d* &amp; \\'


def pages(design, **options):
    reader = PdfReader(io.BytesIO(build_report(design, "pdf", "http://127.0.0.1/", **options)))
    return [" ".join(page.extract_text().split()) for page in reader.pages]


def elements(chart, name):
    return ElementTree.fromstring(chart_svg(chart)).findall(f"{{*}}{name}")


def drawn(chart, colour):
    [data] = [
        p.get("d") for p in elements(chart, "path") if colour in (p.get("stroke"), p.get("fill"))
    ]
    return np.array(re.findall(r"(-?[\d.]+),(-?[\d.]+)", data), dtype=float)


def test_a_short_report_opens_with_the_job_and_keeps_its_conclusion_to_one_page():
    layers = tuple(
        typical_layer("peat", thickness=1, description=f"{MARKUP} {'w' * 150}") for _ in range(9)
    )
    job = {"job.number": "J-17", "job.revision": "C", "job.author": MARKUP, "notes": "n " * 100}
    base = load().replace({**job, "columns.spacing": 3.2, "columns.length": 8})
    design = Design(**{**vars(base), "ground": layers})
    cover, second, third, *rest = pages(design, short=True)
    assert all(text in cover for text in ("J-17", MARKUP, "Section", "Plan", "Signature"))
    assert conclusion(analyse(design).checks) in second and "What does not pass" in second
    assert "assumed" in second and "code compliance" in second and "2 Warnings" in third
    whole = " ".join([second, third, *rest])
    assert "From memory, not checked" in whole and "Equations:" not in whole
    assert not re.search(r"\b(columns|checks|ground\.\d+)\.[a-z_]{4}", whole)


def test_the_workbook_names_the_job_and_the_verdict():
    design = load().replace({"job.author": "=1+1"})
    book = openpyxl.load_workbook(io.BytesIO(build_report(design, "xlsx", "", short=True)))
    rows = {row[0]: row[1:3] for row in book["Summary"].values}
    analysis = analyse(design)
    assert rows["Author"][0] == "=1+1"
    assert rows["Verdict"][1] == conclusion(analysis.checks, analysis.premises)
    assert "Checks" in book.sheetnames and "Platform" not in book.sheetnames


def test_a_finite_element_run_that_gives_up_is_reported_in_the_conclusion(monkeypatch):
    def give_up(*_):
        raise AnalysisError("No equilibrium at 3.1 m of fill.")

    monkeypatch.setattr(coupled, "run_coupled", give_up)
    assert "No equilibrium at 3.1 m" in pages(load(), short=True, finite_elements=True)[1]


def test_a_finite_element_run_has_contours_and_cannot_hide_a_low_factor():
    weak = SMALL.replace(
        {"checks.factor_of_safety": 3, "embankment.height": 3.5, "columns.length": 3}
    )
    blocks = coupled.run_blocks(weak, quiet)
    note = next(block for block in blocks if not isinstance(block, Tile))
    assert isinstance(note, Note) and note.tone == "error" and "under the 3" in note.text
    contours = next(b for b in blocks if getattr(b, "title", "") == "Settlement (mm)")
    assert len(contours.shapes) > 3 and "nan" not in chart_svg(contours)


@pytest.mark.parametrize("seed", range(3))
def test_ticks_are_round_and_fit_any_range(seed):
    rng = np.random.default_rng(seed)
    for low, span in rng.normal(size=(100, 2)) * 10.0 ** rng.integers(-5, 6, (100, 1)):
        high = low + abs(span)
        inside, outside = ticks(low, high, 6), ticks(low, high, 6, cover=True)
        assert low <= inside[0] and inside[-1] <= high and 3 <= len(inside) <= 7
        assert outside[0] <= low and high <= outside[-1] and set(inside) <= set(outside)
        assert f"{outside[1] - outside[0]:.3e}"[:3] in ("1.0", "2.0", "2.5", "5.0")


def test_a_drawing_to_scale_keeps_a_square_square():
    square = Shape("", (0, 2, 2, 0), (0, 0, 2, 2), "#123456")
    chart = Chart(
        "", "x", "y", [Line("", (0, 50), (0, 0), "#000000")], shapes=[square], to_scale=True
    )
    width, height = np.ptp(drawn(chart, "#123456"), axis=0)
    assert width == pytest.approx(height, abs=0.02)


def test_axes_can_run_down_and_be_logarithmic_and_a_gap_breaks_a_curve():
    line = Line("", (0, 1, 10, 100, np.nan, 1000), (0, 0, 1, 2, 2.5, 3), "#123456")
    chart = Chart("", "x", "y", [line], y_down=True, x_log=True)
    steps = np.diff(drawn(chart, "#123456"), axis=0)
    assert len(steps) == 3 and (steps > 0).all() and np.ptp(steps, axis=0).max() < 0.03
    assert {"1", "10", "100", "1000"} <= {text.text for text in elements(chart, "text")}


def test_odd_charts_are_still_well_formed_and_text_stays_text():
    spot = Points(MARKUP, [1], [1], "#00000080", "diamond")
    chart = Chart("", MARKUP, "\x07", points=[spot], labels=[Label(MARKUP, 1, 1)])
    assert [text.text for text in elements(chart, "text")].count(MARKUP) == 3
    for odd in (Chart("", "", "", to_scale=True), Bars("", "", [Bar("a", None, "#000000")])):
        assert "nan" not in chart_svg(odd) and elements(odd, "path")
    assert chart_png(chart, titled=True).startswith(b"\x89PNG")
