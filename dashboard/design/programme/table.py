"""The stages as a table to type in, and the loads on them."""

from collections.abc import Iterator
from dataclasses import dataclass

from dashboard.content.blocks import Html
from dashboard.render.html import fields_html, macro
from engine.common.limits import STAGES
from engine.design import Design
from engine.design.loads import LOADS
from engine.design.staging import has_preload, stage_names, waits

__all__ = ["loads_card", "stage_table"]

_LOADS = ("embankment.surcharge", "embankment.lasting_share", "embankment.construction_load")
_DRAINS = ("drains.used", "drains.spacing", "drains.length")


@dataclass(frozen=True)
class _Row:
    """A stage, and the wait that follows it."""

    number: int
    name: str
    height_key: str
    end: float
    wait: float


def stage_table(design: Design) -> Html:
    spare = STAGES - len(design.programme.ramps)
    offers = {"lift": spare >= 1, "preload": spare >= 2 and not has_preload(design)}
    rows = list(_rows(design))
    return Html(macro("stages", rows, bool(design.stages), offers, template="programme.html"))


def loads_card(design: Design) -> Html:
    loads = [(load, load.is_on(design)) for load in LOADS]
    fields = (fields_html(keys, "programme", sliders=False) for keys in (_LOADS, _DRAINS))
    return Html(macro("loads", loads, *fields, template="programme.html"))


def _rows(design: Design) -> Iterator[_Row]:
    """The last stage ends at the fill height, so that is what its cell changes."""
    ramps = design.programme.ramps
    for number, (ramp, name, wait) in enumerate(
        zip(ramps, stage_names(design), waits(design), strict=True), start=1
    ):
        key = "embankment.height" if number == len(ramps) else f"stages.{number}.height"
        yield _Row(number, name, key, round(ramp.end, 6), wait)
