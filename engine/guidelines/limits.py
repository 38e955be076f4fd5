"""Limits of application that several guidelines have. Each record names those that it takes."""

from collections.abc import Iterable, Iterator

from engine.guidelines.cell import Cell

__all__ = [
    "Limit",
    "broken",
    "heavy_traffic",
    "low_sheets",
    "square_grid",
    "stiffness_ratio",
    "strong_platform",
]

Limit = tuple[bool, str]
"""Whether it is broken, and a sentence that says so."""


def broken(limits: Iterable[Limit]) -> Iterator[str]:
    """The sentences of the limits that are broken."""
    return (message for is_broken, message in limits if is_broken)


def square_grid(cell: Cell) -> Limit:
    return (
        cell.grid.across != cell.grid.along,
        f"It is written for square grids; this {cell.grid.pattern} grid is taken as a square one "
        f"at {cell.spacing:g} m.",
    )


def low_sheets(cell: Cell) -> Limit:
    """Our own limit, for methods that load a sheet beneath the arch and name no level for it."""
    highest = max(0.3, cell.clear_span / 2)
    return (
        max(cell.levels, default=0) > highest + 1e-9,
        f"A layer lies over {highest:.2g} m above the heads, in the arch and not beneath it.",
    )


def strong_platform(cell: Cell) -> Limit:
    """Our own limit, for methods that take the fill's friction angle for the whole arch."""
    return (
        cell.platform is not None and cell.platform[2] < cell.friction_angle,
        "It takes the fill's friction angle for the whole arch, and the platform's is lower.",
    )


def heavy_traffic(cell: Cell) -> bool:
    """Whether the surcharge exceeds the fill's own weight, which is CUR226's threshold."""
    return cell.surcharge > cell.unit_weight * cell.height


def stiffness_ratio(cell: Cell, least: float) -> Limit:
    """Column over soil, as subgrade moduli. Soil that is not counted on has no stiffness."""
    return (
        cell.column_subgrade_modulus < least * cell.subgrade_modulus,
        f"Subsoil support needs columns over {least:g} times as stiff as the soil.",
    )
