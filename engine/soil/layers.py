"""What is inferred of a layer where its inputs are silent."""

import re

from engine.design import GroundLayer

__all__ = ["ASSUMED_RECOMPRESSION", "GRAIN_GRAVITY", "is_peat", "void_ratio"]

ASSUMED_RECOMPRESSION = 0.15
"""Cr over Cc, where Cr is not given."""
GRAIN_GRAVITY = 2.7

_PEAT = re.compile(
    r"\bpeat|muskeg|gyttja|torf|torv|veen\b|\bveen|tourb|\bturba\b|\btorba\b|\bturve\b|\bpt\b",
    re.IGNORECASE,
)


def void_ratio(layer: GroundLayer, water_unit_weight: float) -> float:
    """As given, or else that of a saturated mineral soil with the layer's unit weight."""
    weight, water = layer.unit_weight, water_unit_weight
    saturated = (GRAIN_GRAVITY * water - weight) / max(weight - water, 1e-3)
    return layer.void_ratio or min(max(saturated, 0.3), 8.0)


def is_peat(layer: GroundLayer) -> bool:
    """Whether a layer is called peat, or is as light, porous or compressible as peat.

    The thresholds are our own, and lie beyond ordinary inorganic clays.
    """
    return (
        layer.soil_type == "peat"
        or bool(_PEAT.search(layer.description))
        or layer.unit_weight < 13
        or (layer.void_ratio or 0) >= 4
        or (layer.compression_index or 0) >= 2
    )
