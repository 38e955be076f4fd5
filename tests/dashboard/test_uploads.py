"""Large uploads are read apart from the threads that prepare everyone's tabs."""

from dashboard.design.ground.view import GroundView
from dashboard.page.state import State
from engine import load
from tests.engine.site import samples


def test_a_ground_file_is_unread_only_until_it_is_opened():
    state = State(design=load("road"))
    view, content = GroundView(state), samples.table(samples.readings(0.5)).encode()
    state.ground_file = "s1.csv", content
    assert view.unread_bytes() == len(content)
    view.prepare(state.design)
    assert view.unread_bytes() == 0
