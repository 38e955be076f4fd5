"""All that a plate tells: the fit, the classical methods beside it, and the first day."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass

import numpy as np

from engine.common.errors import NotApplicable
from engine.common.progress import Progress, quiet
from engine.design import Design
from engine.methods.settlement import History, cautious
from engine.studies.plates.classical import Final, classical
from engine.studies.plates.fit import PRIORS, Fit, fit_plate, still_to_come
from engine.studies.plates.limit import FirstDay, first_day
from engine.studies.plates.plate import Plate, predicted

__all__ = ["BAND", "Forecast", "forecast"]

BAND = (
    "The band is meant to hold the truth nine times in ten. Its width is our own judgement, and "
    "no standard's: most of it allows for errors of the model, which no fit can see."
)
_ASTRAY, _SURVEY = 0.15, 0.02
"""A reading is far from the fitted curve by this share of the record's range, and so many m."""
_UNUSUAL = 2.0
"""In deviations of a prior."""
_NAMES = {"strain": "The size of the settlement", "rate": "The rate of consolidation"}


@dataclass(frozen=True, eq=False)
class Forecast:
    """In m and days."""

    given: Design
    plate: Plate
    fit: Fit
    history: History
    """The fitted design's."""
    asaoka: Final | NotApplicable
    hyperbolic: Final | NotApplicable
    first_day: FirstDay | NotApplicable
    warnings: tuple[str, ...]

    @property
    def missed(self) -> float:
        """The settlement before a late zero, by the fitted model."""
        return self.plate.missed(self.history, self.fit.since)

    @property
    def changes(self) -> dict[str, object]:
        """The inputs that make the given design the fitted one, with their marks."""
        before = self.given.values()
        return {k: v for k, v in self.fit.design.values().items() if v != before[k]}

    def to_json(self) -> dict[str, object]:
        fit, methods = self.fit, {"asaoka": self.asaoka, "hyperbolic": self.hyperbolic}
        limit = asdict(self.first_day)
        if isinstance(self.first_day, FirstDay) and self.first_day.day is not None:
            when = self.plate.date_of(self.first_day.day)
            limit["date"] = when and when.isoformat()
        return {
            "to_come": fit.to_come,
            "low": fit.low,
            "high": fit.high,
            "band": BAND,
            **{name: m.final if isinstance(m, Final) else None for name, m in methods.items()},
            "classical": {name: asdict(method) for name, method in methods.items()},
            "first_day": {"day": None, **limit},
            "fit": {
                "factors": fit.factors._asdict(),
                "deviations": fit.deviations._asdict(),
                "still_prior": fit.still_prior,
                "since": fit.since,
                "survey": fit.survey,
                "misfit": fit.misfit,
                "inputs": self.changes,
            },
            "readings": {
                "days": self.plate.days,
                "settlement": self.plate.settlement,
                "before_zero": self.missed,
            },
            "warnings": self.warnings,
        }


def forecast(design: Design, plate: Plate, progress: Progress = quiet) -> Forecast | NotApplicable:
    """Or why there is none. It needs the programme as built, and takes about a second."""
    progress(0.0, "Fitting the model")
    if isinstance(fit := fit_plate(design, plate), NotApplicable):
        return fit
    progress(0.4, "Finding the first day")
    history, limit = predicted(fit.design), first_day(fit, plate.days[-1])
    warnings = (*plate.warnings, *_doubts(design, plate, fit, history))
    return Forecast(design, plate, fit, history, *classical(fit.design, plate), limit, warnings)


def _doubts(design: Design, plate: Plate, fit: Fit, history: History) -> Iterator[str]:
    for name in fit.still_prior:
        if name in _NAMES:
            yield f"{_NAMES[name]} is still the prior: the readings hardly determine it."
        elif any(layer.creep_index for layer in design.ground):
            yield (
                "Creep is still the prior: the readings hardly determine it, so the forecast "
                "rests on the creep index that was entered, scaled as the other strains are."
            )
    if (np.abs(np.log(fit.factors)) > _UNUSUAL * np.array(PRIORS)).any():
        yield (
            f"The fit is far from the design: {fit.factors.strain:.2g} times the strain and "
            f"{fit.factors.rate:.2g} times the rate. Check the unit, the days and the stages."
        )
    careful, keys = cautious(fit.design)
    if keys and (more := still_to_come(predicted(careful), plate.days[-1])) > 1.02 * fit.to_come:
        yield (
            f"With cautious values from memory for what is not given ({', '.join(keys)}), "
            f"{1000 * more:.0f} mm is still to come. The forecast and its band leave that out; "
            "the first day allows for it."
        )
    gaps = np.array(plate.settlement) - history.at(plate.days)
    gaps -= np.median(gaps[np.array(plate.days) >= fit.since])
    worst = int(np.abs(gaps).argmax())
    if abs(gaps[worst]) > _ASTRAY * np.ptp(plate.settlement) + _SURVEY:
        yield (
            f"The reading of day {plate.days[worst]:g} is {1000 * abs(gaps[worst]):.0f} mm off the "
            "curve that fits the later ones. Check it, and that the stages are as built."
        )
    if any(mark.kind == "fitted" for g in design.ground for mark in g.origins().values()):
        yield (
            "The ground was fitted to a plate before, and the prediction shows that fit. This one "
            "starts again from the values before it, so that no reading counts twice."
        )
