"""What a checker looks for: the order, each governing check's support, and figures that agree."""

from dataclasses import replace

import pytest

from dashboard.content.blocks import Bars, Chart, Heading, Note, Table
from dashboard.methods.stability.mechanisms import jump_note
from dashboard.report import file_stem
from dashboard.report.content import report_content
from dashboard.report.inputs import unread_inputs
from engine import analyse, load
from engine.checks.check import severity
from engine.checks.knowledge import assumed_values
from engine.checks.loading import loadings
from engine.checks.stone import bulging_against_depth
from engine.common.errors import InputError
from engine.common.progress import quiet
from engine.design.soils import typical_layer
from engine.design.starts import new_design
from engine.inputs.fields import Choice, Quantity
from engine.notation.working import Working
from tests.equations import faults

WALLS = load("road").replace({"walls.used": True})
WEAK = load("road").replace({"geosynthetics.1.strength": 20, "geosynthetics.2.strength": 20})
DESIGNS = {
    **{
        name: load(name)
        for name in ("piled-peat", "stone-floating", "staged-rail", "drains-preload")
    },
    "walls": WALLS,
    "not relied on": WEAK,
}
CHAPTERS = {"stability": "Stability", "settlement": "Settlement", "column": "Columns"}
CHAPTERS |= {"tension": "Reinforcement", "strain": "Reinforcement"}
CHAPTERS |= {"height": "Height and edge", "edge": "Height and edge"}


def sections(design, **options):
    return report_content(design, "", quiet, **{"appendix": False, **options}).sections


def under(blocks, title):
    """The blocks below a heading, or the whole chapter where its checks share one calculation."""
    if Heading(title) not in blocks:
        return blocks
    rest = blocks[blocks.index(Heading(title)) + 1 :]
    return rest[: next((n for n, b in enumerate(rest) if isinstance(b, Heading)), len(rest))]


def steps(blocks):
    return [step for block in blocks if isinstance(block, Working) for step in block.steps]


@pytest.mark.parametrize("name", DESIGNS)
def test_each_governing_check_has_a_picture_and_a_sourced_working_that_reaches_its_figure(name):
    found, checks = sections(DESIGNS[name]), analyse(DESIGNS[name]).checks
    ranked = sorted(checks, key=severity, reverse=True)
    order = list(dict.fromkeys(CHAPTERS[check.topic] for check in ranked))
    assert [title for title in found if title in order] == order
    kinds = {c.key.rstrip("0123456789") if not c.guideline else c.name: c for c in ranked[::-1]}
    kinds.pop("creep_strain", None)  # It is an input.
    for check in kinds.values():
        chapter = found[CHAPTERS[check.topic]]
        own = under(chapter, check.title)
        pictured = own if check.topic in ("stability", "edge", "height") else chapter
        assert any(isinstance(block, Chart | Bars) for block in pictured), check
        wanted = check.demand if check.unit else check.resistance
        wanted /= 1000 if check.unit == "mm" else 1
        assert any(s.value == pytest.approx(wanted, rel=2e-3) for s in steps(own)), check
    workings = [b for blocks in found.values() for b in blocks if isinstance(b, Working)]
    assert not [fault for working in workings for fault in faults(working)]
    assert {w.source for w in workings} <= {row[1] for row in found["Sources"][0].rows}


def test_the_appendix_is_optional_and_comes_last():
    plain, whole = sections(WALLS), report_content(WALLS, "", quiet, appendix=True)
    assert list(whole.sections) == [*plain, *whole.appendix]
    assert {"Unit cell", "Platform", "Guidelines", "Load parts"} <= set(whole.appendix)


def test_the_conclusion_says_what_the_verdict_rests_on():
    words = " ".join(b.text for b in sections(WEAK)["Summary"] if isinstance(b, Note))
    count = len(assumed_values(WEAK))
    assert all(s in words for s in ("not relied on", "Composite ground", f"{count} assumed"))


def test_a_short_staged_report_has_its_programme_slip_and_settlement():
    found = sections(load("drains-preload"), short=True)
    titles = [
        getattr(b, "title", "") for t in ("Programme", "Slip and settlement") for b in found[t]
    ]
    assert {"Stages of filling", "Fill against time", "Deep slip, lift 2"} <= set(titles)
    assert titles[-1] == "Settlement against time" and not any(map(steps, found.values()))


@pytest.mark.parametrize("name", ["piled-peat", "piles-no-sheet", "staged-rail"])
def test_no_check_reads_an_input_that_the_short_form_leaves_out(name):
    design = load(name)
    unread = unread_inputs(design, short=True, appendix=False, with_run=False)
    changed = design
    for key in sorted(unread):
        field, value = design.fields()[key], design.values()[key]
        others = [1.1 * value] if isinstance(field, Quantity) and isinstance(value, float) else []
        others += [o for o in field.options if o != value] if isinstance(field, Choice) else []
        try:
            changed = changed.replace({key: others[0]}) if others else changed
        except InputError:
            continue
    assert sum(changed.values()[key] != design.values()[key] for key in unread) > 15
    before, after = ([c.utilisation for c in analyse(d).checks] for d in (design, changed))
    assert after == pytest.approx(before)


def test_the_factored_tension_is_one_figure_in_the_table_the_check_and_the_anchorage():
    design = load("piled-peat").replace({"checks.guideline": "bs8006_marston"})
    found = sections(design)
    [(_, membrane, spreading, total, *_)] = found["Reinforcement"][0].rows
    values = {s.equation[:3]: s.value for s in steps(found["Height and edge"])}
    assert (membrane, spreading) == pytest.approx((values["Trp"], values["Tds"]))
    assert total == pytest.approx(membrane + spreading) == analyse(design).checks[0].demand


def test_the_drag_that_a_check_names_is_the_drag():
    analysis = analyse(load("piled-peat"))
    note = next(check.note for check in analysis.checks if check.key == "column_strength")
    assert f"{analysis.settlement.aged.drag:.0f} kN is drag" in note


def test_no_jump_is_announced_where_the_factor_stays():
    for name in ("road", "piled-peat", "piles-no-sheet", "staged-rail"):
        analysis = analyse(load(name))
        for note in jump_note(analysis.design, analysis.mechanisms.end_of_construction):
            before, _, after = note.text.partition("F goes from ")[2].split()[:3]
            assert before != after


def test_the_bulging_that_is_drawn_is_that_which_is_checked():
    design = load("staged-rail")
    check = next(c for c in analyse(design).checks if c.key == "bulging")
    ratios = [(s / allowed).max() for _, s, allowed in map(bulging_against_depth, loadings(design))]
    [chart] = [b for b in sections(design)["Columns"] if isinstance(b, Chart)]
    assert (chart.lines[0].x / chart.lines[1].x).max() == pytest.approx(check.utilisation)
    assert max(ratios) == pytest.approx(check.utilisation)


def test_sand_has_no_su_and_the_water_and_ocr_count_as_assumed_until_they_are_typed():
    layers = typical_layer("peat", thickness=4), typical_layer("dense_sand", thickness=8)
    design = replace(new_design("rigid"), ground=layers)
    table = sections(design, short=True)["Ground"][0]
    by_symbol = {row[1]: (number, row[2:4]) for number, row in enumerate(table.rows)}
    assert isinstance(table, Table) and by_symbol["su"][1] == [10, None]
    assert table.marks[by_symbol["OCR"][0], 2] == "A"
    keys = {"water.depth": 0, "ground.1.overconsolidation_ratio": 1}
    assert keys.keys() <= set(assumed_values(design))
    assert not keys.keys() & set(assumed_values(design.replace(keys)))


@pytest.mark.parametrize("name", ["staged-rail", "drains-preload"])
def test_every_checked_factor_of_safety_but_a_spare_lift_is_in_the_table_of_mechanisms(name):
    design = DESIGNS[name]
    tables = [block for block in dict(sections(design))["Stability"] if isinstance(block, Table)]
    table = next(each for each in tables if each.title == "Factor of safety by mechanism")
    checks = [c for c in analyse(design).checks if c.topic == "stability"]
    factors = {c.resistance for c in checks if not c.key.startswith("deep_slip_lift")}
    assert factors <= {cell for row in table.rows for cell in row}


def test_a_file_is_named_by_job_design_and_revision():
    design = load().replace({"name": 'Rampe "Süd"', "job.number": "J/17", "job.revision": "B"})
    assert file_stem(design) == "J-17-rampe-sud-rev-B"
    assert file_stem(load().replace({"name": "路堤"})) == "design"
