"""The moments at which an embankment is analysed."""

from dataclasses import dataclass, replace

from engine.common.cache import Key
from engine.design import Design

__all__ = ["EARTHQUAKE", "END_OF_CONSTRUCTION", "LONG_TERM", "Stage", "lift_stages", "stages"]


@dataclass(frozen=True)
class Stage(Key):
    """Which strength the ground has, and what acts on it."""

    key: str
    title: str
    drained: bool = False
    degree: float = 0.0
    """The degree of consolidation behind an undrained strength."""
    flooded: bool = False
    quake: bool = False
    day: float | None = None
    """Of the programme. Without one the embankment is finished, and has its whole surcharge."""
    lift: float | None = None
    """The height of a lift that ends on that day, in m."""
    characteristic: bool = False
    """Whether it is without partial factors, even if the design asks for them."""

    @classmethod
    def on(cls, day: float) -> "Stage":
        """The fill, its load and the ground's strength as they are on a day."""
        return cls("day", f"Day {day:g}", day=day)

    def in_flood(self) -> "Stage":
        """The same ground under the design's flood."""
        key, title = f"{self.key}_flooded", f"{self.title}, flooded"
        return replace(self, key=key, title=title, flooded=True)


END_OF_CONSTRUCTION = Stage("end_of_construction", "End of construction")
LONG_TERM = Stage("long_term", "Long term", drained=True)
EARTHQUAKE = Stage("earthquake", "Earthquake", quake=True, characteristic=True)


def lift_stages(design: Design) -> tuple[Stage, ...]:
    """The end of each lift, with plant on it."""
    lifts = enumerate(design.programme.lifts, start=1)
    return tuple(Stage(f"lift_{n}", f"Lift {n}", day=day, lift=top) for n, (day, top) in lifts)


def stages(degree: float | None) -> tuple[Stage, ...]:
    """In order of time, with a partly consolidated stage if a degree is given."""
    if degree is None:
        return END_OF_CONSTRUCTION, LONG_TERM
    partly = Stage("partly_consolidated", "Partly consolidated", degree=degree)
    return END_OF_CONSTRUCTION, partly, LONG_TERM
