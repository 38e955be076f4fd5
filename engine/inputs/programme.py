"""When the fill is placed, and how much of it stands on any day."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from engine.common.errors import Fault
from engine.inputs.fields import number
from engine.inputs.group import Group

__all__ = ["FillStage", "Lift", "Programme", "Ramp"]

_SAME = 1e-6
"""In days or m."""


# fmt: off
class FillStage(Group):
    """Fill placed or taken off at a steady rate. The time between two stages is a wait."""

    title = "Stage"

    start: float = number(0.0, "Start", "t0", "days", (0, 1e6), "The day on which work begins.")
    duration: float = number(
        0.0, "Duration", "Δt", "days", (0, 1e6), "0 places the fill at once.")
    height: float = number(
        4.0, "Height at the end", "h", "m", (0, 30),
        "The thickness of all fill placed so far. Above the fill height it is a preload, which "
        "a later stage takes off.")
# fmt: on


class Ramp(NamedTuple):
    """A stage as plain numbers, in days and m."""

    start: float
    end: float
    height: float


class Lift(NamedTuple):
    """The moment at which the fill stops rising."""

    day: float
    height: float


@dataclass(frozen=True)
class Programme:
    """A design without stages has one: all of its fill on day 0."""

    ramps: tuple[Ramp, ...]

    @classmethod
    def of(cls, stages: Sequence[FillStage], height: float) -> "Programme":
        ramps = tuple(Ramp(s.start, s.start + s.duration, s.height) for s in stages)
        return cls(ramps or (Ramp(0.0, 0.0, height),))

    @property
    def start(self) -> float:
        return self.ramps[0].start

    @property
    def end(self) -> float:
        return self.ramps[-1].end

    @property
    def greatest_height(self) -> float:
        return max(ramp.height for ramp in self.ramps)

    @property
    def lifts(self) -> tuple[Lift, ...]:
        """The end of each stage that raises the fill."""
        before = (0.0, *(ramp.height for ramp in self.ramps))
        rising = (r for r, low in zip(self.ramps, before, strict=False) if r.height > low)
        return tuple(Lift(ramp.end, ramp.height) for ramp in rising)

    def height_at(self, day: float) -> float:
        """Fill that is placed at once stands from its own day."""
        height = 0.0
        for ramp in self.ramps:
            if day < ramp.end:
                done = (day - ramp.start) / (ramp.end - ramp.start) if day > ramp.start else 0.0
                return height + done * (ramp.height - height)
            height = ramp.height
        return height

    def faults(self, height: float, highest: float, handover: float) -> Iterator[Fault]:
        """Against the finished height, the most fill that the slopes can hold, and the handover."""
        free = 0.0
        for place, ramp in enumerate(self.ramps, start=1):
            if ramp.start < free - _SAME:
                yield Fault(
                    f"stages.{place}.start",
                    f"stage {place} starts on day {ramp.start:g}, before stage {place - 1} ends; "
                    f"allowed: day {free:g} or later",
                )
            if ramp.end > handover + _SAME:
                yield Fault(
                    f"stages.{place}.{'start' if ramp.start > handover else 'duration'}",
                    f"stage {place} ends on day {ramp.end:g}, after the handover; "
                    f"allowed: an end by consolidation.handover = {handover:g} days",
                )
            if ramp.height > highest + _SAME:
                yield Fault(
                    f"stages.{place}.height",
                    f"{ramp.height:g} m in stage {place} leaves no crest, since the toes and "
                    f"slopes stay where they are; allowed: up to {highest:.4g} m",
                )
            free = ramp.end
        if abs((last := self.ramps[-1].height) - height) > _SAME:
            yield Fault(
                f"stages.{len(self.ramps)}.height",
                f"the last stage ends at {last:g} m; allowed: embankment.height = {height:g} m",
            )
