"""A plate's later readings, forecast from its first half.

The tolerance is that of FHWA's residual settlements. The fit's priors were not tuned on this plate.
"""

from collections.abc import Iterator
from dataclasses import replace

from engine.common.comparison import Comparison
from engine.common.errors import AnalysisError, NotApplicable
from engine.studies.plates import Plate, fit_plate
from engine.studies.plates.plate import predicted
from engine.studies.validation.embankments import PLATE, PLATE_SOURCE, plate_design

__all__ = ["comparisons"]

_CASE = "12 m of sand on peat, forecast from its first half"
_ALLOWED = 0.25
_WHY = (
    "We model no vacuum. The fill that stands for it comes off on day 538, and our peat then "
    "swells, while the plate goes on sinking."
)


def comparisons() -> Iterator[Comparison]:
    """Half is taken both ways: of the readings, and of the time."""
    days = list(PLATE)
    for known in (days[: len(days) // 2], [day for day in days if day <= days[-1] / 2]):
        fit = fit_plate(plate_design(), Plate(tuple(known), tuple(PLATE[day] for day in known)))
        if isinstance(fit, NotApplicable):
            raise AnalysisError(fit.reason)
        before, after = predicted(fit.design).at([known[-1], days[-1]])
        ours, read = (
            1000 * float(after - before),
            round(1000 * (PLATE[days[-1]] - PLATE[known[-1]])),
        )
        what = f"Settlement from day {known[-1]} to day {days[-1]}"
        row = Comparison(_CASE, what, "mm", "published", read, ours, PLATE_SOURCE, _ALLOWED)
        low, high = ours / fit.spread, ours * fit.spread
        holds = "holds" if low <= read <= high else "misses"
        band = f"The band of {low:.0f} to {high:.0f} mm {holds} it."
        yield row if row.agrees else replace(row, reason=f"{band} {_WHY}")
