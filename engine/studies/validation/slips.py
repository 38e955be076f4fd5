"""Slips against published and separately computed factors of safety."""

import tomllib
from collections.abc import Iterator, Mapping
from typing import Any

import shapely

import assets
from engine.common.comparison import Comparison
from engine.common.errors import AnalysisError, NotApplicable
from engine.methods.stability import search_polylines
from engine.methods.stability.searches.required import required_force
from engine.methods.stability.searches.searching import search
from engine.methods.stability.slope.inspection import inspect
from engine.methods.stability.slope.section import METHODS, Limits, Method
from engine.readers.sections import SectionCase, read_section

__all__ = ["comparisons", "reference_sections", "surface_comparisons"]

Entry = Mapping[str, Any]

_COMPUTED = "A separate solver and search, confirmed on its circle by xslope 1.1.1"
_SURFACE = "A separate polyline solver and search, confirmed on its surface by xslope 1.1.1"
_TOLERANCE = 0.005


def comparisons() -> Iterator[Comparison]:
    """Every reference factor on a circle beside ours."""
    for entry in _entries():
        case = read_section(_document(entry))
        yield from _factors(entry, case)
        if "force" in entry:
            yield _force(entry, case)


def surface_comparisons() -> Iterator[Comparison]:
    """The same for polylines, given or searched for, and for ponded water."""
    for entry in _entries("surfaces.toml"):
        yield from _factors(entry, read_section(_document(entry)))


def reference_sections() -> dict[str, dict[str, Any]]:
    """Each reference case as the content of a section file, by name."""
    return {entry["name"]: _document(entry) for entry in _entries()}


def _entries(file: str = "slope.toml") -> list[Entry]:
    text = (assets.ROOT / "references" / file).read_text(encoding="utf-8")
    entries: list[Entry] = tomllib.loads(text)["case"]
    return entries


def _source(entry: Entry, by: str) -> str:
    return f"{by}, for {entry['origin']}; read in {entry['read_in']}"


def _factors(entry: Entry, case: SectionCase) -> Iterator[Comparison]:
    name, published = entry["name"], entry.get("published", [])
    ours = {m: _factor(case, m) for m in {*entry["computed"], *(row[0] for row in published)}}
    tolerance, reason = entry.get("tolerance"), entry.get("reason", "")
    for method, factor, by in published:
        what, source = f"Factor of safety, {METHODS[method]}", _source(entry, by)
        yield Comparison(
            name, what, "", "published", factor, ours[method], source, tolerance, reason
        )
    source, within = _SURFACE if "within" in entry else _COMPUTED, entry.get("within", _TOLERANCE)
    for method, factor in entry["computed"].items():
        what = f"Factor of safety, {METHODS[method]}"
        yield Comparison(name, what, "", "computed", factor, ours[method], source, within)


def _force(entry: Entry, case: SectionCase) -> Comparison:
    given = entry["force"]
    needed = required_force(case.section, given["target"], case.circles, given["method"])
    if isinstance(needed, NotApplicable):
        raise AnalysisError(f"{entry['name']}: {needed.reason}")
    return Comparison(
        case=entry["name"],
        quantity=f"Force for F = {given['target']:g}, {METHODS[given['method']]}",
        unit=case.units.force,
        kind="published",
        reference=given["published"],
        ours=needed.force,
        source=_source(entry, given["by"]),
        reason=given["reason"],
    )


def _factor(case: SectionCase, method: Method) -> float:
    if not isinstance(case.circles, Limits):
        return inspect(case.section, case.circles, method).slip.factor_of_safety
    find = search_polylines if case.noncircular else search
    return find(case.section, method, case.circles).critical.factor_of_safety


def _document(entry: Entry) -> dict[str, Any]:
    parts = list(_parts(entry)) if "layers" in entry else []
    return {
        "title": entry["name"],
        "surface": entry["surface"],
        "materials": {name: soil for name, soil, _ in parts},
        "zones": [
            {"material": name, "polygon": shapely.get_coordinates(polygon).tolist()}
            for name, _, shape in parts
            for polygon in shapely.get_parts(shape)
            if polygon.area
        ],
        **entry.get("file", {}),
    }


def _parts(entry: Entry) -> Iterator[tuple[str, Entry, shapely.Geometry]]:
    """Each material with the ground that it takes up."""
    surface, base = entry["surface"], entry["layers"][-1]["to"]
    left, right, top = surface[0][0], surface[-1][0], max(y for _, y in surface)
    ground = shapely.make_valid(shapely.Polygon([*surface, (right, base), (left, base)]))
    if columns := entry.get("columns"):
        sides = (columns["first"] + i * columns["spacing"] for i in range(columns["count"]))
        walls = shapely.union_all([shapely.box(x, base, x + columns["width"], 0) for x in sides])
        yield "columns", columns["soil"], walls
        ground -= walls
    for number, layer in enumerate(entry["layers"], start=1):
        soil = {key: value for key, value in layer.items() if key != "to"}
        yield f"layer {number}", soil, ground & shapely.box(left, layer["to"], right, top)
        top = layer["to"]
