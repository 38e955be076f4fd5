"""Uploaded files on the page."""

import pytest

from dashboard.content.blocks import Html
from dashboard.content.reader import Reader, reading
from dashboard.design.ground.view import GroundView
from dashboard.page.state import State
from dashboard.render.html import blocks_html
from dashboard.studies.measured.view import MeasuredView
from dashboard.studies.plates.view import PlatesView
from engine import load
from engine.readers.loggers.template import HEADINGS
from tests.engine.site import samples


def test_a_ground_file_is_unread_only_until_it_is_opened():
    state = State(design=load("road"))
    view, content = GroundView(state), samples.table(samples.readings(0.5)).encode()
    state.ground_file = "s1.csv", content
    assert view.unread_bytes() == len(content)
    view.prepare(state.design)
    assert view.unread_bytes() == 0


@pytest.mark.parametrize(("kind", "upload"), [(MeasuredView, "readings"), (PlatesView, "plate")])
def test_a_files_own_headings_stay_as_written_in_us_units(kind, upload):
    others = ",".join(list(HEADINGS)[1:])
    content = f"time,Gauge at 2 m <b>,{others}\n".encode() + b"1,2,3,4,5,6,7,8,9\n"
    state = State(design=load("wu"), units="us", **{upload: ("cells.csv", content)})
    with reading(Reader("us")):
        shown = kind(state).prepare(state.design)
        html = blocks_html(block for block in shown if isinstance(block, Html))
    assert ">Gauge at 2 m &lt;b&gt;</option>" in html and "6.56" not in html
