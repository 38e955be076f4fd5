"""Section files as people write them, well and badly."""

import contextlib
import json
import math
import random

import pytest

from engine.common.errors import AnalysisError, InputError
from engine.methods.stability import Circle, inspect
from engine.readers.sections import read_section
from engine.readers.sections.document import parse_document
from engine.studies.slope.analysis import analyse_section
from engine.studies.slope.export import section_json
from tests.engine.stability.sections import document


def embankment(toe=(10, 0), ground_top=0):
    return {
        "surface": [[-20, 4], [2, 4], list(toe), [30, 0]],
        "base": -8,
        "materials": {
            "Fill": {"gamma": 19, "c": 0, "phi": 34},
            "Clay": {"gamma": 16, "su_top": 18},
        },
        "zones": [
            {"material": "Fill", "polygon": [[-20, 0], list(toe), [2, 4], [-20, 4]]},
            {"material": "Clay", "polygon": box(-20, -8, 30, ground_top)},
        ],
        "surcharges": [{"x_from": -20, "x_to": 2, "q": 10}],
        "reinforcement": [{"line": [[-20, 0.3], [9, 0.3]], "force": 80, "convention": "active"}],
        "piezometric_line": [[-20, -1], [30, -1]],
        "tension_crack": {"depth": 1, "water_depth": 0.5},
        "analysis": {"type": "circle", "xc": 6, "yc": 7, "r": 13},
    }


def box(left, bottom, right, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top]]


def factor(file):
    return analyse_section(read_section(file), "bishop").solved.slip.factor_of_safety


def faults(file):
    with pytest.raises(InputError) as caught:
        read_section(file)
    return [str(fault) for fault in caught.value.faults]


@pytest.mark.parametrize("toe", [(10, 4e-7), (10, -0.0009), (10, 0.001)])
def test_corners_within_a_millimetre_snap(toe):
    assert factor(embankment(toe)) == factor(embankment())


def test_feet_and_pounds_give_the_same_factor():
    foot, stress, weight, force = 0.3048, 0.0478803, 0.157087, 0.0145939
    scales = {"gamma": weight, "su_top": stress, "q": stress, "force": force, "phi": 1}

    def converted(value, key=""):
        if isinstance(value, dict):
            return {k: converted(v, k) for k, v in value.items()}
        if isinstance(value, list):
            return [converted(item) for item in value]
        return value if isinstance(value, str) else value / scales.get(key, foot)

    imperial = {**converted(embankment()), "units": "ft-lb"}
    assert factor(imperial) == pytest.approx(factor(embankment()), rel=1e-4)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_letter_case_and_encoding_do_not_matter(encoding):
    text = json.dumps({**embankment(), "title": "Digue à l'étang"}, indent=1, ensure_ascii=False)
    content = text.upper().replace("\n", "\r\n").encode(encoding)
    assert factor(parse_document(content, "file")) == factor(embankment())


def test_an_enclosed_lens_weighs_the_same_in_any_order_and_direction():
    upper = [[-20, -3], [2, -3], [5, -2], [8, -3], [30, -3], [30, 0], [-20, 0]]
    lower = [[-20, -8], [30, -8], [30, -3], [8, -3], [5, -4], [2, -3], [-20, -3]]
    lens = [[2, -3], [5, -4], [8, -3], [5, -2], [2, -3]]
    file, rng = embankment(), random.Random(1)

    def weight():
        return sum(s.weight for s in inspect(read_section(file).section, Circle(6, 7, 13)).slices)

    plain = weight()
    parts = (("clay", upper), ("clay", lower), ("fill", lens))
    file["zones"][1:] = ({"material": m, "polygon": p} for m, p in parts)
    for _ in range(5):
        rng.shuffle(file["zones"])
        rng.choice(file["zones"])["polygon"].reverse()
        assert weight() == pytest.approx(plain + (19 - 16) * 6, rel=1e-6)


@pytest.mark.parametrize(
    ("top", "message"),
    [(-0.003, "zones: a gap of area 0.15"), (0.003, "zone 2 (Clay) overlaps zone 1 (Fill)")],
)
def test_gaps_and_overlaps_are_named(top, message):
    assert any(message in fault for fault in faults(embankment(ground_top=top)))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"surcharge": []}, "did you mean surcharges?"),
        ({"units": "mm-N"}, "units: 'mm-N' is not an option; allowed: m-kN, ft-lb"),
        ({"base": 2}, "base: 2 is not below the ground"),
        ({"surface": [[0, 0], [5, 1], [4, 2], [9, 2]]}, "surface.3: x = 4 turns back"),
        ({"piezometric_line": [[-20, 1], [35, 1]]}, "ponded water"),
        ({"tension_crack": {"depth": 1, "water_depth": 2}}, "tension_crack.water_depth: 2"),
        ({"surcharges": [{"x_from": 50, "x_to": 60, "q": 5}]}, "covers no ground"),
        ({"reinforcement": [{"line": [[2, 0], [9, 0]]}]}, "reinforcement.1.force: a value is"),
        ({"reinforcement": [{"line": [[2, 0], [9, 1]], "force": 5}]}, "a horizontal line"),
        ({"materials": {"soil": {"gamma": 18}}}, "no strength"),
        ({"materials": {"soil": {"gamma": 18, "su_top": 9, "phi": 20}}}, "conflicts with su_top"),
        ({"materials": {"soil": {"gamma": 18, "su_top": 9, "su_gradient": 1}}}, "soil.datum"),
        ({"materials": {"sand": {"gamma": 18, "phi": 30}}}, "'soil' is not a material"),
        ({"zones": [{"material": "soil", "polygon": [[0, 0], [1, 1], [1, 0], [0, 1]]}]}, "crosses"),
        ({"zones": [{}] * 401}, "zones: 401 items; allowed: a list of up to 400"),
        ({"analysis": {"min_depth": 99}}, "analysis.min_depth: 99 passes the base"),
    ],
)
def test_a_fault_names_its_key(change, message):
    assert any(message in fault for fault in faults({**document(), **change}))


def test_all_faults_come_at_once():
    assert len(faults({**document(), "gamma_w": "wet", "units": 3, "analysis": {"r": 1}})) == 4


@pytest.mark.parametrize("content", [b"", b"[]", b"{", b"[" * 10**5, b'{"a": 1, "a": 2}', b"\0\1"])
def test_what_is_not_a_section_is_refused(content):
    with pytest.raises(InputError):
        parse_document(content, "file")


ODD = (None, True, "", "x", "2,5", [], {}, [[0, 0]], 0, -1, 1e-9, 1e6, 1e300, 10**400, math.nan)


def damage(held, rng):
    key = rng.choice(list(held) if isinstance(held, dict) else range(len(held)))
    if isinstance(held[key], dict | list) and held[key] and rng.random() < 0.85:
        damage(held[key], rng)
    elif rng.random() < 0.2:
        del held[key]
    else:
        held[key] = json.loads(json.dumps(rng.choice([*ODD, *(rng.uniform(-30, 30) for _ in ODD)])))


def test_a_damaged_file_gives_a_result_or_a_named_error():
    answered = 0
    for seed in range(600):
        rng, file = random.Random(seed), embankment()
        if seed % 4 == 0:
            file["analysis"] = {"min_depth": 1, "entry": [-9, 1], "lowest": -7, "target": 1.5}
        for _ in range(rng.randint(1, 3)):
            damage(file, rng)
        with contextlib.suppress(InputError, AnalysisError):
            case = read_section(file)
            json.dumps(section_json(case, analyse_section(case, "bishop")), allow_nan=False)
            answered += 1
    assert 50 < answered < 550
