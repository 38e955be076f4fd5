"""Sized designs, their quantities and their cost."""

from collections.abc import Sequence

from dashboard.content.blocks import Block, Cell, Note, Table, Tile
from dashboard.content.common import warning_notes
from dashboard.studies.sweep.content import key_label
from engine.checks import governing, verdict_of
from engine.design import Design
from engine.studies.quantities import cost, quantities
from engine.studies.sizing import Candidate, Sized

__all__ = ["candidates_table", "quantities_table", "sized_blocks"]


def sized_blocks(sized: Sized) -> list[Block]:
    goal, worst = sized.goal, governing(sized.checks)
    blocks: list[Block] = [
        Tile(
            goal.title,
            f"{sized.value:g} {goal.unit}",
            f"in steps of {goal.step:g} {goal.unit}",
            verdict_of(sized.checks),
        )
    ]
    if sized.failing:
        detail = f"{sized.failing.utilisation:.3f} at {sized.beyond:g} {goal.unit}, the next step"
        blocks.append(Tile("Governing check", sized.failing.title, detail))
    else:
        blocks.append(Tile("Governing check", "None", "the leanest value that can be tried passes"))
    if worst:
        blocks.append(Tile("Worst utilisation", f"{worst.utilisation:.3f}", worst.title))
    if (price := cost(sized.design)) is not None:
        blocks.append(Tile("Cost per metre", f"{price:,.0f}", "at your rates"))
    left_out = [check.title for check in sized.checks if check.verdict == "not checked"]
    unchecked = [f"Not checked, for want of an input: {'; '.join(left_out)}."] if left_out else []
    return [*blocks, Note(goal.caveat), *warning_notes(unchecked)]


def candidates_table(design: Design, candidates: Sequence[Candidate]) -> Table:
    keys = list(candidates[0].changes)
    headings = (
        "Rank",
        *(key_label(design, key) for key in keys),
        "Cost per metre",
        "Worst check",
        "Utilisation (–)",
    )
    rows: list[Sequence[Cell]] = [
        (
            rank,
            *c.changes.values(),
            c.cost,
            worst.title if worst else None,
            worst.utilisation if worst else None,
        )
        for rank, c in enumerate(candidates, start=1)
        for worst in [c.governing]
    ]
    caption = (
        "From a grid of spacings, eighths of the soft depth and usual strengths. Checks that lack "
        "an input are left out, and the column capacity does not follow the length."
    )
    return Table("The cheapest passing designs", headings, rows, caption)


def quantities_table(design: Design) -> Table:
    rows: list[Sequence[Cell]] = [
        (i.name, i.amount, i.unit, i.rate, i.cost) for i in quantities(design)
    ]
    rows.append(("Total of the priced items", None, "", None, cost(design)))
    headings = ("Item", "Quantity", "Unit", "Rate", "Cost")
    caption = "Rates are inputs, under Unit rates. Laps and wrap-arounds are not included."
    return Table("Quantities and cost per metre of embankment", headings, rows, caption)
