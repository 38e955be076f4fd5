"""The line plots of a finite element run."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from dashboard.content.blocks import Chart, Line, Points, Shape
from dashboard.content.common import box
from dashboard.content.palette import INK, MATERIALS, MUTED, SERIES
from engine.methods.coupled import CoupledResult, CoupledStage
from engine.methods.coupled.results.result import Trace
from engine.notation.working import figure

__all__ = [
    "Curve",
    "base_settlement",
    "base_stress",
    "concentration",
    "curves",
    "pressure_in_time",
    "settlement_in_time",
    "stage_name",
    "tension",
    "toe_movement",
]

_ACROSS, _TIME = "From the centre line (m)", "Time (days)"
_HEAD = MATERIALS["column"] + "33"


class Curve(NamedTuple):
    """A stage as it appears in every chart."""

    name: str
    colour: str
    stage: CoupledStage


def stage_name(stage: CoupledStage) -> str:
    day = f"{stage.time:,.0f}" if stage.time >= 100 else figure(stage.time, 3)
    return f"{stage.label}, day {day}"


def curves(result: CoupledResult, stages: Sequence[CoupledStage]) -> list[Curve]:
    colours = {result.end_of_construction: SERIES[1], result.end_of_consolidation: SERIES[0]}
    return [Curve(stage_name(stage), colours.get(stage, INK), stage) for stage in stages]


def base_settlement(curves: Sequence[Curve]) -> Chart:
    lines = _lines(curves, lambda stage: stage.settlement, 1000)
    caption = "Of the original ground surface. Heave is negative."
    return Chart("Base settlement", _ACROSS, "Settlement (mm)", lines, caption=caption, y_down=True)


def toe_movement(curves: Sequence[Curve]) -> Chart:
    lines = [
        Line(name, 1000 * stage.toe_movement.value, stage.toe_movement.position, colour)
        for name, colour, stage in curves
    ]
    title = "Lateral movement under the toe"
    return Chart(title, "Outward movement (mm)", "Depth (m)", lines, y_down=True)


def settlement_in_time(result: CoupledResult) -> Chart:
    history = result.history
    lines = [
        Line("Between the first columns", history.time, 1000 * history.soil_settlement, SERIES[2]),
        Line("Central column", history.time, 1000 * history.column_settlement, MUTED, "dashed"),
    ]
    if not result.input.section.axes:
        lines = [replace(lines[0], name="On the centre line")]
    lines.append(_built(result, 1000 * history.soil_settlement.max()))
    return Chart(
        "Settlement against time", _TIME, "Settlement (mm)", lines, y_down=True, x_log=True
    )


def pressure_in_time(result: CoupledResult) -> Chart:
    time, pressure = result.history.time, result.history.max_excess_pore_pressure
    lines = [
        Line("Greatest in the ground", time, pressure, MATERIALS["water"]),
        _built(result, pressure.max()),
    ]
    return Chart("Pore pressure against time", _TIME, "Excess pressure (kPa)", lines, x_log=True)


def base_stress(result: CoupledResult, curves: Sequence[Curve]) -> Chart:
    section = result.input.section
    reach = section.reach + section.spacing

    def under_fill(stage: CoupledStage) -> Trace:
        near = stage.base_stress.position <= reach
        return Trace(stage.base_stress.position[near], stage.base_stress.value[near])

    lines = _lines(curves, under_fill, 1)
    caption = "Added total stress, as means over the top row of ground elements."
    title, heads = "Vertical stress on the base", _heads(result, lines)
    return Chart(title, _ACROSS, "Stress (kPa)", lines, shapes=heads, caption=caption)


def concentration(curves: Sequence[Curve]) -> Chart:
    lines, points = [], []
    for name, colour, stage in curves:
        known = [(n, c.ratio) for n, c in enumerate(stage.columns, start=1) if c.ratio is not None]
        numbers, ratios = [n for n, _ in known], [ratio for _, ratio in known]
        lines.append(Line(name, numbers, ratios, colour))
        points.append(Points(name, numbers, ratios, colour, size=6, legend=False, data=False))
    caption = (
        "Stress on a head over stress on the soil beside it; none where that soil is unloaded."
    )
    title, across = "Stress concentration ratio", "Column, from the centre line (–)"
    return Chart(title, across, "Ratio (–)", lines, points, caption=caption)


def tension(result: CoupledResult, curves: Sequence[Curve]) -> Iterator[Chart]:
    for index, sheet in enumerate(result.input.sheets):
        lines = [
            Line(name, stage.sheets[index].x, stage.sheets[index].tension, colour)
            for name, colour, stage in curves
        ]
        title, heads = f"Tension in geosynthetic {index + 1}", _heads(result, lines)
        caption = f"Across the embankment, {sheet.level:.3g} m above the heads."
        yield Chart(title, _ACROSS, "Tension (kN/m)", lines, shapes=heads, caption=caption)


def _lines(
    curves: Sequence[Curve], read: Callable[[CoupledStage], Trace], scale: float
) -> list[Line]:
    profiles = [(curve, read(curve.stage)) for curve in curves]
    return [Line(c.name, p.position, scale * p.value, c.colour) for c, p in profiles]


def _built(result: CoupledResult, top: float) -> Line:
    day = result.end_of_construction.time
    return Line("End of construction", (day, day), (0, top), SERIES[1], "dotted", 1.5, data=False)


def _heads(result: CoupledResult, lines: Sequence[Line]) -> list[Shape]:
    """A band behind the curves at each column head."""
    section, top = result.input.section, max(max(line.y) for line in lines)
    edges = [(max(axis - section.head / 2, 0), axis + section.head / 2) for axis in section.axes]
    return [box("Column head", across, (0, top), _HEAD) for across in edges]
