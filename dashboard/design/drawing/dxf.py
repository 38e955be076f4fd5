"""Drawings as DXF of release 12, which every CAD program opens, at full size in metres or feet."""

from collections.abc import Iterator, Sequence

from dashboard.content.reader import amount, said, unit
from dashboard.design.drawing.pen import LETTER, Disc, Drawing, Outline, Point, Words

__all__ = ["dxf"]

Pair = tuple[int, object]

_COLOURS = {"SHEETS": 1, "WATER": 5, "CELL": 5, "FILL": 40, "PLATFORM": 32, "GROUND": 3}
_COLOURS["DRAINS"] = 4
_INSERTION_UNITS = {"m": 6, "ft": 2}
_ALIGNMENTS = {"start": 0, "middle": 1, "end": 2}


def dxf(drawings: Sequence[Drawing]) -> str:
    """The first keeps its coordinates, and the others follow to its right. A part has a layer."""
    layers = sorted({part.layer for drawing in drawings for part in drawing.parts})
    pairs: list[Pair] = [(0, "SECTION"), (2, "HEADER"), (9, "$ACADVER"), (1, "AC1009")]
    pairs += [
        (9, "$INSUNITS"),
        (70, _INSERTION_UNITS[unit("m")]),
        (0, "ENDSEC"),
        (0, "SECTION"),
        (2, "TABLES"),
    ]
    pairs += [(0, "TABLE"), (2, "LTYPE"), (70, 1), (0, "LTYPE"), (2, "CONTINUOUS"), (70, 0)]
    pairs += [(3, "Solid"), (72, 65), (73, 0), (40, 0.0), (0, "ENDTAB")]
    pairs += [(0, "TABLE"), (2, "LAYER"), (70, len(layers))]
    for name in layers:
        pairs += [(0, "LAYER"), (2, name), (70, 0), (62, _COLOURS.get(name, 7)), (6, "CONTINUOUS")]
    pairs += [(0, "ENDTAB"), (0, "ENDSEC"), (0, "SECTION"), (2, "ENTITIES")]
    reached = drawings[0].bounds()[0]
    for drawing in drawings:
        left, _, right, _ = drawing.bounds()
        pairs += _entities(drawing, reached - left)
        reached += right - left + 40 * drawing.pixel
    pairs += [(0, "ENDSEC"), (0, "EOF")]
    return "".join(f"{code:>3}\r\n{value}\r\n" for code, value in pairs)


def _entities(drawing: Drawing, shift: float) -> Iterator[Pair]:
    def at(point: Point, code: int = 10) -> list[Pair]:
        return [(code, _length(point[0] + shift)), (code + 10, _length(point[1])), (code + 20, 0.0)]

    for part in drawing.parts:
        layer = (8, part.layer)
        for mark in part.marks:
            match mark:
                case Outline(points, fill):
                    yield from ((0, "POLYLINE"), layer, (66, 1), *at((-shift, 0)))
                    yield 70, int(bool(fill))
                    for point in points:
                        yield from ((0, "VERTEX"), layer, *at(point))
                    yield from ((0, "SEQEND"), layer)
                case Disc(centre, radius):
                    yield from ((0, "CIRCLE"), layer, *at(centre), (40, _length(radius)))
                case Words(text, point, align, upright):
                    height = _length(0.7 * LETTER * drawing.pixel)
                    yield from (
                        (0, "TEXT"),
                        layer,
                        *at(point),
                        (40, height),
                        (1, _plain(said(text))),
                    )
                    yield from ((50, 90 * upright), (72, _ALIGNMENTS[align]), *at(point, 11))
                    yield 73, 2


def _length(metres: float) -> str:
    return f"{amount(metres, 'm'):.6f}"


def _plain(text: str) -> str:
    """ASCII in which nothing is taken for one of CAD's codes, such as %%d or \\P."""
    return "".join(
        c if " " <= c <= "~" and c not in "%\\^" else f"\\U+{min(ord(c), 0xFFFD):04X}" for c in text
    )
