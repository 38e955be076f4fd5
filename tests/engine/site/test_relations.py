"""From a file to a value, against sums by hand."""

import math

import pytest

from engine.readers.site.evidence.options import Interpretation
from engine.readers.site.files import parse_ground
from engine.readers.site.proposal import propose
from tests.engine.site import samples
from tests.engine.site.samples import group, log, oedometer, results

CLAY = log((10, "Soft CLAY"), (14, "Dense SAND"))
WEIGHED = CLAY + results("LDEN_BDEN", "kN/m3", (5, 16))


def location(text):
    return parse_ground(text.encode()).location()


def top_layer(text, **options):
    return propose(location(text), options=Interpretation(**options)).layers[0]


def cone(*columns, step=0.1):
    """From 0 to 10 m: qc and, if given, u2, each in kPa as a function of the depth."""
    depths = [round(step * row, 2) for row in range(1, round(10 / step))]
    rows = (("S1", z, *(round(column(z), 3) for column in columns)) for z in depths)
    headings = "LOCA_ID,SCPT_DPTH,SCPT_RES" + (",SCPT_PWP2" if columns[1:] else "")
    return group("SCPT", headings, ",m,kPa,kPa", *rows)


def gef(variable, rows):
    return samples.gef(rows).replace("14, 0.5, m, depth of the water", variable)


@pytest.mark.parametrize(
    "text",
    [
        group("SCPG", "LOCA_ID,SCPG_CAR", ",", ("S1", 0.8)) + cone(lambda z: 300, lambda z: 200),
        "$\nHM=7,IE=0.8\n#\nD=1,QC=0.3,U=200\n",
        "#GEFID=1,1,0\n#COLUMNINFO=1,m,z,1\n#COLUMNINFO=2,kPa,qc,2\n#COLUMNINFO=3,kPa,u2,6\n"
        "#MEASUREMENTVAR=3,80,%,area ratio\n#EOH=\n1 300 200",
    ],
    ids=["AGS", "SGF", "GEF"],
)
def test_qt_takes_the_pore_pressure_on_the_area_that_the_ratio_leaves(text):
    assert propose(location(text), boundaries=[0, 2]).sounding.corrected[0] == pytest.approx(340)


def test_sgf_takes_the_area_ratio_that_a_logger_writes():
    test = location("$\nHM=07,MA=0.75\n#\nD=5,QC=0.4,U=200\nD=5.02,QC=0.4,U=200\n").cone
    assert test.corrected[0] == pytest.approx(400 + 0.25 * 200)


def test_bro_gives_u2_in_its_twenty_third_field():
    record = [-999999] * 25
    record[0], record[3], record[21:24] = 1, 0.3, (0.1, 0.2, 0.05)
    text = samples.bro([]).replace(">;<", f">{','.join(map(str, record))};<")
    assert location(text).cone.pore_pressure.tolist() == [200]


@pytest.mark.parametrize("hole", ["13, 2, m, predrilled", "13, 200, cm, predrilled"])
def test_readings_in_a_predrilled_hole_are_not_the_ground_s(hole):
    proposal = propose(location(gef(hole, samples.readings(0.1))))
    assert proposal.sounding.depth[0] == 2 and proposal.layers[0].soil_type == "unspecified"


def test_the_effective_stress_allows_for_the_water():
    text = log((10, "SAND")) + results("ISPT_NVAL", "", (8, 16))
    for water, stress in ((0, (18 - 9.81) * 8), (20, 18 * 8)):
        blows = 16 * math.sqrt(100 / stress)
        assert top_layer(text, water_depth=water).modulus == pytest.approx(700 * blows, rel=0.005)


def test_the_cone_s_behaviour_index_allows_for_the_water():
    place = location(samples.table([(z / 10, 600, 10) for z in range(1, 101)]))
    read = propose(place, options=Interpretation(water_depth=0)).sounding
    total = 10 * read.unit_weight[-1]
    down, across = (600 - total) / (total - 98.1), 100 * 10 / (600 - total)
    index = math.hypot(
        3.47 - math.log10(min(down, 1.7 * (600 - total) / 100)), math.log10(across) + 1.22
    )
    assert read.index[-1] == pytest.approx(index, rel=1e-3)


def test_su_is_half_the_deviator_stress():
    assert top_layer(CLAY + results("TRIT_DEVF", "kPa", (3, 44))).undrained_strength == 22


def test_creep_is_read_as_strain_and_proposed_as_void_ratio():
    assert top_layer(CLAY + oedometer()).creep_index == pytest.approx(0.01 * (1 + 2), rel=0.005)


def test_an_oedometer_gives_cv_and_the_bend_of_its_curve():
    clay = top_layer(WEIGHED + oedometer(bend=80), water_depth=0)
    assert clay.consolidation_coefficient == pytest.approx(1.5 / 365.25, rel=0.02)
    assert clay.preconsolidation_margin + 5 * (16 - 9.81) == pytest.approx(80, rel=0.03)
    marks = clay.origins()
    assert marks["preconsolidation_margin"].kind == "correlated"
    assert marks["consolidation_coefficient"].kind == "measured"
    assert top_layer(WEIGHED + oedometer(bend=10)).preconsolidation_margin is None


@pytest.mark.parametrize(
    ("tests", "basis"),
    [
        (results("IVAN_IVAN", "kPa", (5, 22)), "strength_history"),
        (cone(lambda z: 16 * z + 15 * 22), "cone_history"),
    ],
    ids=["vane", "cone"],
)
def test_preconsolidation_follows_from_the_strength(tests, basis):
    clay = top_layer(WEIGHED + tests, water_depth=0)
    assert clay.preconsolidation_margin == round(22 / 0.22 - 5 * (16 - 9.81))
    mark = clay.origins()["preconsolidation_margin"]
    assert (mark.basis, mark.kind) == (basis, "correlated")
    assert (
        top_layer(WEIGHED + tests, strength_ratio=0.9, water_depth=0).preconsolidation_margin == 0
    )
    assert top_layer(WEIGHED).preconsolidation_margin is None


@pytest.mark.parametrize(
    ("soil", "heading", "ratio"),
    [("PEAT", "IVAN_IVAN", 0.88), ("PEAT", "TRIT_CU", 0.44), ("Organic CLAY", "TRIT_CU", 0.33)],
)
def test_organic_soil_is_stronger_for_its_preconsolidation(soil, heading, ratio):
    text = (
        log((4, soil)) + results("LDEN_BDEN", "kN/m3", (2, 12)) + results(heading, "kPa", (2, 22))
    )
    margin = top_layer(text, water_depth=0).preconsolidation_margin
    assert margin == round(22 / ratio - 2 * (12 - 9.81))


def test_one_oedometer_of_three_does_not_set_the_preconsolidation():
    stated = results("CONG_PRCP", "kPa", (3, 40), (5, 55), (7, 300))
    margin = top_layer(WEIGHED + stated, water_depth=0).preconsolidation_margin
    assert margin == round(55 - 5 * (16 - 9.81))


def test_a_lens_of_sand_does_not_raise_the_cone_s_strength():
    text = WEIGHED + cone(lambda z: 16 * z + (3000 if 4 < z < 5 else 15 * 20))
    assert top_layer(text).undrained_strength == pytest.approx(20, rel=0.02)


def test_open_water_is_taken_off_a_cone_that_was_zeroed_in_air():
    def strength(sea, **options):
        rows = [(z / 10, 200 + 1.5 * z + 9.81 * sea, 4) for z in range(1, 61)]
        return top_layer(gef(f"15, {sea}, m, water depth", rows), **options).undrained_strength

    assert strength(3) == strength(0) == pytest.approx(strength(3, open_water=0) - 2, abs=0.2)
