"""The present design against the pinned ones."""

from collections.abc import Sequence

from dashboard.content.blocks import Block, Cell, Note, Table
from dashboard.content.layout import PIN_NAMES, cell_text
from dashboard.design.inputs import differing_inputs
from engine.analysis import analyse
from engine.design import Design
from engine.errors import NotApplicable
from engine.studies.outputs import OUTPUTS
from engine.studies.quantities import cost

__all__ = ["blocks"]

_COMPARED = (
    "utilisation",
    "factor_of_safety",
    "settlement",
    "efficacy",
    "tension",
    "platform_settlement",
    "platform_tension",
)


def blocks(design: Design, pinned: Sequence[Design]) -> list[Block]:
    if not pinned:
        return [
            Note(
                "Pin a design, then change it. Up to three pinned designs stay as faint curves on "
                "the plots, are compared here, and travel in the link."
            )
        ]
    designs, names = (design, *pinned), ("Now", *PIN_NAMES[: len(pinned)])
    if not (inputs := differing_inputs(designs)):
        return [Note("Nothing differs yet. Change an input to compare with the pinned design.")]
    analyses = [analyse(each) for each in designs]
    rows: list[Sequence[Cell]] = [["Cost per metre", *map(cost, designs)]]
    for output in (OUTPUTS[name] for name in _COMPARED):
        for series, label in output.series.items():
            readings = (output.read(analysis, series) for analysis in analyses)
            cells = [None if isinstance(r, NotApplicable) else r for r in readings]
            rows.append([f"{output.title}: {label}", *cells])
    differing = [row for row in rows if len(set(map(cell_text, row[1:]))) > 1]
    return [
        Table("Inputs that differ", ("Input", *names), inputs),
        Table("Results that differ", ("Result", *names), differing),
    ]
