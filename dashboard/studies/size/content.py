"""Sized designs, their quantities and their cost."""

from collections.abc import Sequence

from dashboard.content.blocks import Block, Cell, Note, Table, Tile
from dashboard.content.common import warning_notes
from dashboard.content.reader import reader, said, told
from dashboard.studies.shown import per_run, run_name, shown_input
from dashboard.studies.sweep.content import key_label
from engine.checks import governing, verdict_of
from engine.design import Design
from engine.notation.units import factor
from engine.studies.quantities import Item, cost, quantities
from engine.studies.sizing import GOALS, Candidate, Sized

__all__ = ["candidates_table", "quantities_table", "sized_blocks"]

_SOLD_BY = {"m": "ft", "m²": "yd²", "m³": "yd³"}
"""The US units of the rates."""


def sized_blocks(sized: Sized) -> list[Block]:
    goal, worst = sized.goal, governing(sized.checks)
    steps = f"in steps of {goal.step:g} {goal.unit}"
    tiles = [Tile(goal.title, f"{sized.value:g} {goal.unit}", steps, verdict_of(sized.checks))]
    notes = [goal.caveat]
    if failing := sized.failing:
        beyond = f"{sized.beyond:g} {goal.unit}"
        state = f"{failing.utilisation:.3f}" if failing.verdict == "fail" else failing.verdict
        tiles.append(Tile("Governing check", failing.title, f"{state} at {beyond}, the next step"))
        notes.insert(0, f"At {beyond}: {told(failing)}")
    else:
        tiles.append(Tile("Governing check", "None", "the leanest value that can be tried passes"))
    if worst:
        tiles.append(Tile("Worst utilisation", f"{worst.utilisation:.3f}", worst.title))
    if (price := cost(sized.design)) is not None:
        tiles.append(Tile(f"Cost per {run_name()}", f"{per_run(price):,.0f}", "at your rates"))
    return [*tiles, *warning_notes(sized.warnings), Note(" ".join(notes))]


def candidates_table(design: Design, candidates: Sequence[Candidate]) -> Table:
    keys = [key for key, value in candidates[0].changes.items() if value]
    headings = (
        "Rank",
        *(key_label(design, key) for key in keys),
        f"Cost per {run_name()}",
        "Worst check",
        "Utilisation (–)",
    )
    rows: list[Sequence[Cell]] = [
        (
            rank,
            *(shown_input(key, c.changes[key] or 0) for key in keys),
            round(per_run(c.cost)),
            c.governing.title if c.governing else None,
            c.governing.utilisation if c.governing else None,
        )
        for rank, c in enumerate(candidates, start=1)
    ]
    caption = (
        "Every check passes. They come from a grid of spacings, lengths and usual strengths; the "
        f"geosynthetics keep their stiffness. {GOALS['length'].caveat}"
    )
    return Table("The cheapest passing designs", headings, rows, caption)


def quantities_table(design: Design) -> Table:
    rows, total = [_priced(item) for item in quantities(design)], cost(design)
    rows.append(("Total of the priced items", None, "", None, total and per_run(total)))
    headings = ("Item", "Quantity", "Unit", "Rate", "Cost")
    caption = "Rates are inputs, under Unit rates. Laps and wrap-arounds are not included."
    return Table(f"Quantities and cost per {run_name()} of embankment", headings, rows, caption)


def _priced(item: Item) -> Sequence[Cell]:
    metric, times, rest = item.unit.partition(" × ")
    unit = _SOLD_BY.get(metric, metric) if reader().units == "us" else metric
    scale = factor(metric, unit)
    rate, price = item.rate and item.rate / scale, item.cost and per_run(item.cost)
    return item.name, per_run(scale * item.amount), unit + times + said(rest), rate, price
