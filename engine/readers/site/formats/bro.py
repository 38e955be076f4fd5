"""Cone tests and boreholes in the XML of the Dutch register of the subsurface, BRO."""

import re
from collections.abc import Iterator
from pathlib import PurePath
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from engine.readers.site.formats.columns import DEEPEST, ColumnReader, DataColumn
from engine.readers.site.formats.remarks import Rank
from engine.readers.site.records import (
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
    "lean_x": (13, "inclinationX", "°"),
    "lean_y": (14, "inclinationY", "°"),
    "lean": (15, "inclinationResultant", "°"),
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
_FEW_ELEMENTS, _ELEMENT_BYTES = 2000, 30
_MOST_RECORDS = 500_000
_READ = ("waterContentDetermination", "volumetricMassDensityDetermination")
_UNREAD = ("dissipationTest", "removedLayer", "groundwaterLevel", "investigatedMaterial")


def read_bro(text: str, reader: ColumnReader) -> list[Location]:
    """Every cone test and borehole, whatever the root, the prefixes and the schema's version."""
    root = _tree(text, reader)
    objects = [e for e in root.iter() if any(child.tag in _PARTS for child in e)]
    if not objects and root.tag.lower() == "diggs":
        raise reader.refusal("is a DIGGS file, which cannot be read; export it as AGS4 or CSV")
    if not objects:
        raise reader.refusal("is XML, but holds no BRO cone test or borehole description")
    return [_location(element, reader) for element in objects]


def _tree(text: str, reader: ColumnReader) -> Element:
    """Elements by their local names. Entities and outside references need a DOCTYPE: refused."""
    builder, parser = TreeBuilder(), expat.ParserCreate("utf-8")
    elements = depth = 0
    most = min(_MOST_ELEMENTS, _FEW_ELEMENTS + len(text) // _ELEMENT_BYTES)
    if text.count("=") > 2 * most:
        raise reader.refusal(f"has more than the limit of {2 * most} attributes for its size")

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal elements, depth
        elements, depth = elements + 1, depth + 1
        if elements > most or depth > _DEEPEST_ELEMENT:
            limits = f"{most} elements for its size, nested {_DEEPEST_ELEMENT} deep"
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


def _location(element: Element, reader: ColumnReader) -> Location:
    reader.count("tests")
    reader.unread("Parts", _unread(element))
    names = (element.findtext(tag) for tag in ("broId", "objectIdAccountableParty"))
    logs = element.findall("boreholeSampleDescription//descriptiveBoreholeLog")
    logs = logs or element.findall("boreholeSampleDescription")
    water = _amount(element, "boring/groundwaterLevel", "m", reader)
    name = one_line(next(filter(None, names), "")) or PurePath(reader.source).stem
    if logs[1:]:
        reader.remark(f"{name} has {len(logs)} logs. The one with the most layers was read.")
    if water and water < 0:
        reader.remark(f"{name}: water stood {-water:g} m above the ground: artesian.", Rank.VALUES)
    return Location(
        name=name,
        level=_amount(element, "deliveredVerticalPosition/offset", "m", reader),
        strata=max((in_order(_strata(log, reader)) for log in logs), key=len, default=()),
        cone=_cone(element, reader),
        results=tuple(sorted(_results(element, reader), key=lambda result: result.depth)),
        water_depth=water if water is None else max(water, 0.0),
    )


def _unread(element: Element) -> Iterator[str]:
    """The tests, and the cone's channels, that were made but are not used."""
    read = {name for _, name, _ in _CHANNELS.values()}
    for channel in element.iterfind("conePenetrometerSurvey/parameters/*"):
        if channel.text == "ja" and channel.tag not in read:
            yield channel.tag
    water = element.find("boring/groundwaterLevel")
    for path in ("*/*", "*/investigatedInterval/*"):
        for part in element.iterfind(path):
            made = part.tag.endswith("Determination") and part.tag not in _READ
            if made or (part.tag in _UNREAD and part is not water):
                yield part.tag


def _amount(parent: Element, path: str, unit: str, reader: ColumnReader) -> float | None:
    if (element := parent.find(path)) is None:
        return None
    reader.count("values", 0.1)
    return reader.number(element.tag, element.text or "", element.get("uom", unit), unit)


def _cone(element: Element, reader: ColumnReader) -> Cone | None:
    if (result := element.find("conePenetrometerSurvey//cptResult")) is None:
        return None
    encoding = result.find(".//TextEncoding")
    stated = {} if encoding is None else encoding.attrib
    block, token = stated.get("blockSeparator") or ";", stated.get("tokenSeparator") or ","
    values = result.findtext("values") or ""
    if values.count(block) > min(_MOST_RECORDS, 10 + len(values) // _RECORD):
        raise reader.refusal(f"has too many records, or ones without their {_RECORD} values")
    blocks, mark = values.split(block), (stated.get("decimalSeparator") or ".")[:1]
    cells: dict[str, list[str]] = {name: [] for name in _CHANNELS}
    for number, record in enumerate(filter(str.strip, blocks), start=1):
        if (count := record.count(token) + 1) != _RECORD:
            raise reader.refusal(f"has {count} values, and not {_RECORD}", f"record {number}")
        fields = record.split(token)
        for name, (place, *_) in _CHANNELS.items():
            cells[name].append(fields[place].replace(mark, "."))
    if not cells["length"]:
        raise reader.refusal("has a cone test with no values")
    columns = {
        k: DataColumn(name, unit, cells[k], _VOID) for k, (_, name, unit) in _CHANNELS.items()
    }
    ratio = _amount(element, ".//coneSurfaceQuotient", "", reader)
    predrilled = _amount(element, ".//predrilledDepth", "m", reader)
    return reader.cone(reader.channels(columns), ratio, predrilled or 0.0)


def _strata(log: Element, reader: ColumnReader) -> Iterator[Stratum]:
    for layer in log.iterfind(".//*[upperBoundary]"):
        top, base = (_amount(layer, tag, "m", reader) for tag in ("upperBoundary", "lowerBoundary"))
        names = ((layer.findtext(f".//{tag}") or "").strip() for tag in _SOIL_NAMES)
        name, consistency = next(filter(None, names), ""), layer.findtext(".//fineSoilConsistency")
        words = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", f"{name}, {consistency or ''}").lower()
        if top is not None and abs(top) < DEEPEST:
            yield Stratum(top, base, words.strip(", \n").capitalize())
        else:
            reader.remark("Strata with no depth to their top were left out.")


def _results(element: Element, reader: ColumnReader) -> Iterator[Result]:
    for interval in element.iterfind("boreholeSampleAnalysis/investigatedInterval"):
        top, base = (_amount(interval, tag, "m", reader) for tag in ("beginDepth", "endDepth"))
        for tag, (quantity, method, unit) in _RESULTS.items():
            value, (low, high) = _amount(interval, f".//{tag}", unit, reader), RANGES[quantity]
            if top is not None and base is not None and value and low <= value <= high:
                yield Result((top + base) / 2, quantity, method, value)
            elif value:
                reader.remark(f"{tag}: impossible values, or ones with no depth, were left out.")
