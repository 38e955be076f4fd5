import io
import re
from dataclasses import replace
from itertools import pairwise
from xml.etree import ElementTree

import ezdxf
import pytest

from dashboard.design.drawing import drawing_file, plan_svg, section_svg
from dashboard.design.drawing.pen import LETTER, Words
from dashboard.design.drawing.section import section
from dashboard.render.svg import element, picture
from engine import load
from tests.designs import random_design

WORDS = '<b>&"Tørv" %%d \\P'
PILED = load("road").replace(
    {
        "name": WORDS,
        "ground.1.description": WORDS,
        "columns.kind": "rigid",
        "columns.diameter": 0.4,
        "columns.cap_width": 0.9,
        "columns.length": 8.5,
    }
)


def test_cad_reads_the_section_at_full_size():
    document = ezdxf.read(io.StringIO(drawing_file(PILED, "dxf"), newline=None))
    assert not document.audit().errors

    def outlines(layer):
        found = document.modelspace().query(f'POLYLINE[layer=="{layer}"]')
        return [[(point.x, point.y) for point in line.points()] for line in found]

    assert outlines("FILL") == [[(-13.8, 0.6), (13.8, 0.6), (7, 4), (-7, 4)]]
    assert len(outlines("COLUMNS")) == 15
    assert outlines("COLUMNS")[7] == [(-0.2, -8.5), (0.2, -8.5), (0.2, 0), (-0.2, 0)]
    assert {circle.dxf.radius for circle in document.modelspace().query("CIRCLE")} == {0.2}
    texts = [text.dxf.text for text in document.modelspace().query("TEXT")]
    assert {"H = 4 m", "L = 8.5 m", "a = 0.9 m", "Firm base"} <= set(texts)
    assert not any("%%" in text or "\\P" in text for text in texts)


def test_a_users_words_stay_words():
    texts = [node.text for node in ElementTree.fromstring(drawing_file(PILED, "svg")).iter()]
    assert WORDS in texts and f"{WORDS}, 1.5 m" in texts


@pytest.mark.parametrize("extreme", [False, True])
def test_any_design_is_drawn_and_each_part_leads_to_its_inputs(extreme):
    for seed in range(25):
        design = random_design(seed, extreme=extreme)
        keys = {*design.fields(), *dict(design.groups())}
        plan = plan_svg(design)
        assert bool(plan) == (design.has_columns or design.drains.used)
        for text in filter(None, (section_svg(design), section_svg(design, 360), plan)):
            focuses = {node.get("data-focus") for node in ElementTree.fromstring(text)}
            assert focuses <= keys and len(text) < 200_000
            assert not re.search(r"\b(nan|inf)\b", text)


def test_the_names_of_twenty_thin_layers_do_not_collide():
    layer = PILED.ground[1].replace(thickness=0.2)
    drawing = section(replace(PILED, ground=(layer,) * 20), 760)
    names = [mark for part in drawing.parts if part.layer == "NAMES" for mark in part.marks]
    levels = sorted(mark.at[1] / drawing.pixel for mark in names if isinstance(mark, Words))
    assert len(levels) > 20
    assert min(b - a for a, b in pairwise(levels)) > LETTER


def test_the_writer_escapes_text_and_attributes_once_and_drops_what_xml_forbids():
    words = "a <b> & \"c\" 'd'"
    group = element(
        "g", [element("title", words), "\x0b<", element("text", words)], data_name=words
    )
    [read] = ElementTree.fromstring(picture([group], (10, 10)))
    assert [read.get("data-name"), *read.itertext()] == [words, words, " <", words]


def test_a_lone_ampersand_stays_text():
    assert ElementTree.fromstring(element("text", "A & B")).text == "A & B"
