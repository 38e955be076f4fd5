"""A sized programme or preload."""

from collections.abc import Iterator, Sequence

from dashboard.content.blocks import Block, Cell, Chart, Line, Note, Points, Table, Tile
from dashboard.content.palette import BLUE, FAILING
from dashboard.content.reader import told
from engine.checks import verdict_of
from engine.checks.words import findings
from engine.design import Design
from engine.design.staging import has_preload, stage_names, waits
from engine.studies.sizing import Preload, Timed

__all__ = ["timed_blocks"]


def timed_blocks(timed: Timed) -> list[Block]:
    design, limit = timed.design, timed.governing
    handover = f"Day {design.consolidation.handover:g}"
    tiles = [
        Tile("Earliest handover", handover, "with this programme", verdict_of(timed.checks)),
        _preload(timed) if timed.options else _filling(design),
        *([Tile("Governing check", limit.title, "it asks for the longest wait")] if limit else []),
    ]
    if limit and not any(waits(design)):
        tiles[-1] = Tile("Governing check", "None", "no wait is needed")
    left = [Note(f"{each.title}: {told(each.worst)}", "warning") for each in findings(timed.checks)]
    return [*tiles, *left, _stages(timed), *(_options(timed.options) if timed.options else ())]


def _filling(design: Design) -> Tile:
    lifts = len(design.programme.lifts)
    detail = "in one lift" if lifts == 1 else f"in {lifts} lifts"
    return Tile("Fill complete", f"Day {design.programme.end:g}", detail)


def _preload(timed: Timed) -> Tile:
    best = next(option for option in timed.options if option.design == timed.design)
    if not best.extra:
        return Tile("Extra fill", "None", f"a wait of {best.hold:g} days is enough")
    return Tile("Extra fill", f"{best.extra:g} m", f"for {best.hold:g} days")


def _stages(sized: Timed) -> Table:
    design = sized.design
    headings = "Stage", "Start (days)", "Duration (days)", "Height (m)", "Wait after it (days)"
    timed = zip(stage_names(design), design.programme.ramps, waits(design), strict=True)
    rows: list[Sequence[Cell]] = [
        (name, ramp.start, ramp.end - ramp.start, ramp.height, wait) for name, ramp, wait in timed
    ]
    if sized.options:
        caption = "Your lifts are kept, and the preload waits if the ground cannot yet take it."
    else:
        caption = "Each wait is the shortest that passes, in whole days."
        if has_preload(design):
            caption += " The handover comes 30 days after the preload is off."
    caption += " Leave a margin on site."
    return Table("The programme", headings, rows, caption)


def _options(options: Sequence[Preload]) -> Iterator[Block]:
    timed = [option for option in options if option.hold is not None]

    def where(chosen: Sequence[Preload]) -> tuple[list[float], list[float]]:
        return [each.extra for each in chosen], [each.hold or 0.0 for each in chosen]

    passing, failing = ([o for o in timed if bool(o.failing) == bad] for bad in (False, True))
    points = [Points("Passes", *where(passing), BLUE, size=10)]
    if failing:
        tips = [each.failing.title for each in failing if each.failing]
        points.append(Points("Does not pass", *where(failing), FAILING, "diamond", 12, tips))
    titles = "Time under the preload", "Extra fill (m)", "Time that it must stay (days)"
    caption = "The least time for the allowed residual settlement."
    line = Line("Time", *where(timed), BLUE, legend=False)
    yield Chart(*titles, [line], points, caption=caption, wide=True)
    rows: list[Sequence[Cell]] = [
        (
            f"{option.extra:g} m extra" if option.extra else "No extra fill",
            option.hold,
            None if option.hold is None else option.design.consolidation.handover,
            _result(option),
        )
        for option in options
    ]
    headings = "Preload", "Stays for (days)", "Handover (days)", "Result"
    caption = (
        "The handover comes 30 days after the preload is off. The least extra fill that keeps your "
        "handover is chosen; if none does, that with the earliest."
    )
    yield Table("Preloads that were tried", headings, rows, caption)


def _result(option: Preload) -> str:
    if option.failing is None:
        return "Passes"
    lead = "Three years are not enough. " if option.hold is None else ""
    return lead + told(option.failing)
