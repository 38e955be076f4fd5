import random

import pytest

from dashboard.cli import main
from engine import InputError, load
from engine.design.case import parse_case
from engine.design.cautions import input_cautions
from engine.notation.units import factor, read_amount
from engine.readers.tables.headings import unit_in


@pytest.mark.parametrize(
    ("key", "typed", "value"),
    [
        ("columns.modulus", "30 MPa", 30000),
        ("columns.modulus", "30GPA", 3e7),
        ("columns.modulus", "2,5 N/mm²", 2500),
        ("columns.modulus", "30 000 kN/m^2", 30000),
        ("columns.diameter", "350 mm", 0.35),
        ("embankment.height", "12 ft", 3.6576),
        ("embankment.height", "12' 6\"", 3.81),
        ("embankment.surcharge", "200 psf", 9.576052),
        ("embankment.surcharge", "1 psi", 6.894757),
        ("embankment.surcharge", "1 tsf", 95.76052),
        ("embankment.unit_weight", "125 pcf", 19.63593),
        ("embankment.unit_weight", "2 Mg/m3", 19.6133),
        ("embankment.unit_weight", "19 kN m⁻³", 19),
        ("embankment.friction_angle", "35°", 35),
        ("ground.1.permeability", "1e-9 m/s", 8.64e-5),
        ("geosynthetics.1.strength", "1000 lb/ft", 14.59390),
        ("consolidation.handover", "6 months", 182.625),
        ("checks.creep_strain", "1.5 %", 0.015),
        ("embankment.side_slope", "1V:2H", 2),
        ("embankment.side_slope", "3h : 2v", 1.5),
        ("embankment.side_slope", "1 in 2.5", 2.5),
        ("embankment.side_slope", "45 deg", 1),
        ("embankment.side_slope", "25%", 4),
    ],
)
def test_a_field_takes_a_unit(key, typed, value):
    assert load().replace({key: typed}).values()[key] == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize(
    ("key", "typed", "cause"),
    [
        ("columns.spacing", "2 kPa", "'kPa' is a pressure, where a length is needed"),
        ("consolidation.handover", "6 m", "'m' is a length, where a time is needed"),
        ("embankment.poisson_ratio", "0.3 m", "where a ratio is needed"),
        ("columns.modulus", "30 tons", "'tons' is unknown"),
        ("columns.modulus", "30,000 kPa", "ambiguous"),
        ("columns.diameter", "35 ft", "35 ft = 10.668 m is out of range"),
        ("embankment.side_slope", "1:2", "write 1V:2H or 1H:2V"),
        ("embankment.side_slope", "0V:2H", "level"),
        ("embankment.side_slope", "2 m", "no unit of a slope"),
    ],
)
def test_a_wrong_unit_is_refused_by_name(key, typed, cause):
    with pytest.raises(InputError, match=f"{key}: .*{cause}"):
        load().replace({key: typed})


def test_a_case_takes_units_with_or_without_quotes_and_says_what_it_understood():
    case = parse_case(
        b'[embankment]\nside_slope = 1V:3H  # steep\nheight = 1e0\n[columns]\nmodulus = "30 MPa"\n'
        b'diameter = 350 mm\nlength = "8 m"\n'
    )
    assert (case.design.columns.diameter, case.design.columns.length) == (0.35, 8)
    assert case.understood == (
        "embankment.side_slope: 1V:3H = 3 H:V",
        "columns.modulus: 30 MPa = 30000 kPa",
        "columns.diameter: 350 mm = 0.35 m",
    )


def test_set_says_what_it_understood(capsys, tmp_path):
    words = ["measured", "wu", str(tmp_path / "r.csv"), "--template"]
    assert main([*words, "--set", "ground.modulus=1.2 MPa"]) == 0
    assert "ground.modulus: 1.2 MPa = 1200 kPa" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("modulus", "hint"), [(30000, "MPa, enter 30000 MPa"), (30, "GPa, enter 30 GPa"), (3e7, None)]
)
def test_a_pile_whose_modulus_looks_like_mpa_or_gpa_is_doubted(modulus, hint):
    design = load().replace({"columns.kind": "rigid", "columns.modulus": modulus})
    doubts = [doubt for key, doubt in input_cautions(design) if key == "columns.modulus"]
    assert [hint in doubt for doubt in doubts] == ([True] if hint else [])


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        ("qc [MN/m²]", "MN/m²"),
        ("load_MPa_Avg", "MPa"),
        ("Time hrs", "hrs"),
        ("Time in h", "h"),
        ("t/min", "min"),
        ("p / kN/m2", "kN/m2"),
        ("cell (EPC1) (psi)", "psi"),
        ("cell (1)", ""),
        ("column_a", ""),
        ("time", ""),
    ],
)
def test_the_unit_of_a_heading(heading, unit):
    assert unit_in(heading) == unit


def test_compound_units_agree_with_their_parts():
    assert factor("m2/MN", "1/kPa") == pytest.approx(1e-3)
    assert factor("kNm", "kN·m") == 1
    assert factor("kip-ft", "kN·m") == pytest.approx(1.355818)
    assert factor("m2/yr", "m²/day") == pytest.approx(1 / 365.25)


@pytest.mark.parametrize(
    ("typed", "unit", "value"),
    [
        ("2 m²/yr", "m²/day", 2 / 365.25),
        ("1e-3 cm2/s", "m²/day", 8.64e-3),
        ("1e-7 m²/s", "m²/day", 8.64e-3),
        ("1 ft²/day", "m²/day", 0.09290304),
        ("3 m2 per month", "m²/day", 36 / 365.25),
        ("100 m³/yr", "m³/day", 100 / 365.25),
        ("10 cm³/s", "m³/day", 0.864),
        ("5 l/min", "m³/day", 7.2),
        ("1 gpm", "m³/day", 5.450993),
        ("6 weeks", "days", 42),
        ("1 klf", "kN/m", 14.59390),
    ],
)
def test_rates_of_consolidation_and_discharge_are_read(typed, unit, value):
    assert read_amount(typed, unit) == pytest.approx(value, rel=1e-6)


def test_any_typing_gives_a_number_or_a_named_refusal():
    rng, parts = random.Random(1), [*"0129.,e-/^:%°' vh", "m", "kPa", "ft", "in", "²", "mm4"]
    read = 0
    for _ in range(5000):
        typed = "1" + "".join(rng.choices(parts, k=rng.randint(0, 6)))
        try:
            read += isinstance(read_amount(typed, rng.choice(["m", "kPa", "H:V", ""])), float)
        except ValueError as error:
            assert "'" in str(error) or '"' in str(error)
    assert 0 < read < 5000


def test_an_allowed_settlement_that_looks_like_millimetres_is_doubted():
    doubts = dict(input_cautions(load().replace({"checks.residual_settlement": 5})))
    assert "enter 5 mm" in doubts["checks.residual_settlement"]


def test_the_word_in_is_no_inch_within_a_heading():
    assert unit_in("Settlement in plate 3") == "" and unit_in("Settlement in") == "in"
