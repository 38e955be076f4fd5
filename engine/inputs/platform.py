"""The load transfer platform: the reinforced fill just above the column heads."""

from collections.abc import Iterator
from typing import Literal

from engine.common.errors import Fault, shown
from engine.inputs.fields import choice, number, optional, text
from engine.inputs.group import Group
from engine.notation.text import parse_number

__all__ = ["Platform"]

_SHAPES = {"uniform": (1.0, 1.0), "triangular": (1.0, 0.0), "inverse_triangular": (0.0, 1.0)}


# fmt: off
class Platform(Group):
    """The platform's fill, and the options of the beam model."""

    title = "Platform"

    thickness: float = number(
        0.75, "Platform thickness", "h", "m", (0.02, 5), "Part of the fill height.",
        slider=(0.3, 1.5))
    unit_weight: float | None = optional(
        "as the fill", "Platform unit weight", "γp", "kN/m³", (0.2, 30), "Total unit weight.")
    friction_angle: float | None = optional(
        "as the fill", "Platform friction angle", "φp", "°", (10, 55), "Effective.")
    modulus: float = number(
        35000.0, "Platform modulus", "Eg", "kPa", (1, 1e6), "Young's modulus in compression.",
        slider=(10000, 100000), suspect_below=500)
    poisson_ratio: float = number(
        0.3, "Platform Poisson's ratio", "νg", "", (0, 0.49), "Drained.")
    load: Literal["arching", "overburden", "given"] = choice(
        "arching", "Load on the span",
        {"arching": "After arching (Low)", "overburden": "Full overburden", "given": "Given"},
        "The pressure that the platform carries between the columns.")
    pressure: float | None = optional(
        "not given", "Given pressure", "ps", "kPa", (0, 5000),
        "The mean pressure on the span, with the platform's own weight, when the load is given.",
        slider=(20, 250))
    load_shape: Literal["uniform", "triangular", "inverse_triangular", "profile"] = choice(
        "uniform", "Shape of the load",
        {"uniform": "Uniform", "triangular": "Peak at mid-span",
         "inverse_triangular": "Peak at the columns", "profile": "From the profile"},
        "Every shape has the same mean pressure.")
    load_profile: str = text(
        "1 1", "Load profile",
        "Relative pressures at equal steps from mid-span to the column, separated by spaces.")
    support: Literal["2017", "2016"] = choice(
        "2017", "Support at the column",
        {"2017": "Spring (Ghosh 2017)", "2016": "Settling column (Ghosh 2016)"},
        "The 2016 support balances the whole load; the 2017 one understates column settlement.")
    section: Literal["published", "every_layer"] = choice(
        "published", "Layers in the cracked section",
        {"published": "As published", "every_layer": "Every layer in tension"},
        "With one layer on each side of mid-depth, the 2017 paper counts only the outer one.")
    kerr_upper_depth: float = number(
        1.0, "Kerr upper layer", "h1", "m", (0.01, 50),
        "The depth of soil that acts as bare springs; at most half of the soft ground is used.")
    kerr_decay: float = number(
        0.46, "Kerr decay", "γk", "1/m", (0.01, 10),
        "How fast displacement dies out with depth in the lower layer.")
    # fmt: on

    @property
    def profile(self) -> tuple[float, ...]:
        """Relative pressures at equal steps from mid-span to the column."""
        return _SHAPES.get(self.load_shape) or _read_profile(self.load_profile)

    def faults(self) -> Iterator[Fault]:
        try:
            _read_profile(self.load_profile)
        except ValueError as error:
            allowed = "two or more numbers from 0 to 1000, not all zero, separated by spaces"
            yield Fault("load_profile", f"{error}; allowed: {allowed}")
        if self.load == "given" and self.pressure is None:
            yield Fault("pressure", 'is needed when load is "given"; allowed: from 0 to 5000 kPa')


def _read_profile(typed: str) -> tuple[float, ...]:
    values = tuple(parse_number(word.rstrip(",;")) for word in typed.split())
    if len(values) < 2 or min(values) < 0 or not 1e-6 < max(values) <= 1000:
        raise ValueError(f"{shown(typed)} is not a profile")
    return values
