"""Sweeps and sensitivity as tables."""

import math
from collections.abc import Sequence
from contextlib import suppress

from dashboard.content.blocks import Block, Note, Table
from dashboard.content.common import warning_notes
from dashboard.content.palette import METHODS, SERIES
from dashboard.design.inputs import input_label
from dashboard.studies.shown import shown_input, shown_title, shown_value
from engine.common.errors import InputError, NotApplicable
from engine.design import Design
from engine.studies.outputs import OUTPUTS, Reading
from engine.studies.sensitivity import STEP, Sensitivity
from engine.studies.sweep import Sweep, numeric_inputs

__all__ = ["key_label", "plotted", "sensitivity_table", "series_colour", "sweep_blocks"]

_ROWS_SHOWN = 200
_GAPS_SHOWN = 6


def key_label(design: Design, key: str) -> str:
    field = numeric_inputs(design).get(key)
    return input_label(key, field) if field else key


def plotted(output: str, readings: Sequence[Reading]) -> list[float]:
    """Readings for a curve, which a missing one breaks."""
    values = (shown_value(output, reading) for reading in readings)
    return [math.nan if value is None else value for value in values]


def series_colour(output: str, series: str) -> str:
    return METHODS.get(series) or SERIES[list(OUTPUTS[output].series).index(series) % len(SERIES)]


def sweep_blocks(design: Design, result: Sweep, output: str) -> list[Block]:
    """Why points are missing, and the numbers."""
    columns = {OUTPUTS[o].series[s]: r for (o, s), r in result.readings.items() if o == output}
    gaps: dict[tuple[str, str], list[str]] = {}
    rows = []
    for i, stored in enumerate(result.points):
        point = [shown_input(axis.key, v) for axis, v in zip(result.axes, stored, strict=True)]
        missing = {name: r for name, rs in columns.items() if isinstance(r := rs[i], NotApplicable)}
        for reason in {gap.reason for gap in missing.values()}:
            names = [name for name, gap in missing.items() if gap.reason == reason]
            who = "Every curve" if len(names) == len(columns) else ", ".join(names)
            gaps.setdefault((who, reason), []).append(" and ".join(f"{v:g}" for v in point))
        rows.append([*point, *(shown_value(output, readings[i]) for readings in columns.values())])
    lines = [
        f"{who}, at {at[0]}{f' and {len(at) - 1} more' if at[1:] else ''}: {reason}"
        for (who, reason), at in list(gaps.items())[:_GAPS_SHOWN]
    ]
    lines += ["The CSV gives the reason for every other gap."] if len(gaps) > _GAPS_SHOWN else []
    unit = shown_title(output).rpartition(" ")[2]
    inputs = (key_label(design, axis.key) for axis in result.axes)
    headings = (*inputs, *(f"{name} {unit}" for name in columns))
    caption = f"The first {_ROWS_SHOWN} points; the CSV has all." if len(rows) > _ROWS_SHOWN else ""
    title = f"Numbers: {OUTPUTS[output].label}"
    return [
        *warning_notes(lines),
        *_jumps(design, result, output),
        Table(title, headings, rows[:_ROWS_SHOWN], caption, folded=True),
    ]


def _jumps(design: Design, result: Sweep, output: str) -> list[Block]:
    """Why the factor of safety is not smooth along a sweep that changes the number of rows."""
    if output not in ("factor_of_safety", "utilisation") or len(result.axes) > 1:
        return []
    [axis], rows = result.axes, set()
    for value in axis.values[:: 1 + len(axis.values) // _ROWS_SHOWN]:
        with suppress(InputError):
            rows.add(2 * len(design.replace({axis.key: value}).column_positions) - 1)
    if len(rows) < 2:
        return []
    return [
        Note(
            f"Along this sweep, from {min(rows)} to {max(rows)} rows of columns fit between the "
            "toes. The factor of safety can jump where the outer row comes or goes."
        )
    ]


def sensitivity_table(design: Design, result: Sensitivity) -> Table:
    output = result.column[0]
    rows = [
        (
            key_label(design, s.key),
            *(shown_value(output, r) for r in (s.lowered, result.base, s.raised)),
        )
        for s in result.swings
    ]
    unit = shown_title(output).rpartition(" ")[2]
    changes = (f"{STEP:.0%} lower", "As it is", f"{STEP:.0%} higher")
    headings = ("Input", *(f"{change} {unit}" for change in changes))
    caption = "A dash is a design that is invalid, or that the method does not cover."
    return Table("Numbers: what matters most", headings, rows, caption, folded=True)
