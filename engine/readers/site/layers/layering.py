"""Where one layer ends and the next begins: as logged, or where the cone's readings change."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from engine.common.arrays import Floats
from engine.common.limits import GROUND_LAYERS
from engine.design.soils import GRANULAR, TYPICAL
from engine.readers.site.descriptions import ROCK
from engine.readers.site.evidence import correlations
from engine.readers.site.evidence.sounding import Sounding, middle
from engine.readers.site.evidence.strata import Logged, logged_soils
from engine.readers.site.records import Location

__all__ = ["DEEPEST", "Logged", "logged_soils", "main_stratum", "suggested_boundaries"]

DEEPEST = 60.0
"""In m. A longer log is cut here, unless the user moves its base."""
_THINNEST = 0.1
_SMALL_GAP = 0.5
_TRANSITION = 0.35
_DISTINCT = 0.15
"""Neighbours merge while that adds less than this to the squared scatter of their traits, in m."""
_ALIKE = 0.02
"""The same for a log with too many strata: it joins those of one soil type."""
_CONE_LAYERS = 12
_MOST_PIECES = 400
_UNLOGGED = np.array([9.0, 9.0, 9.0])


@dataclass(frozen=True, eq=False)
class _Piece:
    top: float
    base: float
    traits: Floats


def main_stratum(strata: Sequence[Logged], top: float, base: float) -> Logged | None:
    """The thickest stratum of the soil that fills most of an interval; None if it is unlogged."""
    shares = {s: share for s in strata if (share := min(s.base, base) - max(s.top, top)) > 0}
    if sum(shares.values()) < 0.15 * (base - top):
        return None
    soils: Counter[str] = Counter()
    for stratum, share in shares.items():
        soils[stratum.soil] += round(1000 * share)
    return max(
        (s for s in shares if s.soil == max(soils, key=soils.__getitem__)), key=shares.__getitem__
    )


def suggested_boundaries(
    location: Location, strata: Sequence[Logged], cone: Sounding, cone_factor: float
) -> list[float]:
    """From the ground level to rock or to the end of the log. The cone leads where no log does."""
    rock = min((s.top for s in strata if s.soil == ROCK), default=np.inf)
    end = min(rock, DEEPEST)
    logged = [_Piece(s.top, min(s.base, end), _traits(s.soil)) for s in strata if s.top < end]
    first, last = (logged[0].top, logged[-1].base) if logged else (0.0, 0.0)
    pieces = [
        *_cone_layers(cone, 0, first, cone_factor),
        *logged,
        *_cone_layers(cone, last, end, cone_factor),
    ]
    if rock <= DEEPEST:
        pieces.append(_Piece(rock, rock, _UNLOGGED))
    elif not pieces:
        pieces = [_Piece(0, min(location.depth, end), _UNLOGGED)]
    pieces = list(_without_gaps(pieces))
    pieces = _merged(pieces, GROUND_LAYERS, _ALIKE if len(pieces) > GROUND_LAYERS else 0)
    return [0.0, *(round(piece.base, 2) for piece in pieces if piece.base >= _THINNEST)]


def _traits(soil: str) -> Floats:
    if soil not in TYPICAL:
        return _UNLOGGED
    return np.array([np.log10(TYPICAL[soil]["modulus"]), soil in GRANULAR, 0.0])


def _cone_layers(cone: Sounding, top: float, base: float, cone_factor: float) -> list[_Piece]:
    part = cone.between(top, base)
    if (
        not len(part.depth)
        or base - top < _SMALL_GAP
        or (top and part.depth[-1] < top + _SMALL_GAP)
    ):
        return []
    pieces = _merged(list(_without_gaps(list(_slices(part)), top)), _CONE_LAYERS, _DISTINCT)
    pieces = _without_transitions(pieces)
    if not (layers := pieces[:1]):
        return []
    for piece in pieces[1:]:
        above, own = (part.between(p.top, p.base) for p in (layers[-1], piece))
        if (
            len(above.depth)
            and len(own.depth)
            and above.soil_type(cone_factor) == own.soil_type(cone_factor)
            and abs(layers[-1].traits[0] - piece.traits[0]) < 0.2
        ):
            layers[-1] = _joined(layers[-1], piece)
        else:
            layers.append(piece)
    edges = [top, *(round(20 * layer.base) / 20 for layer in layers[:-1]), layers[-1].base]
    return [
        _Piece(*edge, layer.traits) for edge, layer in zip(pairwise(edges), layers, strict=True)
    ]


def _without_transitions(pieces: list[_Piece]) -> list[_Piece]:
    """The cone feels a boundary from afar. A thin step between two soils joins the weaker."""
    for at in range(len(pieces) - 2, 0, -1):
        above, own, below = (piece.traits[0] for piece in pieces[at - 1 : at + 2])
        if pieces[at].base - pieces[at].top < _TRANSITION and (own - above) * (below - own) > 0:
            first = at - 1 if above < below else at
            weaker = pieces[at - 1 if above < below else at + 1].traits
            pieces[first : first + 2] = [_Piece(pieces[first].top, pieces[first + 1].base, weaker)]
    return pieces


def _slices(cone: Sounding) -> Iterator[_Piece]:
    """Thin slices, each with its log qc, its Ic and how organic it is."""
    depth, reach = cone.depth, float(cone.reach[0])
    step = max(_THINNEST, (depth[-1] - depth[0]) / _MOST_PIECES)
    cuts = [0, *(np.flatnonzero(np.diff(np.floor(depth / step + 1e-6))) + 1).tolist(), len(depth)]
    index = 3.0
    for start, end in pairwise(cuts):
        qt, ratio = middle(cone.corrected[start:end]), middle(cone.friction_ratio[start:end])
        index = own if (own := middle(cone.index[start:end])) == own else index
        organic = 0.4 * float(correlations.organic_class(qt, ratio))
        upper, lower = max(depth[start] - reach / 2, 0), min(depth[end - 1] + reach / 2, depth[-1])
        yield _Piece(upper, lower, np.array([1.5 * np.log10(qt), min(index, 4), organic]))


def _without_gaps(pieces: Sequence[_Piece], reached: float = 0.0) -> Iterator[_Piece]:
    """A large gap becomes a piece of its own, and a small one joins the piece below it."""
    for piece in pieces:
        if piece.top - reached > _SMALL_GAP + 1e-6:
            yield _Piece(reached, piece.top, _UNLOGGED)
            reached = piece.top
        if piece.base > reached:
            yield replace(piece, top=reached)
            reached = piece.base


def _merged(pieces: list[_Piece], most: int, distinct: float) -> list[_Piece]:
    """Ward's clustering of neighbours. A thin layer that is very unlike them survives it."""
    costs = [_cost(*pair) for pair in pairwise(pieces)]
    while costs and (min(costs) < distinct or len(pieces) > most):
        at = costs.index(min(costs))
        pieces[at : at + 2] = [_joined(*pieces[at : at + 2])]
        near = pieces[max(at - 1, 0) : at + 2]
        costs[max(at - 1, 0) : at + 2] = [_cost(*pair) for pair in pairwise(near)]
    return pieces


def _cost(upper: _Piece, lower: _Piece) -> float:
    a, b = upper.base - upper.top, lower.base - lower.top
    unlike = float(np.sum((upper.traits - lower.traits) ** 2))
    if min(a, b) < _THINNEST - 0.011:
        return -1 / (1 + unlike)
    return a * b / (a + b) * (unlike + 1e-3)


def _joined(upper: _Piece, lower: _Piece) -> _Piece:
    a, b = upper.base - upper.top, lower.base - lower.top
    if upper.traits is _UNLOGGED or lower.traits is _UNLOGGED:
        return _Piece(upper.top, lower.base, (upper if a > b else lower).traits)
    return _Piece(upper.top, lower.base, (a * upper.traits + b * lower.traits) / (a + b))
