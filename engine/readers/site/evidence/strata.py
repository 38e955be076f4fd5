"""A log's strata as one sequence of soils, with its overlaps and its unrecovered runs resolved."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from engine.design.soils import SOIL_TYPES, TYPICAL
from engine.readers.site.descriptions import ROCK, soil_type_of
from engine.readers.site.evidence.asides import Doubt
from engine.readers.site.records import Location, one_line

__all__ = ["Logged", "logged_soils", "strata_doubts"]

_MOST_STRATA = 4000
_MOST_DOUBTS = 5
_SLIGHT = 0.05
"""In m: an overlap that is only rounding."""
_LOST = re.compile(
    r"\b(no (core |sample )?recovery|not recovered|core loss|azcl|geen monster|kernverlust)\b", re.I
)


@dataclass(frozen=True)
class Logged:
    """A stratum with a base, and the soil type that its words name."""

    top: float
    base: float
    description: str
    soil: str


def logged_soils(location: Location) -> list[Logged]:
    """Strata that do not overlap. Rock counts as such only with no soil beneath it."""
    logged = _recovered(_apart([s for s in _as_logged(location) if s.base > max(s.top, 0)]))
    soil = max((s.base for s in logged if s.soil not in (ROCK, "unspecified")), default=0.0)
    return [replace(s, soil="gravel") if s.soil == ROCK and s.top < soil else s for s in logged]


def strata_doubts(location: Location, logged: Sequence[Logged]) -> list[Doubt]:
    return sorted(_doubts(location, logged), key=lambda doubt: -doubt.weight)[:_MOST_DOUBTS]


def _as_logged(location: Location) -> list[Logged]:
    strata = location.strata[:_MOST_STRATA]
    tops = [stratum.top for stratum in strata[1:]] + [location.depth]
    return [
        Logged(s.top, top if s.base is None else s.base, s.description, soil_type_of(s.description))
        for s, top in zip(strata, tops, strict=False)
    ]


def _apart(strata: Sequence[Logged]) -> list[Logged]:
    """Where rows overlap, one that names a soil prevails, and then the thinner."""
    edges = np.unique([max(z, 0.0) for s in strata for z in (s.top, s.base)])
    owners = np.full(max(len(edges) - 1, 0), -1)
    ranks = [(s.soil != "unspecified", s.top - s.base, -at) for at, s in enumerate(strata)]
    for at in sorted(range(len(strata)), key=ranks.__getitem__):
        owners[slice(*np.searchsorted(edges, (strata[at].top, strata[at].base)))] = at
    parts, start = [], 0
    for owner, run in groupby(owners.tolist()):
        end = start + len(list(run))
        if owner >= 0:
            parts.append(replace(strata[owner], top=float(edges[start]), base=float(edges[end])))
        start = end
    return parts


def _recovered(strata: list[Logged]) -> list[Logged]:
    """A run with no recovery takes the weaker of the soils above and below it."""
    found = list(strata)
    for at, stratum in enumerate(strata):
        if stratum.soil == "unspecified" and _is_lost(stratum):
            near = [s.soil for s in strata[max(at - 1, 0) : at + 2] if s.soil != "unspecified"]
            if len(near) == 2:
                weaker = min(near, key=lambda soil: TYPICAL.get(soil, {}).get("modulus", np.inf))
                found[at] = replace(stratum, soil=weaker)
    return found


def _is_lost(stratum: Logged) -> bool:
    return bool(_LOST.search(stratum.description[:200]))


def _doubts(location: Location, logged: Sequence[Logged]) -> Iterator[Doubt]:
    if location.strata[_MOST_STRATA:]:
        yield Doubt(f"Only the first {_MOST_STRATA} strata were used.", 10)
    for own in (s for s in location.strata[:_MOST_STRATA] if s.base is None):
        yield Doubt(
            f"The stratum from {own.top:g} m has no base. It runs to the next, or the log's end.",
            0.1,
        )
    reached, named = None, set[Logged]()
    for stratum in _as_logged(location):
        if stratum.base < stratum.top:
            yield Doubt(f"{_named(stratum)} ends above its top, and was left out.", 5)
            continue
        shared = min(reached.base, stratum.base) - stratum.top if reached else 0
        if reached and shared > _SLIGHT and not {reached, stratum} & named:
            named |= {reached, stratum}
            text = f"{_named(stratum)} overlaps {_named(reached)}."
            yield Doubt(f"{text} A row that names a soil prevails, and then the thinner.", shared)
        if not reached or stratum.base > reached.base:
            reached = stratum
    for stratum in logged:
        if stratum.soil in TYPICAL and soil_type_of(stratum.description) == "unspecified":
            yield Doubt(
                f"{_named(stratum)} was taken as {SOIL_TYPES[stratum.soil].lower()}, the weaker of "
                "the soils beside it. What is lost from a sampler may be weaker still.",
                2 * (stratum.base - stratum.top),
            )


def _named(stratum: Logged) -> str:
    return f"“{one_line(stratum.description, 40)}” ({stratum.top:g} m to {stratum.base:g} m)"
