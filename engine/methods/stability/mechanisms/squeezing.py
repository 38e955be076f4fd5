"""A soft layer, thinner than the slope is wide, pushed out from under the fill as a block.

It is derived here. With both faces held it is Silvestri's formula, from memory, with 4 for 4.14.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement, groupby

from engine.common.arrays import middles
from engine.common.cache import cached
from engine.methods.stability.embankment.fill import Fill
from engine.methods.stability.embankment.profile import GroundProfile, Piece
from engine.methods.stability.mechanisms.mechanism import Mechanism, factor_at_limit

__all__ = ["Relief", "soft_runs", "squeezing"]


@dataclass(frozen=True)
class Relief:
    """What the columns do for the ground above their tips."""

    carried: float = 0.0
    """The stress under the crest that their heads take if they can, in kPa."""
    bearing: tuple[float, ...] = (0.0,)
    """The most that they can carry past a depth, in kPa, at even steps from head to tip."""
    stone: float = 0.0
    """The replacement ratio of stone, which is sheared with the soil."""
    stone_friction: float = 0.0
    walled: bool = False
    """Whether shear walls hold it, so that it can only be extruded between them."""
    stone_share: float = 0.0
    """n·μs: the stress from the fill on the stone, over the mean."""
    seam: float = 0.0
    """The share of the stone that acts in the piece of ground just beneath its toes."""


def soft_runs(pieces: Sequence[Piece]) -> Iterator[list[Piece]]:
    """Each undrained layer, and each run of neighbouring ones."""
    for drained, run in groupby(pieces, lambda piece: bool(piece.friction)):
        layers = [list(parts) for _, parts in groupby(run, lambda piece: piece.layer)]
        for first, last in combinations_with_replacement(range(0 if drained else len(layers)), 2):
            yield [piece for layer in layers[first : last + 1] for piece in layer]


@cached()
def squeezing(
    fill: Fill, profile: GroundProfile, relief: Relief, sheets: float, seismic: float
) -> Mechanism | None:
    """The least safe of the soft layers; None if none is thin enough. `sheets` is their force."""
    pieces = profile.pieces[len(profile.beside_columns) :] if relief.walled else profile.pieces
    worst = None
    for run in soft_runs(pieces):
        if run[-1].depths[1] - run[0].depths[0] >= fill.slope_width:
            continue
        layer = _Layer(fill, run, profile, relief, sheets, seismic)
        if worst is None or layer.spare(worst.factor_of_safety) < 0:
            factor = factor_at_limit(layer.spare)
            worst = Mechanism("squeezing", factor, depths=layer.depths, terms=layer.terms(factor))
    return worst


class _Layer:
    def __init__(
        self,
        fill: Fill,
        run: list[Piece],
        profile: GroundProfile,
        relief: Relief,
        sheets: float,
        seismic: float,
    ) -> None:
        self.fill, self.sheets, self.carried = fill, sheets, relief.carried
        self.depths = top, bottom = run[0].depths[0], run[-1].depths[1]
        tip, added = profile.tip, relief.stone_share * fill.slope_weight / fill.slope_width

        def strength(piece: Piece, end: int) -> float:
            stone = relief.stone
            if sum(piece.depths) / 2 > tip:
                stone *= relief.seam if piece.depths[0] < tip + 1e-6 else 0.0
            friction = (piece.stress[end] + added) * relief.stone_friction
            return (1 - stone) * piece.cohesion[end] + stone * friction

        self.thickness = bottom - top
        self.upper, self.lower = strength(run[0], 0), strength(run[-1], 1)
        sums = sum(piece.thickness * (strength(piece, 0) + strength(piece, 1)) for piece in run)
        self.mean = sums / (2 * self.thickness)
        self.gained = self._gain(profile, 1 - relief.stone) if any(profile.gains) else 0.0
        self.relieved = min(max(tip - top, 0) / self.thickness, 1.0)
        self.bearing = relief.bearing[round(min(bottom / tip, 1) * (len(relief.bearing) - 1))]
        self.quake = seismic * fill.slope_width * max(piece.unit_weight for piece in run)

    def _gain(self, profile: GroundProfile, share: float) -> float:
        """Add what the soil has gained, and return that of the mean strength.

        Of the two ends only that under the crest gains. A face that has drained counts for no
        more gain than the layer's mean, since the block could as well shear just inside it.
        """
        (top, bottom), crest, toe = self.depths, self.fill.half_crest, self.fill.face(0)
        depths = middles(top, bottom, 24)
        slope = share * profile.mean_gained(depths, crest, toe)
        ends = share * float(profile.mean_gained(depths, crest, crest).mean()) / 2
        mean = slope.mean()
        self.upper += float(min(slope[0], mean))
        self.lower += float(min(slope[-1], mean))
        self.mean += ends
        return ends

    def terms(self, factor: float) -> dict[str, float]:
        """The top face holds the layer back only as far as it need not carry the fill's thrust."""
        fill, width = self.fill, self.fill.slope_width
        relief = self.relieved * min(self.carried, self.bearing / factor)
        thrust = fill.thrust(factor)
        held = (self.sheets - factor * thrust) / (self.upper * width)
        return {
            "D": self.thickness,
            "B": width,
            "su": self.mean,
            "Δsu": self.gained,
            "su_top": self.upper,
            "su_base": self.lower,
            "qs": fill.load - relief + self.quake,
            "Pa": thrust,
            "T": self.sheets,
            "α": 1.0 if self.depths[0] else min(max(held, -1.0), 1.0),
            "F": factor,
        }

    def spare(self, factor: float) -> float:
        terms = self.terms(factor)
        faces = (self.lower + terms["α"] * self.upper) * terms["B"] / self.thickness
        return (4 * self.mean + faces) / factor - terms["qs"]
