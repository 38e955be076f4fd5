"""From nested plain values to a checked section and the analysis asked for."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Literal

from engine.common.errors import Fault, InputError
from engine.methods.stability.slope.section import Circle, Limits, Point, Polyline, Section
from engine.readers.sections import parts
from engine.readers.sections.geometry import geometry_faults
from engine.readers.sections.polyline import fitted, polyline_faults
from engine.readers.sections.snapping import snapped
from engine.readers.sections.table import FARTHEST, Entries
from engine.readers.sections.units import UNITS, Units

__all__ = ["SectionCase", "read_section"]

_LABELS = (
    *("schema", "id", "title", "tags", "notes", "published", "source"),
    *("expected", "tolerance", "check", "check_deviation_percent", "xslope_search"),
)
_KEYS = (
    *("units", "gamma_w", "slides_towards", "surface", "base", "materials", "zones"),
    *("piezometric_line", "surcharges", "line_loads", "reinforcement", "tension_crack"),
    *("seismic_coefficient", "ponded", "analysis", *_LABELS),
)
_CIRCLE = ("xc", "yc", "r")
_ANALYSIS = (
    *("type", *_CIRCLE, "points", "surface"),
    *("min_depth", "entry", "exit", "lowest", "slices", "target"),
)


@dataclass(frozen=True)
class SectionCase:
    """A section as it was read, with the one surface or the search that it asks for."""

    title: str
    units: Units
    section: Section
    circles: Circle | Polyline | Limits
    slices: int
    target: float | None
    """The factor of safety for which the force in the first reinforcement is wanted."""
    warnings: tuple[str, ...]
    noncircular: bool = False
    """Whether the surface is a polyline, or the search is among those."""


def read_section(document: Mapping[str, Any]) -> SectionCase:
    """Raises InputError with the faults of the values or, once those are sound, of the shapes."""
    faults: list[Fault] = []
    file = Entries(document, "", _KEYS, faults)
    units = UNITS[file.choice("units", list(UNITS), "m-kN")]
    section, analysis = _section(file, units), file.table("analysis", _ANALYSIS)
    circles, slices = _circles(analysis), analysis.number("slices", 10, 2000, 50)
    target = analysis.number("target", 0.1, 100) if analysis.has("target") else None
    if target and not file.get("reinforcement"):
        analysis.fault("target", f"{target:g} needs a reinforcement line to put the force in")
    free = analysis.choice("surface", ("circular", "noncircular"), "circular") == "noncircular"
    if free and isinstance(circles, Circle):
        analysis.fault("surface", "noncircular conflicts with a circle; allowed: with a search")
    if not faults:
        section = snapped(section, units.millimetre)
        faults += (*geometry_faults(section, units.millimetre), *_limit_faults(section, circles))
    if not faults and isinstance(circles, Polyline):
        faults += polyline_faults(section, circles, units.millimetre)
        circles, free = circles if faults else fitted(section, circles, units.millimetre), True
    if faults:
        raise InputError(*faults)
    title = file.text("title", 200) or file.text("id", 200) or "Section"
    warnings = tuple(_warnings(section, units))
    return SectionCase(title, units, section, circles, round(slices), target, warnings, free)


def _section(file: Entries, units: Units) -> Section:
    surface, zones = parts.read_line(file, "surface"), tuple(parts.read_zones(file))
    lowest = min((y for zone in zones for _, y in zone.polygon), default=0.0)
    return Section(
        surface=surface,
        base=file.number("base", default=lowest),
        zones=zones,
        slides_towards=file.choice(
            "slides_towards", ("left", "right"), _downhill(surface, units.millimetre)
        ),
        water=parts.read_line(file, "piezometric_line") if file.get("piezometric_line") else (),
        water_unit_weight=file.number("gamma_w", 0, 1e4, units.water_unit_weight),
        loads=tuple(parts.read_loads(file)),
        line_loads=tuple(parts.read_line_loads(file)),
        reinforcement=tuple(parts.read_reinforcement(file, units.millimetre)),
        crack=parts.read_crack(file),
        seismic=file.number("seismic_coefficient", 0, 1, 0.0),
        ponded=file.flag("ponded"),
    )


def _downhill(surface: tuple[Point, ...], snap: float) -> Literal["left", "right"] | None:
    """The way to slide, where the ground only ever falls one way."""
    rises = [b[1] - a[1] for a, b in pairwise(surface)]
    if max(rises, default=0) <= snap:
        return "right"
    return "left" if min(rises) >= -snap else None


def _circles(analysis: Entries) -> Circle | Polyline | Limits:
    usual = "circle" if any(map(analysis.has, _CIRCLE)) else "search"
    usual = "polyline" if analysis.has("points") else usual
    kind = analysis.choice("type", ("search", "circle", "polyline"), usual)
    if kind == "polyline":
        return Polyline(parts.read_line(analysis, "points"))
    if kind == "circle":
        radius = analysis.number("r", 1e-3, FARTHEST)
        return Circle(analysis.number("xc"), analysis.number("yc"), radius)
    return Limits(
        analysis.number("min_depth", 0, default=0.0),
        analysis.pair("entry"),
        analysis.pair("exit"),
        analysis.number("lowest") if analysis.has("lowest") else None,
    )


def _limit_faults(section: Section, circles: Circle | Polyline | Limits) -> Iterator[Fault]:
    left, right = section.surface[0][0], section.surface[-1][0]
    top = max(y for _, y in section.surface)
    depths = {"tension_crack.depth": section.crack.depth}
    if isinstance(circles, Limits):
        depths["analysis.min_depth"] = circles.min_depth
        for name, span in (("entry", circles.entry), ("exit", circles.exit)):
            if span and (span[1] < left or span[0] > right):
                message = f"{list(span)} misses the surface; allowed: within {left:g} to {right:g}"
                yield Fault(f"analysis.{name}", message)
        if circles.lowest is not None and circles.lowest >= top:
            message = f"{circles.lowest:g} is above the ground; allowed: below {top:g}"
            yield Fault("analysis.lowest", message)
    for key, depth in depths.items():
        if depth >= top - section.base > 0:
            yield Fault(key, f"{depth:g} passes the base; allowed: under {top - section.base:g}")


def _warnings(section: Section, units: Units) -> Iterator[str]:
    if not 0.8 < section.water_unit_weight / units.water_unit_weight < 1.2:
        yield f"gamma_w = {section.water_unit_weight:g} is not that of water in {units.name}."
    water, surface = section.water, section.surface
    if water and (water[0][0] > surface[0][0] or water[-1][0] < surface[-1][0]):
        yield "The piezometric line is shorter than the section and is continued level."
