import pytest

from engine import Design, InputError, load
from engine.readers.site.paste import paste_ground
from tests.fuzz import damaged

HEADED = (
    "Layer\tThickness (m)\tγ (kN/m³)\tsu (kPa)\tE (MPa)\r\n"
    "Firm crust\t1.5\t18\t40\t4\r\nFibrous peat\t3\t11\t9\t\r\n"
    "Soft clay\t5.5\t16\t18\t1.5\r\nDense sand\t4\t\t\t60\r\n"
)
FORMS = {
    "headings": HEADED,
    "decimal commas": HEADED.replace(".", ","),
    "semicolons": HEADED.replace(".", ",").replace("\t", ";"),
    "commas": HEADED.replace("\t", ","),
    "a title and a total": "Ground model\t\t\t\t\n\n" + HEADED + "Total\t14",
    "no headings": "Firm crust\t1.5\t18\t40\t4,000\nFibrous peat\t3\t11\t9\t\n"
    "Soft clay\t5.5\t16\t18\t1,500\nDense sand\t4\t\t\t60,000",
    "numbered, with depths": "1\tFirm crust\t0\t1,5\t18\t40\t4.000\n"
    "2\tFibrous peat\t1,5\t4,5\t11\t9\n"
    "3\tSoft clay\t4,5\t10\t16\t18\t1.500\n4\tDense sand\t10\t14\t-\t-\t60 MPa",
    "a row of units": "No\tSoil\tModulus\tcu\tBase\tDensity\n\t\tMN/m2\tkN/m2\tcm\tkN/m3\n"
    "1\tFirm crust\t4\t40\t150\t18\n2\tFibrous peat\t\t9\t450\t11\n"
    "3\tSoft clay\t1.5\t18\t1000\t16\n4\tDense sand\t60\tn/a\t1400\t\n5\tBedrock",
}


@pytest.mark.parametrize("form", FORMS)
def test_one_ground_in_every_form(form):
    ground = paste_ground(load(), FORMS[form]).design.ground
    assert [(g.soil_type, g.thickness, g.unit_weight, g.modulus) for g in ground] == [
        ("firm_clay", 1.5, 18, 4000),
        ("peat", 3, 11, 250),
        ("soft_clay", 5.5, 16, 1500),
        ("dense_sand", 4, 20, 60000),
    ]
    peat, sand = ground[1], ground[3]
    assert (peat.description, peat.undrained_strength, sand.drained) == ("Fibrous peat", 9, True)
    assert {"modulus", "compression_index", "creep_index"} <= set(peat.origins())
    assert not {"thickness", "unit_weight", "undrained_strength"} & set(peat.origins())


def test_the_notice_says_how_each_column_was_read():
    notice = paste_ground(load(), "Soil\tt [ft]\tColour\nPeat\t10\tblack").notice
    assert "1 layer." in notice and "Thickness (ft)" in notice and "Not used: 'Colour'" in notice


def test_cells_without_a_thickness_overwrite_those_that_they_land_on():
    ground = paste_ground(load(), "33\t3000\n12\t900\n", 1, "undrained_strength").design.ground
    assert [(g.undrained_strength, g.modulus) for g in ground] == [(33, 3000), (12, 900)]
    assert [g.thickness for g in ground] == [g.thickness for g in load().ground]


def test_rows_replace_the_ground_from_where_they_are_pasted():
    ground = paste_ground(load(), "Peat\t2\nGravel\t3", 2).design.ground
    assert ground[0] == load().ground[0] and [g.soil_type for g in ground[1:]] == ["peat", "gravel"]


def test_oedometer_values_become_a_modulus_and_a_permeability():
    (layer,) = paste_ground(load(), "h (m)\tmv (m2/MN)\tcv (m2/yr)\n4\t0.5\t2").design.ground
    assert layer.constrained_modulus == pytest.approx(2000, rel=1e-3)
    assert layer.permeability == pytest.approx(2 / 365.25 * 0.5e-3 * 9.81, rel=1e-3)


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("cv (m²/yr)", "3.156"),
        ("Cv [cm2/s]", "1.0E-03"),
        ("c_v m2/s", "1e-7"),
        ("Coefficient of consolidation (ft²/day)", "0.093"),
        ("cv (sq ft/day)", "0.093"),
        ("cv (×10⁻⁴ cm²/s)", "10"),
        ("cv x 10^-8 (m2/s)", "10"),
        ("cv (mm²/min)", "6"),
        ("cv (cm²/s)", "1.0×10⁻³"),
        ("cv", "3.156 m2/year"),
    ],
)
def test_a_laboratory_table_of_indices_and_cv(heading, cell):
    text = f"Soil\tDepth (m)\tCc\te₀\t{heading}\nSoft clay\t0–4.5\t0.8\t2.1\t{cell}"
    (layer,) = paste_ground(load(), text).design.ground
    assert (layer.thickness, layer.compression_index, layer.void_ratio) == (4.5, 0.8, 2.1)
    assert layer.consolidation_coefficient == pytest.approx(1e-7 * 86400, rel=1e-3)


def test_cells_without_headings_follow_the_table_once_it_shows_cv():
    design = load().replace({"ground.1.consolidation_coefficient": 0.01})
    layer = paste_ground(design, "0.7\t1.9\t3", 1, "compression_index").design.ground[0]
    assert layer.consolidation_coefficient == pytest.approx(3 / 365.25)


def test_samples_go_to_the_layers_at_their_depths():
    design = paste_ground(load(), "Soil\tt\tγ\nSoft clay\t4\t16\nSoft clay\t6\t16").design
    text = "Sample\tDepth\tCc\tch\tσ′p\n\tm\t-\t10⁻³ m²/day\tkPa\n"
    text += "U1\t5\t0.6\t4\t50\nU2\t7.0-7.5\t0.8\t6\t70"
    upper, lower = paste_ground(design.replace({"water.depth": 0}), text).design.ground
    assert upper == design.ground[0] and (lower.thickness, lower.compression_index) == (6, 0.7)
    assert lower.horizontal_consolidation_coefficient == pytest.approx(0.005)
    assert lower.preconsolidation_margin == pytest.approx(60 - 6 * (16 - 9.81), abs=0.1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Soil\tt (kPa)\nPeat\t3", "is a pressure, where a length"),
        ("Soil\tt\tsu (stones)\nPeat\t3\t4", "'stones' is unknown"),
        ("Peat\t3\t110", r"row 1, Unit weight \(kN/m³\): 110 is out of range"),
        ("Clay\t3\t16\t20\t1.5", "below its undrained strength"),
        ("Clay\t3\t16\t1500\t20", "out of range"),
        ("Clay\t3\t16\t10-20", "row 1, Undrained strength"),
        ("Soil\tTop\tBase\nPeat\t0\t2\nClay\t3\t5", "starts at 3 m"),
        ("Soil\tt\tsu\tcu\nPeat\t1\t2\t3", "two columns"),
        ("Soil\tt\nPeat\t\n", "has no thickness"),
        ("Peat\t1\n" * 21, "21 layers"),
        ("", "0 rows"),
        ("Peat\t1\n" * 5000, "40 rows or more"),
        ("t\tcv\n3\t2", "has no unit"),
        ("Sample depth\tCc\n300\t1", "needs a depth within the ground"),
    ],
    ids=range(14),
)
def test_a_bad_paste_names_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        paste_ground(load(), text)


def test_a_damaged_paste_is_a_design_or_a_named_error():
    outcomes = set()
    for form in ("headings", "numbered, with depths", "a row of units"):
        for content in damaged(FORMS[form].encode(), 80):
            try:
                outcomes.add(type(paste_ground(load(), content.decode(errors="replace")).design))
            except InputError:
                outcomes.add(InputError)
    assert outcomes == {Design, InputError}
