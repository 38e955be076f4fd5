"""Every lift and design situation side by side, each against its own required factor."""

from collections.abc import Iterator, Mapping

from dashboard.content.blocks import Cell, Table, Tile
from dashboard.methods.stability.mechanisms import SHORT
from engine.checks import Check
from engine.design import Design
from engine.methods.stability import Assessment
from engine.methods.stability.embankment.moment import moment_of
from engine.methods.stability.embankment.situations import at_once

__all__ = ["situation_table", "tiles"]


def tiles(found: Assessment, checks: Mapping[str, Check]) -> Iterator[Tile]:
    """One for each check that is a factor of safety; of lifts and floods, only the least safe."""
    stages = sorted(found.stages, key=lambda each: each.governing.factor_of_safety)
    lift = [each for each in stages if each.stage.lift][:1]
    flood = [each for each in stages if each.stage.flooded][:1]
    quake = [each for each in stages if each.stage.quake]
    for each in (*lift, *found.stages[:2], *flood, *quake):
        key, label = each.governing.key, "Flood" if each.stage.flooded else each.stage.title
        yield from _tile(label, SHORT.get(key, key), checks[f"deep_slip_{each.stage.key}"])
    for name in ("face_and_toe", "sliding_at_the_base", "face_slide"):
        if check := checks.get(name):
            where = (
                "infinite slope" if each.key == "infinite_slope" else at.stage.title
                for at in found.stages
                for each in at.every
                if each.factor_of_safety == check.resistance
            )
            yield from _tile(check.name, next(where, ""), check)


def situation_table(design: Design, found: Assessment, checks: Mapping[str, Check]) -> Table:
    """The deep slips, with what stands on the ground at each stage."""
    rows: list[list[Cell]] = []
    for each in sorted(found.stages, key=lambda each: not each.stage.lift):
        stage, least = each.stage, each.governing
        day, height, surcharge = moment_of(design, stage)
        verdict = checks[f"deep_slip_{stage.key}"].verdict
        rows.append(
            [stage.title, least.factor_of_safety, each.required, verdict,
             SHORT.get(least.key, least.key), stage.day if stage.lift else day, height, surcharge]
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
        ["Situation", "F", "Required", "Verdict", "Governs", "Day", "Fill (m)", "Load (kPa)"],
        rows,
        caption=caption,
    )


def _tile(label: str, about: str, check: Check) -> Iterator[Tile]:
    if (factor := check.resistance) is not None:
        digits = 3 if abs(factor - (check.demand or 0)) < 0.005 else 2
        detail = f"{about.capitalize()}; {check.demand:g} required"
        yield Tile(label, f"F = {factor:.{digits}f}", detail, check.verdict)
