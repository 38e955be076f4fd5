"""Deep-mixed shear walls under the slopes."""

from engine.design.fields import flag
from engine.design.group import Group

__all__ = ["Walls"]


class Walls(Group):
    """Overlapping columns that run across the embankment, from the crest's edge to the toe."""

    title = "Shear walls"

    used: bool = flag(False, "Shear walls under the slopes", "For deep-mixed columns.")
