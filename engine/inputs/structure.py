"""What is built: the embankment, its columns and its geosynthetic layers."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import Literal

from engine.common.errors import Fault
from engine.inputs.fields import choice, flag, number, optional
from engine.inputs.grid import Grid
from engine.inputs.group import Group

__all__ = ["Columns", "Embankment", "Geosynthetic"]


# fmt: off
class Embankment(Group):
    """The fill, symmetric about its centre line."""

    title = "Embankment"

    height: float = number(
        4.0, "Fill height", "H", "m", (0.1, 30),
        "From the column heads to the crest, platform included.", slider=(1, 10))
    crest_width: float = number(
        14.0, "Crest width", "B", "m", (0.5, 200), "The whole width of the top.", slider=(6, 40))
    side_slope: float = number(
        2.0, "Side slope", "n", "H:V", (0.5, 10), "Horizontal per vertical.", slider=(1, 4))
    unit_weight: float = number(
        19.0, "Fill unit weight", "γ", "kN/m³", (0.2, 30),
        "Total unit weight; about 0.2 for expanded polystyrene.", slider=(16, 23))
    friction_angle: float = number(
        34.0, "Fill friction angle", "φ", "°", (10, 55), "Effective.", slider=(28, 45))
    cohesion: float = number(
        0.0, "Fill cohesion", "c′", "kPa", (0, 200), "For slip circles and finite elements.")
    modulus: float = number(
        30000.0, "Fill modulus", "Ef", "kPa", (1, 1e6), "Young's modulus.",
        slider=(5000, 80000), suspect_below=500)
    poisson_ratio: float = number(
        0.3, "Fill Poisson's ratio", "νf", "", (0, 0.49), "Drained.")
    surcharge: float = number(
        15.0, "Surcharge", "p", "kPa", (0, 1000),
        "Uniform over the crest, from the handover. The checks factor it as a variable load.",
        slider=(0, 100))
    lasting_share: float = number(
        1.0, "Lasting share of the surcharge", "ψ", "", (0, 1),
        "The part that stays, such as pavement or track, and so consolidates the ground. The rest "
        "is passing traffic.", slider=(0, 1))
    construction_load: float = number(
        0.0, "Plant on each lift", "pc", "kPa", (0, 200),
        "Uniform over the top of each lift. It counts for strength and stability, not settlement.")


class Columns(Group):
    """The columns or piles, and their grid."""

    title = "Columns"

    kind: Literal["rigid", "deep_mixed", "stone", "none"] = choice(
        "deep_mixed", "Kind of column",
        {"rigid": "Rigid piles", "deep_mixed": "Deep-mixed", "stone": "Stone", "none": "None"},
        "Decides how the columns act on a slip circle, and whether they drain. None is an "
        "embankment on band drains alone, or on untreated ground.")
    pattern: Literal["square", "rectangular", "triangular"] = choice(
        "square", "Grid",
        {"square": "Square", "rectangular": "Rectangular", "triangular": "Triangular"},
        "The triangular grid is equilateral.")
    spacing: float = number(
        2.0, "Column spacing", "s", "m", (0.1, 10),
        "Centre to centre, across the embankment.", slider=(1, 4))
    spacing_along: float | None = optional(
        "as across", "Spacing along", "sy", "m", (0.1, 10),
        "Centre to centre, along the embankment. Rectangular grids only.", slider=(1, 4))
    shape: Literal["round", "square"] = choice(
        "round", "Pile section", {"round": "Round", "square": "Square"}, "Rigid piles only.")
    diameter: float = number(
        0.8, "Column diameter", "d", "m", (0.03, 4), "Of the shaft; the side of a square pile.",
        slider=(0.3, 1.5))
    cap_width: float = number(
        0.0, "Cap width", "a", "m", (0, 8), "The side of a square cap; 0 for none.",
        slider=(0, 1.6))
    cap_thickness: float | None = optional(
        "designed by others", "Cap thickness", "tc", "m", (0.1, 3),
        "If given, the cap is checked for bending and punching.")
    cap_strength: float | None = optional(
        "as the pile", "Cap strength", "fck", "kPa", (1000, 2e5),
        "The compressive strength of the cap's concrete.")
    cap_moment_capacity: float | None = optional(
        "unreinforced", "Cap moment capacity", "Mc", "kN·m/m", (0.1, 1e5),
        "The design resistance of a reinforced cap, per unit of its width.")
    length: float = number(
        10.0, "Column length", "L", "m", (0.1, 100),
        "Columns float unless they end in a bearing layer or on the firm base.", slider=(2, 30))
    modulus: float = number(
        70000.0, "Column modulus", "Ec", "kPa", (1, 2.5e8), "Young's modulus of the shaft.",
        slider=(20000, 300000), suspect_below=1000)
    poisson_ratio: float = number(
        0.3, "Column Poisson's ratio", "νc", "", (0, 0.49), "Drained.")
    unit_weight: float | None = optional(
        "as the soil", "Column unit weight", "γc", "kN/m³", (10, 30), "Total unit weight.")
    friction_angle: float = number(
        40.0, "Stone friction angle", "φc", "°", (20, 55), "Stone columns only.",
        slider=(35, 48))
    strength: float | None = optional(
        "not given", "Column strength", "qu", "kPa", (0.01, 2e5),
        "Unconfined compressive strength of a deep-mixed or rigid shaft.",
        slider=(200, 2000), suspect_below=60)
    mobilised_fraction: float = number(
        1.0, "Mobilised fraction", "η", "", (0.05, 1.5),
        "The share of its unconfined strength at which a column yields.", slider=(0.4, 1))
    capacity: float | None = optional(
        "not given", "Column capacity", "Q", "kN", (0.1, 1e5),
        "The ultimate load of one column. Unless it is load-tested or stands on the firm base, "
        "no more counts than shaft and toe give.", slider=(100, 2000))
    driven: bool = flag(
        False, "Driven piles",
        "Driving compacts sand at the toe, which then bears well even at a shallow depth.")
    load_tested: bool = flag(
        False, "Capacity is load-tested",
        "The capacity was proved on a column of this length and section, and is used as it is.")
    moment_capacity: float | None = optional(
        "unreinforced", "Moment capacity", "Mu", "kN·m", (0.01, 1e5),
        "Of a reinforced pile's section, where a slip bends it.")
    shear_capacity: float | None = optional(
        "from the strength", "Shear capacity", "Vu", "kN", (0.01, 1e5),
        "Of a pile's section, where a slip cuts it.")
    casing_stiffness: float | None = optional(
        "no casing", "Casing stiffness", "Jc", "kN/m", (1, 1e5),
        "Long-term hoop stiffness of a geotextile sleeve around a stone column.")
    casing_strength: float | None = optional(
        "not given", "Casing strength", "Tc", "kN/m", (0.1, 1e4),
        "The sleeve's design hoop strength, after every reduction and at its seam.")
    casing_strain: float = number(
        0.03, "Allowed casing strain", "εh", "", (0.001, 0.1),
        "Hoop strain. The column shortens by about twice as much.")
    casing_length: float | None = optional(
        "the whole column", "Casing length", "Lc", "m", (0.1, 100), "From the head down.")
    smear_ratio: float | None = optional(
        "not known", "Smear ratio", "ds/d", "", (1, 20),
        "The diameter of the clay that installing a stone column disturbs, over the column's. "
        "1 is no smear.")
    smear_permeability_ratio: float | None = optional(
        "not known", "Smear permeability ratio", "kh/ks", "", (1, 20),
        "Undisturbed over disturbed permeability, around a stone column.")
    permeability: float | None = optional(
        "unlimited", "Stone permeability", "kc", "m/day", (1e-5, 1e5),
        "Along the column. Stone that is clogged with clay may have as little as 1 m/day.")
    extent: float | None = optional(
        "to the toe", "Extent of columns", "xc", "m", (0, 400),
        "No column's axis lies farther than this from the centre line.")
    # fmt: on

    @cached_property
    def grid(self) -> Grid:
        """The plan geometry."""
        along = self.spacing
        if self.pattern == "rectangular" and self.spacing_along is not None:
            along = self.spacing_along
        elif self.pattern == "triangular":
            along = self.spacing * math.sqrt(3) / 2
        square = self.kind == "rigid" and self.shape == "square"
        return Grid(self.pattern, self.spacing, along, self.diameter, self.cap_width, square)

    @property
    def cased_length(self) -> float:
        """How far down a sleeve wraps a stone column, in m; 0 without one."""
        if self.kind != "stone" or self.casing_stiffness is None:
            return 0.0
        return min(self.casing_length or self.length, self.length)

    @property
    def mobilised_strength(self) -> float | None:
        """The stress at which the shaft yields, in kPa; None if no strength is given."""
        return None if self.strength is None else self.mobilised_fraction * self.strength

    def faults(self) -> Iterator[Fault]:
        if self.cap_width and self.cap_width**2 < 0.98 * self.grid.shaft_area:
            least = math.sqrt(self.grid.shaft_area)
            yield Fault(
                "cap_width",
                f"{self.cap_width:g} m is smaller than the shaft; "
                f"allowed: 0 for no cap, or at least {least:.3g} m",
            )
        name = "cap_width" if self.cap_width else "diameter"
        head = self.cap_width or self.diameter
        spacings = {"spacing": self.spacing}
        if self.pattern == "rectangular" and self.spacing_along is not None:
            spacings["spacing_along"] = self.spacing_along
        rows_interlock = self.pattern == "triangular" and (self.cap_width or self.grid.square)
        least = 1.02 * head * (2 / math.sqrt(3) if rows_interlock else 1)
        for key, spacing in spacings.items():
            if spacing < least:
                yield Fault(
                    key,
                    f"{spacing:g} m leaves no gap between heads with columns.{name} = {head:g} m; "
                    f"allowed: at least {least:.4g} m",
                )


# fmt: off
class Geosynthetic(Group):
    """One sheet or grid in the platform."""

    title = "Geosynthetic"

    level: float = number(
        0.25, "Level", "z", "m", (0, 5), "Above the column heads, within the platform.",
        slider=(0, 0.75))
    direction: Literal["both", "across", "along"] = choice(
        "both", "Carries load",
        {"both": "Both ways", "across": "Across only", "along": "Along only"},
        "A one-way geosynthetic has its stiffness and strength in that direction, and none in the "
        "other.")
    stiffness: float = number(
        1000.0, "Tensile stiffness", "J", "kN/m", (1, 1e5),
        "Across the embankment, or in a one-way geosynthetic's own direction. For design, use the "
        "long-term value.", slider=(500, 12000))
    strength: float | None = optional(
        "not given", "Tensile strength", "Tk", "kN/m", (0.1, 1e4),
        "Characteristic short-term strength across the embankment, or in a one-way geosynthetic's "
        "own direction.", slider=(50, 1500))
    stiffness_along: float | None = optional(
        "as across", "Stiffness along", "Jy", "kN/m", (1, 1e5), "Along the embankment.")
    strength_along: float | None = optional(
        "as across", "Strength along", "Tky", "kN/m", (0.1, 1e4), "Along the embankment.")
    interaction: float = number(
        0.8, "Interaction coefficient", "a′", "", (0.1, 1.5),
        "Friction on the geosynthetic as a fraction of the soil's tan φ.")
    poisson_ratio: float = number(
        0.3, "Geosynthetic Poisson's ratio", "νr", "", (0, 0.49),
        "Enters the platform's shear stiffness only.")
    # fmt: on

    def stiffness_in(self, way: Literal["across", "along"]) -> float:
        """In kN/m; 0 where a one-way sheet does not carry."""
        if self.direction != "both":
            return self.stiffness if way == self.direction else 0.0
        return self.stiffness if way == "across" else self.stiffness_along or self.stiffness

    def strength_in(self, way: Literal["across", "along"]) -> float | None:
        """In kN/m; None if unknown, as along a sheet that is given less stiffness that way."""
        if self.direction != "both":
            return self.strength if way == self.direction else 0.0
        if way == "across":
            return self.strength
        alike = self.stiffness_in("along") >= self.stiffness
        return self.strength_along or (self.strength if alike else None)
