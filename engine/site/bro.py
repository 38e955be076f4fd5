"""Cone tests and boreholes in the XML of the Dutch register of the subsurface, BRO."""

import re
from collections.abc import Iterator
from pathlib import PurePath
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from engine.site.columns import DEEPEST, Column, Reader
from engine.site.records import (
    RANGES,
    Cone,
    Location,
    Property,
    Result,
    Stratum,
    in_order,
    one_line,
)

__all__ = ["read_bro"]

_PARTS = ("conePenetrometerSurvey", "boreholeSampleDescription")
_RECORD = 25
_VOID = -999999.0
_CHANNELS = {
    "length": (0, "penetrationLength", "m"),
    "depth": (1, "depth", "m"),
    "resistance": (3, "coneResistance", "MPa"),
    "corrected": (4, "correctedConeResistance", "MPa"),
    "friction": (18, "localFriction", "MPa"),
    "pore_pressure": (22, "porePressureU2", "MPa"),
    "friction_ratio": (24, "frictionRatio", "%"),
}
"""Every record has the same 25 fields. These are the place, name and unit of those we read."""
_SOIL_NAMES = (
    "geotechnicalSoilName",
    "soilNameNEN5104",
    "standardSoilName",
    "specialMaterial",
    "rockType",
)
_RESULTS: dict[str, tuple[Property, str, str]] = {
    "waterContent": ("water_content", "oven drying", ""),
    "volumetricMassDensity": ("unit_weight", "bulk density", "kN/m³"),
}
_MOST_ELEMENTS, _DEEPEST_ELEMENT = 200_000, 40


def read_bro(text: str, reader: Reader) -> list[Location]:
    """Every cone test and borehole, whatever the root, the prefixes and the schema's version."""
    root = _tree(text, reader)
    objects = [e for e in root.iter() if any(child.tag in _PARTS for child in e)]
    if not objects:
        raise reader.refusal("is XML, but holds no BRO cone test or borehole description")
    return [_location(element, reader) for element in objects]


def _tree(text: str, reader: Reader) -> Element:
    """Elements by their local names. Entities and outside references need a DOCTYPE: refused."""
    builder, parser = TreeBuilder(), expat.ParserCreate("utf-8")
    elements = depth = 0

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal elements, depth
        elements, depth = elements + 1, depth + 1
        if elements > _MOST_ELEMENTS or depth > _DEEPEST_ELEMENT:
            limits = f"{_MOST_ELEMENTS} elements, nested {_DEEPEST_ELEMENT} deep"
            raise reader.refusal(f"is larger than the limit of {limits}")
        builder.start(name.rpartition(":")[2], attributes)

    def end(name: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(name.rpartition(":")[2])

    def doctype(*_: object) -> None:
        raise reader.refusal("has a DOCTYPE, which no BRO file has; entities are not read")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = builder.data, doctype
    parser.buffer_text = True
    try:
        parser.Parse(text.strip().encode(errors="replace"), True)
    except expat.ExpatError as error:
        raise reader.refusal(f"is not valid XML: {error}") from None
    return builder.close()


def _location(element: Element, reader: Reader) -> Location:
    names = (element.findtext(tag) for tag in ("broId", "objectIdAccountableParty"))
    logs = element.findall("boreholeSampleDescription//descriptiveBoreholeLog")
    logs = logs or element.findall("boreholeSampleDescription")
    water = _amount(element, "boring/groundwaterLevel", "m", reader)
    return Location(
        name=one_line(next(filter(None, names), "")) or PurePath(reader.source).stem,
        level=_amount(element, "deliveredVerticalPosition/offset", "m", reader),
        strata=max((in_order(_strata(log, reader)) for log in logs), key=len, default=()),
        cone=_cone(element, reader),
        results=tuple(sorted(_results(element, reader), key=lambda result: result.depth)),
        water_depth=water if water is None else max(water, 0.0),
    )


def _amount(parent: Element, path: str, unit: str, reader: Reader) -> float | None:
    if (element := parent.find(path)) is None:
        return None
    return reader.number(element.tag, element.text or "", element.get("uom", unit), unit)


def _cone(element: Element, reader: Reader) -> Cone | None:
    if (result := element.find("conePenetrometerSurvey//cptResult")) is None:
        return None
    encoding = result.find(".//TextEncoding")
    stated = {} if encoding is None else encoding.attrib
    block, token = stated.get("blockSeparator") or ";", stated.get("tokenSeparator") or ","
    blocks = (result.findtext("values") or "").split(block)
    cells: dict[str, list[str]] = {name: [] for name in _CHANNELS}
    for number, record in enumerate(filter(str.strip, blocks), start=1):
        if len(fields := record.split(token)) != _RECORD:
            raise reader.refusal(f"has {len(fields)} values, and not {_RECORD}", f"record {number}")
        for name, (place, *_) in _CHANNELS.items():
            cells[name].append(fields[place].replace(stated.get("decimalSeparator") or ".", "."))
    if not cells["length"]:
        raise reader.refusal("has a cone test with no values")
    columns = {k: Column(name, unit, cells[k], _VOID) for k, (_, name, unit) in _CHANNELS.items()}
    ratio = _amount(element, ".//coneSurfaceQuotient", "", reader)
    predrilled = _amount(element, ".//predrilledDepth", "m", reader)
    return reader.cone(reader.channels(columns), ratio, predrilled or 0.0)


def _strata(log: Element, reader: Reader) -> Iterator[Stratum]:
    for layer in log.iterfind(".//*[upperBoundary]"):
        top, base = (_amount(layer, tag, "m", reader) for tag in ("upperBoundary", "lowerBoundary"))
        names = ((layer.findtext(f".//{tag}") or "").strip() for tag in _SOIL_NAMES)
        name, consistency = next(filter(None, names), ""), layer.findtext(".//fineSoilConsistency")
        words = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", f"{name}, {consistency or ''}").lower()
        if top is not None and abs(top) < DEEPEST:
            yield Stratum(top, base, words.strip(", \n").capitalize())


def _results(element: Element, reader: Reader) -> Iterator[Result]:
    for interval in element.iterfind("boreholeSampleAnalysis/investigatedInterval"):
        top, base = (_amount(interval, tag, "m", reader) for tag in ("beginDepth", "endDepth"))
        for tag, (quantity, method, unit) in _RESULTS.items():
            value, (low, high) = _amount(interval, f".//{tag}", unit, reader), RANGES[quantity]
            if top is not None and base is not None and value and low <= value <= high:
                yield Result((top + base) / 2, quantity, method, value)
