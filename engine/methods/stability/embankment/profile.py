"""The untreated ground at a stage, as its strength and stress against depth."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from engine.common.arrays import Floats, middles
from engine.common.cache import Key
from engine.design import Design
from engine.guidelines.earth import passive_root
from engine.methods.stability.embankment.latest import for_latest_design
from engine.methods.stability.embankment.materials import tangent
from engine.methods.stability.embankment.moment import gains_of
from engine.methods.stability.embankment.situations import partial_factors
from engine.methods.stability.embankment.stage import Stage
from engine.methods.stability.slope.section import Gained
from engine.soil.state import buoyed, total_stress

__all__ = ["GroundProfile", "Piece", "Slices", "profile_of"]


@dataclass(frozen=True)
class Piece:
    """Ground in which strength and stress are straight. Pairs hold the top and the bottom."""

    layer: int
    depths: tuple[float, float]
    cohesion: tuple[float, float]
    """su, or c′ in drained ground, in kPa."""
    friction: float
    """tan φ′, or 0 in undrained ground."""
    stress: tuple[float, float]
    """σ′v0, in kPa."""
    unit_weight: float

    @property
    def thickness(self) -> float:
        return self.depths[1] - self.depths[0]

    def pressures(self, width: float, lateral_factor: float) -> tuple[float, float]:
        """The limit force per metre of a column: Np·su·d, or 3·Kp·σ′v·d (Broms, from memory)."""
        if not self.friction:
            grip = lateral_factor * width
            return grip * self.cohesion[0], grip * self.cohesion[1]
        grip = 3 * passive_root(self.friction) ** 2 * width
        return grip * self.stress[0], grip * self.stress[1]


@dataclass(frozen=True)
class Slices:
    """Thin slices of a profile, with their values at the middle."""

    bottom: Floats
    thickness: Floats
    cohesion: Floats
    friction: Floats
    stress: Floats
    unit_weight: Floats

    @cached_property
    def middle(self) -> Floats:
        return self.bottom - self.thickness / 2


@dataclass(frozen=True)
class GroundProfile(Key):
    """From the heads to the firm base, split at each layer, the water table and the tips."""

    pieces: tuple[Piece, ...]
    tip: float
    gains: tuple[Gained | None, ...] = ()
    """What each layer has gained under the fill, which its pieces leave out."""

    @property
    def beside_columns(self) -> list[Piece]:
        return [piece for piece in self.pieces if sum(piece.depths) / 2 < self.tip]

    def gained(self, depths: Floats, left: float, right: float, count: int = 8) -> Floats:
        """The strength gained, in kPa: a row for each depth, at even steps from left to right."""
        found, x = np.zeros((len(depths), count)), middles(left, right, count)
        for gained, within in self._gaining(depths):
            found[within] = gained.at(-depths[within], x)
        return found

    def mean_gained(self, depths: Floats, left: float, right: float) -> Floats:
        """The mean of each such row."""
        found = np.zeros(len(depths))
        for gained, within in self._gaining(depths):
            found[within] = np.interp(depths[within], *gained.mean(left, right))
        return found

    def _gaining(self, depths: Floats) -> Iterator[tuple[Gained, NDArray[np.bool_]]]:
        """Each layer's gain, and which of the depths lie in that layer."""
        for layer, gained in enumerate(self.gains):
            if gained:
                ends = [z for piece in self.pieces if piece.layer == layer for z in piece.depths]
                if np.count_nonzero(within := (ends[0] <= depths) & (depths < ends[-1])):
                    yield gained, within

    def sliced(self, count: int, below: int = 0) -> Slices:
        """The ground beside the columns in at least so many slices, and that `below` their tips."""
        pieces = self.beside_columns
        shares = [count * piece.thickness / self.tip for piece in pieces]
        for piece in self.pieces[len(pieces) :] if below else ():
            pieces.append(piece)
            shares.append(below * piece.thickness / max(self.pieces[-1].depths[1] - self.tip, 1.0))
        parts = [math.ceil(share) for share in shares]
        rows = [(*p.depths, *p.cohesion, *p.stress, p.friction, p.unit_weight) for p in pieces]
        columns = np.array([*zip(*rows, strict=True), parts]).repeat(parts, axis=1)
        top, bottom, c0, c1, s0, s1, friction, weight, steps = columns
        along = np.concatenate([np.arange(0.5, each) for each in parts]) / steps
        thickness = (bottom - top) / steps
        cohesion, stress = c0 + along * (c1 - c0), s0 + along * (s1 - s0)
        return Slices(thickness.cumsum(), thickness, cohesion, friction, stress, weight)


@for_latest_design
def profile_of(design: Design, stage: Stage) -> GroundProfile:
    """With any partial factors."""
    partial = partial_factors(design, stage)
    water, tip = 0.0 if stage.flooded else design.water.depth, design.improved_depth
    parts, top = [], 0.0
    for index, layer in enumerate(design.ground):
        bottom = top + layer.thickness
        inner = sorted({z for z in (water, tip) if top + 1e-6 < z < bottom - 1e-6})
        parts += [(index, top, ends) for ends in pairwise([top, *inner, bottom])]
        top = bottom
    depths = np.array([ends for _, _, ends in parts])
    stresses = buoyed(total_stress(design, depths), depths, water, design.water.unit_weight)
    pieces = []
    for (index, top, ends), (upper, lower) in zip(parts, stresses.tolist(), strict=True):
        layer = design.ground[index]
        if stage.drained or layer.drained:
            first = last = layer.cohesion / partial.friction
            friction = tangent(layer.friction_angle) / partial.friction
        else:
            first, last = (
                (layer.undrained_strength + layer.strength_gradient * (z - top)) / partial.undrained
                for z in ends
            )
            friction = 0.0
        pieces.append(
            Piece(index, ends, (first, last), friction, (upper, lower), layer.unit_weight)
        )
    return GroundProfile(tuple(pieces), tip, gains_of(design, stage))
