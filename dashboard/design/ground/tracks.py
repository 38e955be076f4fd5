"""A location's log: what was measured, against depth, over its strata and the proposed layers."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from dashboard.content.blocks import Chart, Label, Line, Marker, Points, Shape
from dashboard.content.palette import BLUE, GREEN, INK, MUTED, ORANGE, SOIL_COLOURS, VERMILION
from engine.design import Design
from engine.design.soils import SOIL_TYPES
from engine.readers.site.evidence.correlations import undrained_strength
from engine.readers.site.evidence.oedometer import stages
from engine.readers.site.evidence.sounding import BEHAVIOUR, FINE
from engine.readers.site.layers.layering import logged_soils
from engine.readers.site.proposal import Proposal
from engine.readers.site.records import one_line
from engine.soil import constrained_moduli

__all__ = ["tracks"]

_HEIGHT = 430
_MOST_POINTS = 3000
_MOST_BANDS = 200
_PROPOSED = "Orange lines are proposed, and dotted where they are assumed."
_STRENGTH_TESTS: dict[str, tuple[Marker, str, str]] = {
    "vane": ("circle", BLUE, "●"),
    "triaxial": ("square", GREEN, "■"),
    "consolidated triaxial": ("diamond", MUTED, "◆"),
    "remoulded triaxial": ("x", MUTED, "×"),
    "remoulded vane": ("x", MUTED, "×"),
    "pocket penetrometer": ("cross", ORANGE, "+"),
}


def tracks(proposal: Proposal, design: Design, cone_factor: float) -> list[Chart]:
    """Charts on one scale of depth, to stand side by side."""
    strength = _marked(_strength(proposal, cone_factor), proposal, "undrained_strength")
    charts = [
        *_cone(proposal),
        strength,
        _stiffness(proposal, design),
        *_blows(proposal),
    ]
    return [_over_strata(chart, proposal, named=chart is strength) for chart in charts]


def _track(title: str, axis: str, caption: str) -> Chart:
    return Chart(title, axis, "Depth (m)", caption=caption, y_down=True, height=_HEIGHT)


def _marked(chart: Chart, proposal: Proposal, *quantities: str, scale: float = 1) -> Chart:
    """With a cross through each value that is set aside, and the reason under the pointer."""
    own = [a for a in proposal.set_aside if a.quantity in quantities and not a.used][:_MOST_BANDS]
    if not own:
        return chart
    x, y = [a.value * scale for a in own], [a.depth for a in own]
    tips = [f"Set aside: {aside}" for aside in own]
    marks = Points("Set aside", x, y, VERMILION, "x", size=24, tips=tips, legend=False)
    caption = f"{chart.caption} A large × is set aside."
    return replace(chart, points=[*chart.points, marks], caption=caption)


def _cone(proposal: Proposal) -> Iterator[Chart]:
    if not (cone := proposal.location.cone):
        return
    step = 1 + len(cone.depth) // _MOST_POINTS
    line = Line("qc", cone.resistance[::step] / 1000, cone.depth[::step], INK, "solid", 1.2, False)
    caption = "Voids are gaps. Dashed lines are the proposed boundaries."
    track = replace(_track("Cone resistance", "qc (MPa)", caption), lines=[line])
    yield _marked(track, proposal, "qc", scale=0.001)
    if not (read := proposal.sounding).has_friction:
        return
    ends = [end for end, _ in BEHAVIOUR]
    known = np.flatnonzero(~np.isnan(read.index))[:: 1 + len(read.depth) // (_MOST_POINTS // 3)]
    index, depth = np.minimum(read.index[known], 4), read.depth[known]
    tips = [BEHAVIOUR[zone][1] for zone in np.searchsorted(ends, index, side="right")]
    span = (0, proposal.location.depth)
    limits = [Line("", (end, end), span, MUTED, "dotted", 1, False, False) for end in ends[:-1]]
    zones = ", ".join(f"{name.lower()} to {end:g}" for end, name in BEHAVIOUR[:-1])
    yield replace(
        _track("Soil behaviour type", "Ic (–)", f"{zones.capitalize()}, then organic soil."),
        lines=limits,
        points=[Points("Ic", index, depth, INK, size=2.5, tips=tips, legend=False)],
    )


def _strength(proposal: Proposal, cone_factor: float) -> Chart:
    points, keys = [], []
    for method, (marker, colour, sign) in _STRENGTH_TESTS.items():
        results = proposal.location.results
        own = [r for r in results if (r.quantity, r.method) == ("undrained_strength", method)]
        if own := own[:_MOST_POINTS]:
            x, y = [r.value for r in own], [r.depth for r in own]
            points.append(Points(method.capitalize(), x, y, colour, marker, legend=False))
            keys.append(f"{sign} {method}")
    ends = [
        None if g.drained else (su := g.undrained_strength, su + g.strength_gradient * g.thickness)
        for g in proposal.layers
    ]
    caption = f"{', '.join(keys) or 'No strength test'}. {_PROPOSED}"
    lines = _proposed(proposal, ends, ["undrained_strength"] * len(ends))
    if (read := proposal.sounding).has_friction:
        step = 1 + len(read.depth) // _MOST_POINTS
        values = np.where(read.index > FINE, undrained_strength(read.net, cone_factor), np.nan)
        lines.insert(
            0, Line("From the cone", values[::step], read.depth[::step], MUTED, "solid", 1, False)
        )
        caption += " The grey one is from the cone."
    return replace(_track("Undrained strength", "su (kPa)", caption), lines=lines, points=points)


def _stiffness(proposal: Proposal, design: Design) -> Chart:
    stages_read = [
        (
            0.001 / stage.mv,
            test.depth,
            f"Oedometer, {stage.start:g} to {stage.increment.stress:g} kPa",
        )
        for test in proposal.location.oedometers[:_MOST_BANDS]
        for stage in stages(test)
        if stage.mv
    ]
    points = []
    if stages_read:
        x, y, tips = zip(*stages_read, strict=True)
        points = [Points("Oedometer", x, y, GREEN, "diamond", tips=tips, legend=False)]
    moduli = constrained_moduli(proposal.adopted(design))
    keys = ["compression_index" if g.compression_index else "modulus" for g in proposal.layers]
    lines = _proposed(proposal, [(m / 1000, m / 1000) for m in moduli], keys)
    caption = "◆ oedometer, 1/mv of each loading stage." if points else "No oedometer test."
    track = _track("Constrained modulus", "M (MPa)", caption)
    return replace(track, lines=lines, points=points, x_log=True)


def _blows(proposal: Proposal) -> Iterator[Chart]:
    tests = [r for r in proposal.location.results if r.quantity == "blows"][:_MOST_POINTS]
    if tests:
        points = Points(
            "SPT", [r.value for r in tests], [r.depth for r in tests], INK, legend=False
        )
        caption = "Corrected to 60% energy where the file gives the hammer's."
        track = replace(_track("Standard penetration", "N60 (blows)", caption), points=[points])
        yield _marked(track, proposal, "blows")


def _proposed(
    proposal: Proposal, ends: Sequence[tuple[float, float] | None], keys: Sequence[str]
) -> list[Line]:
    lines = []
    for at, depths in enumerate(pairwise(proposal.boundaries)):
        if (values := ends[at]) is not None:
            kind = proposal.layers[at].origins()[keys[at]].kind
            line = Line(f"Layer {at + 1}, {kind}", values, depths, VERMILION, legend=False)
            lines.append(replace(line, dash="dotted") if kind == "assumed" else line)
    return lines


def _over_strata(chart: Chart, proposal: Proposal, *, named: bool) -> Chart:
    """With the logged strata behind it; or, where nothing is logged, the proposed layers."""
    marks: list[Line | Points] = [*chart.lines, *chart.points]
    values = np.concatenate([[], *(np.asarray(mark.x, float) for mark in marks)])
    values = values[values > 0] if (values > 0).any() else np.array([10.0])
    left, right = float(chart.x_title.startswith("Ic")), values.max() * (1.6 if named else 1.05)
    if chart.x_log:
        # Over less than two decades, the axis would take ticks that crowd each other.
        left = 10 ** np.floor(np.log10(values.min() / 1.2))
        right = max(values.max() * 1.5, 100 * left)
    bands = [(s.top, s.base, s.soil, s.description) for s in logged_soils(proposal.location)]
    bands = bands[:_MOST_BANDS] or [
        (top, base, layer.soil_type, layer.description)
        for layer, (top, base) in zip(proposal.layers, pairwise(proposal.boundaries), strict=True)
    ]
    depth = max(proposal.location.depth, proposal.boundaries[-1])
    shapes, labels = [], []
    for top, base, soil, words in bands:
        name = SOIL_TYPES.get(soil, "Rock")
        tip = f"{top:g} to {base:g} m: {one_line(words, 160)}"
        x, y = (left, right, right, left), (top, top, base, base)
        shapes.append(Shape(name, x, y, SOIL_COLOURS[soil], 0.75, "#ffffff", tip, legend=False))
        if named and base - top > 0.035 * depth:
            labels.append(Label(name, right, (top + base) / 2, "right", "middle"))
    edges = [
        Line(f"Boundary at {z:g} m", (left, right), (z, z), MUTED, "dashed", 1, False, False)
        for z in proposal.boundaries
    ]
    frame = Line("", (left, left), (0, depth), "#00000000", legend=False, data=False)
    return replace(chart, lines=[frame, *edges, *chart.lines], shapes=shapes, labels=labels)
