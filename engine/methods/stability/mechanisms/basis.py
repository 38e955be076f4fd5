"""What a factor of safety rests on, in words: its stage's loads and strengths, and its rule."""

from engine.design import Design
from engine.methods.stability.embankment.moment import moment_of
from engine.methods.stability.embankment.situations import UNFACTORED, at_once, partial_factors
from engine.methods.stability.embankment.stage import Stage
from engine.methods.stability.mechanisms.mechanism import Mechanism
from engine.notation.working import Status

__all__ = ["describe_stage", "status_of"]


def describe_stage(design: Design, stage: Stage) -> str:
    """One or two sentences."""
    day, height, surcharge = moment_of(design, stage)
    if stage.drained:
        words = "The ground has drained."
    elif day is None and at_once(design) and not stage.lift:
        words = (
            "All fill is placed at once, so it is checked with its surcharge and with no gain in "
            "strength. Stages of filling let the ground gain strength."
        )
    else:
        gained = "no gain in strength" if day is None else f"the strength gained by day {day:.5g}"
        words = f"It has {height:.3g} m of fill, a load of {surcharge:g} kPa, and {gained}."
    if partial_factors(design, stage) is not UNFACTORED:
        return (
            f"{words} Eurocode 7's partial factors apply: those on soil and surcharge were read in "
            "another source, and those on columns and reinforcement are our own judgement."
        )
    own = design.stability.earthquake_factor if stage.quake else design.stability.flood_factor
    if (stage.quake or stage.flooded) and own is None:
        return f"{words} Its usual required F is from memory, not checked against the source."
    return words


def status_of(design: Design, found: Mechanism) -> Status:
    """That of the least confirmed rule in a mechanism."""
    if found.key == "buckling":
        return Status.UNCONFIRMED
    if found.key == "infinite_slope":
        return Status.TEXTBOOK
    if found.key == "squeezing" and design.columns.kind == "stone":
        return Status.UNCONFIRMED
    if found.rows or not found.slip:
        return Status.DERIVED
    if found.slip.bottom >= 0 or (found.layout and not found.layout.treated):
        return Status.TEXTBOOK
    if design.walls.apply_to(design.columns):
        return Status.SECONDARY
    return Status.UNCONFIRMED if design.columns.kind == "stone" else Status.TEXTBOOK
