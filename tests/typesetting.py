"""Faults of layout in a PDF, from the box that each printed letter really takes."""

from dataclasses import replace

import numpy as np
import pypdfium2
import shapely

from dashboard.report import build_report
from engine import load
from engine.design.case import example_names
from engine.design.soils import TYPICAL, typical_layer

_SIDE, _TOP, _FOOT = (millimetres * 72 / 25.4 for millimetres in (17, 17, 19))
_HANGING = 2.0
"""In points, by which punctuation and tall letters may pass a margin."""
_TOUCHING = 0.3
"""Of the smaller letter's box. Kerned neighbours share less."""
_TAILED = ("Q", "𝑓")
"""They reach round the next letter without touching it."""
_LIKE_ANOTHER = {name for name in example_names() if name.startswith("borges")} - {"borges-c2"}


def variants(*, every=False):
    """By name, a design and its report's options. With `every`, each in all forms and units."""
    walls = load("road").replace({"walls.used": True})
    designs = {name: load(name) for name in example_names() if every or name not in _LIKE_ANOTHER}
    if every:
        return {
            f"{name} {units} {form}": (design, {"units": units, form: True})
            for name, design in (designs | {"walls": walls}).items()
            for units in ("si", "us")
            for form in ("short", "appendix")
        }
    crowded = load("piled-peat").replace({"columns.spacing": 3.2, "name": "Ramp " * 40})
    layers = [typical_layer(soil, thickness=1.1, description="Wm " * 60) for soil in TYPICAL]
    return {name: (design, {}) for name, design in designs.items()} | {
        "walls": (walls, {}),
        "walls us appendix": (walls, {"units": "us", "appendix": True}),
        "staged-rail us": (designs["staged-rail"], {"units": "us"}),
        "drains-preload us short": (designs["drains-preload"], {"units": "us", "short": True}),
        "crowded": (replace(crowded, ground=(*layers, *layers[2:])), {"short": True}),
    }


def report_faults(design, options):
    return layout_faults(build_report(design, "pdf", "http://127.0.0.1/", **options))


def layout_faults(pdf):
    """A line for each page that has letters on letters, or outside the margins."""
    document = pypdfium2.PdfDocument(pdf)
    return [f"page {n}: {fault}" for n, page in enumerate(document, 1) for fault in _faults(page)]


def _faults(page):
    text, (width, height) = page.get_textpage(), page.get_size()
    letters = [chr(pypdfium2.raw.FPDFText_GetUnicode(text, i)) for i in range(text.count_chars())]
    places = np.array([i for i, letter in enumerate(letters) if letter.isalnum()])
    boxes = np.array([text.get_charbox(i) for i in places.tolist()])
    left, bottom, right, top = boxes.T

    def near(which):
        return repr("".join(letters[max(places[which] - 15, 0) : places[which] + 15]))

    # The footer is the line that the page ends with, and all else must stay above it.
    footer = places >= "".join(letters).rfind("\n")
    outside = (left < _SIDE - _HANGING) | (right > width - _SIDE + _HANGING)
    outside |= (top > height - _TOP + 2 * _HANGING) | ((bottom < _FOOT - 2 * _HANGING) & ~footer)
    if outside.any():
        yield f"{outside.sum()} letters leave the margins, as in {near(outside.argmax())}"
    shapes = shapely.box(left, bottom, right, top)
    a, b = shapely.STRtree(shapes).query(shapes)
    # The letters of a ligature are neighbours that have one box between them.
    apart = (a < b) & ((b - a > 2) | (boxes[a] != boxes[b]).any(axis=1))
    a, b = a[apart], b[apart]
    shared = shapely.area(shapely.intersection(shapes[a], shapes[b]))
    covered = shared > _TOUCHING * np.minimum(shapely.area(shapes[a]), shapely.area(shapes[b]))
    covered &= (b - a > 1) | ~np.isin(np.array(letters)[places[a]], _TAILED)
    if covered.any():
        first = covered.argmax()
        yield f"{covered.sum()} letters overlap, as {near(a[first])} and {near(b[first])}"
