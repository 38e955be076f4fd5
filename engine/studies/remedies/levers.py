"""What an engineer can change. Each lever gives its moves in order, from mild to strong."""

import math
from collections.abc import Iterator, Mapping

from engine.checks.height import PLATFORM_ANGLE, PLATFORM_DEPTH
from engine.design import Design, Geosynthetic
from engine.methods.arching.strength import WAYS
from engine.studies.remedies.move import Lever, Move, steps
from engine.studies.remedies.timing import (
    band_drains,
    later_handover,
    longer_waits,
    preload,
    three_lifts,
    two_lifts,
)
from engine.studies.sizing.trials import barely_embedded

__all__ = ["FOR_CHECK", "FOR_INPUT", "FOR_RANGE", "FOR_TOPIC", "Lever", "Move", "added"]


_ROUND = (1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.8, 2, 2.2, 2.5, 2.8, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9)


def _round_values(low: float, high: float) -> list[float]:
    """Round numbers above `low` and up to `high`, about a tenth apart."""
    values = (round(digits * 10**power) for power in range(1, 6) for digits in _ROUND)
    return [value for value in values if low < value <= high]


def _raised(design: Design, name: str, most: float, words: str) -> Iterator[Move]:
    """Every layer's strength or stiffness, each way, brought up to a value."""
    own = {
        f"geosynthetics.{number}.{key}": getattr(sheet, key) or 0
        for number, sheet in enumerate(design.geosynthetics, start=1)
        for key in (name, f"{name}_along")
        if key == name or (sheet.direction == "both" and getattr(sheet, key))
    }
    for value in _round_values(min(own.values(), default=most), most):
        changes = {key: value for key in own if own[key] < value}
        along = " along" if all(key.endswith("_along") for key in changes) else ""
        yield Move(words.format(value) + along, changes)


def stronger_sheets(design: Design) -> Iterator[Move]:
    return _raised(design, "strength", 2000, "use {:,} kN/m geosynthetics")


def stiffer_sheets(design: Design) -> Iterator[Move]:
    return _raised(design, "stiffness", 20000, "use geosynthetics with a stiffness of {:,} kN/m")


def added(sheet: Geosynthetic) -> Move:
    way = "" if sheet.direction == "both" else f" {sheet.direction}"
    stiffness = f"a stiffness of {sheet.stiffness:,.0f} kN/m"
    return Move(f"add a {sheet.strength:,.0f} kN/m geosynthetic{way} with {stiffness}", {}, sheet)


def another_sheet(design: Design) -> Iterator[Move]:
    """A layer that carries in whichever direction none does."""
    sheets = design.geosynthetics
    bare = [way for way in WAYS if not any(sheet.stiffness_in(way) for sheet in sheets)]
    if not bare:
        return
    level = min(0.1, design.platform.thickness)
    direction = "both" if len(bare) == 2 else bare[0]
    for strength in _round_values(90, 1600):
        sheet = Geosynthetic(level=level, stiffness=10 * strength, strength=strength)
        yield added(sheet.replace(direction=direction))


def lower_sheets(design: Design) -> Iterator[Move]:
    sheets = design.geosynthetics
    levels = [round(0.1 + 0.2 * i / max(len(sheets) - 1, 1), 2) for i in range(len(sheets))]
    order = sorted(range(len(sheets)), key=lambda i: sheets[i].level)
    lowered = {
        f"geosynthetics.{i + 1}.level": min(level, sheets[i].level)
        for i, level in zip(order, levels, strict=True)
    }
    if any(sheets[i].level > level for i, level in zip(order, levels, strict=True)):
        listed = " and ".join(f"{level:g}" for level in lowered.values())
        yield Move(f"lay the reinforcement at {listed} m", lowered)


def longer_anchorage(design: Design) -> Iterator[Move]:
    for length in steps(design.checks.anchorage_length or 0, 2 * design.toe, 0.5):
        yield Move(
            f"anchor the geosynthetic over {length:g} m", {"checks.anchorage_length": length}
        )


def closer_spacing(design: Design) -> Iterator[Move]:
    columns, grid = design.columns, design.grid
    widest = max(grid.across, grid.along)
    least = max(1.3 * (columns.cap_width or columns.diameter), min(0.5 * widest, 1.5))
    for spacing in reversed(steps(least, widest - 0.01, 0.1 if widest > 1 else 0.02)):
        changes = {"columns.spacing": min(spacing, grid.across)}
        if columns.pattern == "rectangular" and columns.spacing_along:
            changes["columns.spacing_along"] = min(spacing, grid.along)
        yield Move(f"reduce the spacing to {spacing:g} m", changes)


def square_grid(design: Design) -> Iterator[Move]:
    grid = design.grid
    if grid.across != grid.along:
        spacing = math.floor(20 * math.sqrt(grid.cell_area)) / 20
        changes = {"columns.pattern": "square", "columns.spacing": spacing}
        yield Move(f"use a square grid at {spacing:g} m", changes)


def wider_caps(design: Design) -> Iterator[Move]:
    columns, grid = design.columns, design.grid
    if columns.kind == "rigid":
        least = max(columns.cap_width, columns.diameter)
        for width in steps(least, 0.65 * min(grid.across, grid.along), 0.1):
            yield Move(f"use {width:g} m caps", {"columns.cap_width": width})


def thicker_caps(design: Design) -> Iterator[Move]:
    columns = design.columns
    for thickness in steps(columns.cap_thickness or 0.1, columns.cap_width, 0.05):
        yield Move(f"make the caps {thickness:g} m thick", {"columns.cap_thickness": thickness})


def reinforced_caps(design: Design) -> Iterator[Move]:
    """Up to about what 1% of steel gives."""
    columns = design.columns
    most = 3000 * (columns.cap_thickness or 0.3) ** 2
    for moment in _round_values(columns.cap_moment_capacity or 0, most):
        words = f"reinforce the caps for a moment of {moment:,} kN·m/m"
        yield Move(words, {"columns.cap_moment_capacity": moment})


def granular_platform(design: Design) -> Iterator[Move]:
    angle = max(design.platform_friction_angle, PLATFORM_ANGLE)
    thickness = max(design.platform.thickness, PLATFORM_DEPTH)
    yield Move(
        f"lay a granular platform {thickness:g} m thick, with a friction angle of {angle:g}°",
        {"platform.friction_angle": angle, "platform.thickness": thickness},
    )


def wider_columns(design: Design) -> Iterator[Move]:
    columns, grid = design.columns, design.grid
    most = min(1.6 * columns.diameter, 0.7 * min(grid.across, grid.along))
    for width in steps(columns.diameter, min(most, columns.cap_width or most), 0.05):
        yield Move(f"widen the columns to {width:g} m", {"columns.diameter": width})


def longer_columns(design: Design) -> Iterator[Move]:
    depth = min(design.ground_depth, 100)
    if design.columns.length < depth:
        for length in (*steps(design.columns.length, depth - 0.01, 0.5), depth):
            if not barely_embedded(design, length):
                yield Move(f"lengthen the columns to {length:g} m", {"columns.length": length})


def stronger_columns(design: Design) -> Iterator[Move]:
    """Up to what deep mixing, or concrete, usually reaches."""
    low, high = {"deep_mixed": (190, 2500), "rigid": (9000, 50000)}.get(design.columns.kind, (0, 0))
    for strength in _round_values(design.columns.strength or low, high):
        yield Move(f"use columns of {strength:,} kPa", {"columns.strength": strength})


def reinforced_piles(design: Design) -> Iterator[Move]:
    """Up to about what 2% of steel gives."""
    columns = design.columns
    if columns.kind == "rigid":
        for moment in _round_values(columns.moment_capacity or 0, 2500 * columns.diameter**3):
            words = f"reinforce the piles for a moment of {moment:,} kN·m"
            yield Move(words, {"columns.moment_capacity": moment})


def columns_to_the_toe(design: Design) -> Iterator[Move]:
    if design.columns.extent is not None:
        yield Move("carry the columns out to the toe", {"columns.extent": None})


def casing(design: Design) -> Iterator[Move]:
    columns = design.columns
    if columns.kind == "stone":
        for stiffness in _round_values(columns.casing_stiffness or 900, 7000):
            strength = max(columns.casing_strength or 0, stiffness / 10)
            changes = {"casing_stiffness": stiffness, "casing_strength": strength}
            yield Move(
                f"encase the columns with a stiffness of {stiffness:,} kN/m and a strength of "
                f"{strength:g} kN/m",
                {f"columns.{key}": value for key, value in changes.items()},
            )


def shear_walls(design: Design) -> Iterator[Move]:
    walls = design.walls
    if design.columns.kind == "deep_mixed":
        for ratio in steps(walls.replacement_ratio if walls.used else 0.2, 0.5, 0.05):
            changes = {"walls.used": True, "walls.replacement_ratio": ratio}
            yield Move(f"mix shear walls under {ratio:.0%} of the slopes", changes)


def flatter_slopes(design: Design) -> Iterator[Move]:
    for slope in steps(design.embankment.side_slope, 5, 0.25):
        yield Move(f"flatten the slopes to 1 in {slope:g}", {"embankment.side_slope": slope})


def better_fill(design: Design) -> Iterator[Move]:
    own, platform = design.embankment.friction_angle, design.platform_friction_angle
    for angle in steps(min(own, platform), 36, 1):
        changes = {"embankment.friction_angle": max(angle, own)}
        if design.platform.friction_angle:
            changes["platform.friction_angle"] = max(angle, platform)
        yield Move(f"specify fill with a friction angle of {angle:g}°", changes)


# fmt: off
FOR_TOPIC: Mapping[str, tuple[Lever, ...]] = {
    "settlement": (
        columns_to_the_toe, longer_columns, closer_spacing, wider_caps, wider_columns,
        stiffer_sheets, stronger_columns, casing, another_sheet, band_drains, preload,
        later_handover),
    "column": (
        longer_waits, two_lifts, stronger_columns, longer_columns, casing, closer_spacing,
        wider_columns, three_lifts),
    "height": (closer_spacing, wider_caps),
    "stability": (
        columns_to_the_toe, longer_waits, two_lifts, flatter_slopes, stronger_sheets,
        closer_spacing, wider_columns, longer_columns, stronger_columns, reinforced_piles, casing,
        another_sheet, shear_walls, three_lifts, band_drains),
    "strain": (stiffer_sheets, closer_spacing, wider_caps),
    "tension": (stronger_sheets, another_sheet, closer_spacing, wider_caps, wider_columns),
    "edge": (
        longer_anchorage, columns_to_the_toe, lower_sheets, flatter_slopes, another_sheet,
        closer_spacing, wider_caps, longer_waits, two_lifts),
}
"""The levers that can mend each topic, the usual one first. A design is mended in this order."""

FOR_RANGE = (
    lower_sheets, square_grid, closer_spacing, wider_caps, wider_columns, stiffer_sheets,
    better_fill)
"""The levers that can bring a design within a guideline's range."""
# fmt: on

FOR_CHECK: Mapping[str, tuple[Lever, ...]] = {
    "cap_bending": (reinforced_caps, thicker_caps),
    "cap_punching": (thicker_caps, wider_columns),
}
"""By key, the checks whose levers are not those of their topic."""

FOR_INPUT: Mapping[str, Lever] = {
    "checks.anchorage_length": longer_anchorage,
    "columns.casing_stiffness": casing,
    "columns.length": longer_columns,
    "columns.strength": stronger_columns,
    "columns.spacing": closer_spacing,
    "embankment.surcharge": another_sheet,
    "platform.friction_angle": granular_platform,
    "geosynthetics.strength": stronger_sheets,
    "walls.used": shear_walls,
}
"""The missing inputs that are the designer's to choose, and not facts to be found out."""
