"""A plate's readings on the prediction, and the forecast to the end of the design life."""

import numpy as np

from dashboard.content.blocks import Chart, Line, Points, Shape
from dashboard.content.palette import BLUE, INK, MUTED, VERMILION
from engine.common.arrays import Floats
from engine.design import Design
from engine.methods.settlement import History
from engine.studies.plates import Forecast, Plate
from engine.studies.plates.limit import FirstDay
from engine.studies.plates.plate import predicted

__all__ = ["forecast_chart", "readings_chart"]

_AXES = "Time (days)", "Settlement (mm)"
_MOST_POINTS = 400


def readings_chart(design: Design, plate: Plate, found: Forecast | None = None) -> Chart:
    """To a little beyond the last reading, the programme and the first day."""
    given, first = predicted(design), found.first_day if found else None
    day = first.day if isinstance(first, FirstDay) else None
    start = min(design.programme.start, plate.days[0])
    end = max(plate.days[-1], design.consolidation.handover, day or 0)
    days = _days(given, np.linspace(start, end + 0.1 * (end - start) + 1, 80))
    lines = [Line("Predicted", days, 1000 * given.at(days), MUTED, "dashed")]
    missed = found.missed if found else plate.missed(given)
    points, shapes = _points(plate, missed, -np.inf), []
    if found:
        lines.append(Line("Fitted", days, 1000 * found.history.at(days), BLUE, width=2.5))
        shapes.append(_band(found, days))
    if day is not None:
        foot = max(float(np.max(line.y)) for line in lines)
        lines.append(Line("First day", (day, day), (0, foot), VERMILION, "dotted", data=False))
    caption = "Under the centre line."
    if plate.late_zero:
        curve = "fitted curve" if found else "prediction at the first reading"
        caption += f" The zero is late: {1000 * missed:z.0f} mm is added, to meet the {curve}."
    title = "Readings on the prediction"
    return Chart(title, *_AXES, lines, [points], shapes, caption=caption, y_down=True, height=320)


def forecast_chart(found: Forecast) -> Chart:
    history, plate = found.history, found.plate
    first = max(plate.days[0], found.given.programme.start, 1.0)
    days = _days(history, np.geomspace(first, history.days[-1], 60))
    lines = [
        Line("Predicted", days, 1000 * predicted(found.given).at(days), MUTED, "dashed"),
        Line("Fitted", days, 1000 * history.at(days), BLUE, width=2.5),
    ]
    return Chart(
        "To the end of the design life",
        *_AXES,
        lines,
        [_points(plate, found.missed, first)],
        [_band(found, days)],
        caption="With the rest of the programme, the lasting surcharge and creep.",
        y_down=True,
        x_log=True,
        height=320,
    )


def _days(history: History, even: Floats) -> Floats:
    steps = history.days[::3]
    return np.union1d(even, steps[(even[0] < steps) & (steps < even[-1])])


def _points(plate: Plate, missed: float, first: float) -> Points:
    """A logger's many readings are thinned, back from the last."""
    days, readings = np.array(plate.days), 1000 * (np.array(plate.settlement) + missed)
    shown = np.flatnonzero(days >= first)[:: -(len(days) // _MOST_POINTS + 1)][::-1]
    return Points("Readings", days[shown], readings[shown], INK, size=6)


def _band(found: Forecast, shown: Floats) -> Shape:
    """The movement since the last reading, over and times the band's spread."""
    last, spread = found.plate.days[-1], found.fit.spread
    days = np.append(last, shown[shown > last])
    curve = found.history.at(days)
    reached = np.maximum.accumulate(curve) - curve[0]
    low, high = curve + reached * (1 / spread - 1), curve + reached * (spread - 1)
    outline = np.append(days, days[::-1]), 1000 * np.append(low, high[::-1])
    return Shape("90% band", *outline, BLUE, 0.15)
