"""The site: soft layers down to a firm base, and the water table."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from engine.common.errors import Fault
from engine.inputs.fields import choice, flag, number, optional, text
from engine.inputs.marks import Mark, Marked, declare_marks

__all__ = ["GroundLayer", "Soil", "Water", "constrained", "equivalent_soil", "slices_between"]

_PROPERTIES = ("unit_weight", "modulus", "undrained_strength", "friction_angle", "permeability")
"""Those that have a default although they are facts of a site."""
_HISTORY = {"overconsolidation_ratio", "preconsolidation_margin"}
_LEFT_OUT = Mark("left_out")
_UNGIVEN = _LEFT_OUT, Mark("default")


# fmt: off
class GroundLayer(Marked):
    """One horizontal layer."""

    title = "Ground layer"

    description: str = text("", "Description", "Your name for the layer.")
    soil_type: str = choice(
        "unspecified", "Soil type",
        {"unspecified": "Not stated", "peat": "Peat", "organic_clay": "Organic clay",
         "soft_clay": "Soft clay", "firm_clay": "Firm clay", "stiff_clay": "Stiff clay",
         "silt": "Silt", "loose_sand": "Loose sand", "medium_sand": "Medium dense sand",
         "dense_sand": "Dense sand", "gravel": "Gravel", "made_ground": "Made ground"},
        "On the page, choosing one fills in typical values, which are marked as assumed.")
    thickness: float = number(
        10.0, "Thickness", "t", "m", (0.05, 100), "Vertical.", slider=(1, 30))
    unit_weight: float = number(
        16.0, "Unit weight", "γs", "kN/m³", (10, 25),
        "Total, above and below the water table alike.", slider=(12, 20))
    modulus: float = number(
        1500.0, "Soil modulus", "Es", "kPa", (0.1, 1e6), "Drained Young's modulus.",
        slider=(300, 10000), suspect_below=100)
    poisson_ratio: float = number(0.3, "Poisson's ratio", "νs", "", (0, 0.49), "Drained.")
    undrained_strength: float = number(
        15.0, "Undrained strength", "su", "kPa", (0.001, 1000), "At the top of the layer.",
        slider=(5, 60), suspect_below=1)
    strength_gradient: float = number(
        0.0, "Strength gradient", "dsu/dz", "kPa/m", (-50, 50),
        "The rise of undrained strength with depth in the layer.")
    friction_angle: float = number(
        26.0, "Friction angle", "φ′", "°", (5, 50), "Effective, for the long term.",
        slider=(18, 35))
    cohesion: float = number(
        0.0, "Cohesion", "c′", "kPa", (0, 200), "Effective, for the long term.")
    drained: bool = flag(
        False, "Drains at once",
        "For sand or gravel: effective strength at every stage, and no consolidation time.")
    liquefaction_assessed: bool = flag(
        False, "Liquefaction is assessed",
        "A separate study has shown that this layer keeps its strength in the earthquake.")
    permeability: float = number(
        1e-4, "Permeability", "kv", "m/day", (1e-8, 1e3),
        "Vertical. 1e-9 m/s is 8.64e-5 m/day.")
    horizontal_permeability: float | None = optional(
        "as vertical", "Horizontal permeability", "kh", "m/day", (1e-8, 1e3),
        "Governs the flow to band drains and stone columns.")
    consolidation_coefficient: float | None = optional(
        "use the permeability", "Coefficient of consolidation", "cv", "m²/day", (1e-6, 1e4),
        "Over the range of stress that the fill adds. If given, it replaces the permeability.")
    horizontal_consolidation_coefficient: float | None = optional(
        "use the permeability", "Horizontal coefficient of consolidation", "ch", "m²/day",
        (1e-6, 1e4), "If given, it replaces the horizontal permeability.")
    permeability_index: float | None = optional(
        "constant permeability", "Permeability index", "Ck", "", (0.05, 20),
        "The fall in void ratio that divides the permeability by ten; about half of e0, from "
        "memory. With cv or ch it is taken as Cc, which keeps those constant.")
    reloading_modulus: float | None = optional(
        "estimated", "Reloading modulus", "Er", "kPa", (0.1, 1e7),
        "Young's modulus when a preload comes off. Unset, it is the soil modulus over 0.15.",
        suspect_below=100)
    compression_index: float | None = optional(
        "use the modulus", "Compression index", "Cc", "", (0.005, 20),
        "Per log₁₀ cycle. If given, settlement follows the indices and not the modulus.")
    recompression_index: float | None = optional(
        "estimated", "Recompression index", "Cr", "", (0.0005, 5), "Per log₁₀ cycle.")
    void_ratio: float | None = optional(
        "estimated", "Void ratio", "e0", "", (0.1, 25),
        "Before construction. Unset, it follows from the unit weight.")
    overconsolidation_ratio: float = number(
        1.0, "Overconsolidation ratio", "OCR", "", (1, 20),
        "The preconsolidation pressure is OCR·σ′v0 + POP.")
    preconsolidation_margin: float | None = optional(
        "not given", "Preconsolidation margin", "POP", "kPa", (0, 2000),
        "The preconsolidation pressure is OCR·σ′v0 + POP.")
    creep_index: float | None = optional(
        "not known", "Creep index", "Cα", "", (0, 2),
        "The fall in void ratio for each log₁₀ cycle of time after primary consolidation. Unset, "
        "the checks try a cautious value; 0 is no creep.")
    shaft_resistance: float | None = optional(
        "from the strength", "Shaft resistance", "τs", "kPa", (0, 2000),
        "The most that this layer's shear on a column can be. Used as it is.")
    toe_resistance: float | None = optional(
        "from the strength", "Toe resistance", "qb", "kPa", (0, 1e5),
        "The most that this layer can bear under a column's toe. Used as it is.")
    earth_pressure_coefficient: float | None = optional(
        "estimated", "Earth pressure at rest", "K0", "", (0.2, 3), "Before construction.")
    compression_slope: float | None = optional(
        "estimated", "Compression slope", "λ", "", (0.001, 5),
        "Of the normal consolidation line, against ln p′. Finite elements only.")
    swelling_slope: float | None = optional(
        "estimated", "Swelling slope", "κ", "", (0.0001, 1),
        "Of the swelling line, against ln p′. Finite elements only.")
    critical_volume: float | None = optional(
        "estimated", "Critical specific volume", "Γ", "", (1.1, 30),
        "On the critical state line at p′ = 1 kPa. Finite elements only.")
    source: str = text("", "Source", "The borehole or cone test from which the layer was taken.")
    marks: str = declare_marks()
    # fmt: on

    def origins(self) -> dict[str, Mark]:
        """A layer with nothing but defaults was never entered, though it carries no mark."""
        return dict.fromkeys(_PROPERTIES, _LEFT_OUT) if self == _BLANK else super().origins()

    def edited(self, changes: Mapping[str, object]) -> dict[str, object]:
        """Entering a value that nobody gave removes its mark, even if it equals the default."""
        return _edited(self, changes)

    def entered(self, given: Collection[str]) -> "GroundLayer":
        """The layer as a file gives it: the properties that are not among `given` are marked."""
        absent = {name: _LEFT_OUT for name in _PROPERTIES if name not in given}
        if "compression_index" in given and not _HISTORY & set(given):
            absent["overconsolidation_ratio"] = _LEFT_OUT
        if not absent or not given:
            return self
        return self.replace(marks=self.written(absent | super().origins()))

    @property
    def assumed(self) -> tuple[str, ...]:
        """The inputs that the analyses read, and whose values are marked as assumed."""
        unused = {
            "modulus": self.compression_index is not None,
            "undrained_strength": self.drained,
            "overconsolidation_ratio": self.compression_index is None
            or self.preconsolidation_margin is not None,
            "permeability": self.drained or self.consolidation_coefficient is not None,
        }
        marks = self.origins().items()
        return tuple(name for name, m in marks if m.kind == "assumed" and not unused.get(name))

    @cached_property
    def ungiven(self) -> tuple[str, ...]:
        """Its strength and stiffness, where neither a person nor a soil type supplied them."""
        needed = "friction_angle" if self.drained else "undrained_strength", "modulus"
        marks, assumed = self.origins(), self.assumed
        return tuple(n for n in needed if n in assumed and marks[n] in _UNGIVEN)

    @property
    def stiff(self) -> bool:
        """At least as stiff as medium dense sand or stiff clay. The thresholds are our own."""
        if self.compression_index is not None:
            return self.compression_index <= 0.03
        return self.modulus >= 15000

    @property
    def bears(self) -> bool:
        """Whether it is a bearing layer: stiff, and sand or as strong as clay of 75 kPa."""
        if self.toe_resistance is not None:
            return self.stiff and self.toe_resistance >= 9 * 75
        return self.stiff and (self.drained or self.undrained_strength >= 75)

    @property
    def base_unproven(self) -> bool:
        """Whether its thickness is only as far as a log went, short of a firm base."""
        return self.origins().get("thickness") == Mark("log_end")

    @property
    def constrained_modulus(self) -> float:
        """The modulus in one-dimensional compression, in kPa."""
        return constrained(self.modulus, self.poisson_ratio)

    def faults(self) -> Iterator[Fault]:
        if self.undrained_strength + self.strength_gradient * self.thickness <= 0:
            yield Fault(
                "strength_gradient",
                f"{self.strength_gradient:g} kPa/m leaves no strength at the foot of the layer; "
                f"allowed: more than {-self.undrained_strength / self.thickness:.4g} kPa/m",
            )
        if self.reloading_modulus is not None and self.reloading_modulus < self.modulus:
            yield Fault(
                "reloading_modulus",
                f"{self.reloading_modulus:g} kPa is softer than first loading; "
                f"allowed: at least modulus = {self.modulus:g} kPa",
            )
        for small, large in (
            ("recompression_index", "compression_index"),
            ("swelling_slope", "compression_slope"),
        ):
            low, high = getattr(self, small), getattr(self, large)
            if low is not None and high is not None and low >= high:
                yield Fault(small, f"{low:g} is too large; allowed: less than {large} = {high:g}")


_BLANK = GroundLayer()


class Water(Marked):
    """Hydrostatic groundwater."""

    title = "Water"

    depth: float = number(
        0.0, "Water table depth", "zw", "m", (0, 200), "Below the column heads.", slider=(0, 5)
    )
    unit_weight: float = number(
        9.81, "Water unit weight", "γw", "kN/m³", (9, 11), "9.81 for fresh water."
    )
    marks: str = declare_marks()

    def edited(self, changes: Mapping[str, object]) -> dict[str, object]:
        """Entering a depth that nobody gave removes its mark, even if it equals the default."""
        return _edited(self, changes)


def _edited(table: Marked, changes: Mapping[str, object]) -> dict[str, object]:
    origins, values = table.origins().items(), table.values()
    marks = {name: mark for name, mark in origins if name not in changes or mark not in _UNGIVEN}
    return {**values, "marks": table.written(marks, values), **changes}


@dataclass(frozen=True)
class Soil:
    """One uniform soil that stands for several layers."""

    thickness: float
    modulus: float
    constrained_modulus: float
    poisson_ratio: float
    unit_weight: float


def constrained(modulus: float, poisson_ratio: float) -> float:
    """The one-dimensional modulus that goes with a Young's modulus."""
    nu = poisson_ratio
    return modulus * (1 - nu) / ((1 + nu) * (1 - 2 * nu))


def slices_between(
    layers: Sequence[GroundLayer], top: float, bottom: float
) -> Iterator[tuple[GroundLayer, float, float]]:
    """Each layer between two depths, with the depths at which its part starts and ends."""
    upper = 0.0
    for layer in layers:
        lower = upper + layer.thickness
        if min(lower, bottom) > max(upper, top):
            yield layer, max(upper, top), min(lower, bottom)
        upper = lower


def equivalent_soil(layers: Sequence[GroundLayer], top: float, bottom: float) -> Soil:
    """The layers between two depths as one soil that compresses as they do in series.

    Moduli are harmonic means by thickness; Poisson's ratio and unit weight are plain means.
    """
    parts = [(layer, end - start) for layer, start, end in slices_between(layers, top, bottom)]
    total = sum(t for _, t in parts)
    return Soil(
        thickness=total,
        modulus=total / sum(t / layer.modulus for layer, t in parts),
        constrained_modulus=total / sum(t / layer.constrained_modulus for layer, t in parts),
        poisson_ratio=sum(t * layer.poisson_ratio for layer, t in parts) / total,
        unit_weight=sum(t * layer.unit_weight for layer, t in parts) / total,
    )
