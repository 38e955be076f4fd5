"""One colour for each method and material, after Okabe and Ito's colour-blind safe set."""

import numpy as np

from engine.guidelines.catalogue import RECORDS

__all__ = [
    "FAILING",
    "INK",
    "MATERIALS",
    "METHODS",
    "MUTED",
    "RAMP",
    "SERIES",
    "SOIL_COLOURS",
    "layer_colour",
    "shade",
]

BLUE, ORANGE, GREEN, PINK = "#0072b2", "#e69f00", "#009e73", "#cc79a7"
VERMILION, SKY, WINE, INDIGO = "#d55e00", "#56b4e9", "#882255", "#332288"
INK, MUTED = "#1d2733", "#6b7683"
FAILING = "#b3261e"
"""Kept for what fails, so no material has it."""

SERIES = (BLUE, ORANGE, GREEN, PINK, VERMILION, SKY, WINE, INDIGO)
"""For curves that are not methods."""

METHODS = {
    "unit_cell": INK,
    "marching": MUTED,
    "winkler": ORANGE,
    "pasternak": GREEN,
    "kerr": BLUE,
    **{name: record.colour for name, record in RECORDS.items()},
    "load_transfer": WINE,
    "compatibility": WINE,
    "fellenius": ORANGE,
    "bishop": BLUE,
    "spencer": GREEN,
    "morgenstern_price": PINK,
    "coupled": VERMILION,
    "cell": "#6b4a1e",
    "measured": "#000000",
}

MATERIALS = {
    "fill": "#e8d5a9",
    "platform": "#cdb37c",
    "column": "#7d8794",
    "geosynthetic": "#7b3294",
    "water": "#2f8fd0",
    "drain": "#0b6fa8",
    "surcharge": "#55606c",
    "base": "#9b9488",
}

_VIRIDIS = "440154 472777 3e4989 31668d 26818e 1e9a89 30b47a 64cb5d aadb32"
_STOPS = np.array(list(bytes.fromhex(_VIRIDIS))).reshape(-1, 3)
_CHANNELS = [np.interp(np.linspace(0, 8, 224), range(9), channel) for channel in _STOPS.T]

RAMP = tuple("#" + bytes(map(round, colour)).hex() for colour in zip(*_CHANNELS, strict=True))
"""From low to high. The palest yellows are left out, since they vanish on white."""

SOIL_COLOURS = {
    "unspecified": "#f1f2f4",
    "peat": "#c4a58c",
    "organic_clay": "#cfc6ad",
    "soft_clay": "#d5e5d0",
    "firm_clay": "#bdd6bb",
    "stiff_clay": "#a3c2ab",
    "silt": "#d5dfea",
    "loose_sand": "#fbf3cf",
    "medium_sand": "#f6e7a9",
    "dense_sand": "#eed784",
    "gravel": "#efc9a0",
    "made_ground": "#ddd5df",
    "rock": "#bdb8b0",
}

_LAYERS = ("#c9d3c0", "#dde3d6", "#b9c6c9", "#d8d2c4")


def layer_colour(index: int, soil_type: str = "unspecified") -> str:
    """That of a layer's type of soil, or else of its place, counted from 0 at the top."""
    return _LAYERS[index % len(_LAYERS)] if soil_type == "unspecified" else SOIL_COLOURS[soil_type]


def shade(value: float, low: float, high: float) -> str:
    """The colour of a value on the ramp from `low` to `high`."""
    fraction = (value - low) / (high - low) if high > low else 0.0
    return RAMP[int(np.clip(fraction, 0, 1) * (len(RAMP) - 1))]
