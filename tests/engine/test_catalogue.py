"""A guideline is one file."""

import dataclasses
import json
import os
import subprocess
import sys

import pytest

from engine import analyse, load, to_json
from engine.guidelines import Guideline
from engine.guidelines.catalogue import RECORDS

SEVENTH = """
from engine.inputs.fields import number
from engine.inputs.group import Group
from engine.guidelines import Guideline, GuidelineResult
from engine.guidelines.factoring import lumped
from engine.guidelines.membrane import parabola
from engine.guidelines.result import Method
from engine.notation.working import Status

METHOD = Method("Quarter Rule", "This test", Status.DERIVED, "Not at all.", "A quarter hangs.")


class QuarterFactors(Group):
    quarter_load: float = number(1.7, "Quarter Rule load", "γ", "", (1, 3), "On forces.")
    quarter_strength: float = number(2.5, "Quarter Rule strength", "RF", "", (1, 9), "Divides.")
    quarter_strain: float = number(0.04, "Quarter Rule strain", "ε", "", (0, 1), "A limit.")


def solve(cell):
    stress, span = cell.applied_stress / 4, cell.clear_span
    ways = (cell.stiffness_across, cell.stiffness_along)
    strips = [parabola(stress * span / 2, span, stiffness) for stiffness in ways]
    lines = (("Soil stress", "σs = σv/4", "kPa"),)
    return GuidelineResult(METHOD, cell, stress, span, *strips, (), {}, lines)


GUIDELINE = Guideline(
    key="quarter",
    order=70,
    colour="#123456",
    method=METHOD,
    columns=("rigid", "deep_mixed"),
    arching=solve,
    limits=lambda result: [(result.cell.height > 5, "The fill is over 5 m.")],
    factors=QuarterFactors,
    factored=lambda r, f: lumped(r, f.quarter_load, f.quarter_strength, f.quarter_strain),
    reduction=lambda f: f.quarter_strength,
)
"""

LOOK = """
import json, sys
from importlib.machinery import PathFinder


class Beside:
    '''Lets the test's folder stand for a file dropped into the catalogue.'''

    def find_spec(name, path, target=None):
        if name == "engine.guidelines.catalogue":
            spec = PathFinder.find_spec(name, path)
            spec.submodule_search_locations.append(sys.argv[1])
            return spec


sys.meta_path.insert(0, Beside)
from dashboard.content.blocks import Bars, Chart
from dashboard.methods.guidelines import content as guidelines
from dashboard.methods.load_parts import content as load_parts
from dashboard.report.content import report_content
from engine import analyse, load, to_json
from engine.design.link import decode_link, encode_link
from engine.methods.arching.strength import sheet_reduction
from engine.common.progress import quiet
from engine.studies.outputs import OUTPUTS

design = load().replace({"checks.guideline": "quarter", "factors.quarter_load": 1.6})
analysis = analyse(design)
blocks = [*guidelines.blocks(analysis), *load_parts.blocks(analysis)]
marks = [(b.title, m.row, m.colour) for b in blocks if isinstance(b, Bars) for m in b.bars]
marks += [(b.title, m.name, m.colour) for b in blocks if isinstance(b, Chart) for m in b.lines]
high = analyse(design.replace({"embankment.height": 5.1})).checks_on(["height"])
sections = report_content(design, "", quiet).sections
print(json.dumps({
    "choices": design.fields()["checks.guideline"].options,
    "run": to_json(analysis),
    "plots": [title for title, *mark in marks if mark == ["Quarter Rule", "#123456"]],
    "report": [title for title, part in sections.items() if "Quarter Rule" in repr(part)],
    "sweep": OUTPUTS["tension"].read(analysis, "quarter"),
    "link": decode_link(encode_link(design)) == design,
    "reduction": sheet_reduction(design),
    "high": [check.verdict for check in high],
}))
"""


def with_file(folder, text, script):
    (folder / "quarter.py").write_text(text, "utf-8")
    command = [sys.executable, "-c", script, str(folder)]
    environment = {**os.environ, "PYTHONUTF8": "1"}
    return subprocess.run(command, capture_output=True, encoding="utf-8", env=environment)


def test_a_seventh_guideline_is_one_file(tmp_path):
    done = with_file(tmp_path, SEVENTH, LOOK)
    assert done.returncode == 0, done.stderr
    seen = json.loads(done.stdout)
    assert list(seen["choices"].items())[-1] == ("quarter", "Quarter Rule")
    result, checks = seen["run"]["guidelines"]["quarter"], seen["run"]["checks"]
    assert result["soil_stress"] == 91 / 4 and result["status"].startswith("Derived")
    made = {check["title"]: check for check in checks}
    along = made["Quarter Rule: tension along"]
    assert (along["demand"], along["resistance"]) == pytest.approx((1.6 * result["tension"], 320))
    assert made["Quarter Rule: strain"]["resistance"] == 4
    assert {"Efficacy", "Membrane tension", "Efficacy with the geosynthetic"} <= set(seen["plots"])
    assert {"Inputs", "Checks", "Guidelines", "Sources"} <= set(seen["report"])
    assert seen["sweep"] == result["tension"] and seen["link"]
    assert seen["reduction"] == 2.5 and seen["high"] == ["not checked"]


def test_a_guideline_cannot_take_over_anothers_factor(tmp_path):
    script = LOOK.partition("from dashboard")[0] + "import engine.design"
    done = with_file(tmp_path, SEVENTH.replace("quarter_load", "bs8006_fill"), script)
    assert "Two guidelines declare the same factor: bs8006_fill" in done.stderr


def test_no_part_of_a_record_has_a_default():
    for part in dataclasses.fields(Guideline):
        given = {k: v for k, v in vars(RECORDS["ebgeo"]).items() if k != part.name}
        with pytest.raises(TypeError, match=part.name):
            Guideline(**given)


def test_the_outside_cross_checks_are_not_taken_for_the_standard():
    found = to_json(analyse(load()))["guidelines"]
    marston, domes = found["bs8006_marston"], found["hewlett_randolph"]
    assert "300 random cases with an outside program" in marston["confirmation"]
    assert "cap branch agrees" in domes["confirmation"] and "Han 2015" in domes["confirmation"]
    for result in (marston, domes):
        assert "not the standard" in result["confirmation"] and "standard" in result["status"]
