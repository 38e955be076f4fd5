"""The design's ground as a table of inputs, beside a small log of strength and stiffness."""

import math
from dataclasses import dataclass

from dashboard.content.blocks import Html
from dashboard.content.palette import SOIL_COLOURS
from dashboard.content.reader import amount
from dashboard.render.html import macro
from engine.design import Design, GroundLayer
from engine.design.soils import SOIL_TYPES
from engine.readers.site.cells import table_columns
from engine.soil import equivalent_soil

__all__ = ["ground_table"]


@dataclass(frozen=True)
class _Row:
    """A layer, with what its log shows: depths and strengths in the reader's units."""

    layer: GroundLayer
    top: float
    base: float
    colour: str
    strengths: tuple[float, float] | None
    modulus: float
    """Young's, in kPa; from the indices, if the layer has them."""

    def idle(self, key: str) -> str:
        """Why an input has no effect, if it has none."""
        if self.layer.drained and key in ("undrained_strength", "strength_gradient"):
            return "Not used, since the layer drains at once"
        if key == "modulus" and self.layer.compression_index:
            return f"Not used: the compression index gives about {self.modulus:.0f} kPa"
        if key == "permeability" and self.layer.consolidation_coefficient:
            return "Not used: cv takes its place"
        if key == "horizontal_permeability" and self.layer.horizontal_consolidation_coefficient:
            return "Not used: ch takes its place"
        return ""

    def assumed(self, *keys: str) -> bool:
        marks = self.layer.origins()
        return any(
            key in marks and marks[key].kind == "assumed" and not self.idle(key) for key in keys
        )


def ground_table(design: Design) -> Html:
    rows, top = [], 0.0
    for layer in design.ground:
        base, su = top + layer.thickness, layer.undrained_strength
        below = su + layer.strength_gradient * layer.thickness
        strengths = None if layer.drained else (amount(su, "kPa"), amount(below, "kPa"))
        modulus = equivalent_soil(design, top, base).modulus
        depths = amount(top, "m"), amount(base, "m")
        rows.append(_Row(layer, *depths, SOIL_COLOURS[layer.soil_type], strengths, modulus))
        top = base
    powers = [math.log10(amount(row.modulus / 1000, "MPa")) for row in rows]
    scales = {
        "depth": rows[-1].base,
        "depth_step": _round_up(rows[-1].base / 6),
        "strength": 2
        * _round_up(max((max(r.strengths) for r in rows if r.strengths), default=20) / 2),
        "powers": powers,
        "decades": range(math.floor(min(powers) - 0.05), math.ceil(max(powers) + 0.05) + 1),
        "water": amount(design.water.depth, "m"),
        "toe": amount(design.columns.length, "m") if design.has_columns else None,
    }
    fields = {key: GroundLayer.fields()[key] for key in table_columns(design.ground)}
    return Html(macro("table", rows, fields, SOIL_TYPES, scales, template="ground.html"))


def _round_up(value: float) -> float:
    """The least of 1, 2, 5, 10 and so on that is no smaller."""
    power = 10.0 ** math.floor(math.log10(value))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= value * (1 - 1e-9))
