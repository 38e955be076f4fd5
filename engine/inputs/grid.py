"""The column grid in plan."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

__all__ = ["Grid"]


@dataclass(frozen=True)
class Grid:
    """Lengths in m and areas in m². The head is the cap if there is one, else the shaft."""

    pattern: Literal["square", "rectangular", "triangular"]
    across: float
    """Centre spacing across the embankment."""
    along: float
    """Distance between rows along the embankment: √3/2 of the spacing on a triangular grid."""
    diameter: float
    """Of the shaft; its side, if it is square."""
    cap_width: float = 0.0
    square: bool = False
    """Whether the shaft is square."""

    @cached_property
    def cell_area(self) -> float:
        """The area that one column serves."""
        return self.across * self.along

    @property
    def cell_diameter(self) -> float:
        """The diameter of a circle with the cell's area."""
        return math.sqrt(4 * self.cell_area / math.pi)

    @cached_property
    def shaft_area(self) -> float:
        return self.diameter**2 if self.square else math.pi * self.diameter**2 / 4

    @property
    def shaft_perimeter(self) -> float:
        return (4 if self.square else math.pi) * self.diameter

    @property
    def shaft_diameter(self) -> float:
        """The diameter of a circle with the shaft's area."""
        return 2 * self.diameter / math.sqrt(math.pi) if self.square else self.diameter

    @cached_property
    def head_area(self) -> float:
        return self.cap_width**2 or self.shaft_area

    @cached_property
    def head_diameter(self) -> float:
        """The diameter of a circle with the head's area."""
        return math.sqrt(4 * self.head_area / math.pi)

    @cached_property
    def head_width(self) -> float:
        """The side of a square with the head's area."""
        return math.sqrt(self.head_area)

    @cached_property
    def head_perimeter(self) -> float:
        return 4 * self.cap_width or self.shaft_perimeter

    @cached_property
    def soil_area(self) -> float:
        """The part of a cell that the head leaves uncovered."""
        return self.cell_area - self.head_area

    @cached_property
    def coverage(self) -> float:
        """Head area over cell area."""
        return self.head_area / self.cell_area

    @cached_property
    def replacement_ratio(self) -> float:
        """Shaft area over cell area."""
        return self.shaft_area / self.cell_area

    @property
    def wall_thickness(self) -> float:
        """The thickness of plane-strain walls with the same replacement ratio (Borges 2024)."""
        return self.replacement_ratio * self.across

    @property
    def diagonal(self) -> float:
        """The diameter of the largest circle through column centres that encloses none."""
        if self.pattern == "triangular":
            return 2 * self.across / math.sqrt(3)
        return math.hypot(self.across, self.along)

    @property
    def farthest_clear_distance(self) -> float:
        """From the edge of a head to the point of the cell farthest from any column."""
        return (self.diagonal - self.head_diameter) / 2

    @property
    def clear_distance(self) -> float:
        """The s − a of GEC-13: at the wider spacing, or twice s′ on a triangular grid."""
        if self.pattern == "triangular":
            return 2 * self.farthest_clear_distance
        return max(self.across, self.along) - self.head_width

    @property
    def arching_diameter(self) -> float:
        """The head's diameter in McGuire's fit, which is held at half the spacing.

        The fit rises with the head's size, and would ask for most fill where the heads touch.
        """
        return min(self.head_diameter, max(self.across, self.along) / 2)

    @cached_property
    def critical_height(self) -> float:
        """The fill height above which the crest settles evenly (FHWA GEC-13, Eq. 6-7)."""
        head = self.arching_diameter
        return max(1.5 * self.clear_distance, 1.15 * (self.diagonal - head) / 2 + 1.44 * head)

    @property
    def zone_areas(self) -> tuple[float, float, float]:
        """Wu's column, strip and square zones of a cell, with the head as an equal-area square."""
        square = max(0.0, (self.across - self.head_width) * (self.along - self.head_width))
        return self.head_area, self.soil_area - square, square
