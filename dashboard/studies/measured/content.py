"""Pressure-cell readings as load parts and stress paths, with the guidelines over them."""

from collections.abc import Callable

import numpy as np

from dashboard.content.blocks import Block, Chart, Line, Points, Table
from dashboard.content.common import warning_notes
from dashboard.content.palette import BLUE, INK, METHODS, MUTED, ORANGE, VERMILION
from dashboard.methods.load_parts.content import PART_COLOURS, surcharge_lines
from engine.common.arrays import Floats
from engine.methods.arching.load_parts import LoadParts
from engine.methods.arching.variants import against_surcharge
from engine.notation.working import figure
from engine.studies.measured import CLOSURE_BAND, Measured, StressPath

__all__ = ["blocks", "summary"]

_MOST_POINTS = 2000
_TIME = "Time (days)"


def summary(measured: Measured) -> list[Block]:
    columns = measured.readings.columns
    headings = (
        _TIME,
        "Surcharge (kPa)",
        "A (kN)",
        "B (kN)",
        "C (kN)",
        "Closure (–)",
        "Efficacy A (%)",
        "Efficacy A + B (%)",
        "SRR (–)",
    )
    rows = [
        (
            columns["time"][i],
            columns["surcharge"][i],
            p.arching,
            p.geosynthetic,
            p.subsoil,
            p.closure,
            100 * p.efficacy,
            100 * p.efficacy_with_geosynthetic,
            p.subsoil_stress_ratio,
        )
        for i in measured.stage_ends[:100]
        for p in [measured.parts[i]]
    ]
    slopes = [
        (_title(p), p.loading_slope, p.loaded_envelope, p.consolidated_envelope)
        for p in measured.paths
    ]
    caption = "Closure is A + B + C over the applied load. SRR is taken beneath the geosynthetic."
    return [
        *warning_notes(measured.warnings),
        Table("The last reading under each load", headings, rows, caption),
        Table(
            "Fitted slopes of the stress paths",
            (
                "Path",
                "While loading (–)",
                "Envelope after loading (–)",
                "Envelope after consolidation (–)",
            ),
            slopes,
            "Fitted to the readings before any yield.",
        ),
    ]


def blocks(measured: Measured) -> list[Block]:
    surcharge = measured.readings.columns["surcharge"]
    curves = against_surcharge(
        measured.design, np.linspace(0, max(surcharge.max(), 1), 21).tolist()
    )
    ends, ends_of_time = list(measured.stage_ends), measured.readings.columns["time"][[0, -1]]

    def overlay(
        title: str,
        axis: str,
        value: Callable[[LoadParts], float],
        theirs: Callable[[LoadParts], float],
    ) -> Chart:
        points = Points(
            "Readings",
            surcharge[ends],
            [value(measured.parts[i]) for i in ends],
            METHODS["measured"],
        )
        caption = "The last reading under each load; the guidelines' curves include column yield."
        return Chart(
            title,
            "Surcharge (kPa)",
            axis,
            surcharge_lines(curves, theirs),
            [points],
            caption=caption,
        )

    return [
        *summary(measured),
        _parts(measured),
        Chart(
            "Closure of A + B + C",
            _TIME,
            "Sum over applied load (–)",
            [
                _in_time(measured, "Readings", lambda p: p.closure, INK),
                *(
                    Line(f"Within {CLOSURE_BAND:.0%}", ends_of_time, (y, y), MUTED, "dashed", 1)
                    for y in (1 - CLOSURE_BAND, 1 + CLOSURE_BAND)
                ),
            ],
        ),
        overlay(
            "Efficacy A against the guidelines",
            "Efficacy A (%)",
            lambda p: 100 * p.efficacy,
            lambda p: 100 * p.efficacy,
        ),
        overlay(
            "Efficacy A + B against the guidelines",
            "Efficacy A + B (%)",
            lambda p: 100 * p.efficacy_with_geosynthetic,
            lambda p: 100 * p.efficacy_with_geosynthetic,
        ),
        *(_path(measured, path) for path in measured.paths),
        overlay(
            "Stress reduction ratio: readings beneath the geosynthetic, guidelines above it",
            "Soil over applied stress (–)",
            lambda p: p.subsoil_stress_ratio,
            lambda p: p.stress_reduction_ratio,
        ),
        measured.working(),
    ]


def _stride(measured: Measured) -> slice:
    return slice(None, None, 1 + len(measured.parts) // _MOST_POINTS)


def _in_time(
    measured: Measured, name: str, value: Callable[[LoadParts], float], colour: str
) -> Line:
    stride = _stride(measured)
    time = measured.readings.columns["time"][stride]
    return Line(name, time, [value(parts) for parts in measured.parts[stride]], colour)


def _yield_mark(measured: Measured, x: Floats, y: Callable[[int], float]) -> list[Points]:
    at = measured.yield_index
    if at is None or not measured.peak or np.isnan(x[at]):
        return []
    seen = measured.readings.columns["time"][at] == measured.peak["time"]
    return [Points("Yield", [x[at]], [y(at)], VERMILION, "diamond", 13)] if seen else []


def _parts(measured: Measured) -> Chart:
    values: tuple[Callable[[LoadParts], float], ...] = (
        lambda p: p.arching,
        lambda p: p.geosynthetic,
        lambda p: p.subsoil,
    )
    lines = [
        _in_time(measured, name, value, colour)
        for (name, colour), value in zip(PART_COLOURS.items(), values, strict=True)
    ]
    lines.append(_in_time(measured, "Applied", lambda p: p.applied, MUTED))
    marks = _yield_mark(
        measured, measured.readings.columns["time"], lambda i: measured.parts[i].arching
    )
    return Chart("Load parts in time", _TIME, "Load on one cell (kN)", lines, marks)


def _title(path: StressPath) -> str:
    return f"Column against {path.zone}, {path.side} the geosynthetic"


def _path(measured: Measured, path: StressPath) -> Chart:
    stride, top = _stride(measured), float(path.column.max())
    known = np.isfinite(path.soil)
    lines = [Line("Readings", path.soil[known][stride], path.column[known][stride], INK, width=1.5)]
    envelopes = (
        ("After loading", path.loaded_envelope, ORANGE),
        ("Consolidated", path.consolidated_envelope, BLUE),
    )
    for name, slope, colour in envelopes:
        if slope and slope > 0:
            reach = min(top / slope, float(path.soil[known].max()))
            lines.append(
                Line(
                    f"{name}, slope {figure(slope, 3)}",
                    (0, reach),
                    (0, reach * slope),
                    colour,
                    "dashed",
                    1.5,
                )
            )
    marks = _yield_mark(measured, path.soil, lambda i: path.column[i])
    return Chart(
        _title(path),
        f"Stress in the {path.zone} zone (kPa)",
        "Stress on the column (kPa)",
        lines,
        marks,
    )
