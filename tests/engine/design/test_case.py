import pickle
import tomllib
from pathlib import Path
from urllib.parse import parse_qs

import pytest

from dashboard.page.state import State
from engine import Design, InputError, dump_case, load
from engine.design import Columns, example_names
from engine.design.case import parse_case
from engine.design.link import decode_link
from engine.notation.text import parse_number
from tests.designs import random_design
from tests.fuzz import damaged

FIXTURES = Path(__file__).parents[2] / "fixtures"
RELEASES = ["format-1", "release-0.2", "release-0.3"]
CASE = 'format = 1\nname = "Damm Süd"\n\n[columns]\nkind = "deep_mixed"\nspacing = 2.5\n'


def faults(text):
    with pytest.raises(InputError) as raised:
        parse_case(text.encode())
    return str(raised.value).splitlines()


@pytest.mark.parametrize("name", example_names())
def test_a_saved_example_holds_every_input_and_reopens_unchanged(name):
    design = load(name)
    case = parse_case(dump_case(design).encode())
    assert (case.design, case.defaulted) == (design, ())
    assert pickle.loads(pickle.dumps(design)) == design


def test_random_designs_survive_saving():
    for seed in range(40):
        design = random_design(seed, extreme=True).replace({"name": 'a = 2,5 # "\\ ∑'})
        assert parse_case(dump_case(design).encode()).design == design


@pytest.mark.parametrize("release", RELEASES)
def test_a_released_file_and_link_open_whole(release):
    saved = tomllib.loads((FIXTURES / f"{release}.toml").read_text("utf-8"))
    design = load(FIXTURES / f"{release}.toml")
    assert decode_link((FIXTURES / f"{release}.link").read_text()) == design
    values = design.values()
    for table, content in saved.items():
        layers = enumerate(content, 1) if isinstance(content, list) else [("", content)]
        for number, layer in layers if not isinstance(content, str | int) else ():
            for key, value in layer.items():
                place = ".".join(filter(None, (table, str(number), key)))
                assert values[place] == (None if value == "unset" else value)


@pytest.mark.parametrize("release", RELEASES)
def test_the_defaults_of_format_1_never_change(release):
    assert parse_case(b"[[geosynthetics]]").design == load(FIXTURES / f"{release}-defaults.toml")


def test_a_released_address_opens_with_its_named_pin_and_view():
    state = State()
    state.open_query(parse_qs((FIXTURES / "release-0.2.address").read_text().strip()))
    assert state.design == load(FIXTURES / "release-0.2.toml") and not state.notice
    assert [pin.columns.kind for pin in state.pinned] == ["stone"]
    assert (state.pin_names[0], state.tab) == ("Stone & sand", "checks")


def test_a_released_address_opens_with_its_stages_drains_and_units():
    state = State()
    state.open_query(parse_qs((FIXTURES / "release-0.3.address").read_text().strip()))
    design, [pin] = state.design, state.pinned
    assert design == load(FIXTURES / "release-0.3.toml") and not state.notice
    assert design.columns.kind == "none" and design.drains.used
    assert [stage.height for stage in design.stages] == [3.0, 4.5, 3.0]
    assert pin.has_columns and pin.stages and state.pin_names[0] == "Columns & stages"
    assert (state.tab, state.units) == ("programme", "us")


def test_keys_that_are_left_out_are_listed():
    case = parse_case(CASE.encode())
    assert case.design.columns == Columns(spacing=2.5) and case.design.geosynthetics == ()
    assert {"columns.diameter", "geosynthetics", "ground.1.modulus"} <= set(case.defaulted)
    assert "columns.spacing" not in case.defaulted


@pytest.mark.parametrize(
    "content",
    [
        *(CASE.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        CASE.replace("\n", "\r\n").encode(),
        CASE.replace("\n", "\r").encode(),
        CASE.replace(" = ", "\xa0=\xa0").encode(),
        CASE.replace("2.5", "2,5").encode(),
        CASE.replace("[columns]", "[Columns]")
        .replace("spacing", "SPACING")
        .replace("deep_mixed", "Deep-mixed")
        .encode(),
    ],
)
def test_files_as_people_save_them(content):
    assert parse_case(content).design == parse_case(CASE.encode()).design


def test_an_assumed_code_page_is_mentioned():
    assert "Windows-1252" in parse_case(CASE.encode("cp1252")).remarks[0]
    assert parse_case(CASE.encode()).remarks == parse_case(CASE.encode("utf-16")).remarks == ()


def test_every_fault_is_named_with_its_value_and_what_is_allowed():
    text = "[columns]\nspaceing=2\nkind='wood'\n[embankment]\nheight=-1\n[[ground]]\nmodulus=nan"
    assert faults(text) == [
        "columns.spaceing: unknown key, set to 2; did you mean spacing?",
        "columns.kind: 'wood' is not an option; allowed: rigid, deep_mixed, stone, none",
        "embankment.height: -1 is out of range; allowed: from 0.1 to 30 m",
        "ground.1.modulus: nan is out of range; allowed: from 0.1 to 1000000 kPa",
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("format = 2", "newer Springline"),
        ("spacing = 2", "did you mean columns.spacing?"),
        ("[columns]\ndiameter = 2.5", "columns.spacing: 2 m leaves no gap"),
        ("[columns]\nspacing = true", "is not a number"),
        ("[columns]\nmodulus = 70,000", "write 70000 or 70.000"),
        ("[platform]\nload = 'given'", "platform.pressure"),
        ("[platform]\nload_profile = '0 0'", "platform.load_profile"),
        ("[[geosynthetics]]\nlevel = 2", "geosynthetics.1.level: 2 m lies above the platform"),
        ("[[geosynthetics]]\n" * 5, "5 layers; allowed: 0 to 4"),
        ("[[ground]]\n" * 21, "21 layers; allowed: 1 to 20"),
        ("My design\nformat = 1", "line 1"),
        ("", "is empty"),
        ("#" * 70_000, "limit of 64 kB"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_case_names_the_cause(text, expected):
    assert expected in faults(text)[0]


def test_dotted_keys_reach_one_layer_or_all():
    design = load().replace({"ground.modulus": "900", "ground.2.thickness": "7,5"})
    assert [(g.modulus, g.thickness) for g in design.ground] == [(900, 1.5), (900, 7.5)]
    with pytest.raises(InputError, match="layers count from 1"):
        design.replace({"ground.0.modulus": 1})


@pytest.mark.parametrize(
    ("typed", "value"), [("2,5", 2.5), ("0,125", 0.125), ("30 000", 30000), ("−1e-3", -0.001)]
)
def test_numbers_as_people_type_them(typed, value):
    assert parse_number(typed) == value


def test_grids():
    assert Columns(diameter=1.1).grid.wall_thickness == pytest.approx(0.475, abs=5e-4)
    triangular = Columns(pattern="triangular").grid
    assert triangular.cell_diameter == pytest.approx(1.05 * 2, abs=1e-3)
    assert triangular.farthest_clear_distance == pytest.approx(2 / 3**0.5 - 0.4)
    assert Columns(pattern="rectangular", spacing_along=3).grid.cell_area == 6


def test_a_damaged_file_is_a_design_or_a_named_error():
    outcomes = set()
    for content in damaged(dump_case(load()).encode(), 500):
        try:
            outcomes.add(type(parse_case(content).design))
        except InputError as error:
            outcomes.add(InputError)
            assert len(str(error).splitlines()) == len(error.faults)
    assert outcomes == {Design, InputError}
