"""The moments at which an embankment is analysed."""

from dataclasses import dataclass, replace

__all__ = ["END_OF_CONSTRUCTION", "LONG_TERM", "Stage", "stages"]


@dataclass(frozen=True)
class Stage:
    """Which strength the ground has."""

    key: str
    title: str
    drained: bool = False
    degree: float = 0.0
    """The degree of consolidation behind an undrained strength."""
    flooded: bool = False

    def in_flood(self) -> "Stage":
        """The same ground under the design's flood."""
        key, title = f"{self.key}_flooded", f"{self.title}, flooded"
        return replace(self, key=key, title=title, flooded=True)


END_OF_CONSTRUCTION = Stage("end_of_construction", "End of construction")
LONG_TERM = Stage("long_term", "Long term", drained=True)


def stages(degree: float | None) -> tuple[Stage, ...]:
    """In order of time, with a partly consolidated stage if a degree is given."""
    if degree is None:
        return END_OF_CONSTRUCTION, LONG_TERM
    partly = Stage("partly_consolidated", "Partly consolidated", degree=degree)
    return END_OF_CONSTRUCTION, partly, LONG_TERM
