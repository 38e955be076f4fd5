"""Three factors on the ground, fitted to the later half of a plate's record.

The weights, the priors and the band's allowance for the model's error are our own judgement.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from scipy.ndimage import median_filter
from scipy.optimize import least_squares

from engine.common.arrays import Floats
from engine.common.errors import NotApplicable
from engine.design import Design, GroundLayer
from engine.inputs.fields import Quantity
from engine.inputs.marks import Mark
from engine.methods.settlement import History
from engine.studies.plates.plate import Plate, predicted

__all__ = [
    "FEWEST",
    "MODEL_ERROR",
    "PRIORS",
    "Factors",
    "Fit",
    "fit_plate",
    "scaled",
    "still_to_come",
]


class Factors(NamedTuple):
    """On all of the soil's strains, on its rate of consolidation, and on its creep besides."""

    strain: float = 1.0
    rate: float = 1.0
    creep: float = 1.0


PRIORS = Factors(0.3, 0.7, 0.4)
"""The deviations of their logarithms, about zero."""
MODEL_ERROR = 0.4
"""The deviation of a forecast's logarithm that no fit can see."""
FEWEST = 5
"""Readings on different days."""

_STEPS = 8
_SURVEY, _SHARE = 0.003, 0.15
"""The error of one reading in m, and that of a step as a share of it."""
_WORST_SURVEY = 0.02
"""In m: the most scatter that is put down to the survey."""
_NINETY = 1.645
_WORST_MISFIT = 26.1
"""The sum of squares that chance exceeds once in a thousand, with eight degrees of freedom."""
_SHORTEST = 0.1
"""Of the time since filling began, that the fitted readings must span."""
_STILL_PRIOR = 0.8
"""A factor that keeps this share of its prior deviation is not determined by the readings."""
_NUDGE, _FARTHEST = 0.02, 5.0
"""In a logarithm, for slopes; and in prior deviations, for the search."""
_LEAST, _UNLOADED = 0.001, 0.02
"""In m: the least forecast that has a band of its own, and the most a plate moves with no fill."""
_MOVING, _STUCK = 0.05, 0.03
"""Where so many m are predicted, a plate that moves by this share of them is not believed."""
_ASTRAY = 1 / 3
"""Of the record's range: a curve that misses the earlier readings by more is in doubt."""
_AS_BUILT = (
    "Check that the stages are as built, that the days count from the programme's day 0, the "
    "unit, and that the plate was not disturbed or given a new zero."
)


@dataclass(frozen=True)
class Fit:
    """The fitted design, and in m the settlement that it has still to come."""

    design: Design
    factors: Factors
    deviations: Factors
    """Of the factors' logarithms."""
    since: float
    """The first day of the readings that are fitted."""
    survey: float
    """The error of one reading: 3 mm, or the record's own scatter if that is clearly more."""
    misfit: float
    """The sum of squares, with the priors'."""
    to_come: float
    deviation: float
    """Of the logarithm of `to_come`, from the fit alone."""

    @property
    def spread(self) -> float:
        """The 90% band runs from the forecast over this to the forecast times it."""
        return math.exp(_NINETY * math.hypot(self.deviation, MODEL_ERROR))

    @property
    def low(self) -> float:
        return self.to_come / self.spread

    @property
    def high(self) -> float:
        return max(self.to_come, _LEAST) * self.spread

    @property
    def still_prior(self) -> tuple[str, ...]:
        """The factors that the readings hardly determine."""
        return _still_prior(self.deviations)


def fit_plate(design: Design, plate: Plate) -> Fit | NotApplicable:
    """Eight equal steps of the readings against the model's, so that the zero drops out."""
    days, readings = np.array(plate.days), np.array(plate.settlement)
    since = max((design.programme.start + days[-1]) / 2, days[0])
    if reason := next(_obstacles(design, days, readings, since), None):
        return NotApplicable(reason)
    ends = np.linspace(since, days[-1], _STEPS + 1)
    steps = np.diff(np.interp(ends, days, readings))
    runs: dict[bytes, History] = {}

    def run(logs: Floats) -> History:
        if (key := logs.tobytes()) not in runs:
            runs[key] = predicted(scaled(design, Factors(*np.exp(logs))))
        return runs[key]

    def modelled(logs: Floats, ends: Floats = ends) -> Floats:
        """Read on the plate's own days, so that gaps in the record bias nothing."""
        return np.diff(np.interp(ends, days, run(logs).at(days)))

    def ahead(logs: Floats) -> Floats:
        return np.log([max(still_to_come(run(logs), days[-1]), _LEAST)])

    found, survey = _minimise(modelled, steps, _SURVEY), _SURVEY
    if (scatter := _scatter(days, readings - run(found.x).at(days), since)) > 1.5 * _SURVEY:
        survey = min(scatter, _WORST_SURVEY)
        found = _minimise(modelled, steps, survey)
    if (misfit := 2 * float(found.cost)) > _WORST_MISFIT:
        worst = int(np.abs(found.fun[:_STEPS]).argmax())
        step = ends[worst], ends[worst + 1], modelled(found.x)[worst], steps[worst]
        return NotApplicable(_misfit(*step, np.exp(found.x)))
    if reason := _astray(days, readings, run(found.x).at(days), since):
        # On layered ground the later half may mislead too, but then other factors fit it all.
        whole = np.linspace(days[0], days[-1], _STEPS + 1)
        read = np.diff(np.interp(whole, days, readings))
        if 2 * _minimise(partial(modelled, ends=whole), read, survey).cost > _WORST_MISFIT:
            return NotApplicable(reason)
    covariance = np.linalg.inv(found.jac.T @ found.jac)
    (gradient,) = _slopes(ahead, found.x)
    deviations = Factors(*np.sqrt(np.diag(covariance)).tolist())
    factors = Factors(*(round(math.exp(log), 3) for log in found.x))
    fitted = scaled(design, factors, _still_prior(deviations))
    to_come = still_to_come(predicted(fitted), days[-1])
    deviation = math.sqrt(gradient @ covariance @ gradient)
    return Fit(fitted, factors, deviations, float(since), survey, misfit, to_come, deviation)


def still_to_come(history: History, day: float) -> float:
    """The greatest settlement from a day to the end of the design life, less that on the day."""
    now = float(history.at(day))
    return float(history.settlement[history.days > day].max(initial=now)) - now


def scaled(design: Design, factors: Factors, undetermined: tuple[str, ...] = ()) -> Design:
    """With the factors in each layer's own inputs, marked as fitted. A bearing layer is left.

    An earlier fit is taken out first, so that no reading counts twice.
    """
    layers = (g if g.bears else _scaled(g, factors, undetermined) for g in design.ground)
    return replace(design, ground=tuple(layers))


def _scaled(layer: GroundLayer, factors: Factors, undetermined: tuple[str, ...]) -> GroundLayer:
    """k = cv·γw/M, so a permeability takes both factors where cv takes only that on the rate."""
    strain, rate, creep = factors
    by: dict[str, tuple[float, str]] = {"creep_index": (strain * creep, "creep")}
    if layer.compression_index:
        by |= dict.fromkeys(("compression_index", "recompression_index"), (strain, "strain"))
    else:
        by |= dict.fromkeys(("modulus", "reloading_modulus"), (1 / strain, "strain"))
    if not layer.drained:
        for way in ("", "horizontal_"):
            if getattr(layer, name := f"{way}consolidation_coefficient"):
                by[name] = rate, "rate"
            else:
                by[f"{way}permeability"] = strain * rate, "rate"
    values, marks = layer.values(), layer.origins()
    for name, (times, which) in by.items():
        if given := getattr(layer, name):
            field = layer.fields()[name]
            assert isinstance(field, Quantity) and field.bounds
            if (earlier := marks.get(name)) and earlier.kind == "fitted":
                given /= earlier.figure or 1.0
            values[name] = value = float(f"{np.clip(given * times, *field.bounds):.4g}")
            basis = "plate_prior" if which in undetermined else "plate"
            marks[name] = Mark(basis, float(f"{value / given:.4g}"))
    return layer.replace(**{**values, "marks": layer.written(marks, values)})


def _minimise(modelled: Callable[[Floats], Floats], steps: Floats, survey: float) -> Any:
    errors, reach = np.hypot(math.sqrt(2) * survey, _SHARE * steps), _FARTHEST * np.array(PRIORS)

    def residuals(logs: Floats) -> Floats:
        return np.append((modelled(logs) - steps) / errors, logs / PRIORS)

    slopes, bounds = partial(_slopes, residuals), (-reach, reach)
    return least_squares(residuals, np.zeros(3), slopes, bounds, "dogbox", 1e-4, 1e-3, max_nfev=30)


def _scatter(days: Floats, gaps: Floats, since: float) -> float:
    """The error of one reading, from how far each lies off the line through its neighbours.

    It is a median, so that a jump or a wild reading does not pass for a rough survey.
    """
    used = slice(np.searchsorted(days, since, "right") - 1, None)
    spans, gaps = np.diff(days[used]), gaps[used]
    share = spans[:-1] / (spans[:-1] + spans[1:])
    off = gaps[1:-1] - (1 - share) * gaps[:-2] - share * gaps[2:]
    return float(np.median(np.abs(off) / np.sqrt(1 + share**2 + (1 - share) ** 2)) / 0.6745)


def _slopes(function: Callable[[Floats], Floats], logs: Floats) -> Floats:
    """A column for each factor. The nudge is far above the rounding of the inputs."""
    here = function(logs)
    return np.column_stack([function(logs + nudge) - here for nudge in _NUDGE * np.eye(3)]) / _NUDGE


def _still_prior(deviations: Factors) -> tuple[str, ...]:
    each = zip(Factors._fields, deviations, PRIORS, strict=True)
    return tuple(name for name, left, prior in each if left > _STILL_PRIOR * prior)


def _obstacles(design: Design, days: Floats, readings: Floats, since: float) -> Iterator[str]:
    start, last, options = design.programme.start, days[-1], design.consolidation
    if design.has_columns and design.columns.kind != "stone":
        yield (
            "There is no fit over piles or deep-mixed columns. A plate there reads either a head "
            "or the soil between the heads, and its movement does not scale with the soil's."
        )
    if last <= start or last >= (life := options.handover + options.design_life):
        where = f"before filling begins on day {start:g}"
        where = where if last <= start else f"after the design life ends on day {life:g}"
        yield (
            f"The readings do not fit the programme: the last is on day {last:g}, {where}. "
            f"{_AS_BUILT}"
        )
    early = readings[days <= start]
    if early.size and (moved := np.ptp(early)) > max(_UNLOADED, 0.1 * np.ptp(readings)):
        yield (
            f"The readings do not fit the programme: the plate moves {1000 * moved:.0f} mm before "
            f"filling begins on day {start:g}. {_AS_BUILT}"
        )
    used = days[np.searchsorted(days, since, "right") - 1 :]
    if (count := len(np.unique(np.floor(used)))) < FEWEST:
        yield (
            f"Too few readings: the fit needs {FEWEST} on different days over the later half of "
            f"the time since filling began, days {since:g} to {last:g}, and has {count}."
        )
    if last - since < (needed := _SHORTEST * (last - start)):
        yield (
            f"Too few readings: they span {last - since:.0f} days, and the fit needs a tenth of "
            f"the time since filling began, which is {math.ceil(needed)} days."
        )
    expected = float(np.ptp(predicted(design).at(used)))
    if expected > _MOVING and (moved := np.ptp(readings[-len(used) :])) < _STUCK * expected:
        yield (
            f"The readings do not fit the programme: from day {used[0]:g} the plate moves "
            f"{1000 * moved:.0f} mm, where {1000 * expected:.0f} mm is predicted. It may be stuck. "
            f"{_AS_BUILT}"
        )


def _astray(days: Floats, readings: Floats, curve: Floats, since: float) -> str:
    """Three factors can follow eight late steps even where the fill went on at other times.

    A lone wild reading does not count.
    """
    gaps = readings - curve
    gaps = np.abs(median_filter(gaps - np.median(gaps[days >= since]), 3, mode="mirror"))
    if gaps.max() <= _ASTRAY * np.ptp(readings) + _WORST_SURVEY:
        return ""
    return (
        f"The readings do not fit the programme. The model that follows them from day {since:.0f} "
        f"on misses them by {1000 * gaps.max():.0f} mm around day {days[gaps.argmax()]:.0f}. "
        f"{_AS_BUILT} If only the early readings are at fault, leave them out."
    )


def _misfit(start: float, end: float, model: float, plate: float, factors: Floats) -> str:
    return (
        f"The readings do not fit the programme. The nearest model has {factors[0]:.2g} times the "
        f"strain and {factors[1]:.2g} times the rate. From day {start:.0f} to day {end:.0f} it "
        f"settles {1000 * model:z.0f} mm, and the plate {1000 * plate:z.0f} mm. {_AS_BUILT}"
    )
