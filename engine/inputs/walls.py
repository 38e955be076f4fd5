"""Deep-mixed shear walls under the slopes."""

import math

from engine.inputs.fields import choice, flag, number
from engine.inputs.group import Group
from engine.inputs.structure import Columns

__all__ = ["Walls"]


# fmt: off
class Walls(Group):
    """Overlapping columns that run across the embankment, from the crest's edge to the toe."""

    title = "Shear walls"

    used: bool = flag(
        False, "Shear walls under the slopes",
        "For deep-mixed columns. Walls of the same diameter, length and strength replace the "
        "isolated columns beyond the crest, and FHWA's checks apply.")
    replacement_ratio: float = number(
        0.25, "Wall replacement ratio", "aw", "", (0.05, 0.75),
        "The share of the plan under the slopes that the walls take up. It sets their spacing.",
        slider=(0.15, 0.5))
    overlap: float = number(
        0.3, "Column overlap", "e/d", "", (0.02, 0.6),
        "Between neighbours in a wall, as a share of the diameter.", slider=(0.2, 0.4))
    curing_days: float = number(
        28.0, "Curing time", "tc", "days", (28, 365),
        "From mixing until the fill is placed. The column strength is that at 28 days.")
    variation: str = choice(
        "medium", "Variation of strength", {"low": "0.4", "medium": "0.5", "high": "0.6"},
        "The coefficient of variation of the mixed soil's strength.")
    confidence: str = choice(
        "medium", "Chance of reaching the strength", {"low": "70%", "medium": "80%", "high": "90%"},
        "That the mixed soil is at least as strong as specified.")
    slip_factor: float = number(
        1.5, "Factor on slips through walls", "Fs", "", (1.2, 1.6),
        "FHWA asks for 1.5. The required factor of safety is used where it is larger.")
    factor: float = number(
        1.3, "Factor on the walls' other checks", "Fw", "", (1.2, 1.6),
        "Crushing, overturning, bearing, shear and extrusion. FHWA asks for 1.3.")
    # fmt: on

    def apply_to(self, columns: Columns) -> bool:
        """Whether walls are built: only deep mixing can make them."""
        return self.used and columns.kind == "deep_mixed"

    @property
    def chord_angle(self) -> float:
        """The angle that an overlap's chord subtends at a column's axis, in radians."""
        return 2 * math.acos(1 - self.overlap)

    def pitch(self, diameter: float) -> float:
        """From one column of a wall to the next, in m."""
        return diameter * (1 - self.overlap)

    def spacing(self, diameter: float) -> float:
        """From one wall to the next along the embankment, in m."""
        angle = self.chord_angle
        area = diameter**2 * (math.pi - angle + math.sin(angle)) / 4
        return area / (self.pitch(diameter) * self.replacement_ratio)
