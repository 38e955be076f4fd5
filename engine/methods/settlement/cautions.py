"""What the settlement assumes, and where it is outside its range."""

from collections.abc import Iterator

import numpy as np

from engine.design import Design, GroundLayer
from engine.inputs.ground import slices_between
from engine.methods.settlement.compression import Settlement
from engine.methods.settlement.primary import PrimaryConsolidation
from engine.methods.settlement.unknowns import cautious_values
from engine.soil import is_peat, void_ratio
from engine.soil.layers import ASSUMED_RECOMPRESSION

__all__ = [
    "crest_untreated",
    "heaves",
    "out_of_range",
    "settlement_warnings",
    "unfit_for_stone",
    "unknown_creep",
]

_LARGE_STRAIN = 0.3
_STIFFEST_MIX = 1000
"""Modulus over strength: the upper end for mixed soil, from memory."""
_SOFTEST_FOR_STONE = 10.0
_SOFT_FOR_STONE = 15.0
"""Undrained strengths in kPa: the ends of the recalled range below which stone needs a casing."""
_BLANKET, _GRANULAR = 0.3, 30.0
"""The least thickness in m and friction angle of fill that carries water away. Our judgement."""


def crest_untreated(design: Design) -> bool:
    """Whether the rows stop short beneath the crest."""
    if design.columns.extent is None or not design.has_columns:
        return False
    return design.column_positions[-1] + design.columns.spacing <= design.embankment.crest_width / 2


def unknown_creep(design: Design) -> Iterator[str]:
    """Each peat whose creep is left out, or is too small to believe."""
    tried = cautious_values(design)
    for number, layer in enumerate(design.ground, start=1):
        if is_peat(layer) and (key := f"ground.{number}.creep_index") in tried:
            fault = "is not given" if layer.creep_index is None else "is very low"
            yield f"Layer {number} is peat, and {key} {fault}. The checks also try {tried[key]:g}."


def unfit_for_stone(design: Design) -> Iterator[str]:
    """Each layer that gives bare stone no lasting support."""
    for number, layer, strength in _around_bare_stone(design):
        if is_peat(layer) or strength < _SOFTEST_FOR_STONE:
            soil = "peat" if is_peat(layer) else f"softer than {_SOFTEST_FOR_STONE:g} kPa"
            cased = design.columns.cased_length
            mend = "Lengthen columns.casing_length" if cased else "Give columns.casing_stiffness"
            yield (
                f"Layer {number} is {soil}, which cannot be relied on to confine bare stone. "
                f"{mend}, or choose stiff columns."
            )


def out_of_range(design: Design, result: Settlement) -> Iterator[str]:
    """Why the settlement cannot be relied on, and what would settle that."""
    yield from unfit_for_stone(design)
    if design.drains.used and not _has_blanket(design):
        yield (
            "The band drains need a granular blanket to carry their water out from under the fill. "
            f"Give platform.friction_angle of at least {_GRANULAR:g}° and platform.thickness of "
            f"at least {_BLANKET:g} m (our own judgement)."
        )
    columns = design.columns
    if columns.kind == "deep_mixed" and columns.modulus > _STIFFEST_MIX * (columns.strength or 1e9):
        yield (
            f"columns.modulus is over {_STIFFEST_MIX} times columns.strength, which mixed soil "
            "does not reach; 100 to 300 times is usual."
        )
    if _greatest_strain(result.treated) > _LARGE_STRAIN:
        yield (
            f"A layer compresses by over {_LARGE_STRAIN:.0%}, beyond small-strain theory. Use "
            f"{'closer or longer ' if design.has_columns else ''}columns, or lighter fill."
        )


def heaves(design: Design, result: Settlement) -> Iterator[str]:
    """If the crest rises after the handover by more than it may settle."""
    run, limit = result.history, design.checks.residual_settlement
    rise = run.at_handover - float(run.settlement[run.handover :].min())
    if limit and rise > limit:
        yield (
            f"The crest rises by {1000 * rise:.0f} mm after the handover, as the ground swells, "
            "which is more than it may settle. Take the preload off sooner, or hand over later."
        )


def settlement_warnings(design: Design, result: Settlement) -> Iterator[str]:
    """Assumed inputs, and limits that the design breaks."""
    for number, layer in enumerate(design.ground, start=1):
        if (layer.compression_index or layer.creep_index) and layer.void_ratio is None:
            voids = void_ratio(layer, design.water.unit_weight)
            yield f"Layer {number} has no void ratio; {voids:.2g} is assumed, from its unit weight."
        if layer.compression_index is not None and layer.recompression_index is None:
            yield f"Layer {number} has no Cr; {ASSUMED_RECOMPRESSION}·Cc is assumed."
    yield from unknown_creep(design)
    yield from _choked(result)
    yield from out_of_range(design, result)
    if crest_untreated(design):
        yield (
            "The columns stop short beneath the crest. The settlement with columns holds only "
            "above them; the rest settles as untreated ground, and that is what is checked."
        )
    if result.columns_yield:
        yield "The columns yield, so the soil takes the rest of the load and settles far more."
    if result.transfer and result.transfer.toe_punches and design.floating:
        yield "The toes punch into the soil beneath them, so the soil takes back part of the load."
    if result.stone:
        yield from _stone_warnings(design, result)
    if _greatest_strain(result.untreated) > _LARGE_STRAIN:
        yield "The untreated ground compresses by over 30%, beyond small-strain theory."


def _has_blanket(design: Design) -> bool:
    """Granular fill, a granular platform or sand at the surface."""
    thick = design.platform.thickness >= _BLANKET
    lowest = design.platform_friction_angle if thick else design.embankment.friction_angle
    return lowest >= _GRANULAR or design.ground[0].drained


def _choked(result: Settlement) -> Iterator[str]:
    profile = result.profile
    parts = profile.improved + profile.below
    for well in profile.wells:
        ring, along = well.resistances(parts, profile.base_drains)
        if (along > ring)[[not part.drained for part in parts]].any():
            key = "drains.discharge" if well.kind == "band" else "columns.permeability"
            yield (
                f"With so low a {key}, water is slower along the drain than on its way there. "
                "Hansbo's solution can then be out by 4% of the final settlement."
            )


def _stone_warnings(design: Design, result: Settlement) -> Iterator[str]:
    stone = result.stone
    if design.floating and result.profile.sharing == "priebe":
        yield "Priebe's factor assumes end-bearing columns; the soil below the toes is added to it."
    if stone and (stone.limit < stone.basic + stone.casing).mean() > 0.5:
        yield "The stone is little stiffer than the soil, which limits its improvement."
    for number, layer, strength in _around_bare_stone(design):
        if _SOFTEST_FOR_STONE <= strength < _SOFT_FOR_STONE and not is_peat(layer):
            yield f"Layer {number} is softer than {_SOFT_FOR_STONE:g} kPa: consider a casing."


def _around_bare_stone(design: Design) -> Iterator[tuple[int, GroundLayer, float]]:
    """Each undrained layer beside uncased stone, with its number and its least strength there.

    That strength is the mean over one diameter, or over the layer's part if it is thinner.
    """
    columns, top = design.columns, 0.0
    for number, layer in enumerate(design.ground if columns.kind == "stone" else (), start=1):
        for _, start, end in slices_between(
            [layer], columns.cased_length - top, columns.length - top
        ):
            half = min(columns.diameter, end - start) / 2
            depth = start + half if layer.strength_gradient > 0 else end - half
            if end - start > 1e-6 and (is_peat(layer) or not layer.drained):
                yield number, layer, layer.undrained_strength + layer.strength_gradient * depth
        top += layer.thickness


def _greatest_strain(primary: PrimaryConsolidation) -> float:
    """The mean of any stratum."""
    lost, thickness = (
        np.add.reduceat(v, primary.starts) for v in (primary.settlements, primary.thickness)
    )
    return float((lost / thickness).max())
