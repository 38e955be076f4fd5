"""The parts of a section file: materials, zones, loads, reinforcement and the crack."""

from collections.abc import Iterator, Mapping

from engine.common.errors import shown
from engine.inputs.fields import folded
from engine.methods.stability.slope.section import (
    Crack,
    LineLoad,
    Material,
    Point,
    Reinforcement,
    StripLoad,
    Zone,
)
from engine.readers.sections.table import LARGEST, Entries

__all__ = [
    "MOST_CORNERS",
    "read_crack",
    "read_line",
    "read_line_loads",
    "read_loads",
    "read_reinforcement",
    "read_zones",
]

MOST_ZONES = 400
MOST_CORNERS = 4000
"""Of all zones together."""
MOST_LINE_POINTS = 500
MOST_ITEMS = 100
"""Strip loads, line loads or reinforcements."""

_MATERIAL = ("gamma", "c", "phi", "su_top", "su_gradient", "datum")
_SHEET = ("line", "force", "convention", "direction", "anchorage_length", "interaction", "name")


def read_line(file: Entries, name: str) -> tuple[Point, ...]:
    """A polyline from left to right. It may step vertically, but not turn back."""
    before = len(file.faults)
    line = file.points(name, 2, MOST_LINE_POINTS)
    if len(file.faults) > before or not line:
        return ()
    sign = 1 if line[-1][0] >= line[0][0] else -1
    for n in range(1, len(line)):
        if sign * (line[n][0] - line[n - 1][0]) < 0:
            file.fault(
                f"{name}.{n + 1}",
                f"x = {line[n][0]:g} turns back from x = {line[n - 1][0]:g}; "
                "allowed: points in order of x, with no overhang",
            )
    return line[::sign]


def read_zones(file: Entries) -> Iterator[Zone]:
    materials = _materials(file)
    if file.get("zones") in (None, []):
        file.fault("zones", "a value is needed; allowed: a list of {material, polygon}")
    for zone in file.tables("zones", ("material", "polygon", "name"), MOST_ZONES):
        name, polygon = zone.get("material"), zone.points("polygon", 3, MOST_CORNERS)
        matches = [m for key, m in materials.items() if key == name] or [
            m for key, m in materials.items() if folded(key) == folded(str(name))
        ]
        if len(matches) == 1:
            yield Zone(matches[0], polygon)
        elif materials:
            allowed = ", ".join(key[:40] for key in list(materials)[:20])
            zone.fault("material", f"{shown(name)} is not a material; allowed: {allowed}")


def _materials(file: Entries) -> Mapping[str, Material]:
    given = file.get("materials")
    if not isinstance(given, dict) or not 1 <= len(given) <= MOST_ZONES:
        cause = "a value is needed" if given is None else shown(given)
        file.fault("materials", f"{cause}; allowed: an object of 1 to {MOST_ZONES} named materials")
        return {}
    return {
        name: _material(name, Entries(value, f"materials.{name}", _MATERIAL, file.faults))
        for name, value in given.items()
    }


def _material(name: str, soil: Entries) -> Material:
    weight = soil.number("gamma", 1e-3, 1e4)
    cohesion, angle = soil.number("c", 0, LARGEST, 0.0), soil.number("phi", 0, 80, 0.0)
    gradient = soil.number("su_gradient", -LARGEST, LARGEST, 0.0)
    if not soil.has("su_top"):
        if not (soil.has("c") or soil.has("phi")):
            soil.fault("c", "the material has no strength; give c and phi, or su_top")
        if gradient:
            soil.fault("su_gradient", f"{gradient:g} needs su_top; allowed: 0 with c and phi")
        return Material(name, weight, cohesion, angle)
    for key, value in (("c", cohesion), ("phi", angle)):
        if value:
            soil.fault(key, f"{value:g} conflicts with su_top; allowed: 0 or null when undrained")
    datum = soil.number("datum", default=None if gradient else 0.0)
    return Material(name, weight, soil.number("su_top", 0, LARGEST), 0.0, gradient, datum)


def read_loads(file: Entries) -> Iterator[StripLoad]:
    for load in file.tables("surcharges", ("x_from", "x_to", "q", "name"), MOST_ITEMS):
        left, right = sorted((load.number("x_from"), load.number("x_to")))
        yield StripLoad(left, right, load.number("q", 0, LARGEST), load.text("name"))


def read_line_loads(file: Entries) -> Iterator[LineLoad]:
    for load in file.tables("line_loads", ("x", "y", "force", "name"), MOST_ITEMS):
        force = load.number("force", -LARGEST, LARGEST)
        yield LineLoad(load.number("x"), load.number("y"), force, load.text("name"))


def read_crack(file: Entries) -> Crack:
    crack = file.table("tension_crack", ("depth", "water_depth"))
    depth = crack.number("depth", 0, default=None if crack.has("water_depth") else 0.0)
    return Crack(depth, crack.number("water_depth", 0, depth, 0.0))


def read_reinforcement(file: Entries, snap: float) -> Iterator[Reinforcement]:
    for sheet in file.tables("reinforcement", _SHEET, MOST_ITEMS):
        before = len(file.faults)
        line = sorted(sheet.points("line", 2, 2))
        force = sheet.number("force", 0, LARGEST)
        active = sheet.choice("convention", ("passive", "active"), "passive") == "active"
        axial = sheet.choice("direction", ("axial", "tangent"), "axial") == "axial"
        anchorage = sheet.number("anchorage_length", 0, default=0.0)
        given = sheet.number("interaction", 0.01, 1, 1.0), sheet.text("name")
        if len(file.faults) > before or not line:
            continue
        (left, level), (right, other) = line
        if abs(other - level) > snap or right - left <= snap:
            sheet.fault("line", f"{shown(sheet.get('line'))}; allowed: a horizontal line")
        bond = tuple((x, force / anchorage) for x in (left, right)) if anchorage > snap else ()
        yield Reinforcement(level, left, right, force, bond, active, float(axial), *given)
