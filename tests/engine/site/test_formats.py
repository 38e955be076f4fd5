"""Files that are unusual but sound; what is named as not read; and what a user may state."""

import json
import math

import pytest

from dashboard.cli import main
from engine import InputError
from engine.readers.site.files import parse_ground
from engine.readers.site.formats.choices import ConeChoices
from tests.engine.site import samples
from tests.engine.site.samples import group, log, results

ROWS = [(1.0, 400, 10), (2.0, 500, 12), (3.0, 12000, 80)]
CLAY = log((10, "Soft CLAY"), (14, "Dense SAND"))
GEOL3 = '"**GEOL"\n"*HOLE_ID","*GEOL_TOP","*GEOL_BASE","*GEOL_DESC"\n"<UNITS>","m","m",""\n'
DICT3 = '"**DICT"\n"*DICT_TYPE","*DICT_GRP"\n"GROUP","BKFL"\n"HEADING","BKFL"\n\n'


def read(content, **stated):
    content = content if isinstance(content, bytes) else content.encode()
    return parse_ground(content, "S1.dat", ConeChoices(**stated))


def cone(content, **stated):
    test = read(content, **stated).locations[0].cone
    return list(zip(test.depth, test.resistance, test.friction, strict=True))


def test_the_dictionary_of_an_ags3_file_does_not_make_it_ags4():
    file = read(DICT3 + GEOL3 + '"A","0","4","Soft CLAY"\n')
    assert (file.format, len(file.location().strata), file.remarks) == ("AGS3", 1, ())
    with pytest.raises(
        InputError, match=r"AGS3 file that names no location. Groups not read: CNMT"
    ):
        read(DICT3 + '"**CNMT"\n"*HOLE_ID","*CNMT_TYPE"\n"A","PHS"')


def test_the_only_pore_pressure_of_an_ags3_cone_is_read():
    text = samples.ags3_cone(ROWS).replace("STCN_FRES", "STCN_PWP1")
    assert read(text).location().cone.pore_pressure.tolist() == [10, 12, 80]


@pytest.mark.parametrize(
    "text",
    [
        samples.sgf(ROWS),
        samples.sgf(ROWS).replace("QC=", "Q=").replace("FS=", "F="),
        samples.sgf(ROWS).replace(",B=20", ",F=13,T=Rod change, slow,%1234"),
        "$\nHM=24,HK=T1\n#\nD=1,A=2\n" + samples.sgf(ROWS) + "#$\n",
        samples.ags_cone(ROWS).replace("SCPT", "CPTT").replace("_RES", "_QC").replace("FRES", "FS"),
        "\n".join(f'"{line}"' for line in samples.gef(ROWS).replace("!", "").splitlines()),
        "Tiefe,Conus,Reibung\n(m),(MPa),(MPa)\n1,0.4,0.01\n2,0.5,0.012\n3,12,0.08",
    ],
    ids=range(7),
)
def test_more_ways_to_write_a_cone_test(text):
    assert cone(text) == ROWS


def test_an_sgf_file_gives_each_cone_test_with_its_header():
    first, second = read(samples.sgf(ROWS) + samples.sgf(ROWS).replace("S1", "S2")).locations
    assert (first.name, second.name, first.level, first.cone.predrilled) == ("S1", "S2", -1.25, 0.5)


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (CLAY + group("LLPL", "LOCA_ID,LLPL_LL", ",%", ("S1", 60)), "Groups not read: LLPL."),
        (group("IVAN", "LOCA_ID,IVAN_IVAR", ",kPa", ("S1", 4)), "Headings not read: IVAN_IVAR."),
        (samples.gef(ROWS).replace("friction, 3", "friction, 99"), "not read: sleeve friction"),
        (samples.bro(ROWS), "Parts not read: dissipationTest"),
        ("$\nHM=24\n#\nD=1,A=2\n" + samples.sgf(ROWS), "total sounding (HM=24)"),
        (samples.sgf(ROWS), "Codes not read: B."),
        (samples.table(ROWS).replace("fs (kPa)", "Tilt"), "Columns not read: Tilt."),
        (samples.table(ROWS) + "Refusal on a boulder", "Rows not read: 5."),
        (samples.workbook(ROWS), "Sheets not read: Sheet."),
    ],
    ids=range(9),
)
def test_what_is_not_read_is_named(content, named):
    assert any(named in remark for remark in read(content).remarks)


def test_a_group_or_a_heading_with_no_data_is_not_named():
    empty = group("LLPL", "LOCA_ID", "") + group("LOCA", "LOCA_ID,LOCA_REM", ",", ("S1", ""))
    assert read(CLAY + empty).remarks == ()


def test_both_columns_of_a_repeated_heading_are_read():
    rows = (("S1", 2, "", 18), ("S1", 4, 22, ""))
    file = read(group("IVAN", "LOCA_ID,IVAN_DPTH,IVAN_IVAN,IVAN_IVAN", ",m,kPa,kPa", *rows))
    assert [test.value for test in file.location().results] == [18, 22]
    assert "repeated" in file.remarks[0]


def test_a_field_permeability():
    (test,) = read(results("FGHG_IPRM", "m/s", (3, "5E-9"))).location().results
    assert test.value == pytest.approx(5e-9 * 86400)


@pytest.mark.parametrize(
    ("water", "depth", "words"),
    [
        (group("WSTG", "LOCA_ID,WSTG_DPTH", ",m", ("S1", 0), ("S1", 9)), 0, "follows one reading"),
        (group("WSTD", "LOCA_ID,WSTD_POST", ",m", ("S1", -0.5)), 0, "artesian"),
        (group("WSTG", "LOCA_ID,WSTG_DPTH,WSTG_REM", ",m,", ("S1", 0, "Dry")), None, ""),
        (group("SCPG", "LOCA_ID,SCPG_WAT", ",m", ("S1", 3.5)), 3.5, ""),
        (group("CPTG", "LOCA_ID,CPTG_WAT", ",m", ("S1", -40)), 0, "40 m of open water"),
    ],
    ids=range(5),
)
def test_water_at_and_above_the_ground(water, depth, words):
    file = read(CLAY + water)
    assert file.location().water_depth == depth and words in " ".join(file.remarks)


def test_lengths_along_a_leaning_hole_or_rod_become_depths():
    for dip, bases in ((45, [7.07, 9.9]), (90, [10, 14]), (0, [10, 14])):
        hole = group("HORN", "LOCA_ID,HORN_TOP,HORN_INCL", ",m,deg", ("S1", 0, dip))
        assert [stratum.base for stratum in read(CLAY + hole).location().strata] == bases
    leaning = samples.sgf(ROWS).replace("B=20", "TA=20")
    assert cone(leaning)[-1][0] == pytest.approx(1 + 2 * math.cos(math.radians(20)), abs=1e-3)


def test_remarks_stop_at_twenty_and_the_code_page_comes_last():
    holes = ((f"Ø{number}", -1) for number in range(50))
    remarks = read(group("WSTD", "LOCA_ID,WSTD_POST", ",m", *holes).encode("cp1252")).remarks
    assert len(remarks) == 22 and "more faults" in remarks[-2] and "Windows-1252" in remarks[-1]


def test_the_user_states_units_and_columns(tmp_path, capsys):
    body = "1,0.4,10\n2,0.5,12\n3,12,80\n"
    units = {"qc": "MPa", "fs": "kPa"}
    assert cone("Depth,Qc,Fs\n" + body, units=units) == ROWS
    assert cone(body, columns={"depth": "1", "qc": "2", "fs": "3"}, units=units) == ROWS
    assert cone(samples.gef(ROWS).replace("MPa", "counts"), units=units) == ROWS
    vane = read(results("IVAN_IVAN", "divisions", (3, 0.02)), units={"ivan_ivan": "MPa"})
    assert vane.location().results[0].value == 20

    (path := tmp_path / "s.csv").write_text("Site A\nAxis,Ch1,Ch2\nm,MPa,kPa\n" + body)
    command = ["ground", str(path), "--json", "--column", "depth=Axis"]
    assert main(command) == 2 and "--column qc=HEADING" in capsys.readouterr().err
    assert main([*command, "--column", "qc=Ch9"]) == 2 and "Axis, Ch1" in capsys.readouterr().err
    assert main([*command, "--column", "qc=ch1", "--unit", "qc=bar"]) == 0
    (location,) = json.loads(capsys.readouterr().out)["locations"]
    assert location["cone"]["resistance"] == [40, 50, 1200]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('<Diggs xmlns="urn:a"/>', "is a DIGGS file"),
        ("$\nHM=24\n#\nD=1,A=2", "no cone test; it holds total sounding"),
        (CLAY + '"GROUP","GEOL"\n' * 2000, "more groups than the limit"),
        (CLAY + '"DATA","S1","1","2","3","4"\n' * 2000, "rows that cannot be read"),
        (CLAY + "\n" * 50_000, "too many lines"),
        ("Depth (m),qc (MPa)\n" + "," * 2**18 + "1", "a row of over 128 kB"),
        (samples.gef([(z, 1, 1) for z in range(500)]).replace(";0.001", "x;0.001"), "not a number"),
    ],
    ids=range(7),
)
def test_a_file_is_refused_for_its_true_reason(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_a_large_site_of_small_parts_opens():
    cones = "".join(f"S{n},{z / 5},{1 + z % 7}\n" for n in range(400) for z in range(1, 30))
    assert len(read("Test,Depth (m),qc (MPa)\n" + cones).locations) == 400
    vanes = samples.results("IVAN_IVAN", "kPa", *((z, 15) for z in range(6)))
    assert (
        len(read("".join((CLAY + vanes).replace("S1", f"B{n}") for n in range(200))).locations)
        == 200
    )


def test_a_column_with_many_refusals_keeps_its_numbers():
    rows = ((z % 20, f"50/{z}" if z % 10 == 0 else 12) for z in range(3000))
    assert len(read(CLAY + samples.results("ISPT_NVAL", "", *rows)).location().results) == 2700


def test_a_stage_that_strays_from_its_specimen_is_remarked_on():
    row = '"6.0","1","6.1","2"'
    strayed = read(samples.BOREHOLES.replace(row, row.replace("6.0", "60")))
    assert any("lacks some of its numbered stages" in remark for remark in strayed.remarks)
    assert not any("numbered stages" in remark for remark in read(samples.BOREHOLES).remarks)
