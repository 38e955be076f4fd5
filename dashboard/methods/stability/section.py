"""Any section of polygons drawn with its slip surface, its water and its named loads."""

from collections.abc import Iterator

import numpy as np

from dashboard.content.blocks import Chart, Label, Line, Points, Shape
from dashboard.content.palette import GREEN, INK, MATERIALS, MUTED, VERMILION
from dashboard.methods.stability.drawing import arc
from engine.methods.stability import METHODS, Circle, Section
from engine.methods.stability.slope.section import Material, StripLoad
from engine.readers.sections import SectionCase
from engine.studies.slope.analysis import SectionResult

__all__ = ["load_name", "section_chart"]

_SOILS = ("#e8d5a9", "#c9d3c0", "#c7a98f", "#b9c6c9", "#dcc4d4", "#a9b79a", "#d8d2c4", "#9fb0c9")
_EDGE, _SLICE = "#7d8794", "#aab3bd"
_LETTER = 0.0095
"""The width of a letter of a label, as a share of the drawing's."""


def load_name(name: str, kind: str, number: int) -> str:
    """A load's own name, or else its kind and its place in the file."""
    return name or f"{kind} {number}"


def section_chart(case: SectionCase, result: SectionResult) -> Chart:
    """To scale, in the file's own units."""
    section, solved, unit = case.section, result.solved, case.units.length
    x, y = np.array(section.surface).T
    step = max(0.02 * np.ptp(x), 0.06 * (y.max() - section.base))
    slip = solved.slip
    kind = "circle" if isinstance(slip.surface, Circle) else "surface"
    name = f"{'Critical' if result.search else 'Given'} {kind}: F = {slip.factor_of_safety:.3f}"
    others = (("Deep circle", result.deep, MUTED), ("Non-circular", result.noncircular, GREEN))
    lines = [
        Line("Ground", x, y, INK, width=1.2, legend=False, data=False),
        *_water_line(section),
        *_sheets(case),
        *(
            arc(f"{title}: F = {other.factor_of_safety:.3f}", other, colour, width=2, dashed=True)
            for title, other, colour in others
            if other
        ),
        arc(f"{name} ({METHODS[solved.method]})", slip, VERMILION, width=3),
    ]
    if depth := section.crack.depth:
        crack = [slip.entry[0]] * 2, [slip.entry[1], slip.entry[1] + depth]
        lines.append(Line("Tension crack", *crack, VERMILION, "dotted", 3, data=False))
    slices = [
        Shape(
            "Slice",
            *section.outline(slip.surface, s.left, s.right),
            "#ffffff",
            0.15,
            _SLICE,
            legend=False,
        )
        for s in solved.slices
    ]
    pushes = section.line_loads
    dots = Points("Line load", [p.x for p in pushes], [p.y for p in pushes], INK, "diamond", 7)
    labels, leaders = _load_labels(case, step)
    return Chart(
        case.title,
        f"x ({unit})",
        f"y ({unit})",
        lines=[*lines, *leaders],
        points=[dots] if pushes else [],
        shapes=[
            *_pond(section),
            *_zones(case),
            *slices,
            *(_strip(section, q, step) for q in section.loads),
        ],
        labels=labels,
        to_scale=True,
        wide=True,
    )


def _zones(case: SectionCase) -> Iterator[Shape]:
    section = case.section
    soils = list(dict.fromkeys(zone.material for zone in section.zones))
    for material, polygon in section.zones:
        x, y = np.array(polygon).T
        colour = _SOILS[soils.index(material) % len(_SOILS)]
        name = f"{material.name[:22]}: {_strength(material, case.units.stress)}"
        yield Shape(name, x, y.clip(section.base), colour, outline=_EDGE, legend=len(soils) <= 16)


def _strength(soil: Material, unit: str) -> str:
    if soil.friction_angle:
        return f"c {soil.cohesion:g} {unit}, φ {soil.friction_angle:g}°"
    return f"su {soil.cohesion:g} {unit}" + (" at its datum" if soil.gradient else "")


def _water_line(section: Section) -> Iterator[Line]:
    if section.water:
        left, right = section.surface[0][0], section.surface[-1][0]
        ends = np.interp([left, right], *np.array(section.water).T)
        inner = [point for point in section.water if left < point[0] < right]
        x, y = np.array([(left, ends[0]), *inner, (right, ends[1])]).T
        yield Line("Piezometric line", x, y, MATERIALS["water"], "dashed", 1.5, data=False)


def _pond(section: Section) -> Iterator[Shape]:
    """All that lies under the water's line; the ground is drawn over it."""
    for line in _water_line(section) if section.ponded else ():
        x, y = [*line.x, line.x[-1], line.x[0]], [*line.y, section.base, section.base]
        yield Shape("Free water", x, np.clip(y, section.base, None), MATERIALS["water"], 0.25)


def _sheets(case: SectionCase) -> Iterator[Line]:
    left, right = case.section.surface[0][0], case.section.surface[-1][0]
    for sheet in case.section.reinforcement:
        x, name = [max(sheet.left, left), min(sheet.right, right)], sheet.name or "Reinforcement"
        yield Line(name, x, [sheet.level] * 2, MATERIALS["geosynthetic"], width=1.5, data=False)


def _strip(section: Section, load: StripLoad, step: float) -> Shape:
    ground = np.array(section.surface).T
    left, right = np.clip([load.left, load.right], ground[0, 0], ground[0, -1])
    x = np.array([left, *ground[0, (left < ground[0]) & (ground[0] < right)], right])
    y = np.interp(x + np.sign((left + right) / 2 - x) * 1e-9, *ground)
    outline = np.append(x, x[::-1]), np.append(y, y[::-1] + step / 2)
    return Shape("Surcharge", *outline, MATERIALS["surcharge"], 0.45, INK, legend=False)


def _load_labels(case: SectionCase, step: float) -> tuple[list[Label], list[Line]]:
    """Each name stands on a leader of its own, on the lowest tier at which it covers no other."""
    section, units = case.section, case.units
    ground = np.array(section.surface).T
    first, last = ground[0, 0], ground[0, -1]
    named = [
        (
            middle,
            np.interp(middle, *ground) + step / 2,
            f"{load_name(q.name, 'Surcharge', n)[:40]}: {q.pressure:g} {units.stress}",
        )
        for n, q in enumerate(section.loads, start=1)
        for middle in [(max(q.left, first) + min(q.right, last)) / 2]
    ]
    named += (
        (p.x, p.y, f"{load_name(p.name, 'Line load', n)[:40]}: {p.force:g} {units.force}")
        for n, p in enumerate(section.line_loads, start=1)
    )
    width = max(last - first, 2.2 * (ground[1].max() - section.base + step * (len(named) + 1)))
    tier, top = max(step, 0.024 * width), ground[1].max() + step
    labels, leaders, taken = [], [], list[tuple[float, int]]()
    # From the right, with the words to the right of their leaders, so no leader crosses any.
    for x, y, words in sorted(named, reverse=True):
        end = x + _LETTER * width * (len(words) + 2)
        level = max((n + 1 for start, n in taken if start < end), default=0)
        taken.append((x, level))
        labels.append(Label(f" {words}", x, top + tier * level, "left", "bottom"))
        leaders.append(
            Line(
                "Leader",
                [x, x],
                [y, top + tier * (level + 0.7)],
                MUTED,
                width=0.7,
                legend=False,
                data=False,
            )
        )
        leaders.append(Line("Room", [end], [top], MUTED, width=0, legend=False, data=False))
    return labels, leaders
