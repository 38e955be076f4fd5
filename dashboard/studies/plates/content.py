"""A plate's forecast in words and tables."""

from collections.abc import Iterator

from dashboard.content.blocks import Block, Cell, Note, Table, Tile
from dashboard.content.words import field_of, label_of
from engine.common.errors import NotApplicable
from engine.notation.working import figure
from engine.studies.plates import Forecast
from engine.studies.plates.classical import Final
from engine.studies.plates.forecast import BAND
from engine.studies.plates.limit import LONGEST, FirstDay

__all__ = ["answers", "details"]

_EVENTS = {
    "removal": ("Preload can come off", "the preload can start to come off"),
    "handover": ("Earliest handover", "the embankment can be handed over"),
    "in_use": ("Within the residual limit", "no more than the limit is left to settle"),
}
_FACTORS = {
    "strain": "A, on all strains",
    "rate": "B, on the rate of consolidation",
    "creep": "C, on creep besides",
}


def answers(found: Forecast) -> list[Block]:
    """What is still to come and the first day, with what qualifies them."""
    fit, first, last = found.fit, found.first_day, found.plate.days[-1]
    band = f"{figure(1000 * fit.low, 3)} to {_mm(fit.high)}"
    blocks: list[Block] = [
        Tile(
            "Still to come", _mm(fit.to_come), f"From day {last:.0f} to the end of the design life"
        ),
        Tile("90% band", band, "Its width is our own judgement"),
    ]
    if isinstance(first, NotApplicable):
        blocks.append(Note(first.reason))
    else:
        at_high = f"At the top of the band: {_day(found, first.at_high)}"
        day = _day(found, first.day)
        blocks.append(Tile(_EVENTS[first.event][0], day[0].upper() + day[1:], at_high))
        blocks.append(Note(" ".join(_sentences(first, last))))
    as_built = (
        f"The stages are taken to be as built, with {found.given.programme.height_at(last):.2f} m "
        f"of fill on day {last:.0f}. A plate cannot tell less fill from stiffer ground."
    )
    return [*blocks, Note(as_built), *(Note(warning, "warning") for warning in found.warnings)]


def details(found: Forecast) -> list[Block]:
    return [_methods(found), _factors(found), _inputs(found), Note(BAND)]


def _sentences(first: FirstDay, last: float) -> Iterator[str]:
    yield (
        f"As planned, for day {first.planned:g}, the fitted residual is {_mm(first.residual)} and "
        f"{_mm(first.limit)} is allowed."
    )
    if first.day is None:
        yield f"No wait of up to {LONGEST} days more meets the limit."
    else:
        past = ", which has come already" if first.day <= last else ""
        yield f"By the fit, {_EVENTS[first.event][1]} from day {first.day}{past}."
    if first.event == "removal":
        yield "What comes after the removal is taken to follow it by as many days as it does now."


def _day(found: Forecast, day: int | None) -> str:
    if day is None:
        return "not within ten years"
    when = found.plate.date_of(day)
    return f"day {day}, {when.isoformat()}" if when else f"day {day}"


def _methods(found: Forecast) -> Table:
    to_come = 1000 * found.fit.to_come
    whole = "With the rest of the programme, the lasting surcharge and creep."
    if found.given.programme.height_at(found.plate.days[-1]) > found.given.embankment.height:
        whole += " It may be less than the others, in which the preload stays for ever."
    rows: list[tuple[Cell, ...]] = [
        ("Fitted model", 1000 * found.plate.settlement[-1] + to_come, to_come, whole)
    ]
    for name, method in (("Asaoka", found.asaoka), ("Hyperbola", found.hyperbolic)):
        if isinstance(method, Final):
            rows.append((name, 1000 * method.final, 1000 * method.to_come, method.caution))
        else:
            rows.append((name, None, None, f"Withheld. {method.reason}"))
    caption = (
        "Final values count from the plate's own zero. Asaoka's method and the hyperbola know only "
        "the present load. Both are from memory, not checked against the source."
    )
    headings = "Method", "Final (mm)", "Still to come (mm)", "Note"
    return Table("Beside the classical methods", headings, rows, caption)


def _factors(found: Forecast) -> Table:
    fit = found.fit
    rows = [
        (label, factor, deviation, "Still the prior" if name in fit.still_prior else "The readings")
        for (name, label), factor, deviation in zip(
            _FACTORS.items(), fit.factors, fit.deviations, strict=True
        )
    ]
    caption = (
        f"Fitted to eight equal steps from day {fit.since:.0f} to day {found.plate.days[-1]:.0f}, "
        f"with an error of {1000 * fit.survey:.0f} mm in each reading."
    )
    headings = "Factor", "Value (–)", "Deviation of its logarithm (–)", "Set by"
    return Table("The fit", headings, rows, caption)


def _inputs(found: Forecast) -> Table:
    before, rows = found.given.values(), list[tuple[Cell, ...]]()
    for key, value in found.changes.items():
        if isinstance(value, float) and isinstance(given := before[key], float):
            rows.append((label_of(key), given, value, getattr(field_of(key), "unit", "") or "–"))
    return Table("Fitted inputs", ("Input", "Given", "Fitted", "Unit"), rows, folded=True)


def _mm(metres: float) -> str:
    return f"{figure(1000 * metres, 3)} mm"
