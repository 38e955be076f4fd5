"""The search for the critical slip surface among polylines that are concave upwards."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from engine.common.arrays import joined
from engine.common.errors import AnalysisError, InputError
from engine.methods.stability.kernels.records import Model, Record, Records
from engine.methods.stability.kernels.screening import PENALTY
from engine.methods.stability.searches.descent import Effort
from engine.methods.stability.searches.searching import Search, limit_search, limits_met, search
from engine.methods.stability.searches.wedges import CORNERS, inscribed, wedges
from engine.methods.stability.slope.columns import Rows, row_forces
from engine.methods.stability.slope.features import Features, find_features
from engine.methods.stability.slope.model import build_model, facing, renewed, with_settings
from engine.methods.stability.slope.polylines import Root, screen_lines, solve_lines, subdivided
from engine.methods.stability.slope.section import METHODS, Limits, Method, Section
from engine.methods.stability.slope.slip import Slip, polyline_slip

__all__ = [
    "BRIEF",
    "FULL",
    "SHALLOW",
    "SHORTER",
    "Plan",
    "Round",
    "search_model_polylines",
    "search_polylines",
]


@dataclass(frozen=True)
class Round:
    """The lowest unlike lines so far are given more corners, and improved."""

    lines: int
    corners: int
    slices: int
    size: float
    sweeps: int
    whole: bool = False
    """Whether lines also move as a whole. That does not pay for slides on one plane."""


@dataclass(frozen=True)
class Plan:
    """How hard a search looks."""

    stations: int
    """Places for each end of a wedge's base."""
    rounds: tuple[Round, ...]
    within: tuple[float, ...] = (4.0, 1.5, 1.1, 1.1)
    """In each round, a line is left behind if its F is more than this many times the lowest."""
    sifting: float = 0.0
    """The most that F is taken to fall from one wedge to the next. With 0, all are solved."""


FULL = Plan(
    6,
    (
        Round(24, 6, 12, 0.15, 12),
        Round(8, 9, 16, 0.08, 16, whole=True),
        Round(3, 14, 24, 0.04, 24),
        Round(2, 17, 40, 0.02, 24, whole=True),
    ),
)
"""For a section of which nothing is known. The two kinds of round stall in different places."""
BRIEF = Plan(
    5,
    (
        Round(9, 6, 8, 0.12, 3, whole=True),
        Round(3, 8, 12, 0.05, 6, whole=True),
        Round(1, 13, 20, 0.03, 11, whole=True),
    ),
    within=(1.8, 1.08, 1.06),
    sifting=0.1,
)
"""For an embankment on level ground."""
SHALLOW = Plan(4, (Round(5, 6, 8, 0.15, 7), Round(1, 8, 16, 0.05, 12)), sifting=0.1)
"""For sliding at its base."""
SHORTER = {
    BRIEF: Plan(
        4,
        (
            Round(5, 6, 8, 0.12, 3, whole=True),
            Round(2, 8, 12, 0.05, 3, whole=True),
            Round(1, 13, 20, 0.03, 6, whole=True),
        ),
        within=(1.4, 1.03, 1.06),
        sifting=0.05,
    ),
    SHALLOW: Plan(4, (Round(5, 6, 8, 0.15, 5), Round(1, 8, 12, 0.05, 5)), (2.0, 1.5), 0.05),
}
"""Each of those two, for a lift that may have safety to spare."""
_STARTING = Effort(stations=18, bulges=6, starts=14, finalists=2, scatter=0, rivals=8, probes=2)
"""For the circles that a search starts from."""
_HOPELESS = 1.1
"""The rounds after the first seldom lower F by as much as 4%."""
_VERIFIED = 4
_SEEDS_KEPT = 5
"""Of each family."""
_merit = attrgetter("merit")


def search_polylines(
    section: Section,
    method: Method = "spencer",
    limits: Limits | None = None,
    slices: int = 50,
    plan: Plan = FULL,
    circles: Sequence[Slip] | None = None,
) -> Search:
    """The polyline with the lowest factor of safety. Raises AnalysisError if none has one.

    It starts from wedges along every layer and sheet, and from `circles`, which by default are
    Bishop's lowest.
    """
    limits = limits or Limits()
    model = build_model(section, method, slices)
    circles = _lowest_circles(section, limits) if circles is None else circles
    given = find_features(model), circles, section.rows
    return search_model_polylines(model, facing(section), limits, plan, *given)


def search_model_polylines(
    model: Model,
    sign: float,
    limits: Limits,
    plan: Plan,
    features: Features,
    circles: Sequence[Slip],
    rows: Rows | None,
    known: float = np.inf,
) -> Search:
    """As `search_polylines`, on a model that is already built. It leaves that model as it is.

    If its lines stay well above a `known` F, which they would have to beat, they are left rough.
    """
    method, slices = list(METHODS)[model.settings[0]["method"]], model.settings[0]["slices"]
    if method in ("fellenius", "bishop"):
        raise InputError.at(
            "method", f"{METHODS[method]} needs a centre; allowed: spencer or morgenstern_price"
        )
    room = max(slices, *(each.slices for each in plan.rounds))
    model = renewed(model, method, room, plan.rounds[-1].corners)
    model.settings["slices"] = slices
    limit_search(model, limits, sign)
    hunt = _Hunt(model)
    pool = hunt.seeds(features, plan, [inscribed(each, sign) for each in circles])
    kept = list(pool)
    for number, each in enumerate(plan.rounds):
        worst = plan.within[number] * min(map(_merit, pool), default=0)
        pool = [found for found in pool if _merit(found) <= worst]
        pool = hunt.improved(_unlike(pool, each.lines, 0.04) if number else pool, each)
        kept = [*pool, *kept]
        if pool and pool[0].merit > _HOPELESS * known:
            break
    ends = sorted(islice(hunt.verified(kept), _VERIFIED), key=_merit)
    if not ends:
        raise AnalysisError(
            f"{METHODS[method]}'s method found no sound equilibrium on any polyline."
            if hunt.solved + hunt.unsolved
            else "No polyline within the search limits tends to slide in the direction analysed."
        )
    critical, *rivals = (polyline_slip(f.trial, f.line, sign) for f in _unlike(ends, 5, 0.1))
    touched = tuple(limits_met(model, limits, ends[0].trial))
    solve_lines(model, ends[0].line[None], roots=[ends[0].root])
    cut = row_forces(rows, model.rows, critical.factor_of_safety, sign)
    return Search(critical, tuple(rivals), hunt.solved, hunt.unsolved, (), touched, cut)


class _Found(NamedTuple):
    merit: float
    """F, raised if its root is unsound."""
    trial: Record
    line: Records

    @property
    def root(self) -> Root:
        return float(self.trial["factor"]), float(self.trial["ratio"])


class _Hunt:
    """One search on a restricted model, which counts the surfaces that it tries."""

    def __init__(self, model: Model) -> None:
        self.model, self.solved, self.unsolved = model, 0, 0

    def seeds(self, features: Features, plan: Plan, circles: list[Records]) -> list[_Found]:
        """The best line of each family and each circle, then the best of those unlike them."""
        model, first = self.model, plan.rounds[0]
        rough = with_settings(model, slices=first.slices, tabulated=1, sifting=plan.sifting)
        lines, sizes = wedges(model, features, plan.stations)
        if not (sizes := [*map(len, circles), *sizes]):
            return []
        lines = joined(*circles, lines).reshape(-1, CORNERS)
        trials, families, solved, unsolved = screen_lines(rough, lines, sizes, _SEEDS_KEPT)
        self.solved, self.unsolved = solved, unsolved

        def found(ranked: Iterable[tuple[float, int]]) -> Iterator[_Found]:
            return (_Found(merit, trials[i], lines[i]) for merit, i in sorted(ranked))

        leaders = found(each[0] for each in families if each)
        chosen = _unlike(leaders, first.lines - first.lines // 4, 0.02)
        return _unlike(chain(chosen, found(chain(*families))), first.lines, 0.2, len(chosen))

    def improved(self, pool: list[_Found], plan: Round) -> list[_Found]:
        if not pool:
            return []
        model = with_settings(self.model, slices=plan.slices, tabulated=1)
        lines = [
            f.line
            if len(f.line) == plan.corners
            else subdivided(model, f.line, f.root, plan.corners)
            for f in pool
        ]
        table = joined(*lines).reshape(len(pool), -1)
        return (
            self._solve(model, table, plan.size, plan.sweeps, [f.root for f in pool], plan.whole)
            or pool
        )

    def verified(self, pool: list[_Found]) -> Iterator[_Found]:
        """The lines whose roots are sound with all the slices, and with no table or haste."""
        for found in pool:
            again = self._solve(self.model, found.line[None], 0, 0, [found.root])
            yield from (each for each in again if each.trial["unsound"] <= 0)

    def _solve(
        self,
        model: Model,
        lines: Records,
        size: float,
        sweeps: int,
        roots: Sequence[Root],
        whole: bool = False,
    ) -> list[_Found]:
        """Those that have a solution, lowest first."""
        trials, solved, unsolved = solve_lines(model, lines, size, sweeps, roots, whole)
        self.solved, self.unsolved = self.solved + solved, self.unsolved + unsolved
        merits = (float(t["factor"] * (1 + PENALTY * max(t["unsound"], 0))) for t in trials)
        found = (_Found(m, trials[i], lines[i]) for i, m in enumerate(merits) if m < np.inf)
        return sorted(found, key=_merit)


def _lowest_circles(section: Section, limits: Limits) -> list[Slip]:
    try:
        found = search(section, "bishop", limits, 16, _STARTING)
    except AnalysisError:
        return []
    return [found.critical, *found.rivals]


def _unlike(pool: Iterable[_Found], count: int, apart: float, taken: int = 0) -> list[_Found]:
    """In their order, lines that differ from those before by a share of their size."""
    chosen, shapes = list[_Found](), list[tuple[float, ...]]()
    for number, found in enumerate(pool):
        if len(chosen) == count:
            break
        entry, leave, bottom, depth = shape = found.trial.item()[4:8]
        along, down = apart * (leave - entry), apart * depth
        for a, b, c, d in shapes if number >= taken else ():
            same_ends = abs(entry - a) <= along and abs(leave - b) <= along
            if same_ends and abs(bottom - c) <= down and abs(depth - d) <= down:
                break
        else:
            chosen.append(found)
            shapes.append(shape)
    return chosen
