"""One invented site in every format: a crust, peat and soft clay over sand at 9 m."""

import io
import math

import openpyxl

STRATA = ((1.5, 900, 35), (4.0, 250, 22), (9.0, 450, 8), (14.0, 15000, 90))
"""Each layer's base in m, and its cone resistance and sleeve friction in kPa."""


def readings(step=0.05):
    """Rows of depth in m, and qc and fs in kPa, with a little scatter."""
    depths = (round(step * row, 2) for row in range(1, round(14 / step) + 1))
    return [
        (z, round(qc * (1 + 0.06 * math.sin(7 * z))), fs)
        for z in depths
        for _, qc, fs in [next(layer for layer in STRATA if z <= layer[0])]
    ]


def gef(rows):
    header = """#GEFID= 1, 1, 0
#REPORTCODE= GEF-CPT-Report, 1, 1, 2
#TESTID= S1
#ZID= 31000, -1.25, 0.05
#COLUMN= 3
#COLUMNINFO= 1, m, length, 1
#COLUMNINFO= 2, MPa, cone resistance, 2
#COLUMNINFO= 3, kPa, sleeve friction, 3
#COLUMNVOID= 2, 99.99
#COLUMNSEPARATOR= ;
#RECORDSEPARATOR= !
#MEASUREMENTVAR= 14, 0.5, m, depth of the water
#EOH=
"""
    return header + "".join(f"{z};{qc / 1000 if qc else 99.99};{fs};!\n" for z, qc, fs in rows)


def bro(rows):
    def record(z, qc, fs):
        fields = {0: z, 3: qc / 1000 if qc else -999999, 18: fs / 1000}
        return ",".join(str(fields.get(place, -999999)) for place in range(25))

    return f"""<?xml version="1.0" encoding="UTF-8"?>
<a:response xmlns:a="urn:a" xmlns:b="urn:b"><a:CPT_O><b:broId>S1</b:broId>
<a:deliveredVerticalPosition><b:offset uom="m">-1.25</b:offset></a:deliveredVerticalPosition>
<a:conePenetrometerSurvey><b:conePenetrationTest><b:cptResult>
<b:values>{";".join(record(*row) for row in rows[3:] + rows[:3])};</b:values>
</b:cptResult></b:conePenetrationTest>
<b:dissipationTest><b:disResult><b:values>1,0.1,0,0,0;</b:values></b:disResult></b:dissipationTest>
</a:conePenetrometerSurvey></a:CPT_O></a:response>
"""


def sgf(rows):
    lines = (f"D={z},QC={qc / 1000 if qc else ''},FS={fs},B=20\n" for z, qc, fs in rows)
    return "$\nHM=07,HK=S1,HZ=-1.25,HO=0.50\n£\nIE=0.8\n#\n" + "".join(lines)


def table(rows):
    lines = (f"{z},{qc / 1000 if qc else ''},{fs}\n" for z, qc, fs in rows)
    return "Depth (m),qc (MPa),fs (kPa)\n" + "".join(lines)


def workbook(rows):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["A cover sheet"])
    sheet = book.create_sheet()
    for row in (["Cone test"], ["Depth", "Cone resistance", "fs"], ["m", "kN/m²", "kPa"], *rows):
        sheet.append(row)
    book.save(content)
    return content.getvalue()


def group(name, headings, units, *rows):
    """An AGS4 group. Headings and units are parted by commas."""
    lines = [["GROUP", name], ["HEADING", *headings.split(",")], ["UNIT", *units.split(",")]]
    lines += [["DATA", *row] for row in rows]
    quoted = (",".join('"' + str(c).replace('"', '""') + '"' for c in line) for line in lines)
    return "\n".join(quoted) + "\n\n"


def ags_cone(rows):
    data = (("S1", z, qc / 1000 if qc else "", fs) for z, qc, fs in rows)
    return group("LOCA", "LOCA_ID,LOCA_GL", ",m", ("S1", -1.25)) + group(
        "SCPT", "LOCA_ID,SCPT_DPTH,SCPT_RES,SCPT_FRES", ",m,MN/m2,kN/m2", *data
    )


def ags3_cone(rows):
    head = '"**HOLE"\n"*HOLE_ID","*HOLE_GL"\n"<UNITS>","m"\n"S1","-1.25"\n\n"**STCN"\n'
    head += '"*HOLE_ID","*STCN_DPTH",\n"*STCN_RES","*STCN_FRES"\n"<UNITS>","m",\n"MN/m2","kN/m2"\n'
    return head + "".join(f'"S1","{z}","{qc / 1000 if qc else ""}","{fs}"\n' for z, qc, fs in rows)


_SPECIMEN = "LOCA_ID,SAMP_TOP,SPEC_REF,SPEC_DPTH"
BOREHOLES = "".join(
    (
        group("LOCA", "LOCA_ID,LOCA_GL", ",m", ("BH1", "2.50"), ("BH2", ""), ("BH3", "2.10")),
        group(
            "GEOL",
            "LOCA_ID,GEOL_BASE,GEOL_TOP,GEOL_DESC",
            ",m,m,",
            ("BH1", "9.00", "4.00", 'Soft grey CLAY, fissured at 45°, with 2" shells'),
            ("BH1", "1.50", "0.00", "Firm brown CLAY.\nRoots near the top."),
            ("BH1", "4.00", "1.50", "Spongy fibrous PEAT"),
            ("BH1", "12.00", "9.00", "Medium dense SAND"),
            ("BH1", "13.00", "12.00", "Weak MUDSTONE"),
            ("BH2", "6.00", "0.00", "Soft CLAY"),
        ),
        group(
            "IVAN",
            "LOCA_ID,IVAN_DPTH,IVAN_IVAN",
            ",m,kPa",
            *(("BH1", z, su) for z, su in ((4.5, 15), (6.5, 19), (8.5, 23), (1.0, ">120"))),
        ),
        group("TRIG", f"{_SPECIMEN},TRIG_COND", ",m,,m,", ("BH1", "0.5", "2", "0.6", "REMOULDED")),
        group(
            "TRIT",
            f"{_SPECIMEN},TRIT_BDEN,TRIT_CU",
            ",m,,m,Mg/m3,kPa",
            ("BH1", "0.5", "1", "0.6", "1.80", "48"),
            ("BH1", "0.5", "2", "0.6", "1.70", "12"),
        ),
        group("CONG", f"{_SPECIMEN},CONG_IVR", ",m,,m,", ("BH1", "6.0", "1", "6.1", "1.50")),
        group(
            "CONS",
            f"{_SPECIMEN},CONS_INCN,CONS_INCF,CONS_INCE,CONS_INMV,CONS_CVLG",
            ",m,,m,,kPa,,m2/MN,m2/yr",
            ("BH1", "6.0", "1", "6.1", "1", "10", "1.49", "0.40", "9"),
            ("BH1", "6.0", "1", "6.1", "2", "200", "1.11", "0.80", "2"),
            ("BH1", "6.0", "1", "6.1", "3", "20", "1.15", "0.10", ""),
        ),
        group("LNMC", f"{_SPECIMEN},LNMC_MC", ",m,,m,%", ("BH1", "2.0", "1", "", "520")),
        group("ISPT", "LOCA_ID,ISPT_TOP,ISPT_NVAL,ISPT_ERAT", ",m,,%", ("BH1", "10.0", "20", "75")),
        group("WSTG", "LOCA_ID,WSTG_DPTH", ",m", ("BH1", "0.80")),
    )
)

GEF_BOREHOLE = """#GEFID = 1,1,0
#REPORTCODE = GEF-BORE-Report,1,0,0
#COLUMNTEXT = 1, aan
#COLUMNSEPARATOR = ;
#RECORDSEPARATOR = !
#COLUMNINFO = 1, m, top, 1
#COLUMNINFO = 2, m, base, 2
#TESTID = B1
#EOH =
0.00;1.50;'Ks2';'GR';!
1.50;4.00;'Vm';!
4.00;6.00;'Zs1';!
"""

BRO_BOREHOLE = """<request><BHR_GT_O><broId>B1</broId>
<boring><groundwaterLevel uom="m">0.7</groundwaterLevel></boring>
<boreholeSampleDescription><descriptiveBoreholeLog>{}</descriptiveBoreholeLog>
</boreholeSampleDescription></BHR_GT_O></request>""".format(
    "".join(
        f'<layer><upperBoundary uom="m">{top}</upperBoundary><lowerBoundary uom="cm">{base}'
        f"</lowerBoundary><soil><geotechnicalSoilName>{name}</geotechnicalSoilName></soil></layer>"
        for top, base, name in ((0, 150, "siltigeKlei"), (1.5, 400, "veen"), (4, 600, "siltigZand"))
    )
)


def log(*strata):
    """The strata of S1, each as its base and its description."""
    tops = [0, *(base for base, _ in strata)]
    rows = (("S1", top, *stratum) for top, stratum in zip(tops, strata, strict=False))
    return group("GEOL", "LOCA_ID,GEOL_TOP,GEOL_BASE,GEOL_DESC", ",m,m,", *rows)


def results(heading, unit, *rows):
    """Tests at S1, each as its depth and its value."""
    name = heading[:4]
    depth = {"IVAN": "IVAN_DPTH", "ISPT": "ISPT_TOP", "FGHG": "FGHG_TOP"}.get(name, "SAMP_TOP")
    return group(name, f"LOCA_ID,{depth},{heading}", f",m,{unit}", *(("S1", *row) for row in rows))


def oedometer(depth=5, bend=80):
    """A clay of e0 = 2, Cr = 0.05 and Cc = 0.8, with cv = 1.5 m²/yr and 1% creep in a log cycle."""
    voids = {
        load: 2 - 0.05 * math.log10(min(load, bend) / 10) - 0.8 * math.log10(max(load / bend, 1))
        for load in (10, 20, 40, 80, 160, 320)
    }
    rows = (("S1", depth, load, round(e, 4), 1.5, 0.01) for load, e in voids.items())
    headings = "LOCA_ID,SAMP_TOP,CONS_INCF,CONS_INCE,CONS_CVLG,CONS_INSC"
    return results("CONG_IVR", "", (depth, 2.002)) + group(
        "CONS", headings, ",m,kPa,,m2/yr,", *rows
    )


def piezocone(step):
    rows = (
        ("S1", z, qc / 1000, fs, round(10 * z + (qc < 1000) * 0.3 * qc))
        for z, qc, fs in readings(step)
    )
    return group("SCPG", "LOCA_ID,SCPG_CAR", ",", ("S1", 0.8)) + group(
        "SCPT", "LOCA_ID,SCPT_DPTH,SCPT_RES,SCPT_FRES,SCPT_PWP2", ",m,MPa,kPa,kPa", *rows
    )


SOUND = {
    "cone": table(readings(0.1)),
    "coarse cone": table(readings(0.25)),
    "piezocone": piezocone(0.05),
    "borehole": log((1.5, "Firm CLAY"), (4, "PEAT"), (9, "Soft CLAY"), (14, "Dense SAND"))
    + results("IVAN_IVAN", "kPa", (0.8, 45), (2, 14), (3, 16), (4.5, 15), (6, 17), (7, 19), (8, 21))
    + results("LNMC_MC", "%", (1, 35), (2, 480), (2.8, 520), (3.5, 450), (6, 70))
    + results("LDEN_BDEN", "Mg/m3", (1, 1.8), (2.5, 1.08), (5, 1.55), (7, 1.6))
    + results("ISPT_NVAL", "", (10, 32), (11.5, 36), (13, 41))
    + results("TREG_PHI", "deg", (6, 24))
    + oedometer()
    + group("WSTG", "LOCA_ID,WSTG_DPTH", ",m", ("S1", 0.8)),
}
"""Files in which nothing is amiss."""
