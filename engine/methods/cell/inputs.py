"""The part of a design that the finite elements of one cell read."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from engine.common.arrays import Floats
from engine.common.errors import InputError
from engine.design import Design
from engine.methods.cell.shape import CellShape
from engine.soil import layer_index, shaft_resistance, toe_resistance
from engine.soil.compression import Compression
from engine.soil.resistance import radial_stress, shaft_friction
from engine.soil.state import boundaries

__all__ = ["CellInput", "CellReinforcement", "GroundRow", "Substance"]

_LEAST_COHESION = 0.1
_SAME_LEVEL = 0.02
"""Geosynthetics closer than this, in m, act as one."""


class Substance(NamedTuple):
    """A Mohr-Coulomb solid, in kPa and degrees. With infinite cohesion it stays elastic."""

    modulus: float
    poisson_ratio: float
    cohesion: float = math.inf
    friction_angle: float = 0.0
    unit_weight: float = 0.0
    dilation_angle: float = 0.0
    """No design has one."""


class CellReinforcement(NamedTuple):
    """A geosynthetic that is equally stiff in every direction."""

    level: float
    stiffness: float
    friction: float
    """tan δ on each face."""


class GroundRow(NamedTuple):
    """The ground in one row of elements, at its middle. Stresses are in kPa."""

    bottom: float
    poisson_ratio: float
    vertical_stress: float
    radial_stress: float
    shaft_resistance: float
    shaft_friction: float
    law: tuple[float, ...]
    """The fields of its `Compression`."""


@dataclass(frozen=True)
class CellInput:
    """Equal inputs give equal results. Units are m, kN and kPa."""

    shape: CellShape
    fill: Substance
    platform: Substance
    column: Substance
    surcharge: float
    sheets: tuple[CellReinforcement, ...] = ()
    rows: tuple[GroundRow, ...] = ()
    """From the top down. Without any, the head is held and nothing supports the fill beside it."""
    base_friction: float | None = None
    """tan δ between fill and ground; None bonds them."""
    shaft_slips: bool = False
    toe_resistance: float | None = None
    """None where the toe cannot punch."""
    casing: tuple[float, float] = (0.0, 0.0)
    """The hoop stiffness and the length of a sleeve."""
    notes: tuple[str, ...] = ()
    """Where the cell departs from the design."""

    @classmethod
    def from_design(cls, design: Design, refinement: float = 1.0) -> "CellInput":
        """The cell under the centre line. `refinement` divides every element size."""
        if not design.has_columns:
            raise InputError.at(
                "columns.kind", "none leaves no cell to analyse; allowed: rigid, deep_mixed, stone"
            )
        fill, columns, platform = design.embankment, design.columns, design.platform
        stone, sheets = columns.kind == "stone", _sheets(design)
        shape = _shape(design, sheets, refinement)
        cohesion = max(fill.cohesion, _LEAST_COHESION)
        punches = not stone and (design.ends_in_bearing_layer or not design.reaches_base)
        toe = toe_resistance(design, shape.length, design.applied_stress)
        weaker = min(design.platform_friction_angle, design.ground[0].friction_angle)
        return cls(
            shape=shape,
            fill=Substance(
                fill.modulus, fill.poisson_ratio, cohesion, fill.friction_angle, fill.unit_weight
            ),
            platform=Substance(
                platform.modulus,
                platform.poisson_ratio,
                cohesion,
                design.platform_friction_angle,
                design.platform_unit_weight,
            ),
            column=_column(design),
            surcharge=fill.surcharge,
            sheets=sheets,
            rows=_rows(design, shape.depths(boundaries(design).tolist())),
            base_friction=math.tan(math.radians(weaker)),
            shaft_slips=not stone,
            toe_resistance=float(toe) if punches else None,
            casing=((columns.casing_stiffness or 0.0) if stone else 0.0, columns.cased_length),
            notes=tuple(_notes(design, sheets)),
        )

    def unsupported(self) -> "CellInput":
        """The same fill and geosynthetics on a rigid head, with no ground beneath them."""
        return replace(
            self, shape=replace(self.shape, rigid_head=True), rows=(), toe_resistance=None
        )

    def overburden(self, level: Floats) -> Floats:
        """The vertical stress at rest in the fill."""
        shape = self.shape
        fill = self.fill.unit_weight * (shape.height - np.maximum(level, shape.platform))
        platform = self.platform.unit_weight * np.maximum(shape.platform - level, 0)
        return np.asarray(self.surcharge + fill + platform)

    @property
    def applied_stress(self) -> float:
        return float(self.overburden(np.zeros(())))

    @property
    def load(self) -> float:
        """On the whole cell, in kN."""
        return self.applied_stress * math.pi * self.shape.radius**2


def _shape(design: Design, sheets: tuple[CellReinforcement, ...], refinement: float) -> CellShape:
    grid = design.grid
    capped = grid.head_diameter > 1.02 * grid.shaft_diameter
    return CellShape(
        radius=grid.cell_diameter / 2,
        head=(grid.head_diameter if capped else grid.shaft_diameter) / 2,
        shaft=grid.shaft_diameter / 2,
        height=design.embankment.height,
        platform=design.platform.thickness,
        length=design.improved_depth,
        rigid_head=grid.cap_width > 0,
        sheet_levels=tuple(sheet.level for sheet in sheets),
        refinement=refinement,
    )


def _column(design: Design) -> Substance:
    columns = design.columns
    elastic = Substance(columns.modulus, columns.poisson_ratio)
    if columns.kind == "stone":
        return elastic._replace(cohesion=_LEAST_COHESION, friction_angle=columns.friction_angle)
    return elastic._replace(cohesion=(columns.mobilised_strength or math.inf) / 2)


def _sheets(design: Design) -> tuple[CellReinforcement, ...]:
    """Each at its level, scaled so that together they have the softer direction's stiffness."""
    sheets = sorted(design.geosynthetics, key=lambda sheet: sheet.level)
    ways = np.array([[s.stiffness_in("across"), s.stiffness_in("along")] for s in sheets])
    if not sheets or not ways.sum(axis=0).min():
        return ()
    shares = ways.sum(axis=1) / ways.sum() * ways.sum(axis=0).min()
    friction, found = (
        math.tan(math.radians(design.platform_friction_angle)),
        list[CellReinforcement](),
    )
    for sheet, stiffness in zip(sheets, shares.tolist(), strict=True):
        level = min(sheet.level, design.embankment.height - _SAME_LEVEL)
        level = level if level >= _SAME_LEVEL / 4 else 0.0
        if found and level - found[-1].level < _SAME_LEVEL:
            found[-1] = found[-1]._replace(stiffness=found[-1].stiffness + stiffness)
        else:
            found.append(CellReinforcement(level, stiffness, sheet.interaction * friction))
    return tuple(found)


def _rows(design: Design, edges: Floats) -> tuple[GroundRow, ...]:
    depths = (edges[1:] + edges[:-1]) / 2
    law = Compression.at(design, depths)
    ratios = np.array([layer.poisson_ratio for layer in design.ground])
    # A square pile has more face than the round one that stands for it.
    face = design.grid.shaft_perimeter / (math.pi * design.grid.shaft_diameter)
    columns = [
        edges[1:],
        ratios[layer_index(design, depths)],
        law.initial_stress,
        radial_stress(design, depths),
        face * shaft_resistance(design, depths),
        face * shaft_friction(design, depths),
    ]
    laws = np.column_stack(list(vars(law).values())).tolist()
    rows = np.column_stack(columns).tolist()
    return tuple(GroundRow._make([*row, tuple(each)]) for row, each in zip(rows, laws, strict=True))


def _notes(design: Design, sheets: tuple[CellReinforcement, ...]) -> Iterator[str]:
    grid = design.grid
    if design.geosynthetics and not sheets:
        yield "The geosynthetics are left out, since they all run one way and the cell is round."
    if max(grid.across, grid.along) > 1.25 * min(grid.across, grid.along):
        yield (
            "The grid is far from square. A round cell of the same area understates the sag "
            "across the longer span."
        )
