"""The section across the whole embankment, to scale. Level 0 is that of the column heads."""

import math
from itertools import accumulate

from dashboard.content.palette import MATERIALS, MUTED, layer_colour
from dashboard.design.drawing.pen import LETTER, Drawing, Outline, Part, Words, metres, rectangle
from engine.design import Design
from engine.methods.stability.embankment.layout import layer_name

__all__ = ["section"]

_TALLEST = 400
"""Of the fill and the ground together, in pixels."""
_MOST_COLUMNS = 150
"""Each side of the centre line. More would merge, and are drawn as one block."""
_BASE, _VERGE = 16, 14
"""The firm base's thickness, and the ground beyond the toe, in pixels."""

Callout = tuple[Part, str, float, float]
"""A part's name, and the point that it leads to."""


def section(design: Design, width: int) -> Drawing:
    fill, names = design.embankment, 22 if width > 500 else 15
    half = max([design.toe, *(x + design.grid.head_diameter / 2 for x in design.column_positions)])
    room = width - 7 * names - 2 * _VERGE - 60
    drawing = Drawing(
        "Section", max(2 * half / room, (fill.height + design.ground_depth) / _TALLEST)
    )
    edge = half + _VERGE * drawing.pixel
    callouts = [*_ground(drawing, design, edge), *_fill(drawing, design)]
    callouts += _drains(drawing, design)
    if design.has_columns:
        _columns(drawing, design)
    callouts += _water(drawing, design, edge)
    callouts += _flood(drawing, design, edge)
    _surcharge(drawing, design)
    _dimensions(drawing, design, edge)
    _name(drawing, callouts, edge, names + 1)
    return drawing


def _face(design: Design, level: float) -> float:
    return design.toe - design.embankment.side_slope * level


def _ground(drawing: Drawing, design: Design, edge: float) -> list[Callout]:
    callouts, inside = list[Callout](), edge - 5 * drawing.pixel
    depths = accumulate(layer.thickness for layer in design.ground)
    for number, (layer, foot) in enumerate(zip(design.ground, depths, strict=True), start=1):
        name = f"{layer_name(design, number - 1)}, {metres(layer.thickness)}"
        corners = rectangle(-edge, -foot, edge, layer.thickness - foot)
        shape = Outline(corners, layer_colour(number - 1, layer.soil_type), MUTED, 0.5)
        part = drawing.add("GROUND", f"ground.{number}", name, shape)
        callouts.append((part, name, inside, layer.thickness / 2 - foot))
    top, thick = -design.ground_depth, _BASE * drawing.pixel
    shape = Outline(rectangle(-edge, top - thick, edge, top), MATERIALS["base"], MUTED, 0.5)
    drains = "drains" if design.consolidation.base_drains else "is sealed"
    base = drawing.add("BASE", "consolidation.base_drains", f"The firm base {drains}", shape)
    return [*callouts, (base, "Firm base", inside, top - thick / 2)]


def _fill(drawing: Drawing, design: Design) -> list[Callout]:
    callouts, height, platform = (
        list[Callout](),
        design.embankment.height,
        design.platform.thickness,
    )
    for name, focus, low, high in (
        ("Fill", "embankment", platform, height),
        (f"Platform, {metres(platform)}", "platform", 0.0, platform),
    ):
        if high > low:
            wide, narrow, kind = _face(design, low), _face(design, high), name.split(",")[0]
            corners = [(-wide, low), (wide, low), (narrow, high), (-narrow, high)]
            part = drawing.add(kind.upper(), focus, name, Outline(corners, MATERIALS[kind.lower()]))
            level = low + 0.85 * (high - low) if focus == "platform" else (low + high) / 2
            callouts.append((part, name, _face(design, level) - 3 * drawing.pixel, level))
    for number, sheet in enumerate(design.geosynthetics, start=1):
        end, name = _face(design, sheet.level), f"Geosynthetic {number} at {metres(sheet.level)}"
        points = [(-end, sheet.level), (end, sheet.level)]
        line = Outline(points, stroke=MATERIALS["geosynthetic"], width=1.3)
        part = drawing.add("SHEETS", f"geosynthetics.{number}", name, line)
        callouts.append((part, f"Geosynthetic, {metres(sheet.level)}", end, sheet.level))
    return callouts


def _columns(drawing: Drawing, design: Design) -> None:
    columns, positions, colour = design.columns, design.column_positions, MATERIALS["column"]
    half, toe = columns.diameter / 2, -design.improved_depth
    if design.walls.apply_to(columns):
        edge = design.embankment.crest_width / 2
        positions = tuple(x for x in positions if x <= edge)
        walls = (Outline(rectangle(s * edge, toe, s * design.toe, 0), "#a5adb8") for s in (-1, 1))
        name = f"Shear walls, {metres(design.walls.spacing(columns.diameter))} apart"
        drawing.add("WALLS", "walls", name, *walls)
    axes = sorted({side * x for x in positions for side in (-1, 1)})
    if len(positions) > _MOST_COLUMNS:
        axes, half = [0.0], positions[-1] + half
    shafts = (Outline(rectangle(x - half, toe, x + half, 0), colour, colour, 0.5) for x in axes)
    drawing.add("COLUMNS", "columns", f"{2 * len(positions) - 1} columns across", *shafts)
    if (cap := columns.cap_width / 2) and axes[1:]:
        # No quick method uses a cap's thickness, so it is drawn in proportion.
        caps = (Outline(rectangle(x - cap, -0.6 * cap, x + cap, 0), colour) for x in axes)
        drawing.add("CAPS", "columns.cap_width", f"Caps, {metres(2 * cap)} square", *caps)


def _drains(drawing: Drawing, design: Design) -> list[Callout]:
    """Drains that would merge are thinned out. The spacing is in their name."""
    if not (offsets := design.drains.offsets(design.toe)):
        return []
    offsets = offsets[:: math.ceil(3 * drawing.pixel / design.drains.spacing)]
    axes, tip = sorted({side * x for x in offsets for side in (-1, 1)}), -design.drain_depth
    lines = (Outline([(x, 0), (x, tip)], stroke=MATERIALS["drain"], width=0.9) for x in axes)
    name = f"Drains at {metres(design.drains.spacing)}"
    return [(drawing.add("DRAINS", "drains.spacing", name, *lines), name, axes[-1], 0.8 * tip)]


def _water(drawing: Drawing, design: Design, edge: float) -> list[Callout]:
    level, u, colour = -design.water.depth, drawing.pixel, MATERIALS["water"]
    if design.water.depth > design.ground_depth:
        return []
    x, name = 7 * u - edge, f"Water at {metres(level + 0.0).replace('-', '−')}"
    line = Outline([(-edge, level), (edge, level)], stroke=colour, width=1.2, dashed=True)
    sign = Outline(
        [(x, level), (x + 4 * u, level + 7 * u), (x - 4 * u, level + 7 * u)], colour, colour
    )
    return [(drawing.add("WATER", "water.depth", name, line, sign), name, edge, level)]


def _flood(drawing: Drawing, design: Design, edge: float) -> list[Callout]:
    if not (depth := min(design.stability.flood_depth or 0, design.embankment.height)):
        return []
    corners = [(design.toe, 0.0), (edge, 0.0), (edge, depth), (_face(design, depth), depth)]
    ponds = (
        Outline([(side * x, y) for x, y in corners], "#c4e0f3", MATERIALS["water"])
        for side in (-1, 1)
    )
    name = f"Flood, {metres(design.stability.flood_depth or 0)}"
    return [(drawing.add("FLOOD", "stability.flood_depth", name, *ponds), name, edge, depth)]


def _surcharge(drawing: Drawing, design: Design) -> None:
    fill, u, colour = design.embankment, drawing.pixel, MATERIALS["surcharge"]
    if not fill.surcharge:
        return
    half, crest, top = fill.crest_width / 2, fill.height, fill.height + 12 * u
    name, gaps = f"Surcharge {fill.surcharge:g} kPa", max(1, round(half / (11 * u)))
    words = name if drawing.width_of(name) < 2 * half else f"{fill.surcharge:g} kPa"
    part = drawing.add("LOADS", "embankment.surcharge", name, Words(words, (0, top + 9 * u)))
    part.marks.append(Outline([(-half, top), (half, top)], stroke=colour))
    for x in (half * (2 * i / gaps - 1) for i in range(gaps + 1)):
        head = [(x - 2.5 * u, crest + 5 * u), (x, crest), (x + 2.5 * u, crest + 5 * u)]
        part.marks += (Outline(points, stroke=colour) for points in ([(x, top), (x, crest)], head))


def _dimensions(drawing: Drawing, design: Design, edge: float) -> None:
    fill, columns, u = design.embankment, design.columns, drawing.pixel
    half, crest, toe = fill.crest_width / 2, fill.height, design.toe
    foot, tip = -design.ground_depth - _BASE * u, -design.improved_depth
    if not design.has_columns:
        tip = -design.drain_depth
    draw = drawing.dimension
    above, below = 40 if fill.surcharge else 12, -36 if design.has_columns else -12
    draw("embankment.crest_width", f"B = {metres(2 * half)}", (-half, crest), (half, crest), above)
    height, length = f"H = {metres(crest)}", f"L = {metres(-tip)}"
    cramped = drawing.width_of(height) + drawing.width_of(length) > crest - tip
    draw("embankment.height", height, (-edge, 0), (-edge, crest), -10)
    if design.has_columns or design.drains.used:
        key = "columns.length" if design.has_columns else "drains.length"
        draw(key, length, (-edge, tip), (-edge, 0), -34 if cramped else -10)
    if design.column_positions[1:]:
        spacing = columns.spacing
        draw("columns.spacing", f"s = {metres(spacing)}", (0, foot), (spacing, foot), -12)
    last = max(design.column_positions, default=0.0)
    if columns.extent is not None and last:
        draw("columns.extent", metres(last), (-last, foot), (0, foot), -12, True)
    draw("embankment.side_slope", f"{metres(2 * toe)} toe to toe", (-toe, foot), (toe, foot), below)
    slope, at = f"1V:{fill.side_slope:.3g}H", (-_face(design, 0.75 * crest), 0.75 * crest + 11 * u)
    if toe - half > drawing.width_of(slope):
        drawing.add("DIMENSIONS", "embankment.side_slope", "Side slope", Words(slope, at, "end"))


def _name(drawing: Drawing, callouts: list[Callout], edge: float, most: int) -> None:
    """Names in a column at the right, moved apart from the ground's surface until none collide."""
    u, gap = drawing.pixel, 1.25 * LETTER * drawing.pixel
    upwards = sorted(
        (c for c in callouts if c[0].layer in ("FILL", "PLATFORM", "SHEETS", "FLOOD")), key=_level
    )
    downwards = sorted((c for c in callouts if c not in upwards), key=_level, reverse=True)
    for side, group in ((1, upwards), (-1, downwards)):
        reached = -gap / 2
        for part, name, x, y in group:
            reached = max(side * y, reached + gap)
            level = side * reached
            leader = [(x, y), (edge + 3 * u, y), (edge + 14 * u, level), (edge + 18 * u, level)]
            words = Words(_shortened(name, most), (edge + 21 * u, level), "start")
            drawing.add("NAMES", part.focus, name, Outline(leader, "", MUTED, 0.5), words)


def _level(callout: Callout) -> float:
    return callout[3]


def _shortened(name: str, most: int) -> str:
    """A long description gives way, and the thickness after it stays."""
    words, comma, size = name.rpartition(", ")
    if len(name) <= most or not comma:
        return name
    return f"{words[: max(most - len(size) - 3, 4)].rstrip()}…, {size}"
