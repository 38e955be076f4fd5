import base64
import json
import random
import re
import zlib
from dataclasses import replace

import pytest
import tomli_w

import assets
from engine import Design, InputError, dump_case, load
from engine.design import Geosynthetic, GroundLayer
from engine.design.case import parse_case, to_document
from engine.design.link import decode_link, encode_link
from tests.bad_inputs import packed
from tests.designs import largest_design, random_design
from tests.fuzz import damaged

DICTIONARY = (assets.ROOT / "link-dictionary-1.txt").read_bytes()


def test_random_designs_survive_a_link():
    for seed in range(40):
        design = random_design(seed, extreme=True)
        word = encode_link(design)
        assert decode_link(word) == design
        assert re.fullmatch(r"[\w.-]+[a-z]", word, re.ASCII)


def test_the_largest_design_with_every_number_typed_stays_under_2000_characters():
    design = largest_design(random.Random(0))
    word = encode_link(design)
    assert len(f"https://springline.example.org/tools/springline/?d={word}") < 2000
    assert decode_link(word) == parse_case(dump_case(design).encode()).design == design


def test_a_link_holds_only_what_is_not_a_default():
    design = replace(Design(), geosynthetics=[Geosynthetic()] * 2).replace({"columns.spacing": 3})
    body = base64.urlsafe_b64decode(encode_link(design)[2:-1] + "===")
    held = json.loads(zlib.decompressobj(zdict=DICTIONARY.strip()).decompress(body))
    layers = {"geosynthetics": [{}, {}], "ground": [{}]}
    assert held == {"format": 1, "columns": {"spacing": 3}, **layers}


@pytest.mark.parametrize("marks", ["", "modulus left_out", "undrained_strength vane 3"])
def test_a_value_that_equals_its_default_keeps_its_origin(marks):
    design = replace(Design(), ground=[GroundLayer(thickness=12, marks=marks)])
    opened = decode_link(encode_link(design))
    assert opened == design and len(opened.ground[0].origins()) == bool(marks)


def test_the_dictionary_of_released_links_is_unchanged():
    assert zlib.crc32(DICTIONARY.strip()) == 0x63B62918


@pytest.mark.parametrize(
    ("stages", "cause"),
    [
        ([{"height": 2, "duration": 30}, {"start": 9, "height": 4}], "stages.2.start: stage 2"),
        ([{"height": 2}, {"start": 9000, "height": 4}], "stage 2 ends .* after the handover"),
        ([{"height": 4}, {"hieght": 4}], "stages.2.hieght: .* did you mean height"),
        ([{"height": "3 kPa"}], "stages.1.height: .* a length is needed"),
        ([{"height": 4}] * 25, "25 stages; allowed: 0 to 24"),
        (4, "not a list of stages"),
    ],
)
def test_a_bad_stage_is_named_in_a_link_as_in_a_file(stages, cause):
    with pytest.raises(InputError, match=cause):
        decode_link(packed(json.dumps({"stages": stages}).encode()))
    with pytest.raises(InputError, match=cause):
        parse_case(tomli_w.dumps({"stages": stages}).encode())


def test_what_mail_does_to_a_link_is_undone():
    word = encode_link(load())
    assert decode_link(f"{word[:70]}\r\n {word[70:]}).") == load()


@pytest.mark.parametrize(
    ("word", "cause"),
    [
        (encode_link(Design())[:-9], "cut short"),
        ("2" + encode_link(Design())[1:], "has format 2"),
        ("1." + "A" * 9000, "limit of 8000"),
        (packed(b" " * 3_000_000), "unpacks to more than"),
        (packed(b"[1]"), "does not hold a design"),
        (packed(b'{"columns": {"spacing": NaN}}'), "columns.spacing"),
    ],
    ids=range(6),
)
def test_a_bad_link_names_the_cause(word, cause):
    with pytest.raises(InputError, match=cause):
        decode_link(word)


def test_a_damaged_link_is_never_another_design():
    design, refused = load(), 0
    for content in damaged(encode_link(design).encode(), 1000):
        try:
            assert decode_link(content.decode(errors="replace")) == design
        except InputError:
            refused += 1
    assert refused > 700


def test_a_sound_link_with_damaged_content_is_a_design_or_a_named_error():
    outcomes = set()
    for content in damaged(json.dumps(to_document(load())).encode(), 400):
        try:
            outcomes.add(type(decode_link(packed(content))))
        except InputError:
            outcomes.add(InputError)
    assert outcomes == {Design, InputError}
