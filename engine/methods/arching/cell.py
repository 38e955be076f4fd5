"""What the guidelines are given of a design, and which of them it is to satisfy."""

import math
from typing import Any

from engine.common.cache import cached
from engine.design import Design
from engine.guidelines import Cell, Guideline
from engine.guidelines.catalogue import RECORDS
from engine.soil import subgrade_modulus

__all__ = ["cell_of", "chosen"]


@cached(16, solver=False)
def cell_of(design: Design) -> Cell:
    """The cell of a design, unfactored."""
    fill, options, sheets = design.embankment, design.guidelines, design.geosynthetics
    end_bearing = design.columns.kind == "rigid" and not design.floating
    return Cell(
        grid=design.grid,
        height=fill.height,
        unit_weight=design.mean_unit_weight,
        friction_angle=fill.friction_angle,
        surcharge=fill.surcharge,
        stiffness_across=sum(sheet.stiffness_in("across") for sheet in sheets),
        stiffness_along=sum(sheet.stiffness_in("along") for sheet in sheets),
        levels=tuple(sorted(sheet.level for sheet in sheets)),
        subgrade_modulus=_subgrade_modulus(design),
        platform=(
            design.platform.thickness,
            design.platform_unit_weight,
            design.platform_friction_angle,
        ),
        unyielding={"auto": end_bearing, "end_bearing": True}.get(options.marston_piles, False),
        design_strain=options.design_strain,
        modified_line_load=options.bs8006_line_load == "modified",
        surcharge_as_height=options.surcharge_as_height,
        nordic_stress=options.nordic_stress,
        terzaghi_coefficient=options.terzaghi_coefficient,
        arching_height_ratio=options.arching_height_ratio,
        floating=design.floating,
        column_kind=design.columns.kind,
        column_subgrade_modulus=_column_subgrade_modulus(design),
    )


def chosen(design: Design) -> list[Guideline[Any, Any]]:
    """The guidelines that a design is to satisfy, of those written for its kind of column."""
    return [
        record
        for record in RECORDS.values()
        if design.checks.guideline in ("all", record.key) and design.columns.kind in record.columns
    ]


def _column_subgrade_modulus(design: Design) -> float:
    if not design.guidelines.subsoil_support:
        return math.inf
    grid = design.grid
    return design.columns.modulus * grid.shaft_area / (design.improved_depth * grid.head_area)


def _subgrade_modulus(design: Design) -> float:
    options = design.guidelines
    if not options.subsoil_support:
        return 0.0
    if options.subgrade_modulus is not None:
        return options.subgrade_modulus
    return subgrade_modulus(design)
