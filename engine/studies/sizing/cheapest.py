"""The cheapest designs that pass, over a grid of spacing, length and geosynthetic strength."""

import heapq
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import product

from engine.analysis import analyse
from engine.checks import TOPICS, Check, governing
from engine.common.progress import Progress, quiet
from engine.design import Design
from engine.inputs.fields import Quantity
from engine.inputs.shown import shown_quantity
from engine.notation.customary import System
from engine.soil import bearing_tops
from engine.studies.quantities import cost
from engine.studies.sizing.trials import Changes, Trials, barely_embedded, lacking, support_of

__all__ = ["Candidate", "cheapest"]

_STRENGTHS = (50, 100, 150, 200, 300, 400, 500, 600, 800, 1000, 1200, 1600)
_EMBEDMENTS = (2, 4, 6, 9)
_SHORTLIST = 5


@dataclass(frozen=True)
class Candidate:
    """A passing design, with its cost per metre. `Design.resize` applies its changes."""

    changes: Changes
    cost: float
    governing: Check | None


def cheapest(
    design: Design,
    topics: Sequence[str] = tuple(TOPICS),
    progress: Progress = quiet,
    units: System = "si",
) -> list[Candidate]:
    """The cheapest few layouts, each with its weakest sheets. It raises Stopped if none passes.

    Trials are taken in order of cost. A layout comes round again with stronger sheets only if the
    strongest would mend it. Sheets that the design relies on are never made too weak to count.
    """
    if cost(design) is None:
        raise lacking("rates", "Nothing is priced; enter at least one of the Unit rates.")
    relied_on = bool(design.geosynthetics) and not analyse(design).not_relied_on
    trials, strengths = Trials(design, topics, as_drawn=relied_on), _strengths(design, units)
    support = support_of(design)
    queue: list[tuple[float, float, float, int]] = []

    def varied(spacing: float, length: float, grade: int) -> tuple[Design | None, Changes]:
        changes = {f"{support}.spacing": spacing, f"{support}.length": length, **strengths[grade]}
        return trials.vary(changes), changes

    def enter(spacing: float, length: float, grade: int) -> None:
        if grade < len(strengths) and (trial := varied(spacing, length, grade)[0]):
            heapq.heappush(queue, (cost(trial) or 0.0, spacing, length, grade))

    def mendable(spacing: float, length: float, check: Check) -> bool:
        if check.topic not in ("tension", "stability") or len(strengths) == 1:
            return False
        trial, changes = varied(spacing, length, -1)
        skip = "stability" if check.topic == "tension" else ""
        return trial is not None and trials.obstacle(trial, changes, skip) is None

    progress(0.0, "Pricing the candidates")
    for spacing, length in product(_spacings(design, units), _lengths(design, units)):
        enter(spacing, length, 0)
    found, layouts = list[Candidate](), len(queue)
    while queue and len(found) < _SHORTLIST:
        progress(1 - len(queue) / layouts, f"{len(found)} passing designs so far")
        price, spacing, length, grade = heapq.heappop(queue)
        trial, changes = varied(spacing, length, grade)
        assert trial is not None
        if (check := trials.obstacle(trial, changes)) is None:
            worst = governing(trials.checks(trial))
            found.append(Candidate(trials.changes(trial, changes), price, worst))
        elif mendable(spacing, length, check):
            enter(spacing, length, grade + 1)
    if not found:
        trials.stop("design on the grid of spacing, length and strength")
    return found


def _tidy(design: Design, key: str, values: Iterable[float], units: System) -> list[float]:
    """Round in US units, if those are wanted."""
    field = design.fields()[key]
    assert isinstance(field, Quantity)
    return [shown_quantity(field, units).tidy(v) if units == "us" else v for v in values]


def _spacings(design: Design, units: System) -> set[float]:
    if not design.has_columns:
        usual = (round(0.8 + 0.1 * i, 1) for i in range(28))
        return {*_tidy(design, "drains.spacing", usual, units), design.drains.spacing}
    head = design.columns.cap_width or design.columns.diameter
    steps = (float(f"{head * (1.25 + 0.125 * i):.2g}") for i in range(39))
    return {*_tidy(design, "columns.spacing", steps, units), design.columns.spacing}


def _lengths(design: Design, units: System) -> set[float]:
    """Eighths of the depth, and a few diameters into each layer that could bear the toes."""
    depth, diameter = design.ground_depth, design.columns.diameter
    lengths = [round(depth * i / 8, 2) for i in range(2, 8)]
    lengths += [
        math.ceil(round(4 * (top + diameters * diameter), 6)) / 4
        for top in bearing_tops(design)
        for diameters in _EMBEDMENTS
    ]
    lengths = _tidy(design, "columns.length", lengths, units)
    sound = (length for length in lengths if length < depth and not barely_embedded(design, length))
    return {
        *sound,
        depth,
        (design.columns if design.has_columns else design.drains).length or depth,
    }


def _strengths(design: Design, units: System) -> list[Changes]:
    if not design.geosynthetics:
        return [{}]
    own = max(sheet.strength or 0 for sheet in design.geosynthetics)
    usual = _tidy(design, "geosynthetics.1.strength", _STRENGTHS, units)
    return [{"geosynthetics.strength": value} for value in sorted({*usual, own} - {0})]
