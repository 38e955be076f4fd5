from dataclasses import replace

import pytest

from engine import analyse, load
from engine.checks import TOPICS, verdict_of
from engine.checks.words import conclusion, findings
from engine.design import Geosynthetic
from engine.soil import column_capacity
from engine.studies.remedies import mend, remedies
from engine.studies.sizing import Stopped, size

ROAD = load().replace({"ground.creep_index": 0.003})
NEEDY = load("piled-peat")
"""It cannot do without its geosynthetics, as the road can."""


def fixed(design):
    """What no remedy may touch: the site, the load, the limits and the factors."""
    limits = design.checks.replace(anchorage_length=None)
    fill = design.embankment
    return design.ground, design.factors, design.guidelines, limits, fill.height, fill.surcharge


def test_a_failure_has_a_sentence_and_the_mildest_remedies_that_pass():
    weak = NEEDY.replace({"geosynthetics.strength": 250, "checks.guideline": "ebgeo"})
    (finding,) = findings(analyse(weak).checks)
    check = finding.worst
    assert finding.sentence == (
        f"EBGEO needs {check.demand:.0f} kN/m across and the geosynthetics give "
        f"{check.resistance:.0f} kN/m."
    )
    stronger, closer = remedies(weak, finding)
    needed = 250 * check.utilisation
    assert needed <= stronger.design.geosynthetics[0].strength < 1.15 * needed
    assert stronger.words.endswith("kN/m geosynthetics")
    assert closer.words.startswith("Reduce the spacing")
    wider = closer.design.replace({"columns.spacing": closer.design.columns.spacing + 0.1})
    designs = stronger.design, closer.design, wider
    assert [verdict_of(analyse(d).checks_on(TOPICS, as_drawn=True)) for d in designs] == [
        "pass",
        "pass",
        "fail",
    ]


@pytest.mark.parametrize(
    "design",
    [
        ROAD.replace({"columns.spacing": 2.7, "geosynthetics.strength": 150, "columns.extent": 6}),
        ROAD.replace({"columns.length": 7, "embankment.side_slope": 1.5}),
        NEEDY.replace({"columns.pattern": "triangular", "geosynthetics.level": 0.55}),
        replace(NEEDY, geosynthetics=[Geosynthetic(level=0.1, direction="across", strength=300)]),
    ],
    ids=["wide, weak and narrow", "floating and steep", "out of range", "one way"],
)
def test_several_faults_are_mended_together_without_relaxing_anything(design):
    assert verdict_of(analyse(design).checks) != "pass"
    remedy = mend(design)
    assert verdict_of(analyse(remedy.design).checks) == "pass"
    assert fixed(remedy.design) == fixed(design)


def test_a_remedy_carries_no_typed_capacity_to_another_length():
    short = ROAD.replace({"columns.length": 7, "columns.load_tested": True})
    columns = mend(short).design.columns
    assert columns.length > 7 and columns.capacity is None and not columns.load_tested


def test_a_missing_fact_is_asked_for_and_not_invented():
    design = NEEDY.replace({"checks.creep_strain": None})
    (finding,) = findings(analyse(design).checks)
    assert finding.sentence == "Enter checks.creep_strain."
    assert remedies(design, finding) == () and mend(design) is None
    assert conclusion(analyse(design).checks).endswith("so the design does not pass.")


def test_what_no_change_can_mend_gets_no_remedy():
    design = NEEDY.replace({"checks.creep_strain": 0.05})
    (finding,) = findings(analyse(design).checks)
    assert remedies(design, finding) == () and mend(design) is None and mend(ROAD) is None


def test_a_poor_load_test_is_not_mended_by_dropping_it():
    poor = load("piled-peat").replace({"columns.capacity": 330, "columns.load_tested": True})
    (finding,) = (each for each in findings(analyse(poor).checks) if each.worst.topic == "column")
    share = 330 / column_capacity(poor).ground
    widened = next(r.design for r in remedies(poor, finding) if r.design.columns.capacity is None)
    assert share * column_capacity(widened).ultimate >= 1.5 * finding.worst.demand > 330
    with pytest.raises(Stopped, match="Column capacity"):
        size(poor.replace({"columns.capacity": 150}), "length", ["column"])


@pytest.mark.parametrize("length", [8, 9])
def test_piles_that_stop_above_the_sand_or_on_it_are_carried_well_into_it(length):
    remedy = mend(load("piled-peat").replace({"columns.length": length}))
    assert remedy.words == "Lengthen the columns to 10 m" and not findings(remedy.checks)
