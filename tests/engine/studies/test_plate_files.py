from datetime import date, timedelta

import numpy as np
import pytest

from engine.common.errors import InputError
from engine.methods.settlement.staged_cases import staged_designs
from engine.readers.loggers import parse_readings
from engine.readers.loggers.template import HEADINGS, synthetic_rows
from engine.studies.plates import PlateChoices, parse_plate, place_plate
from engine.studies.plates.plate import predicted

DRAINS = staged_designs()["Drains"]
DAYS, MM = range(160, 321, 20), (0, 78, 99, 183, 218, 246, 267, 284, 298)
ZERO = date(2024, 1, 15)
CAMPBELL = '"TOACI1","Site","Plates"\n"TMSTAMP","RECNBR","Batt_V","SP1_mm"'


def text(header, row):
    rows = (row(day, ZERO + timedelta(day), mm) for day, mm in zip(DAYS, MM, strict=True))
    return "\n".join([header, *rows]).strip()


def read(content, units="si", **choices):
    record = parse_plate(content.encode(), "a", PlateChoices(**choices))
    return place_plate(DRAINS, record, units)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("day,settlement_m", lambda d, _, s: f"{d},{s / 1000}"),
        ("Plate 7\n\nDays;Setzung [cm]", lambda d, _, s: f"{d};{-s / 10}".replace(".", ",")),
        ("Time (weeks)\tSettlement (in)", lambda d, _, s: f"{d / 7}\t{s / 25.4}"),
        ("Day,Fill height (m),Elevation (ft)", lambda d, _, s: f"{d},4,{31.2 - s / 304.8}"),
        ("Day,Level (m),Settlement (mm)", lambda d, _, s: f"{d},{2 - s / 1000},{-s}"),
        ("t,SP-01\nd,mm", lambda d, _, s: f"{d},{s}"),
        ("Time (in weeks),Settlement (in cm)", lambda d, _, s: f"{d / 7},{s / 10}"),
        ("Date,Day,Settlement mm", lambda d, on, s: f"{on},{d},{s}"),
        ("day,settlement", lambda d, _, s: f"{d},{s}"),
        ("day,settlement", lambda d, _, s: f"{d},{s / 10} cm"),
        ("", lambda d, _, s: f"{d}\t{s}"),
        ("", lambda d, _, s: f"{d}  {s / 1000}"),
    ],
)
def test_any_sign_unit_and_heading(header, row):
    plate = read(text(header, row))
    assert plate.days == pytest.approx(DAYS) and plate.late_zero
    assert plate.settlement == pytest.approx(np.divide(MM, 1000))


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Date,Settlement (mm)", lambda _, on, s: f"{on:%d/%m/%Y},{s}"),
        ("Date,Settlement (mm)", lambda _, on, s: f"{(on - date(1899, 12, 30)).days},{s}"),
        ("Date,Time,Settlement (mm)", lambda _, on, s: f"{on},00:00,{s}"),
        (CAMPBELL, lambda d, on, s: f'"{on} 00:00:00",{d},12.6,{s}'),
    ],
)
def test_dates_count_from_day_zero_and_need_it(header, row):
    plate = read(text(header, row), day_zero=str(ZERO))
    assert plate.days == pytest.approx(DAYS) and plate.date_of(17) == date(2024, 2, 1)
    assert plate.settlement == pytest.approx(np.divide(MM, 1000))
    with pytest.raises(InputError, match="give the date of its day 0"):
        read(text(header, row))


@pytest.mark.parametrize("heading", ["TMSTAMP", "TmStamp", "TStamp", "Time_Stamp", "Zeitstempel"])
def test_a_loggers_name_for_the_time_serves_pressure_cells_too(heading):
    rows = [[ZERO + timedelta(i), *row[1:]] for i, row in enumerate(synthetic_rows())]
    header = [heading, *list(HEADINGS)[1:]]
    lines = ['"TOACI1","Site","Cells"', *(",".join(map(str, row)) for row in [header, *rows])]
    assert list(parse_readings("\n".join(lines).encode(), "a").columns["time"][:3]) == [0, 1, 2]


def test_a_unit_that_is_not_stated_is_said_or_asked_for():
    assert "taken to be in mm" in read(text("day,s", lambda d, _, s: f"{d},{s}")).warnings[0]
    inches = text("day,s", lambda d, _, s: f"{d},{s / 25.4}")
    with pytest.raises(InputError, match="no unit is stated"):
        read(inches)
    for plate in (read(inches, "us"), parse_with_unit(inches, "in")):
        assert plate.settlement[-1] == pytest.approx(0.298)


def parse_with_unit(content, unit):
    choices = PlateChoices(units={"settlement": unit})
    return place_plate(DRAINS, parse_plate(content.encode(), "a", choices))


def test_a_true_zero_is_kept_and_a_late_one_meets_the_prediction():
    history = predicted(DRAINS)
    whole = read(text("day,s (mm)", lambda d, _, s: f"{d},{s + 700}"))
    late = read(text("day,s (mm)", lambda d, _, s: f"{d},{s}"))
    assert whole.settlement[0] == pytest.approx(0.7) and whole.missed(history) == 0
    assert late.missed(history) == pytest.approx(history.at(160))


def test_a_remark_among_the_readings_is_left_out_and_named():
    rows = text("Date,Settlement (mm)", lambda _, on, s: f"{on},{s}").split("\n")
    content = "\n".join([*rows[:4], "Rod extended,", *rows[4:], "Checked by,JB"])
    plate = read(content, day_zero=str(ZERO))
    assert plate.days == pytest.approx(DAYS) and "5, 12" in plate.warnings[-1]
    with pytest.raises(InputError, match="row 5"):
        read(content.replace("extended,", "extended,150"), day_zero=str(ZERO))


def test_gaps_codes_and_a_stated_sign():
    plate = read("day,s (mm)\n200,-5\n180,-9999\n190,\n170,0\n210,NAN", down="positive")
    assert plate.days == (170, 200) and plate.settlement == pytest.approx((0, -0.005))
    assert "-9999 is taken as a missing" in plate.warnings[0] and "3, 4, 6" in plate.warnings[1]


@pytest.mark.parametrize(
    ("content", "choices", "words"),
    [
        ("day,SP1 (mm),SP2 (mm)\n1,2,3", {}, "settlement is missing"),
        ("day,Fill (m)\n1,2", {}, "settlement is missing"),
        ("day,settlement (kPa)\n1,2", {}, "a length is needed"),
        ("day,settlement (mm)\n1,2 cm", {}, "row 2, settlement"),
        ("day,settlement (mm)\n1,2\n1,50\n2,60", {}, "one plate at a time"),
        ("day,settlement (mm)\n1,2", {"day_zero": "01/02/2024"}, "write it as 2024-01-31"),
        ("day,settlement (mm)\n1,2", {"columns": {"setlement": "2"}}, "did you mean settlement"),
    ],
)
def test_it_is_refused_with_the_cause(content, choices, words):
    with pytest.raises(InputError, match=words):
        read(content, **choices)
