"""Bad input of the costliest kinds is refused by name. The benchmark `bad_input` times it."""

import pytest

from engine import InputError, load
from engine.common.errors import shown
from engine.common.limits import FAULTS
from engine.design.case import parse_case
from engine.design.link import decode_link
from engine.inputs import group
from engine.inputs.fields import nearest
from engine.readers.loggers import parse_readings
from engine.readers.sections import read_section
from engine.readers.sections.document import parse_document
from engine.studies.plates import parse_plate
from tests import bad_inputs

READERS = {
    "CASES": (lambda text: parse_case(text.encode()), (2_000, 60_000)),
    "LINKS": (decode_link, (2_000, 7_900)),
    "SECTIONS": (lambda text: read_section(parse_document(text.encode(), "a")), (60_000,)),
    "READINGS": (lambda text: parse_readings(text.encode(), "a"), (20_000,)),
    "PLATES": (lambda text: parse_plate(text.encode(), "a"), (20_000,)),
    "SETTINGS": (load().replace, (60_000,)),
}


@pytest.mark.parametrize(
    ("kind", "name"), [(kind, name) for kind in READERS for name in getattr(bad_inputs, kind)]
)
def test_it_is_refused_in_a_few_short_lines(kind, name):
    (read, sizes), (make, words) = READERS[kind], getattr(bad_inputs, kind)[name]
    for size in sizes:
        with pytest.raises(InputError, match=words) as raised:
            read(make(size))
        lines = str(raised.value).splitlines()
        assert len(lines) <= FAULTS and max(map(len, lines)) < 500


@pytest.mark.parametrize("count", [20, 21, 1500])
def test_reading_stops_at_twenty_faults_and_says_if_there_are_more(count, monkeypatch):
    hints = []
    monkeypatch.setattr(group, "nearest", lambda word, _: hints.append(word))
    with pytest.raises(InputError) as raised:
        parse_case(b"[columns]\n" + b"".join(b"k%d = 1\n" % n for n in range(count)))
    assert [fault.key for fault in raised.value.faults] == [f"columns.k{n}" for n in range(20)]
    assert str(raised.value).count("more faults follow") == (count > 20)
    assert len(hints) <= 21


def test_dots_commas_and_brackets_in_text_and_comments_are_no_structure():
    marks = "a.b.c.d.e,[{ " * 10
    text = f'name = \'{marks}\'\nnotes = """{marks}\\""""\n' + f"# it's {marks}\n" * 400
    design = parse_case(text.encode()).design
    assert (design.name, design.notes) == (marks, marks + '"')


def test_a_key_that_looks_like_a_place_does_not_mislead_the_message():
    with pytest.raises(InputError, match=r"at line 2, .*line 99"):
        parse_case(b"['line 99']\n['line 99']\n")


def test_a_slip_of_one_letter_is_led_back_to_its_key():
    fields = load().columns.fields()
    for key in fields:
        for at in range(1, len(key) - 1):
            swapped = key[:at] + key[at + 1] + key[at] + key[at + 2 :]
            assert nearest(swapped, fields) == nearest(key[:at] + key[at + 1 :], fields) == key


@pytest.mark.parametrize("value", [[], [1, "a", None], {"a": [1.5, {}], "b": True}, "x", 3])
def test_a_short_value_is_quoted_whole(value):
    assert shown(value) == repr(value)
