"""The search for the critical circle."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from engine.common.errors import AnalysisError
from engine.methods.stability.kernels.records import Model, Record, Records
from engine.methods.stability.searches.descent import Descent, Effort
from engine.methods.stability.slope.columns import RowForce, Rows, row_forces
from engine.methods.stability.slope.features import Features, find_features
from engine.methods.stability.slope.model import build_model, facing, restrict, solve_one
from engine.methods.stability.slope.section import METHODS, Limits, Method, Point, Section
from engine.methods.stability.slope.slip import Slip, slip_of

__all__ = [
    "BRISK",
    "FIRST_LOOK",
    "GLANCE",
    "LIGHT",
    "SEEDING",
    "SHORT",
    "THOROUGH",
    "Search",
    "limit_search",
    "limits_met",
    "search",
    "search_model",
]

THOROUGH = Effort(stations=18, bulges=7, starts=20, finalists=7, scatter=150, rivals=8)
"""For a section of which nothing is known."""
BRISK = Effort(
    stations=9,
    bulges=3,
    starts=12,
    finalists=4,
    scatter=32,
    rivals=4,
    probes=8,
    rows=24,
    patience=2,
    within=1.08,
    bays=4,
    rough=16,
    sifted=True,
)
"""For an embankment on level ground."""
SHORT = replace(
    BRISK, stations=7, starts=4, finalists=1, scatter=16, probes=3, patience=1, rough=10
)
"""The same, for a lift that may have safety to spare."""
SEEDING = replace(SHORT, probes=2, rows=12, bays=2)
"""The same, where the circles only give the polylines their start."""
GLANCE = Effort(
    stations=6, bulges=3, starts=5, finalists=2, scatter=30, rivals=3, probes=2, rows=14, bays=4
)
"""The same, for a value that stands beside the check and is not part of it."""
FIRST_LOOK = Effort(
    stations=5, bulges=2, starts=2, finalists=1, scatter=0, probes=1, rows=12, bays=4
)
"""For the first paint, which a full search follows. It can only read high."""
LIGHT = Effort(stations=4, bulges=2, starts=3, finalists=1, scatter=12)
"""For a slide in the face of an embankment."""

_THINNEST = 0.002
"""No mass is thinner than this share of the section's height, lest a search end on a point."""
_UNSOLVED_KEPT = 60


@dataclass(frozen=True)
class Search:
    """The outcome of a search."""

    critical: Slip
    rivals: tuple[Slip, ...]
    """The next lowest circles that differ clearly from it and from each other."""
    solved: int
    unsolved: int
    """Circles that could slide, but for which the method found no equilibrium."""
    unsolved_centres: tuple[Point, ...]
    """A sample of them."""
    on_limits: tuple[str, ...]
    """The limits that the critical circle touches: entry, exit, min_depth, lowest, or edge
    for an end of the section."""
    rows: tuple[RowForce, ...] = ()
    """Those that the critical surface cuts."""


def search(
    section: Section,
    method: Method = "bishop",
    limits: Limits | None = None,
    slices: int = 50,
    effort: Effort = THOROUGH,
) -> Search:
    """The circle with the lowest factor of safety. Raises AnalysisError if none has one."""
    model = build_model(section, method, slices)
    return search_model(model, facing(section), limits, effort, rows=section.rows)


def search_model(
    model: Model,
    sign: float,
    limits: Limits | None,
    effort: Effort,
    features: Features | None = None,
    rows: Rows | None = None,
) -> Search:
    """As `search`, on a model that is already built. With the section's `rows`, it lists them."""
    limits = limits or Limits()
    limit_search(model, limits, sign)
    descent = Descent(model, features or find_features(model), effort)
    critical = descent.critical()
    solved, unsolved, failed = descent.tally()
    if critical is None:
        raise AnalysisError(_why_none(model, unsolved))
    slip = slip_of(critical, sign)
    if rows:
        solve_one(model, slip.circle, sign)
    cut = row_forces(rows, model.rows, slip.factor_of_safety, sign)
    return Search(
        critical=slip,
        rivals=tuple(slip_of(trial, sign) for trial in descent.rivals(critical)),
        solved=solved,
        unsolved=unsolved,
        unsolved_centres=_unsolved_centres(failed, sign) if unsolved else (),
        on_limits=tuple(limits_met(model, limits, critical)),
        rows=cut,
    )


def limit_search(model: Model, limits: Limits, sign: float) -> None:
    """Restrict a model, with a least thickness even where none is asked for."""
    height = max(model.surface["y"].tolist()) - model.settings[0]["base"]
    restrict(model, replace(limits, min_depth=limits.min_depth or _THINNEST * height), sign)


def _why_none(model: Model, unsolved: int) -> str:
    if unsolved:
        name = list(METHODS.values())[model.settings[0]["method"]]
        return f"{name}'s method found no equilibrium on any of {unsolved} circles."
    return "No circle within the search limits tends to slide in the direction analysed."


def _unsolved_centres(trials: Records, sign: float) -> tuple[Point, ...]:
    some = trials[:: len(trials) // _UNSOLVED_KEPT + 1]
    return tuple(zip((sign * some["xc"]).tolist(), some["yc"].tolist(), strict=True))


def limits_met(model: Model, limits: Limits, trial: Record) -> Iterator[str]:
    """The names of the limits that a trial touches."""
    settings, surface = model.settings[0], model.surface
    near, thin = 0.003 * (trial["exit"] - trial["entry"]), 0.005 * trial["depth"]
    for end, given in (("entry", limits.entry), ("exit", limits.exit)):
        if given and min(abs(trial[end] - settings[f"{end}_{s}"]) for s in ("from", "to")) < near:
            yield end
    on_floor = surface[-1]["y"] <= settings["base"]
    if trial["entry"] < surface[0]["x"] + near or (
        trial["exit"] > surface[-1]["x"] - near and not on_floor
    ):
        yield "edge"
    if trial["depth"] < settings["min_depth"] + thin:
        yield "min_depth"
    if settings["base"] < settings["lowest"] > trial["bottom"] - thin:
        yield "lowest"
