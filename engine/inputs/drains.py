"""Band drains."""

import math
from collections.abc import Iterator
from typing import Literal

from engine.common.errors import Fault
from engine.inputs.fields import choice, flag, number, optional
from engine.inputs.group import Group

__all__ = ["Drains"]


# fmt: off
class Drains(Group):
    """Prefabricated vertical drains from toe to toe, between any columns."""

    title = "Band drains"

    used: bool = flag(
        False, "Use band drains", "They work with any kind of column, or without columns.")
    pattern: Literal["triangular", "square"] = choice(
        "triangular", "Drain grid", {"triangular": "Triangular", "square": "Square"},
        "The triangular grid is equilateral.")
    spacing: float = number(
        1.2, "Drain spacing", "sd", "m", (0.3, 10), "Centre to centre.", slider=(0.8, 3))
    length: float | None = optional(
        "to the base", "Drain length", "Ld", "m", (0.1, 100), "From the ground surface down.",
        slider=(2, 30))
    diameter: float = number(
        0.06, "Drain diameter", "dw", "m", (0.01, 1.5),
        "Of a round drain that does the same. The default is a usual band's, from memory.")
    discharge: float = number(
        0.27, "Discharge capacity", "qw", "m³/day", (1e-5, 1e4),
        "In the ground and in the long term, at unit gradient. The default is 100 m³ a year, "
        "from memory.")
    smear_ratio: float = number(
        3.0, "Drain smear ratio", "ds/dw", "", (1, 20),
        "The diameter of the soil that installing a drain disturbs, over the drain's. The default "
        "is from memory.", slider=(1, 6))
    smear_permeability_ratio: float = number(
        2.0, "Drain smear permeability ratio", "kh/ks", "", (1, 20),
        "Undisturbed over disturbed permeability. The default is from memory.", slider=(1, 6))
    # fmt: on

    @property
    def cell_area(self) -> float:
        """The area that one drain serves, in m²."""
        return self.spacing**2 * (math.sqrt(3) / 2 if self.pattern == "triangular" else 1.0)

    def offsets(self, toe: float) -> tuple[float, ...]:
        """Of one row's drains, from one on the centre line out to the toe, in m."""
        count = int(toe / self.spacing + 1e-6) + 1 if self.used else 0
        return tuple(i * self.spacing for i in range(count))

    def faults(self) -> Iterator[Fault]:
        if self.spacing < 1.5 * self.diameter:
            yield Fault(
                "spacing",
                f"{self.spacing:g} m leaves little soil between drains with drains.diameter = "
                f"{self.diameter:g} m; allowed: at least {1.5 * self.diameter:.4g} m",
            )
