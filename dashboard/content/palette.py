"""One colour for each method and material, after Okabe and Ito's colour-blind safe set."""

import numpy as np
from bokeh.palettes import Viridis256

__all__ = ["INK", "MATERIALS", "METHODS", "MUTED", "RAMP", "SERIES", "layer_colour", "shade"]

BLUE, ORANGE, GREEN, PINK = "#0072b2", "#e69f00", "#009e73", "#cc79a7"
VERMILION, SKY, WINE, INDIGO = "#d55e00", "#56b4e9", "#882255", "#332288"
INK, MUTED = "#1d2733", "#6b7683"

SERIES = (BLUE, ORANGE, GREEN, PINK, VERMILION, SKY, WINE, INDIGO)
"""For curves that are not methods."""

METHODS = {
    "unit_cell": INK,
    "marching": MUTED,
    "winkler": ORANGE,
    "pasternak": GREEN,
    "kerr": BLUE,
    "bs8006_marston": VERMILION,
    "hewlett_randolph": "#ddaa33",
    "ebgeo": SKY,
    "nordic": "#44aa99",
    "fhwa": PINK,
    "concentric_arches": INDIGO,
    "compatibility": WINE,
    "fellenius": ORANGE,
    "bishop": BLUE,
    "spencer": GREEN,
    "morgenstern_price": PINK,
    "coupled": VERMILION,
    "measured": "#000000",
}

MATERIALS = {
    "fill": "#e8d5a9",
    "platform": "#cdb37c",
    "column": "#7d8794",
    "geosynthetic": "#b3261e",
    "water": "#2f8fd0",
    "surcharge": "#55606c",
    "base": "#9b9488",
}

RAMP = tuple(Viridis256[:224])
"""From low to high. The palest yellows are left out, since they vanish on white."""

_LAYERS = ("#c9d3c0", "#dde3d6", "#b9c6c9", "#d8d2c4")


def layer_colour(index: int) -> str:
    """The colour of a ground layer, counted from 0 at the top."""
    return _LAYERS[index % len(_LAYERS)]


def shade(value: float, low: float, high: float) -> str:
    """The colour of a value on the ramp from `low` to `high`."""
    fraction = (value - low) / (high - low) if high > low else 0.0
    return RAMP[int(np.clip(fraction, 0, 1) * (len(RAMP) - 1))]
