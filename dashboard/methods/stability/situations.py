"""Every lift and design situation side by side, each against its own required factor."""

from collections.abc import Iterator, Mapping

from dashboard.content.blocks import Cell, Chart, Line, Points, Table, Tile
from dashboard.content.palette import BLUE, VERMILION
from dashboard.methods.stability.mechanisms import SHORT
from engine.checks import Check
from engine.design import Design
from engine.stability import Assessment, slip_on
from engine.stability.embankment.moment import moment_of
from engine.stability.embankment.situations import at_once
from engine.stability.mechanisms.assessment import StageAssessment

__all__ = ["in_order", "lift_chart", "situation_table", "tiles"]


def in_order(found: Assessment) -> list[StageAssessment]:
    """The stages that are checked, with the lifts first."""
    return sorted(found.stages, key=lambda each: not each.stage.lift)


def tiles(found: Assessment, checks: Mapping[str, Check]) -> Iterator[Tile]:
    """One for each check that is a factor of safety, but only the least safe of the lifts."""
    lifts = [each for each in found.stages if each.stage.lift]
    shown = sorted(lifts, key=lambda each: each.governing.factor_of_safety)[:1]
    for each in (*shown, *(each for each in found.stages if not each.stage.lift)):
        key = each.governing.key
        label = each.stage.title + (f" of {len(lifts)}" if each.stage.lift else "")
        yield from _tile(label, SHORT.get(key, key), checks[f"deep_slip_{each.stage.key}"])
    every = [mechanism for each in found.stages for mechanism in each.every]
    for name in ("face_and_toe", "sliding_at_the_base", "face_slide"):
        if check := checks.get(name):
            keys = (each.key for each in every if each.factor_of_safety == check.resistance)
            key = next(keys, "")
            yield from _tile(check.name, SHORT.get(key, key), check)


def situation_table(design: Design, found: Assessment, checks: Mapping[str, Check]) -> Table:
    """The deep slips, with what stands on the ground at each stage."""
    rows: list[list[Cell]] = []
    for each in in_order(found):
        stage, key = each.stage, each.governing.key
        day, height, surcharge = moment_of(design, stage)
        rows.append(
            [stage.title, stage.day if stage.lift else day, height, surcharge, SHORT.get(key, key),
             each.governing.factor_of_safety, each.required,
             checks[f"deep_slip_{stage.key}"].verdict]
        )  # fmt: skip
    if at_once(design):
        caption = "All fill is placed at once, so no strength is gained before the long term."
    else:
        caption = (
            "The ground has the strength that it has gained by the day. The end of construction "
            "is the handover, when the surcharge arrives."
        )
    if design.stability.partial_factors != "none":
        caption += " F has Eurocode 7's partial factors, except in an earthquake."
    return Table(
        "Deep slips in each situation",
        ["Situation", "Day", "Fill (m)", "Load (kPa)", "Governs", "F", "Required F", "Verdict"],
        rows,
        caption=caption,
    )


def lift_chart(design: Design, found: Assessment) -> Iterator[Chart]:
    """What the waits buy. Nothing if all fill is placed at once."""
    if at_once(design):
        return
    handover, last = design.consolidation.handover, found.end_of_construction
    checked = [*((each.stage.day or 0.0, each) for each in found.lifts), (handover, last)]
    # The eve of each stage and of the handover shows the most that the wait before it has given.
    eves = [ramp.start - 1e-3 for ramp in design.programme.ramps[1:]] + [handover - 1e-3]
    days = sorted({*eves, *(ramp.end for ramp in design.programme.ramps), handover})
    slips = {day: slip for day in days if (slip := slip_on(design, day))}
    factors = [slip.factor_of_safety for slip in slips.values()]
    span = [design.programme.start, handover]
    yield Chart(
        "Factor of safety through the programme",
        "Time (days)",
        "F (–)",
        lines=[
            Line("Deep circle", list(slips), factors, BLUE, "dotted"),
            Line("Required", span, [last.required] * 2, VERMILION, "dashed", 1.5, data=False),
        ],
        points=[
            Points(
                "Least deep F, as checked",
                [day for day, _ in checked],
                [each.governing.factor_of_safety for _, each in checked],
                BLUE,
                tips=[f"{each.stage.title}: {each.governing.title}" for _, each in checked],
            )
        ],
        caption="The circle is solved where each stage starts and ends, and joined by lines.",
        wide=True,
        height=240,
    )


def _tile(label: str, mechanism: str, check: Check) -> Iterator[Tile]:
    if (factor := check.resistance) is not None:
        digits = 3 if abs(factor - (check.demand or 0)) < 0.005 else 2
        detail = f"{mechanism.capitalize()}; {check.demand:g} required"
        yield Tile(label, f"F = {factor:.{digits}f}", detail, check.verdict)
