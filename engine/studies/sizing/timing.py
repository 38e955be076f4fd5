"""The fastest programme that passes, and how much extra fill must stay for how long.

A longer wait only adds strength and leaves less to settle, so each wait is bisected in turn, in
whole days, while the later ones are long.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from operator import itemgetter

from engine.analysis import analyse
from engine.checks import TOPICS, Check, governing
from engine.checks.words import sentence
from engine.common.errors import InputError
from engine.common.progress import Progress, quiet
from engine.design import Design
from engine.design.staging import add_preload, has_preload, in_lifts, preload_room, set_wait
from engine.studies.sizing.trials import Stopped, in_the_way, lacking

__all__ = ["TIMED_GOALS", "Preload", "Timed", "size_in_time"]

TIMED_GOALS = {"programme": "Fastest programme", "surcharge": "Preload and its time"}

_LONGEST = 1095
"""The longest wait that is tried, in days."""
_MOST_LIFTS, _MOST_EXTRAS = 6, 6
_REST = 30.0
"""From the removal of a preload to the handover, in days."""
_STRENGTH = ("edge", "column", "stability")

Test = Callable[[Design], Check | None]


@dataclass(frozen=True)
class Preload:
    """One thickness of extra fill in m, with the days for which it must stay."""

    extra: float
    hold: float | None
    """None if no time that was tried is enough."""
    design: Design
    failing: Check | None
    """What keeps it from passing."""


@dataclass(frozen=True)
class Timed:
    """A design whose stages and handover were sized."""

    design: Design
    checks: tuple[Check, ...]
    governing: Check | None
    """That which stops the longest wait from being a day shorter, or else the most utilised."""
    options: tuple[Preload, ...] = ()


def size_in_time(design: Design, goal: str, progress: Progress = quiet) -> Timed:
    """For one of the TIMED_GOALS. It raises Stopped if no design passes."""
    return {"programme": _fastest_programme, "surcharge": _least_preload}[goal](design, progress)


def _fastest_programme(design: Design, progress: Progress) -> Timed:
    """The shortest waits between the design's own lifts, and then that before the handover.

    A design with one lift or none is tried in up to six equal lifts, at 0.1 m a day. Raises Stopped
    if no wait suffices.
    """
    own = len(design.programme.lifts) > 1
    layouts = [design] if own else [in_lifts(design, n + 1) for n in range(_MOST_LIFTS)]
    if not own and design.programme.end > design.programme.start:
        layouts[0] = design
    best, stops = None, list[tuple[int, Check]]()
    for place, layout in enumerate(layouts):
        lifts = len(layout.programme.lifts)
        progress(place / (len(layouts) + 1), f"Finding the waits for {lifts} lifts")
        found, check, limits = _safe_waits(layout)
        if best and (check or found.programme.end >= best.programme.end):
            break
        if check is None:
            best, stops = found, limits
            if not limits:
                break
    if best is None:
        lead = f"No wait suffices. Even with {lifts} lifts and {_LONGEST} days"
        raise _stopped(lead, check)
    progress(0.9, "Finding the earliest handover")
    days, check = _shortest(partial(_held, best), _obstacle)
    if days is None:
        lead = f"The ground can take all of the fill by day {best.programme.lifts[-1].day:g}"
        raise _stopped(f"{lead}, but even with {_LONGEST} days more", check)
    stops += [(days, check)] if check else []
    best = _held(best, days)
    checks = analyse(best).checks
    return Timed(best, checks, max(stops, key=itemgetter(0))[1] if stops else governing(checks))


def _least_preload(design: Design, progress: Progress) -> Timed:
    """The least extra fill that passes by the present handover, or else that which passes first.

    The handover moves with the hold.
    """
    if design.checks.residual_settlement is None:
        raise lacking(
            "checks.residual_settlement",
            "A preload is sized for checks.residual_settlement; give it.",
        )
    options, extras = list[Preload](), _extras(design)
    for place, extra in enumerate(extras):
        progress(place / len(extras), f"Trying {extra:g} m of extra fill")
        options.append(_preload(design, extra))
    passing = [option for option in options if option.failing is None]
    if not passing:
        nearest = next((each for each in options if each.hold is not None), options[-1])
        failed = ", ".join(f"{each.extra:g}" for each in options)
        lead = f"No preload passes: {failed} m of extra fill were tried. With {nearest.extra:g} m"
        raise _stopped(lead, nearest.failing)
    due = design.consolidation.handover
    best = min(passing, key=lambda option: max(option.design.consolidation.handover, due))
    checks = analyse(best.design).checks
    residual = next(check for check in checks if check.key == "residual_settlement")
    return Timed(best.design, checks, residual, tuple(options))


def _extras(design: Design) -> list[float]:
    """From none, up to a preload that doubles the fill, if there is room for it."""
    fill = design.embankment
    most = min(preload_room(fill), max(fill.height, 2.0))
    step = 0.5 if most >= 1.5 else 0.25
    step *= max(math.floor(most / step / _MOST_EXTRAS), 1)
    own = round(design.programme.greatest_height - fill.height, 6)
    return sorted({own, *(n * step for n in range(_MOST_EXTRAS + 1) if n * step <= most)})


def _preload(design: Design, extra: float) -> Preload:
    """If the ground cannot take it so early, it waits for as long as it must.

    If no wait is enough, what is reported is the check that waiting does not cure.
    """
    trial, weak = _with_preload(design, extra), None
    if extra and _obstacle(trial, _STRENGTH):
        found, weak, _ = _safe_waits(trial, first=len(trial.stages) - 2)
        trial = trial if weak else found
    held = partial(_held, trial)
    days, check = _shortest(held, _residual)
    if days is not None and not extra and _obstacle(held(days)):
        days = _shortest(held, _obstacle)[0] or days
    trial = held(_LONGEST if days is None else days)
    return Preload(extra, days, trial, check if days is None else weak or _obstacle(trial))


def _held(design: Design, days: float) -> Design:
    """With so long under the last preload, or else so long from the last lift to the handover."""
    *earlier, last = design.programme.ramps
    if earlier and earlier[-1].height > last.height:
        design, days = set_wait(design, len(earlier), days), _REST
    return set_wait(design, len(earlier) + 1, days)


def _with_preload(design: Design, extra: float) -> Design:
    """A preload that the design already has keeps its start and its durations."""
    top, stages = design.embankment.height, design.stages
    above = [i for i, stage in enumerate(stages) if stage.height > top + 1e-6]
    if extra and above == [len(stages) - 2] and stages[:-2] and stages[-3].height == top:
        return design.replace({f"stages.{len(stages) - 1}.height": top + extra})
    if extra:
        return add_preload(design, extra, _LONGEST)
    plain = add_preload(design, 0.01) if has_preload(design) else None
    return replace(plain, stages=plain.stages[:-2]) if plain else design


def _safe_waits(
    design: Design, first: int = 1
) -> tuple[Design, Check | None, list[tuple[int, Check]]]:
    """With the shortest wait before each lift, from that after stage `first`.

    Also what fails even with the longest, and each wait that is needed with what asks for it.
    """
    numbers = [number for number in _before_lifts(design) if number >= first]
    test = partial(_obstacle, topics=_STRENGTH)
    for number in (*numbers, len(design.stages)):
        design = set_wait(design, number, _LONGEST)
    if check := test(design):
        return design, check, []
    limits = []
    for number in numbers:
        days, check = _shortest(partial(set_wait, design, number), test)
        design = set_wait(design, number, _LONGEST if days is None else days)
        limits += [(days, check)] if days and check else []
    return design, None, limits


def _before_lifts(design: Design) -> Iterator[int]:
    stages = design.stages
    return (n for n in range(1, len(stages)) if stages[n].height > stages[n - 1].height)


def _shortest(trial: Callable[[float], Design], test: Test) -> tuple[int | None, Check | None]:
    """The fewest days that pass, and what stops one fewer; or None, and what stops the most."""
    found: dict[int, Check | None] = {}

    def passes(days: int) -> bool:
        try:
            found[days] = test(trial(days))
        except InputError as error:
            raise Stopped(f"No programme is valid. {error}") from None
        return found[days] is None

    low = 0
    for high in (0, 64, 256, _LONGEST):
        if passes(high):
            days = bisect_left(range(high), True, low, key=passes)
            return days, found.get(days - 1)
        low = high + 1
    return None, found[_LONGEST]


def _obstacle(design: Design, topics: Sequence[str] = tuple(TOPICS)) -> Check | None:
    """A settlement for which no limit is given does not hold up a programme."""
    for quick in (True, False):
        checks = analyse(design, quick=quick).checks_on(topics)
        if check := in_the_way(c for c in checks if not _unlimited(c)):
            return check
    return None


def _unlimited(check: Check) -> bool:
    return check.topic == "settlement" and check.resistance is None and check.demand is not None


def _residual(design: Design) -> Check | None:
    """As given and with the cautious values."""
    for check in analyse(design, quick=True).checks_on(["settlement"], as_drawn=True):
        most = max(check.demand or 0.0, check.cautious or 0.0)
        if check.key == "residual_settlement" and most > (check.resistance or 0.0):
            return check
    return None


def _stopped(lead: str, check: Check | None) -> Stopped:
    assert check is not None
    state = "fails" if check.verdict == "fail" else "is not checked"
    reason = check.note.rstrip(".") + "." if check.utilisation is None else sentence(check)
    error = Stopped(f"{lead}, {check.title} {state}. {reason}")
    error.check = check
    return error
