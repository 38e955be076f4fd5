import csv
import io
import json

import pytest

from engine import Design, InputError
from engine.readers.site.files import parse_ground
from engine.readers.site.proposal import propose
from tests.engine.site import samples
from tests.engine.site.samples import BOREHOLES, group
from tests.fuzz import damaged

ROWS = [(1.0, 300, 12), (1.1, 200, 10), (1.2, None, 11), (1.3, 8000, 20), (1.4, 9000, 45)]
WRITERS = (
    samples.gef,
    samples.bro,
    samples.table,
    samples.ags_cone,
    samples.ags3_cone,
    samples.sgf,
)
GEF, TABLE = samples.gef(ROWS), samples.table(ROWS)


def read(content):
    return parse_ground(content if isinstance(content, bytes) else content.encode(), "S1.dat")


def cone(content):
    (location,) = read(content).to_json()["locations"]
    return list(
        zip(*(location["cone"][k] for k in ("depth", "resistance", "friction")), strict=True)
    )


@pytest.mark.parametrize("write", [*WRITERS, samples.workbook])
def test_every_format_gives_each_row_in_its_own_units_and_a_void_stays_void(write):
    assert cone(write(ROWS)) == ROWS
    location = read(write(ROWS)).location()
    assert location.name == "S1"
    assert location.level == (None if write in (samples.table, samples.workbook) else -1.25)


@pytest.mark.parametrize(
    "content",
    [
        *(write(ROWS).encode("utf-16") for write in WRITERS),
        GEF.replace("=", " = ").replace("\n", "\t\r\n"),
        GEF.replace("#COLUMNSEPARATOR= ;\n", "").replace(";", "  "),
        GEF.replace("!\n1", "!1"),
        GEF.replace("\n1.", "\n-1.").replace("MPa,", "MPa (megaPascal),"),
        GEF.replace("#COLUMNVOID= 2, 99.99\n", "").replace("99.99", "-9.999e+003"),
        GEF.replace("length", "l\x81ngd").encode("latin-1") + bytes(40),
        TABLE.replace(",", ";").replace(".", ","),
        TABLE.replace("Depth (m),qc (MPa)", "Site A\n\nDiepte[m],Conusweerstand qc [MN/m²]"),
        TABLE.replace("Depth (m),qc (MPa),fs (kPa)", "depth_m,qc_MPa,fs_kPa") + "End of test\n",
        TABLE.replace(",,", ",-9999,"),
        TABLE.replace(",,", ",#N/A,") + "Total,17.5,98\n",
        TABLE.replace("Depth (m),qc", "Depth of the tip（m）,Mean qc"),
        "z (m);qc (kPa);fs (kPa)\n1;300;12\n1,1;200;10\n1,2;;11\n1,3;8.000;20\n1,4;9.000;45",
    ],
    ids=range(19),
)
def test_cone_tests_as_people_save_them(content):
    assert cone(content) == ROWS


def test_a_table_in_feet_and_one_with_several_tests():
    assert cone("Depth (ft),qc (tsf)\n10,1\n") == [(3.048, pytest.approx(95.76, abs=0.01), None)]
    file = read("CPT;Level (m NAP);qc (bar)\nA;1,5;3\nA;1,0;4\nB;0,5;5\n")
    assert [(p.name, p.level, p.cone.depth.tolist()) for p in file.locations] == [
        ("A", 1.5, [0, 0.5]),
        ("B", 0.5, [0]),
    ]


def resaved(text, **dialect):
    """As a spreadsheet writes it again: padded, and quoted only where it must be."""
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(
        (row + [""] * 12)[:12] for row in csv.reader(io.StringIO(text))
    )
    return out.getvalue()


@pytest.mark.parametrize(
    "content",
    [BOREHOLES, BOREHOLES.encode("cp1252"), resaved(BOREHOLES), resaved(BOREHOLES, delimiter=";")],
    ids=range(4),
)
def test_boreholes(content):
    file = read(content)
    first, second, third = file.locations
    assert [(p.name, p.level) for p in file.locations] == [
        ("BH1", 2.5),
        ("BH2", None),
        ("BH3", 2.1),
    ]
    assert [(s.top, s.base) for s in first.strata][:3] == [(0, 1.5), (1.5, 4), (4, 9)]
    assert first.strata[0].description == "Firm brown CLAY.\nRoots near the top."
    assert first.strata[2].description.endswith('45°, with 2" shells')
    strengths = [(r.method, r.value) for r in first.results if r.quantity == "undrained_strength"]
    assert strengths == [
        ("triaxial", 48),
        ("remoulded triaxial", 12),
        *(("vane", v) for v in (15, 19, 23)),
    ]
    assert any("'>120'" in remark for remark in file.remarks)
    step = first.oedometers[0].increments[1]
    assert (step.mv, step.cv) == pytest.approx((0.8e-3, 2 / 365.25))
    assert (first.water_depth, second.results, third.strata) == (0.8, (), ())


def test_xml_is_read_in_the_encoding_that_it_declares():
    text = samples.bro(ROWS).replace("UTF-8", "windows-1251").replace("S1", "Зонд")
    assert read(text.encode("cp1251")).location().name == "Зонд"


def test_an_undoubled_quote_shifts_no_column():
    text = group("LOCA", "LOCA_ID,LOCA_LAT,LOCA_GL,LOCA_FDEP", ",,m,m", ("A", "51°46'47\"", 3, 20))
    assert read(text.replace('47"""', '47""')).location().level == 3


def test_ags3_joins_continued_rows():
    text = '"**GEOL"\n"*HOLE_ID","*GEOL_TOP","*GEOL_BASE","*GEOL_DESC"\n"<UNITS>","m","m",""\n'
    file = read(text + '"A","0.00","","Soft gr"\n"<CONT>","","4.00","ey CLAY"\n')
    (stratum,) = file.location().strata
    assert (file.format, stratum.base, stratum.description) == ("AGS3", 4, "Soft grey CLAY")


@pytest.mark.parametrize("text", [samples.GEF_BOREHOLE, samples.BRO_BOREHOLE], ids=["GEF", "BRO"])
def test_dutch_boreholes(text):
    layers = propose(read(text).location("b1")).layers
    assert [(g.soil_type, g.thickness) for g in layers] == [
        ("soft_clay", 1.5),
        ("peat", 2.5),
        ("loose_sand", 2),
    ]


@pytest.mark.parametrize(
    ("content", "remark"),
    [
        (BOREHOLES.replace('"UNIT","","m","m",""', '"UNIT","","","",""'), "GEOL_TOP has no unit"),
        (BOREHOLES.replace('"m","kPa"', '"m","divisions"'), "IVAN_IVAN was left out"),
        (BOREHOLES.replace('"1.80"', '"18.0"'), "TRIT_BDEN: impossible"),
        (BOREHOLES.replace('"Soft CLAY"', '"Soft","CLAY"'), "more fields than headings"),
        (BOREHOLES.rstrip()[:-2], "cut short"),
        (GEF.replace("#EOH", "#LASTSCAN= 9\n#EOH"), "promises 9 rows"),
        (GEF.replace("depth of the water", "water"), "may be a depth or a level"),
        (TABLE.replace("fs (kPa)", "fs"), "fs has no unit"),
        (TABLE.replace("MPa", "kPa"), "very small in kPa"),
    ],
    ids=range(9),
)
def test_what_is_assumed_or_left_out_is_said(content, remark):
    assert any(remark in said for said in read(content).remarks)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        ("Minutes of the site meeting", "is not AGS, GEF or BRO-XML"),
        (TABLE.replace("qc (MPa)", "qc"), "qc: has no unit"),
        (TABLE.replace("MPa", "kN"), "is a force, where a pressure"),
        (GEF.replace("MPa", "counts"), "'counts' is unknown"),
        ("z (m),qc (MPa)\n1,300\n2,450\n3,8000\n", "far too large"),
        (TABLE + TABLE, "second table"),
        (GEF.replace("1.1;0.2;", "1.1;"), "row 2 after #EOH"),
        (GEF[:200], "no #EOH"),
        (GEF.replace("GEF-CPT", "GEF-DISS"), "GEF-DISS"),
        ("<html><body/></html>", "holds no BRO"),
        (samples.bro(ROWS)[:-30], "not valid XML"),
        ("<a>" * 1000, "nested 40 deep"),
        (b"x" * (25 * 2**20 + 1), "limit of 25 MB"),
    ],
    ids=range(14),
)
def test_a_bad_file_names_the_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_xml_entities_and_outside_references_are_refused(tmp_path, encoding):
    (other := tmp_path / "other.txt").write_text("from another file")
    for entity in (f'SYSTEM "{other.as_uri()}"', '"S2"'):
        text = samples.bro(ROWS).replace(
            "<a:response", f"<!DOCTYPE r [<!ENTITY e {entity}>]><a:response"
        )
        with pytest.raises(InputError, match="has a DOCTYPE"):
            read(text.replace(">S1<", ">&e;<").encode(encoding))


@pytest.mark.parametrize(
    "content",
    [
        *(write(ROWS) for write in WRITERS),
        BOREHOLES,
        samples.GEF_BOREHOLE,
        samples.BRO_BOREHOLE,
        samples.workbook(ROWS),
    ],
    ids=range(10),
)
def test_a_damaged_file_gives_layers_or_a_named_error(content):
    outcomes = set()
    for broken in damaged(
        *((content, 30) if isinstance(content, bytes) else (content.encode(), 60))
    ):
        try:
            file = read(broken)
            json.dumps(file.to_json(), allow_nan=False)
            outcomes.add(type(propose(file.locations[0]).adopted(Design())))
        except InputError:
            outcomes.add(InputError)
    assert outcomes == {Design, InputError}
